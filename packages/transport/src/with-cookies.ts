import type { Fetch } from "@fossick/core";
import { checkOption, loadPart } from "@fossick/core/internal";
import type { CookieJar as ToughJar } from "tough-cookie";
import { type FullFetch, perHop } from "./per-hop.ts";

/** What fossick needs of a cookie jar. tough-cookie's `CookieJar` fits. */
export interface CookieJar {
  /** The `Cookie` header for a URL; empty if there is none. */
  getCookieString(url: string): string | Promise<string>;
  /** Takes one `Set-Cookie` header. A cookie that the URL may not set is to be ignored. */
  setCookie(header: string, url: string, options: { ignoreError: true }): unknown;
}

/** Takes a response's cookies all at once, so that a file is written once. */
export interface CookieStore {
  read(url: string): string | Promise<string>;
  write(headers: string[], url: string, signal?: AbortSignal): Promise<void>;
}

/** The longest life that RFC 6265bis lets a cookie have, in seconds. */
const LONGEST_LIFE = 400 * 86_400;

/** Gives a function that stores `Set-Cookie` headers in a tough-cookie jar, with no `await` in between. */
export async function loadCookieSetter(): Promise<(jar: ToughJar, headers: string[], url: string) => void> {
  const { Cookie } = await loadPart(import("tough-cookie"));
  return (jar, headers, url) => {
    for (const header of headers) {
      const cookie = Cookie.parse(header);
      if (!cookie) continue;
      // tough-cookie counts Max-Age from the last use, so a cookie in use would never expire.
      if (typeof cookie.maxAge === "number") {
        cookie.expires = new Date(cookie.maxAge > 0 ? Date.now() + Math.min(cookie.maxAge, LONGEST_LIFE) * 1000 : 0);
        cookie.maxAge = null;
      }
      jar.setCookieSync(cookie, url, { ignoreError: true });
    }
  };
}

function memoryStore(): CookieStore {
  let jar: ToughJar | undefined;
  return {
    read: (url) => jar?.getCookieString(url) ?? "",
    async write(headers, url) {
      const [{ CookieJar }, setCookies] = await Promise.all([loadPart(import("tough-cookie")), loadCookieSetter()]);
      jar ??= new CookieJar();
      setCookies(jar, headers, url);
    },
  };
}

function jarStore(jar: CookieJar): CookieStore {
  const fits = typeof jar?.getCookieString === "function" && typeof jar.setCookie === "function";
  checkOption(fits, "the cookie jar", "an object with getCookieString and setCookie; for a file, use nodeFetch");
  return {
    read: (url) => jar.getCookieString(url),
    async write(headers, url) {
      for (const header of headers) await jar.setCookie(header, url, { ignoreError: true });
    },
  };
}

/** Where both name a cookie, the caller's own header wins. */
function joinCookies(own: string | undefined, stored: string): string {
  if (!own) return stored;
  const nameOf = (pair: string): string | undefined => pair.split("=")[0]?.trim();
  const taken = new Set(own.split(";").map(nameOf));
  return [own, ...stored.split("; ").filter((pair) => pair && !taken.has(nameOf(pair)))].join("; ");
}

export function withCookieStore(fetch: Fetch, store: CookieStore): FullFetch {
  return perHop(fetch, async (url, hop) => {
    if (hop.credentials === "omit") return fetch(url, hop);
    const cookie = joinCookies(hop.headers.cookie, await store.read(url));
    const response = await fetch(url, cookie ? { ...hop, headers: { ...hop.headers, cookie } } : hop);
    try {
      const headers = response.headers.getSetCookie();
      if (headers.length > 0) await store.write(headers, response.url || url, hop.signal ?? undefined);
      return response;
    } catch (error) {
      response.body?.cancel().catch(() => {});
      throw error;
    }
  });
}

/**
 * Stores and sends cookies, on every hop of a redirect. A browser keeps its own, and shows none to a script.
 *
 * @param jar Default: a new one, in memory.
 * @example search(wiki, "otter", { fetch: withCookies(fetch) })
 */
export function withCookies(fetch: Fetch, jar?: CookieJar): FullFetch {
  return withCookieStore(fetch, jar === undefined ? memoryStore() : jarStore(jar));
}
