import type { Batch, Engine } from "../engine.ts";
import type { Query, SearchOptions } from "../options.ts";
import type { Json, Page, Result, Warning } from "../result.ts";
import { settleOptions } from "../settle-options.ts";
import { warning } from "../warning.ts";
import { type Bookmark, describeSearch, readCursor, writeCursor } from "./cursor.ts";
import { openLog } from "./page-log.ts";
import { openPager } from "./pager.ts";

/** Pages in a row with nothing to deliver, after which a search stops and leaves the choice to its reader. */
const MAX_BARREN_PAGES = 10;

/** What a search has learnt so far. */
export interface Progress {
  total: number | undefined;
  response: { status: number; headers: Headers } | undefined;
  warnings: Warning[];
}

/** Fetches pages as they are needed. One `read` at a time. */
export interface PageSource<R extends Result> {
  /** Up to `most` results from `index` on, all from one page; past the end, the last page without its results. */
  read(index: number, most: number): Promise<Page<R> | undefined>;
  cursorAt(index: number): string | undefined;
  /** Stops work that was begun ahead of the reader. */
  rest(): void;
}

export function openPageSource<R extends Result>(
  engine: Engine<R>,
  query: Query,
  given: SearchOptions,
  progress: Progress,
): PageSource<R> {
  const options = settleOptions(given);
  const { cursor, keep = true, limit = 500, context } = options;
  const describe = (): string => describeSearch(engine, query, options);
  const origin: Bookmark =
    cursor === undefined || cursor === null ? [[], null, 0, 0, 0] : readCursor(cursor, describe());
  const onResponse = (response: Progress["response"]): void => {
    progress.response = response;
  };
  const pager = openPager(engine, { options, query, onResponse });
  let log = openLog<R>(engine, origin, keep);
  let barren = 0;
  let background: AbortController | undefined;
  let prefetched: Promise<Batch<R>> | undefined;

  function note(warning: Warning): void {
    if (!progress.warnings.some(({ message }) => message === warning.message)) progress.warnings.push(warning);
  }

  async function fetchBatch(place: Json): Promise<Batch<R>> {
    // Only these two kinds of search have work that outlasts a read.
    if (options.prefetch || engine.engines) background ??= new AbortController();
    const signals = [options.signal, background?.signal];
    await options.onPage?.({ number: (place as number[] | null)?.[2] ?? 1, context });
    return pager(place, signals);
  }

  function rest(): void {
    background?.abort();
    background = prefetched = undefined;
  }

  async function reach(index: number): Promise<void> {
    if (index < log.end && !log.find(index)) {
      rest();
      log = openLog(engine, origin, keep);
      barren = 0;
    }
    while (index >= log.end && log.next !== undefined && barren < MAX_BARREN_PAGES) {
      const batch = await (prefetched ?? fetchBatch(log.next));
      prefetched = undefined;
      log.add(batch);
      progress.total = batch.total ?? progress.total;
      batch.warnings.forEach(note);
      barren = batch.results[0] || !batch.next ? 0 : barren + 1;
      if (barren === MAX_BARREN_PAGES)
        note(
          warning(engine.name, "stalled", `stopped after ${barren} pages with nothing to deliver; the cursor goes on`),
        );
      else if (options.prefetch && batch.next && log.end < limit) {
        prefetched = fetchBatch(batch.next);
        // Its failure is reported if the reader gets that far.
        prefetched.catch(() => {});
      }
    }
  }

  async function read(index: number, most: number): Promise<Page<R> | undefined> {
    try {
      options.signal?.throwIfAborted();
      if (index >= limit) return undefined;
      await reach(index);
    } catch (error) {
      rest();
      throw error;
    }
    const [batch, start = 0] = log.find(index) ?? [];
    const end = Math.min(index + most, limit);
    if (Math.min(end, log.end) >= limit) rest();
    return (
      batch && {
        number: batch.place[2],
        results: batch.results.slice(index - start, end - start),
        total: progress.total,
        hasMore: !!batch.next || end - start < batch.results.length,
      }
    );
  }

  function cursorAt(index: number): string | undefined {
    const bookmark = log.bookmark(Math.min(index, limit));
    return bookmark && writeCursor(bookmark, describe());
  }

  return { read, cursorAt, rest };
}
