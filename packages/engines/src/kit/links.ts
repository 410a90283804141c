// Reading a service's links.

/**
 * The target of a redirector's link, which holds it in `parameter`. Any other link is returned as it is.
 *
 * @example unwrapLink("/out?to=https%3A%2F%2Fexample.org", /^\/out\?/, "to") // "https://example.org"
 */
export function unwrapLink(link: string | undefined, redirector: RegExp, parameter: string): string | undefined {
  if (!link || !redirector.test(link)) return link;
  return new URLSearchParams(link.slice(link.indexOf("?") + 1)).get(parameter) ?? undefined;
}

/** Part of an address, decoded. Unlike `decodeURIComponent`, it doesn't throw on bytes that are not UTF-8. */
export function percentDecode(text: string): string {
  // A form's decoder is forgiving, but gives + and & a meaning.
  const value = text.replace(/[+&]/g, encodeURIComponent);
  return new URLSearchParams(`value=${value}`).get("value") ?? "";
}
