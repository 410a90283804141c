import type { Facets, Query, Result, SearchOptions, Warning } from "@fossick/core";
import { checkOption, DEFAULT_LIMIT, isCount, warning } from "@fossick/core/internal";
import { shortHash } from "@fossick/core/paging";
import { asText, fieldsOf } from "@fossick/core/remote";
import { type Answer, type Body, guessKey, readAnswer, tooOld, writeSearch } from "./calls.ts";
import type { ClientPage, ClientSearch, ClientSearchOptions } from "./client-types.ts";
import { type Connection, call } from "./connection.ts";

/** Answers in a row with nothing to deliver, after which a search stops and leaves the choice to its reader. */
const MOST_BARREN_ANSWERS = 10;

/** A point in an endpoint's results: a call, and the results of its answer to pass over. */
interface Point {
  /** The endpoint's cursor; empty if it has given none yet. */
  cursor: string;
  /** Used only without that. */
  offset: number;
  /** The hashes of those results. A count would not do: an answer in arrival order may differ the next time. */
  delivered: string[];
}

/** Between answers, this is the endpoint's own cursor, which never has a full stop. */
function writePoint({ cursor, offset, delivered }: Point): string {
  return cursor && delivered.length === 0 ? cursor : [cursor, offset, ...delivered].join(".");
}

/** The endpoint checks that its cursor belongs to the search. */
function readPoint(text: string): Point {
  const [cursor = "", offset = 0, ...delivered] = text.split(".");
  return { cursor, offset: Number(offset), delivered };
}

/** A result that has been fetched. */
interface Entry<R> {
  result: R;
  /** Where a later search would begin with it. */
  point: Point;
  answer: Answer;
}

/** A reader's position in an endpoint's results. It has no `#` fields, which can't be read through Vue's `ref()`. */
export class EndpointSearch<R extends Result> implements ClientSearch<R> {
  declare query: Query;
  declare total: number | undefined;
  declare isTotalExact: boolean | undefined;
  declare ceiling: number | undefined;
  declare facets: Facets | undefined;
  declare correction: string | undefined;
  index = 0;
  page = 0;
  warnings: Warning[] = [];
  declare private readonly connection: Connection;
  declare private readonly options: ClientSearchOptions;
  private readonly entries: Entry<R>[] = [];
  private readonly seenKeys = new Set<unknown>();
  private barrenAnswers = 0;
  private queue: Promise<unknown> = Promise.resolve();
  /** The latest answer, and the point after it. */
  declare private last: { answer: Answer; next: Point | undefined } | undefined;
  /** The call whose stream is still open. */
  declare private stream: AsyncGenerator<Body, void> | undefined;

  constructor(connection: Connection, query: Query, options: ClientSearchOptions) {
    this.connection = connection;
    this.query = query;
    this.options = options;
  }

  get cursor(): string | undefined {
    const point = this.entries[Math.min(this.index, this.limit)]?.point ?? this.next;
    return point && writePoint(point);
  }

  get retryCursor(): string | undefined {
    return this.cursor ? undefined : this.last?.answer.retryCursor;
  }

  async nextResult(): Promise<R | undefined> {
    return (await this.advance(1))?.results[0];
  }

  first(): Promise<R | undefined> {
    return this.inTurn(async () => {
      await this.reach(0);
      await this.hangUp();
      return this.entries[0]?.result;
    });
  }

  all(): Promise<R[]> {
    return this.inTurn(async () => {
      await this.reach(Infinity);
      const entries = this.entries.slice(0, this.limit);
      this.index = entries.length;
      this.page = this.last?.answer.page ?? 0;
      return entries.map(({ result }) => result);
    });
  }

  seek(index: number): void {
    checkOption(isCount(index), "the position", "a whole number from 0");
    this.index = index;
  }

  async *pages(): AsyncGenerator<ClientPage<R>, void> {
    try {
      for (let last: ClientPage<R> | undefined; !last || last.hasMore || last.isPartial; ) {
        const page = await this.advance(Infinity, last?.isPartial);
        // A search with no results still has one page, which carries its total, and a stream has its last.
        const isDue = last ? last.isPartial : this.index === 0;
        if (!page || (page.results.length === 0 && !isDue)) return;
        last = page;
        yield page;
      }
    } finally {
      await this.inTurn(() => this.hangUp());
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<R, void> {
    try {
      for (let result = await this.nextResult(); result; result = await this.nextResult()) yield result;
    } finally {
      await this.inTurn(() => this.hangUp());
    }
  }

  private get limit(): number {
    return Math.min(this.options.limit ?? DEFAULT_LIMIT, Number.MAX_SAFE_INTEGER);
  }

  /** Where the next call begins; `undefined` at the end. */
  private get next(): Point | undefined {
    if (this.last) return this.last.next;
    const { cursor, offset = 0 } = this.options;
    return cursor ? readPoint(cursor) : { cursor: "", offset, delivered: [] };
  }

  /** Reads take turns, so concurrent ones get distinct results from one call a page. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.queue.then(work, work);
    this.queue = done;
    return done;
  }

  /** Up to `most` results of one answer. `inStream` keeps to the call that is under way. */
  private advance(most: number, inStream?: boolean): Promise<ClientPage<R> | undefined> {
    return this.inTurn(async () => {
      const start = this.index;
      await this.reach(start, inStream);
      const answer = this.entries[start]?.answer ?? this.last?.answer;
      if (!answer) return undefined;
      const ahead = this.entries.slice(start, Math.min(start + most, this.limit));
      const results = ahead.filter((entry) => entry.answer === answer).map(({ result }) => result);
      this.index += results.length;
      this.page = answer.page ?? 0;
      const page = { number: this.page, results, total: this.total, hasMore: this.cursor !== undefined };
      return this.stream ? { ...page, isPartial: true } : page;
    });
  }

  /** Fetches until the result at `index` has come, or there is no more to fetch. */
  private async reach(index: number, inStream?: boolean): Promise<void> {
    const { entries, limit, options } = this;
    checkOption(isCount(limit), "limit", "a whole number from 0");
    options.signal?.throwIfAborted();
    const isCounting = limit === 0 && options.facets && !this.last;
    if (isCounting) await this.fetchAnswer();
    while (entries.length <= index && entries.length < limit && this.next) {
      if (this.barrenAnswers >= MOST_BARREN_ANSWERS || (inStream && !this.stream)) break;
      await this.fetchAnswer();
    }
    if (entries.length >= limit) await this.hangUp();
  }

  private async hangUp(): Promise<void> {
    await this.stream?.return();
    this.stream = undefined;
  }

  private async fetchAnswer(): Promise<void> {
    const { options } = this;
    const { params, raw } = options as SearchOptions;
    const start = this.next as Point;
    const form = writeSearch(this.query, options, {
      cursor: start.cursor || undefined,
      // That one is given at all, if only as 0, decides how a merge adds up its total.
      offset: start.offset || (options.offset && 0),
      keys: true,
      limit: this.limit - this.entries.length + start.delivered.length,
      stream: options.stream,
      // So that the endpoint warns of them.
      params: params && true,
      raw,
    });
    this.stream ??= call(this.connection, form, options);
    let isPartial = false;
    try {
      const body = (await this.stream.next()).value as Body;
      const answer = readAnswer(body, form);
      if (options.sort && !body.sort) throw tooOld("sort");
      this.add(answer, body, start);
      isPartial = body.isPartial === true;
    } finally {
      if (!isPartial) await this.hangUp();
    }
  }

  /** Takes an answer's results, without those that have come before, and what it says of the whole search. */
  private add(answer: Answer, body: Body, start: Point): void {
    const { entries, seenKeys, warnings } = this;
    const { cursor } = answer;
    const fetchedBefore = entries.length;
    const here = { ...start, cursor: asText(body.start) ?? start.cursor };
    const hashes: string[] = [];
    for (const [index, result] of answer.results.entries()) {
      const keys = [fieldsOf(body.keys)[index] ?? guessKey(result)].flat();
      const hash = shortHash(`${keys[0]}`);
      if (!start.delivered.includes(hash) && !keys.some((key) => seenKeys.has(key))) {
        const delivered = [...new Set([...start.delivered, ...hashes])];
        result.rank = (entries[0]?.result.rank ?? result.rank) + entries.length;
        entries.push({ result: result as R, point: { ...here, delivered }, answer });
      }
      for (const key of keys) seenKeys.add(key);
      hashes.push(hash);
    }

    const stillToPass = start.delivered.filter((hash) => !hashes.includes(hash));
    answer.page ??= (this.last?.answer.page ?? 0) + 1;
    this.last = { answer, next: cursor ? { cursor, offset: 0, delivered: stillToPass } : undefined };
    this.total = answer.total ?? this.total;
    this.isTotalExact = answer.isTotalExact;
    this.ceiling = answer.ceiling;
    this.facets = answer.facets ?? this.facets;
    this.correction ??= answer.correction;

    this.barrenAnswers = cursor && entries.length === fetchedBefore ? this.barrenAnswers + 1 : 0;
    if (this.barrenAnswers === MOST_BARREN_ANSWERS) {
      const text = `stopped after ${MOST_BARREN_ANSWERS} pages with nothing to deliver; the cursor goes on`;
      answer.warnings.push(warning("client", "stalled", text));
    }
    for (const given of answer.warnings) {
      if (!warnings.some(({ message }) => message === given.message)) warnings.push(given);
    }
  }
}
