import { remote } from "fossick";
import { useSearch } from "fossick/react";
import { highlight } from "fossick/ui";

const wiki = remote({ url: "/api/search" });

function Marked({ text = "", query }) {
  return highlight(text, query).map(({ text, match }, i) => (match ? <mark key={i}>{text}</mark> : text));
}

function summarize({ status, results, resultsFor, total = results.length }) {
  if (status === "loading") return "Searching…";
  if (status === "idle" || status === "error") return "";
  return `${total} ${total === 1 ? "result" : "results"} for ${resultsFor}`;
}

export function Search() {
  const box = useSearch(wiki, { pageSize: 10, suggestions: true });

  return (
    <search>
      <input
        type="search"
        aria-label="Query"
        list="suggestions"
        value={box.query}
        onChange={(event) => box.setQuery(event.target.value)}
      />
      <datalist id="suggestions">
        {box.suggestions.map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
      <p role="status">{summarize(box)}</p>
      {box.correction && (
        <button type="button" onClick={() => box.submit(box.correction)}>
          Did you mean {box.correction}?
        </button>
      )}

      <ol aria-busy={box.status === "loading"}>
        {box.results.map((hit) => (
          <li key={hit.rank}>
            <a href={hit.url}>
              <Marked text={hit.title} query={box.resultsFor} />
            </a>
            <p>
              <Marked text={hit.description} query={box.resultsFor} />
            </p>
          </li>
        ))}
      </ol>

      {box.error && <p role="alert">{box.error.message}</p>}
      {(box.hasMore || box.error) && (
        <button type="button" onClick={box.loadMore}>
          {box.error ? "Try again" : "More results"}
        </button>
      )}
    </search>
  );
}
