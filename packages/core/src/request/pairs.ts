/** The names and values of headers or parameters, in any of the forms that `fetch` takes them. */
export function pairsOf(given: object | undefined): [name: string, value: unknown][] {
  if (!given) return [];
  return Symbol.iterator in given ? [...(given as Iterable<[string, unknown]>)] : Object.entries(given);
}

/** Text as it stands in a query string or a form. Unlike `encodeURIComponent`, this never throws. */
export const formEncode = (text: string): string => new URLSearchParams({ "": text }).toString().slice("=".length);
