// What an engine is asked for, and what it gives.
import type { FieldAsk } from "../fields/conditions.ts";
import type { Facets } from "../fields/field-options.ts";
import type { Query, SafeSearch, Sort } from "../options.ts";
import type { FieldParameter } from "../query/dialect.ts";
import type { QueryNode } from "../query/query-node.ts";
import type { Json, Result, Warning } from "../result.ts";

/** The filter options, checked, with the query's `lang:`, `after:` and `before:` folded in. */
export interface Filters {
  /** Such as `de` or `pt-BR`. */
  language?: string;
  /** Two capital letters. */
  region?: string;
  safeSearch?: SafeSearch;
  /** `YYYY-MM-DD`. Both ends are included. */
  from?: string;
  to?: string;
}

/** What an engine is asked for: one page of one query. */
export interface Ask<Position = Json> extends FieldAsk {
  /** The query in the service's own syntax. */
  text: string;
  /** Values of the fields that the dialect lists under `parameters`. */
  fields: Partial<Record<FieldParameter, string[]>>;
  /** Those filters that the engine lists under `filters`. */
  filters: Filters;
  /** The order wanted, if the engine lists it under `sorts`. */
  sort?: Sort;
  /** The parsed query; absent for `{ native }`. It has no terms when the caller browses. */
  tree?: QueryNode;
  /** The query as the caller gave it. */
  query: Query;
  /** The engine's `start`, or the `next` of the page before. */
  position: Position;
  /** How many results to ask for; 0 if the engine declares no `pageSize`. */
  pageSize: number;
  /** The most results that the reader can use, for an engine that sizes the pages of others. */
  limit: number;
  /** The caller's `contact`. */
  contact?: string;
}

/**
 * A result as an engine gives it. The core resolves its URLs, collapses spaces and drops empty fields, and
 * skips it with a warning if it has no `url` or no `title`. `raw` may be a function, called only when asked for.
 */
export type Hit<R extends Result = Result> = Partial<R>;

/** What a page says of the search as a whole. Wrappers pass all of it on. */
export interface Findings {
  total?: number;
  /** Default: true, unless the engine has a `roughTotal`, or fossick's own checks may drop results. */
  isTotalExact?: boolean;
  /** The most results that the service gives for this query. Default: the engine's `ceiling`. */
  ceiling?: number;
  /** One for each of `ask.facets`, by the field's name. */
  facets?: Facets;
  /** Under `sort`, the names of the engines whose order follows `changed`. Default: its own, by its `sortedBy`. */
  sortedByChange?: string[];
  /** In a merge by arrival: an engine that has been asked is yet to answer, and its page comes next. */
  isAwaiting?: boolean;
  /** The service's "did you mean": another spelling of the query, as plain text. */
  correction?: string;
}

/** One page as an engine gives it. No `hits` means that the service said so; otherwise throw `parse`. */
export interface EnginePage<R extends Result = Result, Position = Json> extends Findings {
  hits: Hit<R>[];
  /** The position of the next page; absent at the end. */
  next?: Position;
  /** At the end, a position from which results that a failure held back can be had. */
  retry?: Position;
  /** A string is a `partial` warning. */
  warnings?: (string | Warning)[];
  /** Milliseconds for which the service asks to be left alone, although it answered. */
  pause?: number;
  /** A position that gives this very page again, where `ask.position` might not. */
  here?: Position;
  /** If this is another engine's page passed on, its place. It says how far that engine got towards an offset. */
  innerPlace?: Place;
}

/**
 * Where a page stands in an engine's results, in the form that cursors and caches hold. It is JSON, so an engine made
 * of engines can put it in a position, and hand it back to `io.read`.
 */
export type Place = [position: Json, pageSize: number, number: number, resultsBefore: number, lastBefore: string];

/** One page of an engine, checked and filtered. */
export interface Batch<R extends Result = Result> extends Findings {
  results: R[];
  place: Place;
  next?: Place;
  /** At the end, where results that a failure held back can be had. */
  retry?: Place;
  warnings: Warning[];
}
