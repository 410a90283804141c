import type { CacheStore } from "@fossick/core";
import { checkOption } from "@fossick/core/internal";
import { parseUrl } from "@fossick/core/text";

/** What `kvStore` needs of a `KVNamespace`. */
export interface KvNamespace {
  get(key: string): Promise<string | null>;
  put(key: string, value: string, options: { expirationTtl: number }): Promise<void>;
}

const TEN_YEARS_IN_SECONDS = 10 * 365 * 86_400;
/** KV refuses less. An entry carries its own expiry, so a shorter `ttl` still holds. */
const SHORTEST_KV_LIFE = 60;

/** KV refuses a second write to a key within a second. */
const KV_WRITE_INTERVAL = 1100;

const seconds = (ttl: number): number => Math.min(Math.ceil(ttl / 1000), TEN_YEARS_IN_SECONDS);

/**
 * Keeps the pages of `cached`, or what `watch` has seen, in Workers KV, which all locations share.
 *
 * @example cached(arxiv(), { store: kvStore(env.CACHE) })
 */
export function kvStore(namespace: KvNamespace): CacheStore {
  checkOption(typeof namespace?.put === "function", "the namespace", "a KV binding");
  return {
    get: (key) => namespace.get(key),
    set: (key, value, ttl) => namespace.put(key, value, { expirationTtl: Math.max(SHORTEST_KV_LIFE, seconds(ttl)) }),
    writeInterval: KV_WRITE_INTERVAL,
  };
}

/**
 * Keeps the pages of `cached` in the Cache API: on Workers (one cache a location), in Deno and in browsers.
 * On Workers, give your own site as `origin`: Cloudflare advises against other hosts, which cost it a DNS look-up.
 *
 * @example cached(arxiv(), { store: cacheApiStore("fossick", "https://app.example") })
 */
export function cacheApiStore(name = "fossick", origin = "https://fossick.invalid"): CacheStore {
  checkOption(typeof name === "string", "the cache's name", "a string");
  checkOption(parseUrl(origin)?.protocol.startsWith("http"), "origin", "an http or https address");
  // The API is keyed by URLs, which it never fetches.
  const address = (key: string): string => new URL(`/${encodeURIComponent(key)}`, origin).href;
  return {
    async get(key) {
      const cache = await caches.open(name);
      const response = await cache.match(address(key));
      return response?.text();
    },
    async set(key, value, ttl) {
      const headers = { "cache-control": `max-age=${seconds(ttl)}` };
      const cache = await caches.open(name);
      await cache.put(address(key), new Response(value, { headers }));
    },
  };
}
