import { checkOption, isCount } from "./checks.ts";
import type { Engine } from "./engine/engine.ts";
import type { Filterable } from "./engine/named-engine.ts";
import type { Facets, FilterFields } from "./fields/field-options.ts";
import type { Query, SearchOptions } from "./options.ts";
import { placeInCrowd } from "./pacing/take-turn.ts";
import { PageSource } from "./paging/page-source.ts";
import { blameEngine } from "./request/blame.ts";
import type { Page, Result, Warning } from "./result.ts";

/** A lazy, resumable sequence of results. After a failure it stays good, and reading again retries that page. */
export interface Search<R extends Result = Result, Context = unknown> extends AsyncIterable<R> {
  /** The result at the current position, or `undefined` at the end. Concurrent calls are answered in order. */
  nextResult(): Promise<R | undefined>;
  /** The first result, without moving. */
  first(): Promise<R | undefined>;
  /** Every result from the start, stopping without a warning at `limit` (500 by default). It moves to the end. */
  all(): Promise<R[]>;
  /** Moves to a zero-based position. Nothing is fetched until the next read. */
  seek(index: number): void;
  /** The results from the current position on, a page at a time. */
  pages(): AsyncGenerator<Page<R>, void>;
  /** A URL-safe string for the next undelivered result; `undefined` once nothing is left. */
  readonly cursor: string | undefined;
  /** The service's count of matches; `undefined` until known, and where it gives none. */
  readonly total: number | undefined;
  /** Whether `total` is a count, and not an estimate or a lower bound. */
  readonly isTotalExact?: boolean;
  /** How deep the service lets one go: no `offset` reaches a result past this many. `undefined` if it sets no limit. */
  readonly ceiling?: number;
  /** The counts that the `facets` option asked for, once a page is read. */
  readonly facets?: Facets;
  /** Once `cursor` has ended: a cursor for the results of engines that were left out, such as by a spent quota. */
  readonly retryCursor?: string;
  /** The position of the next result, from 0. */
  readonly index: number;
  /** The number, from 1, of the page last read; 0 before the first read. */
  readonly page: number;
  /** The last HTTP response's status and headers. */
  readonly response: { status: number; headers: Headers } | undefined;
  readonly warnings: Warning[];
  /** The service's "did you mean", once a page that has one is read. It is outside text, like a title. */
  readonly correction?: string;
  readonly query: Query;
  /** Your own value. */
  readonly context: Context | undefined;
}

/**
 * A reader's position in a search. It is a class because a getter or a generator made anew for each search would
 * keep that search's results in memory until V8's next full collection. It has no `#` fields, which can't be read
 * through a proxy such as Vue's `ref()`.
 */
class Reading<R extends Result, Context> implements Search<R, Context> {
  total: number | undefined;
  isTotalExact: boolean | undefined;
  ceiling: number | undefined;
  facets: Facets | undefined;
  correction: string | undefined;
  response: Search["response"];
  index = 0;
  page = 0;
  warnings: Warning[] = [];
  declare query: Query;
  declare context: Context | undefined;
  private source: PageSource<R> | undefined;
  private queue: Promise<unknown> | undefined;
  private firstResult: R | undefined;
  private readonly open: () => PageSource<R>;

  constructor(engine: Engine<R>, query: Query, options: SearchOptions<Context>) {
    this.query = query;
    this.context = options.context;
    this.open = () => {
      checkOption(typeof engine === "object" && engine?.name, "the engine", "a factory's result, such as wikipedia()");
      try {
        this.source ??= new PageSource(engine, query, options, this);
        return this.source;
      } catch (error) {
        throw blameEngine(error, engine, options);
      }
    };
  }

  /** Reads take turns, so concurrent ones get distinct results from one fetch a page. */
  private inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    if (!this.source) this.queue ??= placeInCrowd();
    const done: Promise<T> = Promise.resolve(this.queue)
      .then(work, work)
      .finally(() => {
        if (this.queue === done) this.queue = undefined;
      });
    this.queue = done;
    return done;
  }

  private async read(index: number, most: number): Promise<Page<R> | undefined> {
    const page = await this.open().read(index, most);
    if (index === 0) this.firstResult = page?.results[0];
    return page;
  }

  private advance(most: number): Promise<Page<R> | undefined> {
    return this.inTurn(async () => {
      const page = await this.read(this.index, most);
      this.index += page?.results.length ?? 0;
      this.page = page?.number ?? this.page;
      return page;
    });
  }

  get cursor(): string | undefined {
    return this.open().cursorAt(this.index);
  }

  get retryCursor(): string | undefined {
    return this.source?.retryCursorAt(this.index);
  }

  async nextResult(): Promise<R | undefined> {
    return (await this.advance(1))?.results[0];
  }

  first(): Promise<R | undefined> {
    return this.inTurn(async () => {
      if (!this.firstResult) {
        await this.read(0, 1);
        this.source?.rest();
      }
      return this.firstResult;
    });
  }

  all(): Promise<R[]> {
    return this.inTurn(async () => {
      const results: R[] = [];
      while (true) {
        const page = await this.read(results.length, Infinity);
        this.page = page?.number ?? this.page;
        if (!page || page.results.length === 0) break;
        for (const result of page.results) results.push(result);
      }
      this.index = results.length;
      return results;
    });
  }

  seek(index: number): void {
    checkOption(isCount(index), "the position", "a whole number from 0");
    const move = (): void => {
      this.index = index;
    };
    if (this.queue) this.inTurn(move);
    else move();
  }

  async *pages(): AsyncGenerator<Page<R>, void> {
    try {
      while (true) {
        const page = await this.advance(Infinity);
        if (!page) break;
        const isEnd = page.results.length === 0;
        // A search with no results still has one page, which carries its total.
        if (!isEnd || this.index === 0) yield page;
        if (isEnd) break;
      }
    } finally {
      // Leaving a loop early stops whatever was being fetched ahead.
      await this.inTurn(() => this.source?.rest());
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<R, void> {
    try {
      while (true) {
        const result = await this.nextResult();
        if (!result) break;
        yield result;
      }
    } finally {
      await this.inTurn(() => this.source?.rest());
    }
  }
}

/**
 * Starts a search. Nothing is sent until it is read, and every failure comes from a read.
 *
 * @example
 * for await (const hit of search(wikipedia(), "lighthouse keepers")) console.log(hit.title, hit.url);
 */
export function search<R extends Result, Context = unknown, Fields extends FilterFields = FilterFields>(
  engine: Engine<R> & Filterable<Fields>,
  query: Query,
  options: SearchOptions<Context, NoInfer<Fields>> = {},
): Search<R, Context> {
  return new Reading(engine, query, options as SearchOptions<Context>);
}
