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

/** Gives, for a request, the value of Access-Control-Allow-Origin; `undefined` if it is not to be served. */
export function originCheck(origins: readonly string[] | "*"): (request: Request) => string | undefined {
  if (origins === "*") return () => "*";
  const isOrigin = (origin: string): unknown =>
    originOf(origin) && !origin.includes("*") && new URL(origin).pathname.length < 2;
  checkOption(
    Array.isArray(origins) && origins[0] && origins.every(isOrigin),
    "origins",
    'a list of page origins, such as ["https://app.example"], or "*" for every caller',
  );
  const allowed = origins.map(originOf);
  return (request) => allowed.find((origin) => origin === pageOrigin(request));
}
