import { SearchError } from "@fossick/core";
import { checkOption, loadPart } from "@fossick/core/internal";
import { type CookieJar, type FullFetch, withCookies } from "@fossick/transport";
import {
  type CookieStore,
  detours,
  globalFetch,
  perHop,
  type SendHop,
  withCookieStore,
} from "@fossick/transport/internal";
import { chooseProxy, type ProxyOptions } from "./proxy/choose-proxy.ts";
import { currentRuntime, type Runtime, requireSystem } from "./runtime.ts";

/** What `nodeFetch` adds to Node's own `fetch`: a proxy, cookies, or both. */
export interface NodeFetchOptions {
  /**
   * An `http://`, `https://` or `socks5://` address, with any credentials percent-encoded; `host:port` for HTTP; or
   * `"env"`, to obey `http_proxy`, `https_proxy`, `all_proxy` and `no_proxy`. Default: none.
   */
  proxy?: string | URL | ProxyOptions | false;
  /** `true` for a jar in memory, a jar of your own, or the path of a file in Netscape format. Default: none. */
  cookies?: boolean | string | URL | CookieJar;
}

const OWN_PROXIES: Partial<Record<Runtime, string>> = {
  Deno: "Use Deno's own fetch, which obeys HTTPS_PROXY or a client from Deno.createHttpClient({ proxy }), or run on Node.",
  Bun: "Use Bun's own fetch, which obeys HTTPS_PROXY or its proxy option, or run on Node.",
};

function proxyFetch(option: string | URL | ProxyOptions): FullFetch {
  const proxyFor = chooseProxy(option);
  const routes = new Map<string, SendHop>();
  const fetch = perHop(globalFetch, async (url, hop) => {
    const proxy = await proxyFor(new URL(url));
    if (!proxy) return globalFetch(url, hop);
    const runtime = currentRuntime();
    // Other runtimes may stand their own fetch in for undici's, and ignore the proxy.
    if (runtime !== "Node") {
      throw new SearchError("unsupported", `nodeFetch can't use a proxy in ${runtime}, so nothing was sent`, {
        remedy: OWN_PROXIES[runtime] ?? "Run the search on Node, and reach it with remote().",
      });
    }
    const { throughProxy } = await loadPart(import("./proxy/through-proxy.ts"));
    const key = JSON.stringify(proxy);
    const send = routes.get(key) ?? throughProxy(proxy);
    routes.set(key, send);
    return send(url, hop);
  });
  detours.set(fetch, async (url) => (await proxyFor(url)) !== undefined);
  return fetch;
}

function lazyFileStore(file: string | URL): CookieStore {
  checkOption(typeof file === "string" ? file.trim() : file.protocol === "file:", "cookies", "the path of a file");
  let store: CookieStore | undefined;
  const load = async (): Promise<CookieStore> => {
    requireSystem("a cookie file", "Pass cookies: true, or a jar of your own.");
    const modules = [loadPart(import("./cookies/file-store.ts")), import("node:path"), import("node:url")] as const;
    const [{ cookieFileStore }, { resolve }, { fileURLToPath }] = await Promise.all(modules);
    store ??= cookieFileStore(typeof file === "string" ? resolve(file) : fileURLToPath(file));
    return store;
  };
  return {
    read: async (url) => (store ?? (await load())).read(url),
    write: async (...given) => (store ?? (await load())).write(...given),
  };
}

/**
 * A `fetch` with a proxy, cookies or both. Make it once and share it, since it holds the connections and the jar.
 * A proxy that fails is an error: the request is never sent directly instead.
 *
 * @example search(engine, "otter", { fetch: nodeFetch({ proxy: "env", cookies: "cookies.txt" }) })
 */
export function nodeFetch(options: NodeFetchOptions = {}): FullFetch {
  // A misspelt option would otherwise send everything directly.
  const isKnown = options && Object.keys(options).every((name) => name === "proxy" || name === "cookies");
  checkOption(isKnown && !(options instanceof URL), "the argument of nodeFetch", "{ proxy, cookies }");
  const { proxy = false, cookies = false } = options;
  const fetch = proxy === false ? perHop(globalFetch, globalFetch) : proxyFetch(proxy);
  if (cookies === false) return fetch;
  if (typeof cookies === "string" || cookies instanceof URL) return withCookieStore(fetch, lazyFileStore(cookies));
  return withCookies(fetch, cookies === true ? undefined : cookies);
}
