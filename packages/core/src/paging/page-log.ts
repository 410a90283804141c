import type { Batch, Engine } from "../engine.ts";
import { remember } from "../remember.ts";
import type { Json, Result } from "../result.ts";
import { type Bookmark, REMEMBERED_KEYS } from "./cursor.ts";
import { shortHash } from "./hash.ts";
import { resultKeys } from "./pager.ts";

/** Results of one page that a cursor's memory is sure to hold, at four keys each. */
export const SURELY_REMEMBERED = 60;

/** A fetched page, without the results that had come before. */
export type LoggedPage<R extends Result> = [
  batch: Batch<R>,
  /** The index, in the search, of its first result. */
  start: number,
  /** For each result, its offset in the page as fetched, and its keys. */
  marks: [offset: number, keys: string[]][],
  /** The keys of the last results before this page. They are hashed only when a cursor is asked for. */
  recent: string[],
];

/** The pages that a search has fetched, in order, with each result once. */
export interface PageLog<R extends Result> {
  /** The index after the last result fetched. */
  end: number;
  /** The place of the next page; `undefined` after the last. */
  next: Json | undefined;
  /** Takes the batch over: its repeats are dropped, and the rest ranked. */
  add(batch: Batch<R>): void;
  /** The page that holds the result at `index`, if it is in memory; past the end, the last page. */
  find(index: number): LoggedPage<R> | undefined;
  /** How to go on from the result at `index`; `undefined` if there is none. */
  bookmark(index: number): Bookmark | undefined;
}

/** The last keys up to a page's `count`th result, or to its end. */
const keysUpTo = ([, , marks, recent]: LoggedPage<Result>, count?: number): string[] =>
  [...recent, ...marks.slice(0, count).flatMap(([, keys]) => keys)].slice(-REMEMBERED_KEYS);

export function openLog<R extends Result>(engine: Engine, origin: Bookmark, keep: boolean): PageLog<R> {
  const [memory, place, skip, delivered, ahead] = origin;
  const rank = delivered + ahead;
  const seen = new Map<string, true>();
  let pages: LoggedPage<R>[] = [];
  const log: PageLog<R> = {
    end: 0 - ahead,
    next: place,
    add(batch) {
      const before = pages.at(-1);
      const page: LoggedPage<R> = [batch, log.end, [], before ? keysUpTo(before) : []];
      // A fallback may have moved to another engine, whose page the count does not describe.
      const skipped = skip && JSON.stringify(place) === JSON.stringify(batch.place) ? skip : 0;
      batch.results = batch.results.filter((result, offset) => {
        const keys = resultKeys(engine, result);
        const known = keys.some((key) => seen.has(key) || (memory[0] && memory.includes(shortHash(key))));
        for (const key of keys) remember(seen, key, true, keep ? Infinity : undefined);
        if (known || offset < skipped) return false;
        result.rank = rank + ++log.end;
        return page[2].push([offset, keys]);
      });
      log.next = batch.next;
      if (!keep) pages = [];
      pages.push(page);
    },
    find: (index) => pages.findLast(([, start]) => start <= index),
    bookmark(index) {
      const page = log.find(index);
      if (!page) return [memory, place, skip, delivered, ahead + index];
      const [batch, start, marks] = page;
      const hashes = [...memory, ...keysUpTo(page, index - start).map(shortHash)].slice(-REMEMBERED_KEYS);
      const [offset] = marks[index - start] ?? [];
      if (offset === undefined) return batch.next && [hashes, batch.next, 0, rank + log.end, index - log.end];
      return [hashes, batch.place, Math.max(0, offset - SURELY_REMEMBERED), rank + index, 0];
    },
  };
  return log;
}
