// Keeps the form in the address, so that reload and Back work. A fragment never reaches a server or its log.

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
    isSubmitted: history.state?.isSubmitted === true,
  };
}

/** Each search that is submitted is a step for Back. The typing that leads up to it is not. */
export function writeAddress({ query, type, names, isSubmitted }) {
  const fields = new URLSearchParams({ q: query });
  if (type !== "web") fields.set("type", type);
  for (const name of names) fields.append("engine", name);
  const hash = `#${fields}`;
  const isTyping = history.state?.isSubmitted === false;
  if (isTyping || hash === location.hash) history.replaceState({ isSubmitted }, "", hash);
  else history.pushState({ isSubmitted }, "", hash);
}
