import { SearchError } from "@fossick/core";
import { describeCause } from "@fossick/core/internal";
import { type CookieStore, loadCookieSetter } from "@fossick/transport/internal";
import { type Cookie, CookieJar, cookieCompare, MemoryCookieStore } from "tough-cookie";
import { readIfAny, updateFile } from "../update-file.ts";
import { decodeCookieFile, parseCookieFile, printCookieFile } from "./netscape.ts";

interface OpenFile {
  jar: CookieJar;
  /** The `Cookie` header for a URL. */
  header(url: string): string;
  print(): Buffer;
}

/** Straight into the store, which works synchronously: the jar vets a cookie against a URL, and these have none. */
function storeOf(cookies: Cookie[]): MemoryCookieStore {
  const store = new MemoryCookieStore();
  for (const cookie of cookies) store.putCookie(cookie, () => {});
  return store;
}

function cookiesIn(store: MemoryCookieStore): Cookie[] {
  let all: Cookie[] = [];
  store.getAllCookies((_, found) => {
    all = found ?? [];
  });
  return all;
}

const slotOf = ({ domain, path, key }: Cookie): string => `${domain}\t${path}\t${key}`;

function open(bytes: Buffer, path: string): OpenFile {
  const { cookies, comments } = parseCookieFile(decodeCookieFile(bytes), path);
  const store = storeOf(cookies);
  // To curl and browsers, a host's cookie and a domain's of one name are two. A store has room for one of them.
  const holders = new Map(cookies.map((cookie) => [slotOf(cookie), cookie]));
  const twins = storeOf(cookies.filter((cookie) => holders.get(slotOf(cookie))?.hostOnly !== cookie.hostOnly));
  const jar = new CookieJar(store);
  const twinJar = new CookieJar(twins);
  function header(url: string): string {
    const found = [...twinJar.getCookiesSync(url), ...jar.getCookiesSync(url)].sort(cookieCompare);
    return found.map((cookie) => cookie.cookieString()).join("; ");
  }
  function print(): Buffer {
    const all = cookiesIn(store);
    const untouched = new Set<Cookie | undefined>(all);
    // A site that sets or deletes the name replaces both, so that no old session outlives a sign-out.
    const kept = cookiesIn(twins).filter((twin) => untouched.has(holders.get(slotOf(twin))));
    return Buffer.from(printCookieFile({ cookies: [...kept, ...all], comments }), "latin1");
  }
  return { jar, header, print };
}

function fileError(cause: unknown, path: string, verb: string): SearchError {
  if (cause instanceof SearchError) return cause;
  return new SearchError("invalid-option", `the cookie file ${path} can't be ${verb} (${describeCause(cause)})`, {
    remedy: "Give the path of a file that you may read, in a folder that you may write to.",
    cause,
  });
}

/** The file is the only truth: every request reads it, and every save starts from what it holds at that moment. */
export function cookieFileStore(path: string): CookieStore {
  let last: { bytes: Buffer; file: OpenFile } | undefined;
  return {
    read(url) {
      try {
        const bytes = readIfAny(path);
        if (!last?.bytes.equals(bytes)) last = { bytes, file: open(bytes, path) };
        return last.file.header(url);
      } catch (cause) {
        throw fileError(cause, path, "read");
      }
    },
    async write(headers, url, signal) {
      const setCookies = await loadCookieSetter();
      const change = (bytes: Buffer): Buffer => {
        const { jar, print } = open(bytes, path);
        setCookies(jar, headers, url);
        return print();
      };
      await updateFile(path, change, signal).catch((cause) => {
        signal?.throwIfAborted();
        throw fileError(cause, path, "saved");
      });
    },
  };
}
