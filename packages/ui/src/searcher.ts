// All that a box needs of the thing that searches. A client is one as it stands, and an engine is wrapped in one.
import type { FilterFields, Query, Result, Search, SearchOptions, SuggestOptions } from "@fossick/core";

/** Some results. Under `stream`, a partial page has more of the same reply behind it. */
export interface Part<R extends Result> {
  results: R[];
  isPartial?: boolean;
}

export interface PagedSearch<R extends Result>
  extends Pick<Search, "cursor" | "total" | "isTotalExact" | "ceiling" | "facets" | "warnings" | "correction"> {
  pages(): AsyncGenerator<Part<R>, void>;
}

export interface Searcher<R extends Result, Fields extends FilterFields = FilterFields> {
  search(query: Query, options: SearchOptions<unknown, Fields> & { stream?: boolean }): PagedSearch<R>;
  suggest(text: string, options: SuggestOptions): Promise<string[]>;
  /** Stands for whoever is asking. What was found under one identity is never shown under another. */
  readonly identity: string;
}

export function identityOf(searcher: Pick<Searcher<Result>, "identity">): string {
  try {
    return searcher.identity;
  } catch {
    // Headers that come from `localStorage` can't be had on a server. Any other fault, the search will report.
    return "";
  }
}
