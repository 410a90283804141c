import { abortable } from "../abortable.ts";
import { checkOption, reportUnknownOptions } from "../checks.ts";
import type { Engine, Io, SuggestAsk, SuggestIo } from "../engine/engine.ts";
import type { Filterable, NamedEngine } from "../engine/named-engine.ts";
import { pageOf, wrap } from "../engine/nesting.ts";
import type { Ask, Batch } from "../engine/page.ts";
import type { FilterFields } from "../fields/field-options.ts";
import { type CacheStore, memoryStore } from "../memory.ts";
import type { Result, Warning } from "../result.ts";
import { warning } from "../warning.ts";
import { cacheKey, readEntry, suggestionsKey, writeEntry } from "./cache-entry.ts";
import { checkEngines } from "./failures.ts";

/** How long `cached` keeps pages, and where. */
export interface CachedOptions {
  /** Milliseconds for which a page stays fresh. Default: 300,000. */
  ttl?: number;
  /** Default: an in-memory LRU of 500 pages, for this engine alone. */
  store?: CacheStore;
  /** In a shared store, keeps this engine's pages apart from those of one that differs only in a function. */
  namespace?: string;
}

const STORE_TIMEOUT = 2000;

/** The warnings that the same page would have again. One with any other may be better the next time. */
const LASTING_WARNINGS: Warning["code"][] = ["unsupported", "ceiling", "skipped"];

const isWorthKeeping = ({ warnings }: Batch): boolean => warnings.every(({ code }) => LASTING_WARNINGS.includes(code));

/** One key of a store. A store that fails or is slow gives a miss, and is not written to. */
interface Slot {
  hasFailed: boolean;
  get(): Promise<string | null | undefined>;
  set(value: string, ttl: number): Promise<unknown>;
}

function openSlot(store: CacheStore, key: Promise<string>, { options }: Io): Slot {
  async function useStore<T>(work: (key: string) => T | Promise<T>): Promise<T | undefined> {
    if (slot.hasFailed) return undefined;
    try {
      return await abortable([options.signal], STORE_TIMEOUT, async () => work(await key));
    } catch {
      slot.hasFailed = true;
      return undefined;
    }
  }
  const slot: Slot = {
    hasFailed: false,
    get: () => useStore((at) => store.get(at)),
    set: (value, ttl) => useStore((at) => store.set(at, value, ttl)),
  };
  return slot;
}

/**
 * Keeps an engine's pages and suggestions for a while. Failures, block pages and incomplete pages are never kept.
 *
 * @example const wiki = cached(wikipedia(), { ttl: 3_600_000 });
 */
export function cached<R extends Result, Name extends string = string, Fields extends FilterFields = FilterFields>(
  engine: NamedEngine<Name, R> & Filterable<Fields>,
  options: CachedOptions = {},
): NamedEngine<Name, R> & Filterable<Fields> {
  checkEngines([engine]);
  reportUnknownOptions("cached", options, ["ttl", "store", "namespace"]);
  const { ttl = 300_000, store = memoryStore(), namespace } = options;
  checkOption(ttl >= 0, "ttl", "a number of milliseconds");
  checkOption(namespace === undefined || typeof namespace === "string", "namespace", "a string");
  const keyedBy = namespace === undefined ? engine : { ...engine, identity: [engine.identity, namespace] };

  async function readThrough(name: string, ask: Ask, io: Io): Promise<Batch<R>> {
    const slot = openSlot(store, cacheKey(name === engine.name ? keyedBy : { ...keyedBy, name }, ask, io.options), io);
    const { batch: kept } = readEntry<R>(await slot.get());
    if (kept) return kept;
    const batch = await io.read(engine, ask.position);
    if (isWorthKeeping(batch)) await slot.set(writeEntry({ batch }, ttl), ttl);
    if (slot.hasFailed) {
      batch.warnings.push(warning(name, "degraded", "the cache failed, so the service was asked"));
    }
    return batch;
  }

  async function complete(ask: SuggestAsk, io: SuggestIo): Promise<string[]> {
    const slot = openSlot(store, suggestionsKey(keyedBy, ask, io.options), io);
    const { suggestions: kept } = readEntry(await slot.get());
    if (kept) return kept;
    const suggestions = await io.suggest(engine);
    await slot.set(writeEntry({ suggestions }, ttl), ttl);
    return suggestions;
  }

  return wrap(engine, {
    // For a cache around this one.
    identity: namespace,
    suggestions: { complete },
    // It may have been renamed, and the results that it keeps carry that name.
    async page(this: Engine, ask, io) {
      return pageOf(await readThrough(this.name, ask, io));
    },
  }) as NamedEngine<Name, R> & Filterable<Fields>;
}
