"use client";

import { createClient, type FacetedBoxState, highlight } from "fossick/client";
import { useSearch } from "fossick/client/react";
import type { MouseEvent } from "react";
import type { Endpoint } from "./api/search/route";

// The path is resolved at the first request, so the server can render this module too.
const client = createClient<Endpoint>({ url: "/api/search" });

function Marked({ text, query }: { text?: string; query: string }) {
  return highlight(text, query).map(({ text, match }, i) => (match ? <mark key={i}>{text}</mark> : text));
}

function summarize({ status, results, total = results.length }: FacetedBoxState) {
  if (status === "loading") return "Searching…";
  if (status !== "ready") return "";
  return total === 1 ? "1 result" : `${total.toLocaleString("en")} results`;
}

export function Search(options: { perPage: number; initialState: FacetedBoxState }) {
  const search = useSearch(client, { ...options, syncUrl: true });
  const { query, status, results, resultsFor, page, pageCount, warnings, error } = search;
  // The wiki takes no filter, so asking again can't mend a link that has one.
  const isFiltered = Object.keys(search.where).length > 0;

  /** A real link, which works before the script has loaded, and in a new tab. */
  function pageLink(number: number, label: string) {
    function onClick(event: MouseEvent) {
      if (event.metaKey || event.ctrlKey || event.shiftKey) return;
      event.preventDefault();
      search.setPage(number);
      scrollTo({ top: 0 });
    }
    return (
      <a href={`?${new URLSearchParams({ q: resultsFor, page: `${number}` })}`} onClick={onClick}>
        {label}
      </a>
    );
  }

  return (
    <search>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          search.submit();
        }}
      >
        <input
          type="search"
          name="q"
          aria-label="Query"
          placeholder="Search for…"
          value={query}
          onChange={(event) => search.setQuery(event.target.value)}
        />
      </form>
      <p role="status">{summarize(search)}</p>
      {error && (
        <p role="alert">
          {error.message}
          <button type="button" onClick={isFiltered ? search.clearFilters : search.retry}>
            {isFiltered ? "Search without filters" : "Try again"}
          </button>
        </p>
      )}
      {warnings.map(({ message }) => (
        <p key={message}>{message}</p>
      ))}
      <ol aria-busy={status === "loading"}>
        {results.map((hit) => (
          <li key={hit.url}>
            <a href={hit.url}>
              <Marked text={hit.title} query={resultsFor} />
            </a>
            <p>
              <Marked text={hit.description} query={resultsFor} />
            </p>
          </li>
        ))}
      </ol>
      {pageCount > 1 && (
        <nav aria-label="Pages">
          {page > 1 && pageLink(page - 1, "Previous")}
          <span>
            Page {page} of {pageCount}
          </span>
          {page < pageCount && pageLink(page + 1, "Next")}
        </nav>
      )}
    </search>
  );
}
