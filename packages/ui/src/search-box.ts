// The public types of a box.
import type {
  Engine,
  Facets,
  FieldValue,
  FilterFields,
  OrderBy,
  Query,
  Result,
  SearchOptions,
  Warning,
  Where,
} from "@fossick/core";
import type { Choices, FieldName, UrlParams } from "./choices.ts";

/** A box's own options, whatever it searches. */
export interface BoxOptions {
  /** The text that the box starts with. */
  initialQuery?: string;
  /** What `getState` gave on the server. The box starts with those results, and does not ask for them again. */
  initialState?: FacetedBoxState;
  /** Turns numbered pages on, with this many results on each. */
  perPage?: number;
  /** Milliseconds for which typing must pause before anything is sent. Default: 250. */
  debounce?: number;
  /** `false` searches only on `submit`, as suits a service that is slow or paid for. Default: true. */
  asYouType?: boolean;
  /** Text that is shorter empties the box, and sends nothing. Default: 1, or 0 beside `facets` or a filter. */
  minLength?: number;
  /** Asks for suggestions too when the typing pauses: `true` for up to 10, or a number. Default: false. */
  suggestions?: boolean | number;
  /**
   * Makes the query from what was typed. Default: the text, in the portable query language.
   *
   * @example toQuery: (text) => `${text} site:example.org`
   */
  toQuery?(text: string): Query;
}

/** The options of a search that a box sets for itself. */
export type SetByBox = "cursor" | "keep" | "signal" | "offset";

/**
 * The other options are those of each `search()`, except that `limit` defaults to `Infinity`. The visitor's filters and
 * order take the place of those in `where` and `orderBy`, and `within` always holds.
 */
export interface SearchBoxOptions<Fields extends FilterFields = FilterFields>
  extends BoxOptions,
    Omit<SearchOptions<unknown, Fields>, SetByBox> {}

/** What a search box shows. It is frozen, and every change makes a new one. */
export interface SearchBoxState<R extends Result = Result> {
  /** The text as it was typed, for the input's value. */
  readonly query: string;
  /**
   * - `idle`: there is nothing to search for.
   * - `loading`: a new search is on its way, and the results are still the old ones.
   * - `loading-more`: the next page, or the rest of a streamed one, is on its way.
   * - `ready`: the results are the answer. Only now does an empty list mean that nothing was found.
   * - `error`: the last request failed, and `retry` sends it again.
   */
  readonly status: "idle" | "loading" | "loading-more" | "ready" | "error";
  readonly results: readonly R[];
  /** The text that the results are for, and so the one to `highlight`. */
  readonly resultsFor: string;
  /** The service's count of matches, where it gives one. */
  readonly total: number | undefined;
  /** Whether `loadMore` has a page to ask for. */
  readonly hasMore: boolean;
  readonly warnings: readonly Warning[];
  /** A `SearchError`, unless the fault is in your own code. */
  readonly error: Error | undefined;
  /** The service's "did you mean" for `resultsFor`. */
  readonly correction: string | undefined;
  /** Whole queries that complete the text, under the `suggestions` option. `submit` and `cancel` clear them. */
  readonly suggestions: readonly string[];
  /** Why there are no suggestions, if asking for them failed. It does not fail the search. */
  readonly suggestionError: Error | undefined;
}

/** A store for a search input. Its methods need no `this`, and their promises never reject: see `state.error`. */
export interface SearchBox<R extends Result = Result> {
  /** Takes what was typed. It aborts the search before, and searches when the typing pauses. */
  setQuery(text: string): void;
  /** Searches at once, for the text in the box or for this one. */
  submit(text?: string): Promise<void>;
  /** Adds the next page. It does nothing while a page is loading, and after a failure it is `retry`. */
  loadMore(): Promise<void>;
  /** Asks again for the page that failed. */
  retry(): Promise<void>;
  /** Sets the engine and all the options for the searches to come. To apply them at once, follow it with `submit`. */
  configure(engine: Engine<R>, options?: SearchBoxOptions): void;
  /** Ends the search. Its results stay on show, and the box can be used again. */
  cancel(): void;
  /** Gives the same object until something changes. */
  getState(): SearchBoxState<R>;
  /** Calls `listener` after every change, until the function that it returns is called. */
  subscribe(listener: (state: SearchBoxState<R>) => void): () => void;
  /** Aborts what is on its way. The box sends nothing and calls no listener from then on. */
  dispose(): void;
}

/** All that a box shows: its text and results, and also its filters, facets, order and pages. */
export interface FacetedBoxState<R extends Result = Result, Fields extends FilterFields = FilterFields>
  extends SearchBoxState<R>,
    Choices<Fields> {
  /** The counts that the `facets` option asks for. Like the results, they stay while new ones load. */
  readonly facets: Facets;
  /** Whether `total` is a count, and not an estimate or a lower bound. */
  readonly isTotalExact: boolean | undefined;
  /** How many pages can be reached under `perPage`. If the service gives no total, it counts up to the next one. */
  readonly pageCount: number;
  /** The latest search as a query string, without the `?`, for `restore`. */
  readonly urlParams: string;
}

/** What a visitor can choose besides the text. Each searches at once, and all but `setPage` go to the first page. */
export interface FacetedActions<Fields extends FilterFields = FilterFields> {
  /** Adds a value to those of which the field may have any, or takes it away: a facet's tick box. */
  toggle(field: FieldName<Fields>, value: FieldValue): Promise<void>;
  /** Sets one field's filter, in any form that `where` takes. `undefined` or an empty list removes it. */
  setFilter<Name extends FieldName<Fields>>(field: Name, filter: Where<Fields>[Name]): Promise<void>;
  clearFilters(): Promise<void>;
  /** `undefined` goes back to the usual order. */
  setOrderBy(orderBy: OrderBy<Fields> | undefined): Promise<void>;
  /** Shows that page in place of this one. It needs `perPage`. A page past the end gives the first. */
  setPage(page: number): Promise<void>;
  /** Takes the text, filters, order and page from URL parameters, and passes over any others. */
  restore(urlParams: UrlParams): Promise<void>;
}

/** What `createSearchBox` gives: a search box with filters, facets, order, numbered pages and its state in the URL. */
export interface FacetedBox<
  R extends Result = Result,
  Fields extends FilterFields = FilterFields,
  Source = Engine<R>,
  Options = SearchBoxOptions<Fields>,
> extends Omit<SearchBox<R>, "configure" | "getState" | "subscribe">,
    FacetedActions<Fields> {
  /** Sets what is searched, and all the options, for the searches to come. Other headers clear the results at once. */
  configure(source: Source, options?: Options): void;
  /** Gives the same object until something changes. */
  getState(): FacetedBoxState<R, Fields>;
  /** Calls `listener` after every change, until the function that it returns is called. */
  subscribe(listener: (state: FacetedBoxState<R, Fields>) => void): () => void;
  /**
   * Searches for what the page's URL says, and then keeps the two in step, so that reload, Back and sharing work.
   * It stops at `dispose`, or when the function that it returns is called.
   */
  syncUrl(): () => void;
}
