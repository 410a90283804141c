import type { Engine } from "../engine/engine.ts";
import type { ServerOptions } from "../engine/nesting.ts";
import type { Batch } from "../engine/page.ts";
import { remember } from "../memory.ts";
import type { SearchOptions } from "../options.ts";
import type { Json, Result } from "../result.ts";
import { pictureOf } from "../result.ts";
import { type Cursor, MOST_EXTRAS, REMEMBERED_KEYS, shortHash } from "./cursor.ts";
import { isJump, readPlace } from "./place.ts";

/** Results of one page that a cursor's memory is sure to hold. */
export const SURELY_REMEMBERED = 60;
/** How many of a result's keys go into that memory. The rest are extras. */
const MAIN_KEYS = 2;

/** The field in which a merge or a fallback notes where a result came from. */
export const ORIGINS = "~origins";

/** A fetched page, without the results that had come before. */
export interface LoggedPage<R extends Result> {
  batch: Batch<R>;
  /** The index, in the search, of its first result. */
  start: number;
  /** For each result, its offset in the page as it was fetched, and its keys. */
  entries: { offset: number; keys: string[] }[];
  /** The keys of each of the last results before this page. They are hashed only when a cursor is asked for. */
  earlierKeys: string[][];
}

/** The keys of each of the last results up to a page's `count`th, or to its end. */
function keysUpTo({ entries, earlierKeys }: LoggedPage<Result>, count?: number): string[][] {
  const ownKeys = entries.slice(0, count).map(({ keys }) => keys);
  return [...earlierKeys, ...ownKeys].slice(-REMEMBERED_KEYS);
}

/** What a cursor remembers once more results, with these keys, have followed those of `origin`. */
function memoryAfter(origin: Cursor, keysOfEach: string[][]): Pick<Cursor, "memory" | "extras"> {
  const mainKeys = keysOfEach.flatMap((keys) => keys.slice(0, MAIN_KEYS));
  const furtherKeys = keysOfEach.flatMap((keys) => keys.slice(MAIN_KEYS));
  return {
    memory: [...origin.memory, ...mainKeys.map(shortHash)].slice(-REMEMBERED_KEYS),
    extras: [...origin.extras, ...furtherKeys.map(shortHash)].slice(-MOST_EXTRAS),
  };
}

/** The pages that a search has fetched, in order, with each result once. */
export class PageLog<R extends Result> {
  /** The index after the last result fetched. It is negative until the results that a cursor skips have passed. */
  end: number;
  /** The place of the next page; `undefined` after the last. */
  next: Json | undefined;
  private pages: LoggedPage<R>[] = [];
  private readonly seenKeys = new Map<string, true>();
  private readonly engine: Engine;
  private readonly origin: Cursor;
  private readonly keep: boolean;
  private readonly keepsOrigins: boolean | undefined;
  private readonly repeatTest: ((result: Result) => boolean | Promise<boolean>) | undefined;

  constructor(engine: Engine, origin: Cursor, { keep = true, keepsOrigins }: SearchOptions & ServerOptions) {
    this.engine = engine;
    this.origin = origin;
    this.keep = keep;
    this.keepsOrigins = keepsOrigins;
    this.end = 0 - origin.ahead;
    this.next = origin.place;
    this.repeatTest = engine.repeatTest?.({
      has: (key) => this.hasSeen(key),
      inCursor: origin.memory.length > 0 ? (key) => this.isInCursor(key) : undefined,
      keepsAll: keep,
    });
  }

  /** Takes the batch over: its repeats are dropped, and the rest ranked. */
  async add(batch: Batch<R>): Promise<void> {
    if (isJump(this.next)) this.end += readPlace(batch.place).resultsBefore;
    const previous = this.pages.at(-1);
    const earlierKeys = previous ? keysUpTo(previous) : [];
    const page: LoggedPage<R> = { batch, start: this.end, entries: [], earlierKeys };
    const skip = this.entriesToSkip(batch);
    const fresh: R[] = [];
    for (const [offset, result] of batch.results.entries()) {
      const keys = resultKeys(this.engine, result);
      const isRepeat = this.repeatTest ? await this.repeatTest(result) : keys.some((key) => this.hasSeen(key));
      for (const key of keys) remember(this.seenKeys, key, true, this.keep ? Infinity : undefined);
      if (isRepeat || offset < skip) continue;
      if (ORIGINS in result && !this.keepsOrigins) delete result[ORIGINS];
      page.entries.push({ offset, keys });
      fresh.push(result);
      result.rank = this.resultsBefore(this.end + fresh.length);
    }
    this.end += fresh.length;
    batch.results = fresh;
    this.next = batch.next;
    if (!this.keep) this.pages = [];
    this.pages.push(page);
  }

  /** The page that holds the result at `index`, if it is in memory; past the end, the last page. */
  find(index: number): LoggedPage<R> | undefined {
    return this.pages.findLast(({ start }) => start <= index);
  }

  /** How to go on from the result at `index`; `undefined` if there is none. `past` is the way on from the last page. */
  cursorAt(index: number, past: "next" | "retry" = "next"): Cursor | undefined {
    const { origin } = this;
    const page = this.find(index);
    if (!page) return { ...origin, ahead: origin.ahead + index };

    const { batch, start, entries } = page;
    const hashes = memoryAfter(origin, keysUpTo(page, index - start));
    const entry = entries[index - start];
    if (entry) {
      const skip = Math.max(0, entry.offset - SURELY_REMEMBERED);
      return { ...hashes, place: batch.place, skip, delivered: this.resultsBefore(index), ahead: 0 };
    }
    const place = batch[past];
    if (!place) return undefined;
    return { ...hashes, place, skip: 0, delivered: this.resultsBefore(this.end), ahead: index - this.end };
  }

  /** How many results come before `index`, counting those of the searches that this one continues. */
  private resultsBefore(index: number): number {
    return this.origin.delivered + this.origin.ahead + index;
  }

  private hasSeen(key: string): boolean {
    return this.seenKeys.has(key) || this.isInCursor(key);
  }

  private isInCursor(key: string): boolean {
    const { memory, extras } = this.origin;
    if (memory.length === 0) return false;
    const hash = shortHash(key);
    return memory.includes(hash) || extras.includes(hash);
  }

  /** A fallback may have moved to another engine, whose page the cursor's count does not describe. */
  private entriesToSkip(batch: Batch<R>): number {
    const { skip, place } = this.origin;
    return skip > 0 && JSON.stringify(place) === JSON.stringify(batch.place) ? skip : 0;
  }
}

/** Two results of an engine are the same if they share a key. */
export function resultKeys(engine: Pick<Engine, "keys">, result: Result): string[] {
  if (engine.keys) return engine.keys(result);
  const address = pictureOf(result) ?? result.url;
  return result.id ? [address, `#${result.id}`] : [address];
}
