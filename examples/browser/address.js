// Keeps the form in the address, so that reload and Back work. A fragment never reaches a server or its log.

/** A pause of this many milliseconds ends a search that is made by typing. */
const TYPING_GAP = 1500;
let typedAt = -Infinity;

/** A search box writes a ticked value as `folder.any=recipes`. The page has no way to show any other filter. */
const filtersIn = (params) =>
  new URLSearchParams([...new URLSearchParams(params)].filter(([name]) => name.endsWith(".any")));

/**
 * `isSubmitted` comes from the history's entry, which only this page can write. So a link from elsewhere fills the
 * form in, and can't spend your keys on a search.
 */
export function readAddress() {
  const saved = new URLSearchParams(location.hash.slice(1));
  return {
    query: saved.get("q") ?? "",
    type: saved.get("type"),
    names: saved.getAll("engine"),
    dropped: saved.getAll("without"),
    filters: filtersIn(saved),
    isSubmitted: history.state?.isSubmitted === true,
  };
}

/** Whether `query` is on the way from the typed text before it, and so no new search: more of it, or a letter less. */
function goesOn(before, query) {
  const isSoon = performance.now() - typedAt < TYPING_GAP;
  const isNear = query.startsWith(before) || query === before.slice(0, -1);
  return before.trim() === "" || (isSoon && isNear);
}

/** Each search is a step for Back, whether it was submitted or typed. The keys that lead up to it are not. */
export function writeAddress({ query, type, names, dropped, filters, isSubmitted }) {
  const fields = new URLSearchParams([["q", query], ...filtersIn(filters)]);
  if (type !== "web") fields.set("type", type);
  for (const name of names) fields.append("engine", name);
  for (const name of dropped) fields.append("without", name);
  const hash = `#${fields}`;
  const before = readAddress();
  const isSameStep =
    before.query === query ? `${before.filters}` === `${filtersIn(filters)}` : goesOn(before.query, query);
  const wasTyped = history.state?.isSubmitted === false;
  if ((wasTyped && isSameStep) || hash === location.hash) history.replaceState({ isSubmitted }, "", hash);
  else history.pushState({ isSubmitted }, "", hash);
  typedAt = performance.now();
}
