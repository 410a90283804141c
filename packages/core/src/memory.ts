import type { BudgetStore } from "./pacing/budget.ts";

const MAX_REMEMBERED = 10_000;

/** Sets a key as the newest, and forgets the older half of a map that has grown past `max`. */
export function remember<V>(map: Map<string, V>, key: string, value: V, max: number = MAX_REMEMBERED): void {
  map.delete(key);
  map.set(key, value);
  if (map.size <= max) return;
  for (const oldest of map.keys()) {
    if (map.size <= max / 2) break;
    map.delete(oldest);
  }
}

/**
 * Where `cached` keeps pages, and `watch` what it has seen. Keys and values are text. If a call fails, `cached` goes on
 * with a warning, and `watch` throws.
 */
export interface CacheStore extends BudgetStore {
  /** `null` or `undefined` for a key that it doesn't hold. */
  get(key: string): string | null | undefined | Promise<string | null | undefined>;
  /** `ttl` is in milliseconds. A store may ignore it, since each entry carries its own expiry. */
  set(key: string, value: string, ttl: number): unknown;
  /** The least time between two writes to one key, if it has one. `watch` then saves no more often. */
  writeInterval?: number;
}

const MAX_ENTRIES = 500;
const MAX_CHARACTERS = 8_388_608;

/** A bounded store that forgets the least recently used entries first. */
export function memoryStore(): CacheStore {
  const entries = new Map<string, string>();
  let characters = 0;
  function drop(key: string): void {
    characters -= entries.get(key)?.length ?? 0;
    entries.delete(key);
  }
  function set(key: string, value: string): void {
    drop(key);
    entries.set(key, value);
    characters += value.length;
    for (const oldest of entries.keys()) {
      if (entries.size <= MAX_ENTRIES && characters <= MAX_CHARACTERS) break;
      drop(oldest);
    }
  }
  function get(key: string): string | undefined {
    const value = entries.get(key);
    if (value !== undefined) set(key, value);
    return value;
  }
  return { get, set };
}
