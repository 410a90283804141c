import { highlight } from "fossick/client";
import { Drawing } from "./drawing.jsx";

const ORDERS = {
  "Best match": undefined,
  "Cheapest first": { field: "price", direction: "asc" },
  "Dearest first": { field: "price", direction: "desc" },
  "Heaviest first": { field: "grams", direction: "desc" },
};

export function Order({ search: { orderBy, setOrderBy } }) {
  const isChosen = (label) =>
    ORDERS[label]?.field === orderBy?.field && ORDERS[label]?.direction === orderBy?.direction;
  const labels = Object.keys(ORDERS);
  return (
    <select
      aria-label="Order"
      value={labels.find(isChosen)}
      onChange={(event) => setOrderBy(ORDERS[event.target.value])}
    >
      {labels.map((label) => (
        <option key={label}>{label}</option>
      ))}
    </select>
  );
}

function summarize({ status, total, isTotalExact, resultsFor }) {
  if (status === "error") return "";
  if (status !== "ready") return "Searching…";
  const count = `${isTotalExact === false ? "About " : ""}${total} ${total === 1 ? "specimen" : "specimens"}`;
  return resultsFor ? `${count} for “${resultsFor}”` : count;
}

export function Summary({ search }) {
  return <p role="status">{summarize(search)}</p>;
}

function Marked({ text, query, hit }) {
  const segments = highlight(text, query, { matchedWords: hit.matchedWords });
  return segments.map(({ text, match }, i) => (match ? <mark key={i}>{text}</mark> : text));
}

function Card({ hit, query }) {
  return (
    <li>
      <Drawing form={hit.form} tint={hit.drawing.tint} />
      <h2>
        <Marked text={hit.title} query={query} hit={hit} />
      </h2>
      <p>
        <Marked text={hit.description} query={query} hit={hit} />
      </p>
      <footer>
        <b>${hit.price}</b> {hit.grams} g {!hit.inStock && <em>Sold out</em>}
      </footer>
    </li>
  );
}

function Failure({ error, retry, restore }) {
  // Asking again can't mend a link with a filter that the catalogue does not have.
  const isRequestWrong = ["invalid-query", "invalid-option", "unsupported"].includes(error.code);
  return (
    <div className="notice" role="alert">
      <h2>The catalogue could not be searched</h2>
      <p>{error.message}</p>
      <button type="button" onClick={isRequestWrong ? () => restore("") : retry}>
        {isRequestWrong ? "Start again" : "Try again"}
      </button>
    </div>
  );
}

export function Results({ search }) {
  const { status, results, resultsFor, warnings, correction } = search;
  if (status === "error") return <Failure {...search} />;
  if (status === "ready" && results.length === 0) {
    return (
      <div className="notice">
        <h2>Nothing in the drawer matches</h2>
        <p>Try other words, or fewer filters.</p>
        {correction && (
          <button type="button" onClick={() => search.submit(correction)}>
            Search for “{correction}”
          </button>
        )}
      </div>
    );
  }
  return (
    <>
      {warnings.map(({ message }) => (
        <p key={message} className="warning">
          {message}
        </p>
      ))}
      <ol className="cards" aria-busy={status !== "ready"}>
        {results.map((hit) => (
          <Card key={hit.url} hit={hit} query={resultsFor} />
        ))}
        {results.length === 0 && [1, 2, 3, 4, 5, 6, 7, 8].map((place) => <li key={place} className="placeholder" />)}
      </ol>
    </>
  );
}

/** The first page, the last, and those around this one. */
function pagesAround(page, pageCount) {
  const wanted = new Set([1, page - 1, page, page + 1, pageCount]);
  return [...wanted].filter((each) => each >= 1 && each <= pageCount).sort((a, b) => a - b);
}

export function Pages({ search: { page, pageCount, setPage } }) {
  if (pageCount < 2) return null;
  const numbers = pagesAround(page, pageCount);
  function goTo(number) {
    setPage(number);
    scrollTo({ top: 0 });
  }
  return (
    <nav aria-label="Pages">
      <button type="button" aria-label="Previous page" disabled={page === 1} onClick={() => goTo(page - 1)}>
        ‹
      </button>
      {numbers.map((number, i) => (
        <span key={number}>
          {numbers[i - 1] < number - 1 && "…"}
          <button type="button" value={number} aria-current={number === page && "page"} onClick={() => goTo(number)}>
            {number}
          </button>
        </span>
      ))}
      <button type="button" aria-label="Next page" disabled={page >= pageCount} onClick={() => goTo(page + 1)}>
        ›
      </button>
    </nav>
  );
}
