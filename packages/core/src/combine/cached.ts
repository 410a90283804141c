import { abortable } from "../abortable.ts";
import { checkOption } from "../checks.ts";
import type { Ask, Batch, Engine, Io } from "../engine.ts";
import type { Result, Warning } from "../result.ts";
import { warning } from "../warning.ts";
import { cacheKey, readEntry, writeEntry } from "./cache-entry.ts";
import { type CacheStore, memoryStore } from "./cache-store.ts";
import { checkEngines } from "./failures.ts";

export interface CachedOptions {
  /** Milliseconds for which a page stays fresh. Default: 300,000. */
  ttl?: number;
  /** Default: an in-memory LRU of 500 pages, for this engine alone. */
  store?: CacheStore;
}

const STORE_TIMEOUT = 2000;

/** The warnings that the same page would have again. One with any other may be better the next time. */
const LASTING_WARNINGS: Warning["code"][] = ["unsupported", "ceiling", "skipped"];

const isWorthKeeping = ({ warnings }: Batch): boolean => warnings.every(({ code }) => LASTING_WARNINGS.includes(code));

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

  async function readThrough(ask: Ask, io: Io): Promise<Batch<R>> {
    const key = cacheKey(engine, ask, io);
    let storeFailed = false;
    async function useStore<T>(work: (key: string) => T | Promise<T>): Promise<T | undefined> {
      try {
        return await abortable([io.options.signal], STORE_TIMEOUT, async () => work(await key));
      } catch {
        storeFailed = true;
        return undefined;
      }
    }

    const kept = readEntry<R>(await useStore((at) => store.get(at)));
    if (kept) return kept;
    const batch = await io.read(engine, ask.position);
    if (isWorthKeeping(batch) && !storeFailed) await useStore((at) => store.set(at, writeEntry(batch, ttl), ttl));
    if (storeFailed)
      batch.warnings.push(warning(engine.name, "degraded", "the cache failed, so the service was asked"));
    return batch;
  }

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
      const { results, total, place, next, warnings } = await readThrough(ask, io);
      return { hits: results, total, here: place, next, warnings };
    },
  };
}
