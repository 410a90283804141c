import { type Engine, type Page, type Result, type Search, search } from "@fossick/core";
import type { SearchBoxOptions, SearchBoxState } from "./search-box.ts";

/** The part of a box's state that one search fills. */
export type Found<R extends Result> = Pick<
  SearchBoxState<R>,
  "results" | "resultsFor" | "total" | "hasMore" | "warnings" | "correction"
>;

/** Each call reads one more page, and gives all that was found so far. After a failure, it tries the same page. */
export function pageReader<R extends Result>(
  engine: Engine<R>,
  text: string,
  options: SearchBoxOptions,
  signal: AbortSignal,
): () => Promise<Found<R>> {
  const { limit = Infinity, toQuery } = options;
  let results: readonly R[] = [];
  let found: Search<R> | undefined;
  let pages: AsyncGenerator<Page<R>, void> | undefined;
  let cursor: string | undefined;

  return async () => {
    found ??= search(engine, toQuery?.(text) ?? text, { ...options, limit: limit - results.length, cursor, signal });
    // The generator stays open between pages, since closing it would stop a prefetch. A failure closes it.
    const reading = pages ?? found.pages();
    pages = undefined;
    const { value: page } = await reading.next();
    const { total, warnings, correction } = found;
    cursor = found.cursor;
    if (page?.results.length) {
      results = [...results, ...page.results];
      pages = reading;
    } else {
      // A search that has stalled goes on only from its cursor.
      found = undefined;
    }
    return {
      results: Object.freeze(results),
      resultsFor: text,
      total,
      correction,
      hasMore: cursor !== undefined && results.length < limit,
      warnings: Object.freeze([...warnings]),
    };
  };
}
