import { checkOption, isCount } from "../checks.ts";
import type { Engine } from "../engine.ts";
import type { Query, SearchOptions } from "../options.ts";
import { blameEngine } from "../request/blame.ts";
import type { Page, Result, Warning } from "../result.ts";
import type { Search } from "../search-interface.ts";
import { PageSource } from "./page-source.ts";

/**
 * A reader's position in a search. It is a class because a getter or a generator made anew for each search would
 * keep that search's results in memory until V8's next full collection. It has no `#` fields, which can't be read
 * through a proxy such as Vue's `ref()`.
 */
export class Reading<R extends Result, Context> implements Search<R, Context> {
  total: number | undefined;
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
