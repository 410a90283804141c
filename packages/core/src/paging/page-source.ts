import { DEFAULT_LIMIT, isCounting, settleOptions } from "../checks.ts";
import type { Engine, Io } from "../engine/engine.ts";
import { forwardsQuery } from "../engine/nesting.ts";
import type { Batch, Findings, Place } from "../engine/page.ts";
import type { Query, SearchOptions } from "../options.ts";
import { withSearchId } from "../request/emit.ts";
import type { Json, Page, Result, Warning } from "../result.ts";
import { warning } from "../warning.ts";
import { type Cursor, readCursor, START, writeCursor } from "./cursor.ts";
import { describeAsEarlier, describeSearch } from "./describe-search.ts";
import { PageLog } from "./page-log.ts";
import { Pager } from "./pager.ts";
import { readPlace } from "./place.ts";

/** Pages in a row with nothing to deliver, after which a search stops and leaves the choice to its reader. */
const MAX_BARREN_PAGES = 10;
/** Later listings for each document delivered, beyond which a run of repeats is taken to be endless. */
const MOST_LISTINGS = 10;

/** What a search has learnt so far. */
export interface Progress extends Findings {
  response: { status: number; headers: Headers } | undefined;
  warnings: Warning[];
}

const pageNumberOf = (place: Json): number => (Array.isArray(place) ? readPlace(place as Place).pageNumber : 1);

const startAt = (offset: number | undefined): Cursor =>
  offset ? { ...START, place: { offset }, ahead: offset } : START;

/** Fetches a search's pages as they are needed. One `read` at a time. */
export class PageSource<R extends Result> {
  private readonly engine: Engine<R>;
  private readonly query: Query;
  private readonly options: Io["options"];
  private readonly progress: Progress;
  private readonly limit: number;
  private readonly origin: Cursor;
  private readonly pager: Pager<R>;
  private log: PageLog<R>;
  private lastRank: number;
  private isCounted = false;
  private barrenPages = 0;
  private repeatsInARow = 0;
  /** Aborts the work that outlasts a read. */
  private background: AbortController | undefined;
  private prefetched: Promise<Batch<R>> | undefined;

  constructor(engine: Engine<R>, query: Query, given: SearchOptions, progress: Progress) {
    const options = withSearchId(settleOptions(given));
    const { cursor, offset } = options;
    const isResumed = cursor !== undefined && cursor !== null;
    const onResponse = (response: Progress["response"]): void => {
      progress.response = response;
    };
    this.engine = engine;
    this.query = query;
    this.options = options;
    this.progress = progress;
    this.limit = options.limit ?? DEFAULT_LIMIT;
    this.origin = isResumed ? this.openCursor(cursor) : startAt(offset);
    this.lastRank = this.origin.delivered;
    const { delivered, ahead } = this.origin;
    this.pager = new Pager(engine, { options, query, onResponse, firstWanted: ahead > 0 ? delivered + ahead : 0 });
    this.log = this.newLog();
  }

  /** Up to `most` results from `index` on, all from one page; past the end, the last page without its results. */
  async read(index: number, most: number): Promise<Page<R> | undefined> {
    try {
      this.options.signal?.throwIfAborted();
      if (isCounting(this.options)) return await this.count();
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
    const cursor = this.log.cursorAt(Math.min(index, this.limit));
    return cursor && writeCursor(cursor, this.describe());
  }

  retryCursorAt(index: number): string | undefined {
    if (this.cursorAt(index) !== undefined) return undefined;
    const cursor = this.log.cursorAt(this.log.end, "retry");
    return cursor && writeCursor(cursor, this.describe());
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

  private openCursor(cursor: string): Cursor {
    return readCursor(cursor, this.describe(), (version) =>
      describeAsEarlier(this.engine, this.query, this.options, version),
    );
  }

  private newLog(): PageLog<R> {
    return new PageLog(this.engine, this.origin, this.options);
  }

  /** Learns the total and the facets, and gives a page without results. */
  private async count(): Promise<Page<R>> {
    if (!this.isCounted) this.noteFindings(await this.fetchBatch(null));
    this.isCounted = true;
    this.rest();
    return { number: 1, results: [], total: this.progress.total, hasMore: Boolean(this.progress.total) };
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
    if (options.prefetch || forwardsQuery(this.engine)) this.background ??= new AbortController();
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

  private noteFindings(batch: Batch<R>): void {
    const { progress } = this;
    if (batch.total !== undefined) {
      progress.total = batch.total;
      progress.isTotalExact = batch.isTotalExact;
    }
    // An estimate, or the largest count in a merge, may be less than what has come.
    if (progress.total !== undefined && progress.total < this.lastRank) {
      progress.total = this.lastRank;
      progress.isTotalExact = false;
    }
    progress.ceiling = batch.ceiling ?? progress.ceiling;
    progress.facets = batch.facets ?? progress.facets;
    progress.sortedByChange = batch.sortedByChange ?? progress.sortedByChange;
    progress.isAwaiting = batch.isAwaiting;
    progress.correction ??= batch.correction;
    for (const given of batch.warnings) this.warnOnce(given);
  }

  private noteProgress(batch: Batch<R>, repeats: number): void {
    this.lastRank = batch.results.at(-1)?.rank ?? this.lastRank;
    this.noteFindings(batch);

    // One engine of a merge may spend many pages on what the others have given.
    this.repeatsInARow = batch.results.length > 0 ? 0 : this.repeatsInARow + repeats;
    const mostRepeats = this.engine.repeatTest ? MOST_LISTINGS * this.lastRank : 0;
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
