/** The target of a redirector's link, which holds it in `parameter`; any other link is returned as it is. */
export function unwrapLink(link: string | undefined, redirector: RegExp, parameter: string): string | undefined {
  if (!link || !redirector.test(link)) return link;
  return new URLSearchParams(link.slice(link.indexOf("?") + 1)).get(parameter) ?? undefined;
}
