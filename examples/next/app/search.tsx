"use client";

import { remote } from "fossick";
import { useSearch } from "fossick/react";
import { highlight } from "fossick/ui";

// The path is resolved at the first request, so the server can render this module too.
const wiki = remote({ url: "/api/search" });

function Marked({ text = "", query }: { text?: string; query: string }) {
  return highlight(text, query).map(({ text, match }, i) => (match ? <mark key={i}>{text}</mark> : text));
}

export function Search() {
  const { query, setQuery, status, results, resultsFor, hasMore, loadMore, error } = useSearch(wiki, { pageSize: 10 });

  return (
    <search>
      <input type="search" aria-label="Query" value={query} onChange={(event) => setQuery(event.target.value)} />
      <p role="status">{status === "ready" && results.length === 0 && "No results."}</p>
      <ol aria-busy={status === "loading"}>
        {results.map((hit) => (
          <li key={hit.rank}>
            <a href={hit.url}>{hit.title}</a>
            <p>
              <Marked text={hit.description} query={resultsFor} />
            </p>
          </li>
        ))}
      </ol>
      {error && <p role="alert">{error.message}</p>}
      {(hasMore || error) && (
        <button type="button" onClick={loadMore}>
          {error ? "Try again" : "More results"}
        </button>
      )}
    </search>
  );
}
