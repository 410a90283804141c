import { checkOption, parseUrl } from "@fossick/core/internal";

/** An app's own scheme, such as `capacitor:`, has no `origin`, so it is put together here. */
function originOf(address: unknown): string | undefined {
  const url = typeof address === "string" ? parseUrl(address) : undefined;
  return url?.host ? `${url.protocol}//${url.host}` : undefined;
}

/** A browser sends no Origin with a page's GET to its own server. */
function pageOrigin({ headers, url }: Request): string | undefined {
  const own = headers.get("sec-fetch-site") === "same-origin" ? url : undefined;
  return originOf(headers.get("origin") ?? headers.get("referer") ?? own);
}

/** A wildcard or a path would look as if it had an effect, and have none. */
function isOrigin(address: string): boolean {
  if (originOf(address) === undefined || address.includes("*")) return false;
  const { pathname } = new URL(address);
  return pathname === "" || pathname === "/";
}

/** Gives, for a request, the value of Access-Control-Allow-Origin; `undefined` if it is not to be served. */
export function originCheck(origins: readonly string[] | "*"): (request: Request) => string | undefined {
  if (origins === "*") return () => "*";
  checkOption(
    Array.isArray(origins) && origins.length > 0 && origins.every(isOrigin),
    "origins",
    'a list of page origins, such as ["https://app.example"], or "*" for every caller',
  );
  const allowed = origins.map(originOf);
  return (request) => allowed.find((origin) => origin === pageOrigin(request));
}
