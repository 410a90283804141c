import { pictureOf } from "../picture.ts";
import type { Result } from "../result.ts";

const TRACKING =
  /^(utm_\w+|[gd]clid|[gw]braid|gclsrc|fbclid|msclkid|yclid|twclid|ttclid|igshid|srsltid|msockid|mc_[ce]id|_ga|_gl|_hsenc|_hsmi|mkt_tok|ref_src)$/i;

function addressKey(url: URL): string {
  const parameters = [...url.searchParams].filter(([name]) => !TRACKING.test(name));
  // Sorting by name alone keeps the order of a repeated parameter, which can matter.
  parameters.sort(([a], [b]) => (a < b ? -1 : +(a > b)));
  // Services differ in which harmless characters they escape.
  const path = url.pathname.replace(/%[\da-f]{2}/gi, (code) =>
    /[\w.~'()!*,:@-]/.test(unescape(code)) ? unescape(code) : code.toUpperCase(),
  );
  return `${url.host.replace(/^www\./, "")}${path.replace(/\/$/, "")}?${new URLSearchParams(parameters)}`;
}

/**
 * What makes results from different engines the same document: an address without its scheme, `www.`, trailing slash,
 * fragment and tracking parameters; a DOI; or an ISBN. A picture is known by its own address alone.
 */
export function documentKeys(result: Result): string[] {
  const picture = pictureOf(result);
  if (picture) return [`picture:${addressKey(new URL(picture))}`];
  const { doi, isbn13 } = result as { doi?: unknown; isbn13?: unknown };
  const url = new URL(result.url);
  const linked = /^(dx\.|www\.)?doi\.org$/.test(url.host) && unescape(url.pathname.slice(1));
  const found = typeof doi === "string" ? doi : linked;
  const keys = [addressKey(url)];
  if (found) keys.push(`doi:${found.replace(/^(https?:\/\/(dx\.)?doi\.org\/|doi:)/i, "").toLowerCase()}`);
  if (typeof isbn13 === "string") keys.push(`isbn:${isbn13}`);
  return keys;
}
