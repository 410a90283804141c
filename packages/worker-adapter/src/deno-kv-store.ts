import type { CacheStore } from "@fossick/core";
import { checkOption } from "@fossick/core/internal";

/** What `denoKvStore` needs of a `Deno.Kv`. */
export interface DenoKv {
  list(selector: { prefix: string[] }): AsyncIterable<{ value: unknown }>;
  atomic(): {
    set(key: (string | number)[], value: unknown, options: { expireIn: number }): unknown;
    delete(key: (string | number)[]): unknown;
    commit(): Promise<{ ok: boolean }>;
  };
}

// Deno takes 64 KiB in a value and 800 KiB in one atomic write, so a text is kept in parts that are written together.
const PART_BYTES = 64_000;
const MOST_PARTS = 12;
const TEN_YEARS = 10 * 365 * 86_400_000;

/**
 * Keeps what `watch` has seen, or the pages of `cached`, in Deno's KV. A value may have up to 768,000 bytes.
 *
 * @example watch(arxiv(), "sea otter", { store: denoKvStore(await Deno.openKv()) })
 */
export function denoKvStore(kv: DenoKv): CacheStore {
  checkOption(typeof kv?.atomic === "function", "the database", "what `await Deno.openKv()` gives");
  const prefixOf = (key: string): string[] => ["fossick", key];
  return {
    async get(key) {
      const decoder = new TextDecoder();
      let text: string | undefined;
      // So few parts come in one batch, which is a snapshot.
      for await (const { value } of kv.list({ prefix: prefixOf(key) })) {
        text = (text ?? "") + decoder.decode(value as Uint8Array, { stream: true });
      }
      return text;
    },
    async set(key, value, ttl) {
      const bytes = new TextEncoder().encode(value);
      if (bytes.length > MOST_PARTS * PART_BYTES) throw new Error("The value is too large for Deno's KV.");
      const expireIn = Math.min(Math.ceil(ttl), TEN_YEARS);
      const write = kv.atomic();
      for (let index = 0; index < MOST_PARTS; index++) {
        const partKey = [...prefixOf(key), index];
        const part = bytes.slice(index * PART_BYTES, (index + 1) * PART_BYTES);
        if (part.length > 0 || index === 0) write.set(partKey, part, { expireIn });
        else write.delete(partKey);
      }
      if (!(await write.commit()).ok) throw new Error("Deno's KV refused the write.");
    },
  };
}
