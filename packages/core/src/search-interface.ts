import type { Facets } from "./fields/field-options.ts";
import type { Query } from "./options.ts";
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
