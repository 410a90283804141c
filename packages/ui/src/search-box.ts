import type { Engine, Query, Result, SearchOptions, Warning } from "@fossick/core";

/** The other options are those of each `search()`, except that `limit` defaults to `Infinity`. */
export interface SearchBoxOptions extends Omit<SearchOptions, "cursor" | "keep" | "signal"> {
  /** The text that the box starts with. */
  initialQuery?: string;
  /** Milliseconds for which typing must pause before anything is sent. Default: 250. */
  debounce?: number;
  /** `false` searches only on `submit`, as suits a service that is slow or paid for. Default: true. */
  asYouType?: boolean;
  /** Text that is shorter empties the box, and sends nothing. Default: 1. */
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

/** What a search box shows. It is frozen, and every change makes a new one. */
export interface SearchBoxState<R extends Result = Result> {
  /** The text as it was typed, for the input's value. */
  readonly query: string;
  /**
   * - `idle`: there is nothing to search for.
   * - `loading`: a new search is on its way, and the results are still the old ones.
   * - `loading-more`: the next page is on its way.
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
