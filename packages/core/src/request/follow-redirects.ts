import type { Fetch } from "../options.ts";
import { SearchError } from "../search-error.ts";
import { parseUrl } from "../text/parse-url.ts";

const MAX_REDIRECTS = 10;
/** Any other header may hold a key, so it stays with its origin. */
const CROSSES_ORIGINS = /^(accept(-language)?|content-type|user-agent)$/;

export interface RedirectRules {
  /** Redirect statuses to return rather than follow. */
  answers?: number[];
  /** Refuses to send the body again to another origin. */
  privateBody?: boolean;
}

/** Follows redirects by the fetch standard's rules, one `fetch` call a hop. Header names must be in lower case. */
export async function followRedirects(
  fetch: Fetch,
  firstUrl: string,
  firstInit: RequestInit & { headers: Record<string, string> },
  rules: RedirectRules = {},
): Promise<{ response: Response; url: string }> {
  let [url, init] = [firstUrl, firstInit];
  for (let hops = 0; ; hops++) {
    const response = await fetch(url, { redirect: "manual", ...init });
    const { status } = response;
    const location = [301, 302, 303, 307, 308].includes(status) && response.headers.get("location");
    if (!location || rules.answers?.includes(status)) return { response, url: response.url || url };
    response.body?.cancel().catch(() => {});
    if (hops === MAX_REDIRECTS) throw new SearchError("http", `over ${MAX_REDIRECTS} redirects`, { status });
    // Most runtimes give a header's UTF-8 as one character a byte.
    const address = location.replace(/[\xc2-\xf4][\x80-\xbf]{1,3}/g, escape);
    const target = parseUrl(address, url);
    const crosses = target?.origin !== new URL(url).origin;
    const toGet = status === 303 ? init.method !== "HEAD" : status < 303 && init.method === "POST";
    if (!target || !/^https?:$/.test(target.protocol) || (crosses && !toGet && init.body && rules.privateBody)) {
      throw new SearchError("http", "a redirect was not safe to follow", { status });
    }
    const kept = Object.entries(init.headers).filter(
      ([name]) => !(toGet && name.startsWith("content-")) && (!crosses || CROSSES_ORIGINS.test(name)),
    );
    init = { ...init, ...(toGet && { method: "GET", body: undefined }), headers: Object.fromEntries(kept) };
    url = target.href;
  }
}
