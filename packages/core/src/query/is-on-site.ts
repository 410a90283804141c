import { unescapeQuery } from "../text/escape-query.ts";
import { parseUrl } from "../text/parse-url.ts";

/** What people write before a site's name: a scheme, and then `*.` or a dot. */
const BEFORE_THE_HOST = /^(\w+:\/\/)?(\*?\.)?/;

/** From a star inside the path, a query or a fragment on. Each service reads these in its own way. */
const UNCLEAR_ENDING = /(\/[^/]*\*.|[?#]).*/;

/** Services match a path in any case, and escaped or not. */
const comparablePath = (url: URL): string => unescapeQuery(url.pathname).toLowerCase();

/** A final dot makes no other host. */
const hostOf = (url: URL): string => url.hostname.replace(/\.$/, "");

/** `/docs` holds `/docs/a` but not `/docsearch`, unless it is written with a star. */
function isUnder(path: string, wanted: string): boolean {
  if (wanted.endsWith("*")) return path.startsWith(wanted.slice(0, -1));
  const folder = wanted.endsWith("/") ? wanted : `${wanted}/`;
  return `${path}/`.startsWith(folder);
}

/** Whether a URL is on a site, or its subdomains, and under its path; `undefined` if that is a matter of opinion. */
export function isOnSite(url: URL, site: string): boolean | undefined {
  const address = site.replace(BEFORE_THE_HOST, "");
  const [host = ""] = address.toLowerCase().split("/");
  // What a star in the host stands for is unclear, but the rest must be there.
  if (host.includes("*")) return host.split(/\W/).every((part) => url.hostname.includes(part)) ? undefined : false;
  const clearPart = address.replace(UNCLEAR_ENDING, "");
  if (clearPart !== address) return isOnSite(url, clearPart) === false ? false : undefined;
  const wanted = parseUrl(`http://${address}`);
  if (!wanted || !isUnder(comparablePath(url), comparablePath(wanted))) return false;
  // example.org is usually the same site as www.example.org, but docs.example.org is not.
  if (hostOf(wanted) === `www.${hostOf(url)}`) return undefined;
  return `.${hostOf(url)}`.endsWith(`.${hostOf(wanted)}`);
}
