import type { Result, SearchError, Where } from "@fossick/core";
import type { Choices } from "./choices.ts";
import type { FacetedBoxState, SearchBoxOptions } from "./search-box.ts";
import type { PagedSearch, Part, Searcher } from "./searcher.ts";

/** The part of a box's state that one search fills. */
export type Found<R extends Result> = Partial<Pick<Choices, "page">> &
  Pick<
    FacetedBoxState<R>,
    "results" | "resultsFor" | "total" | "isTotalExact" | "hasMore" | "pageCount" | "facets" | "warnings" | "correction"
  >;

/** Reads one more page, and gives all that was found so far. After a failure, it tries the same page. */
export type ReadPage<R extends Result> = (showPart: (found: Found<R>) => void) => Promise<Found<R>>;

/** `results` are those that are on show already, from a server. */
export function pageReader<R extends Result>(
  searcher: Searcher<R>,
  choices: Choices,
  options: SearchBoxOptions & { stream?: boolean; signal: AbortSignal },
  results: readonly R[] = [],
): ReadPage<R> {
  const { perPage = 0, toQuery, limit = Infinity } = options;
  const text = choices.query.trim();
  const isFiltered = Object.keys(choices.where).length > 0;
  const where = isFiltered ? ({ ...options.where, ...choices.where } as Where) : options.where;
  const orderBy = choices.orderBy ?? options.orderBy;
  let page = perPage ? choices.page : 1;
  let before = (page - 1) * perPage;
  let offset = before + results.length;
  // The order of arrival differs from one search to the next, so no offset can count in it.
  const stream = options.stream && !perPage && !offset;
  let found: PagedSearch<R> | undefined;
  let parts: AsyncGenerator<Part<R>, void> | undefined;
  let cursor: string | undefined;

  function describe({
    total,
    isTotalExact,
    ceiling = Infinity,
    facets,
    warnings,
    correction,
  }: PagedSearch<R>): Found<R> {
    const reached = before + results.length;
    const hasMore = cursor !== undefined && reached < limit;
    const reachable = hasMore ? Math.max(Math.min(total ?? 0, ceiling, limit), reached + 1) : reached;
    return {
      results: Object.freeze(results),
      resultsFor: text,
      page,
      total,
      isTotalExact,
      hasMore,
      pageCount: perPage && Math.ceil(reachable / perPage),
      facets: facets ?? {},
      warnings: Object.freeze([...warnings]),
      correction,
    };
  }

  async function readUpTo(wanted: number, showPart: (found: Found<R>) => void): Promise<Found<R>> {
    const most = Math.max(0, Math.min(limit - before, perPage ? wanted : Infinity) - results.length);
    const paging = {
      limit: most,
      pageSize: options.pageSize ?? options.perPage,
      // Any offset, even 0, has a merge add up its totals, so every numbered page gives the same one.
      offset: perPage || offset ? offset : undefined,
      cursor,
      stream,
    };
    found ??= searcher.search(toQuery?.(text) ?? text, { ...options, ...paging, where, orderBy });
    const search = found;
    // The generator stays open between pages, since closing it would stop a prefetch. A failure closes it.
    const reading = parts ?? search.pages();
    parts = undefined;
    while (true) {
      const { value: part } = await reading.next();
      cursor = search.cursor;
      if (part) results = [...results, ...part.results];
      if (part?.isPartial) showPart(describe(search));
      else if (!part || results.length >= wanted) {
        // A search that has stalled, or has filled its numbered page, goes on only from its cursor.
        if (part && !perPage) parts = reading;
        else found = undefined;
        return describe(search);
      }
    }
  }

  return async (showPart) => {
    const wanted = results.length + (perPage || 1);
    try {
      const answer = await readUpTo(wanted, showPart);
      if (page === 1 || results.length > 0) return answer;
      // An old link may point past the end, where an empty list would pass for no matches.
      page = 1;
      before = 0;
    } catch (error) {
      // Once the server has restarted, or knows the visitor as someone else, the same cursor would fail for ever.
      if ((error as SearchError)?.code !== "invalid-cursor") throw error;
    }
    results = [];
    offset = before;
    cursor = undefined;
    found = undefined;
    return readUpTo(wanted, showPart);
  };
}
