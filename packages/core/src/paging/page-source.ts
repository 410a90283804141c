import type { Engine, Io } from "../engine.ts";
import type { Batch, Place } from "../engine-page.ts";
import type { Query, SearchOptions } from "../options.ts";
import type { Json, Page, Result, Warning } from "../result.ts";
import { DEFAULT_LIMIT, settleOptions } from "../settle-options.ts";
import { warning } from "../warning.ts";
import { type Bookmark, readCursor, START, writeCursor } from "./cursor.ts";
import { describeAsFirstRelease, describeSearch } from "./describe-search.ts";
import { PageLog } from "./page-log.ts";
import { Pager } from "./pager.ts";
import { readPlace } from "./place.ts";

/** Pages in a row with nothing to deliver, after which a search stops and leaves the choice to its reader. */
const MAX_BARREN_PAGES = 10;
/** Later listings for each document delivered, beyond which a run of repeats is taken to be endless. */
const MOST_LISTINGS = 10;

/** What a search has learnt so far. */
export interface Progress {
  total: number | undefined;
  correction: string | undefined;
  response: { status: number; headers: Headers } | undefined;
  warnings: Warning[];
}

const pageNumberOf = (place: Json): number => (Array.isArray(place) ? readPlace(place as Place).pageNumber : 1);

/** Fetches a search's pages as they are needed. One `read` at a time. */
export class PageSource<R extends Result> {
  private readonly engine: Engine<R>;
  private readonly query: Query;
  private readonly options: Io["options"];
  private readonly progress: Progress;
  private readonly limit: number;
  private readonly origin: Bookmark;
  private readonly pager: Pager<R>;
  private log: PageLog<R>;
  private barrenPages = 0;
  private repeatsInARow = 0;
  /** Aborts the work that outlasts a read. */
  private background: AbortController | undefined;
  private prefetched: Promise<Batch<R>> | undefined;

  constructor(engine: Engine<R>, query: Query, given: SearchOptions, progress: Progress) {
    const options = settleOptions(given);
    const { cursor } = options;
    const onResponse = (response: Progress["response"]): void => {
      progress.response = response;
    };
    this.engine = engine;
    this.query = query;
    this.options = options;
    this.progress = progress;
    this.limit = options.limit ?? DEFAULT_LIMIT;
    this.origin = cursor === undefined || cursor === null ? START : this.openCursor(cursor);
    this.pager = new Pager(engine, { options, query, onResponse });
    this.log = this.newLog();
  }

  /** Up to `most` results from `index` on, all from one page; past the end, the last page without its results. */
  async read(index: number, most: number): Promise<Page<R> | undefined> {
    try {
      this.options.signal?.throwIfAborted();
      if (index >= this.limit) return undefined;
      await this.reach(index);
    } catch (error) {
      this.rest();
      throw error;
    }
    const end = Math.min(index + most, this.limit);
    if (end >= this.limit && this.log.end >= this.limit) this.rest();

    const page = this.log.find(index);
    if (!page) return undefined;
    const { batch, start } = page;
    return {
      number: pageNumberOf(batch.place),
      results: batch.results.slice(index - start, end - start),
      total: this.progress.total,
      hasMore: batch.next !== undefined || end - start < batch.results.length,
    };
  }

  cursorAt(index: number): string | undefined {
    const bookmark = this.log.bookmark(Math.min(index, this.limit));
    return bookmark && writeCursor(bookmark, this.describe());
  }

  /** Stops work that was begun ahead of the reader. */
  rest(): void {
    this.background?.abort();
    this.background = undefined;
    this.prefetched = undefined;
  }

  private describe(): string {
    return describeSearch(this.engine, this.query, this.options);
  }

  private openCursor(cursor: string): Bookmark {
    return readCursor(cursor, this.describe(), () => describeAsFirstRelease(this.engine, this.query, this.options));
  }

  private newLog(): PageLog<R> {
    return new PageLog(this.engine, this.origin, this.options.keep ?? true);
  }

  /** Fetches pages until the result at `index` is in the log, or there is no more to fetch. */
  private async reach(index: number): Promise<void> {
    const wasForgotten = index < this.log.end && !this.log.find(index);
    if (wasForgotten) {
      this.rest();
      this.log = this.newLog();
      this.barrenPages = 0;
    }
    while (index >= this.log.end && this.log.next !== undefined && this.barrenPages < MAX_BARREN_PAGES) {
      const batch = await (this.prefetched ?? this.fetchBatch(this.log.next));
      this.prefetched = undefined;
      const fetched = batch.results.length;
      await this.log.add(batch);
      this.noteProgress(batch, fetched - batch.results.length);
      if (this.barrenPages < MAX_BARREN_PAGES) this.prefetchAfter(batch);
    }
  }

  private async fetchBatch(place: Json): Promise<Batch<R>> {
    const { options } = this;
    // Only these two kinds of search have work that outlasts a read.
    if (options.prefetch || this.engine.engines) this.background ??= new AbortController();
    const signals = [options.signal, this.background?.signal];
    await options.onPage?.({ number: pageNumberOf(place), context: options.context });
    return this.pager.read(place, signals);
  }

  private prefetchAfter({ next }: Batch<R>): void {
    if (!this.options.prefetch || !next || this.log.end >= this.limit) return;
    this.prefetched = this.fetchBatch(next);
    // Its failure is reported if the reader gets that far.
    this.prefetched.catch(() => {});
  }

  private noteProgress(batch: Batch<R>, repeats: number): void {
    this.progress.total = batch.total ?? this.progress.total;
    this.progress.correction ??= batch.correction;
    for (const given of batch.warnings) this.warnOnce(given);

    // One engine of a merge may spend many pages on what the others have given.
    this.repeatsInARow = batch.results.length > 0 ? 0 : this.repeatsInARow + repeats;
    const mostRepeats = this.engine.repeatTest ? MOST_LISTINGS * (this.origin.delivered + this.log.end) : 0;
    const isCatchingUp = repeats > 0 && this.repeatsInARow <= mostRepeats;
    const isBarren = batch.results.length === 0 && batch.next !== undefined && !isCatchingUp;
    this.barrenPages = isBarren ? this.barrenPages + 1 : 0;
    if (this.barrenPages === MAX_BARREN_PAGES) {
      const text = `stopped after ${MAX_BARREN_PAGES} pages with nothing to deliver; the cursor goes on`;
      this.warnOnce(warning(this.engine.name, "stalled", text));
    }
  }

  private warnOnce(given: Warning): void {
    const { warnings } = this.progress;
    if (!warnings.some(({ message }) => message === given.message)) warnings.push(given);
  }
}
