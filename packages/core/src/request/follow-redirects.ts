import { checkOption } from "../checks.ts";
import type { Fetch } from "../options.ts";
import { SearchError } from "../search-error.ts";
import { parseUrl } from "../text/urls.ts";

const MAX_REDIRECTS = 10;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
/** Any other header may hold a key, so it stays with its origin. */
const CROSSES_ORIGINS = ["accept", "accept-language", "content-type", "user-agent"];
/** Most runtimes give a header's UTF-8 as one character a byte. */
const UTF8_AS_BYTES = /[\xc2-\xf4][\x80-\xbf]{1,3}/g;

export interface RedirectRules {
  /** Redirect statuses to return rather than follow. */
  answers?: number[];
  /** Refuses to send the body again to another origin. */
  privateBody?: boolean;
  /** Called before each request but the first. */
  beforeHop?(): Promise<void> | undefined;
}

interface Hop {
  url: string;
  init: RequestInit & { headers: Record<string, string> };
}

function becomesGet(status: number, method: string | undefined): boolean {
  if (status === 303) return method !== "HEAD";
  return (status === 301 || status === 302) && method === "POST";
}

function nextHop({ url, init }: Hop, status: number, location: string, rules: RedirectRules): Hop {
  const target = parseUrl(location.replace(UTF8_AS_BYTES, escape), url);
  const isWeb = target?.protocol === "http:" || target?.protocol === "https:";
  const crossesOrigins = target?.origin !== new URL(url).origin;
  const dropsBody = becomesGet(status, init.method);
  const leaksBody = crossesOrigins && !dropsBody && Boolean(init.body) && rules.privateBody;
  if (!isWeb || leaksBody) throw new SearchError("http", "a redirect was not safe to follow", { status });

  let pairs = Object.entries(init.headers);
  if (dropsBody) pairs = pairs.filter(([name]) => !name.startsWith("content-"));
  if (crossesOrigins) pairs = pairs.filter(([name]) => CROSSES_ORIGINS.includes(name));
  const next = { ...init, headers: Object.fromEntries(pairs) };
  return { url: target.href, init: dropsBody ? { ...next, method: "GET", body: undefined } : next };
}

/** Follows redirects by the fetch standard's rules, one `fetch` call a hop. Header names must be in lower case. */
export async function followRedirects(
  fetch: Fetch,
  url: string,
  init: Hop["init"],
  rules: RedirectRules = {},
): Promise<{ response: Response; url: string }> {
  let hop: Hop = { url, init };
  for (let redirects = 0; ; redirects++) {
    const response = await fetch(hop.url, { redirect: "manual", ...hop.init });
    const { status } = response;
    const isRedirect = REDIRECT_STATUSES.includes(status) && !rules.answers?.includes(status);
    const location = isRedirect ? response.headers.get("location") : null;
    if (!location) return { response, url: response.url || hop.url };

    response.body?.cancel().catch(() => {});
    if (redirects === MAX_REDIRECTS) throw new SearchError("http", `over ${MAX_REDIRECTS} redirects`, { status });
    hop = nextHop(hop, status, location, rules);
    await rules.beforeHop?.();
  }
}

/** The caller's `fetch`, or else the global one as it is now, since a test or a polyfill may have replaced it. */
export function findFetch(given?: Fetch): Fetch {
  const fetch = given ?? globalThis.fetch;
  if (!fetch) {
    throw new SearchError("unsupported", "this runtime has no fetch", {
      remedy: "Pass one as fetch.",
      option: "fetch",
    });
  }
  checkOption(typeof fetch === "function", "fetch", "a function");
  return fetch;
}
