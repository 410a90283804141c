import { abortable } from "../abortable.ts";
import { checkOption } from "../checks.ts";
import type { Ask, Batch, Engine, Io } from "../engine.ts";
import { describeSearch } from "../paging/cursor.ts";
import type { Result, Warning } from "../result.ts";
import { warning } from "../warning.ts";
import { type CacheStore, memoryStore } from "./cache-store.ts";
import { checkEngines } from "./failures.ts";

export interface CachedOptions {
  /** Milliseconds for which a page stays fresh. Default: 300,000. */
  ttl?: number;
  /** Default: an in-memory LRU of 500 pages, for this engine alone. */
  store?: CacheStore;
}

/** The stored form of a page. */
interface Entry<R extends Result> {
  version: 1;
  expires: number;
  batch: Batch<R>;
}

const STORE_TIMEOUT = 2000;

const secretsOf = (engine: Engine): unknown => [engine.secrets?.()[0], engine.engines?.map(secretsOf)];

/** A digest, so that it can cover the key and headers, which may change the answer, and yet not hold them. */
async function cacheKey(engine: Engine, { query, position, limit }: Ask, { options }: Io): Promise<string> {
  const { pageSize, params, raw, strict } = options;
  // A limit above the page size changes nothing.
  const enough = Math.min(limit, engine.engines ? Infinity : (pageSize ?? engine.pageSize?.default ?? 0));
  const headers = [...new Headers(options.headers)];
  const parts = [
    describeSearch(engine, query, options),
    position,
    pageSize,
    enough,
    !!raw,
    !!strict,
    Object.entries(params ?? {}).sort(),
    headers,
    secretsOf(engine),
  ];
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(JSON.stringify(parts)));
  return `fossick:1:${Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

function readEntry<R extends Result>(text: string | null | undefined): Batch<R> | undefined {
  try {
    const { version, expires, batch } = JSON.parse(text ?? "") as Entry<R>;
    const whole = [batch.results, batch.place, batch.warnings].every(Array.isArray);
    return version === 1 && expires > Date.now() && whole ? batch : undefined;
  } catch {
    // A missing or damaged entry is a miss, and is written again.
    return undefined;
  }
}

/**
 * Keeps an engine's parsed pages for a while. Failures, block pages and incomplete pages are never kept.
 *
 * @example const wiki = cached(wikipedia(), { ttl: 3_600_000 });
 */
export function cached<R extends Result>(
  engine: Engine<R>,
  { ttl = 300_000, store = memoryStore() }: CachedOptions = {},
): Engine<R> {
  checkEngines([engine]);
  checkOption(ttl >= 0, "ttl", "a number of milliseconds");
  return {
    name: engine.name,
    engines: [engine],
    index: engine.index,
    keys: engine.keys,
    login: engine.login,
    logout: engine.logout,
    start: null,
    // The inner engine checks its own place.
    isPosition: () => true,
    async page(ask, io) {
      const warnings: Warning[] = [];
      async function useStore<T>(work: (key: string) => T | Promise<T>): Promise<T | undefined> {
        try {
          return await abortable([io.options.signal], STORE_TIMEOUT, async () => work(await key));
        } catch {
          warnings.push(warning(engine.name, "degraded", "the cache failed, so the service was asked"));
          return undefined;
        }
      }
      const key = cacheKey(engine, ask, io);
      let batch = readEntry<R>(await useStore((at) => store.get(at)));
      if (!batch) {
        batch = await io.read(engine, ask.position);
        const entry: Entry<R> = { version: 1, expires: Math.min(Date.now() + ttl, Number.MAX_SAFE_INTEGER), batch };
        const isSound = batch.warnings.every(
          ({ code }) => code === "unsupported" || code === "ceiling" || code === "skipped",
        );
        if (isSound && !warnings[0]) await useStore((at) => store.set(at, JSON.stringify(entry), ttl));
      }
      return {
        hits: batch.results,
        total: batch.total,
        here: batch.place,
        next: batch.next,
        warnings: [...batch.warnings, ...warnings],
      };
    },
  };
}
