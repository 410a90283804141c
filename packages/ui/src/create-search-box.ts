import type { Engine, Result } from "@fossick/core";
import { checkOption } from "@fossick/core/internal";
import { type Found, pageReader } from "./page-reader.ts";
import type { SearchBox, SearchBoxOptions, SearchBoxState } from "./search-box.ts";
import { createStore, NONE } from "./store.ts";
import { NO_SUGGESTIONS, suggestLater } from "./suggest-later.ts";

const NOTHING_FOUND: Found<never> = {
  results: NONE,
  resultsFor: "",
  total: undefined,
  hasMore: false,
  warnings: NONE,
  correction: undefined,
};

/** One text's search, from the key that began it until another takes its place. */
interface Run<R extends Result> {
  text: string;
  stop: AbortController;
  readPage(): Promise<Found<R>>;
  /** Whether the results on show are its own. */
  isOnShow: boolean;
}

/**
 * The state behind a search input, for any framework. It debounces, aborts the search before, keeps the old results
 * on show while new ones load, and pages. Nothing is sent until `setQuery` or `submit`.
 *
 * @example
 * const box = createSearchBox(wikipedia());
 * box.subscribe(({ results }) => render(results));
 * input.oninput = () => box.setQuery(input.value);
 */
export function createSearchBox<R extends Result>(engine: Engine<R>, options: SearchBoxOptions = {}): SearchBox<R> {
  const query = options.initialQuery ?? "";
  const store = createStore<SearchBoxState<R>>({
    ...NOTHING_FOUND,
    ...NO_SUGGESTIONS,
    query,
    status: "idle",
    error: undefined,
  });
  let run: Run<R> | undefined;
  let pause: ReturnType<typeof setTimeout> | undefined;
  let stopSuggesting: (() => void) | undefined;
  let isDisposed = false;

  const isTooShort = (text: string): boolean => text.length < (options.minLength ?? 1);

  function closeSuggestions(): void {
    stopSuggesting?.();
    store.update(NO_SUGGESTIONS);
  }

  function stop(): void {
    clearTimeout(pause);
    run?.stop.abort();
    run = undefined;
  }

  /** Puts a search for `query` in the place of the one before. It sends nothing yet. */
  function begin(query: string): Run<R> | undefined {
    stop();
    const text = query.trim();
    if (isTooShort(text)) {
      store.update({ ...NOTHING_FOUND, query, status: "idle", error: undefined });
      return undefined;
    }
    const controller = new AbortController();
    const readPage = pageReader(engine, text, options, controller.signal);
    const begun = { text, stop: controller, readPage, isOnShow: false };
    run = begun;
    store.update({ query, status: "loading", error: undefined });
    return begun;
  }

  async function read(reading: Run<R> | undefined): Promise<void> {
    if (!reading) return;
    let outcome: Partial<SearchBoxState<R>>;
    try {
      outcome = { ...(await reading.readPage()), status: "ready" };
      reading.isOnShow = true;
    } catch (error) {
      // Left beside the error, another query's results would pass for this one's.
      const kept = reading.isOnShow ? {} : { ...NOTHING_FOUND, resultsFor: reading.text };
      outcome = { ...kept, status: "error", error: error as Error };
    }
    if (reading === run) store.update(outcome);
  }

  function searchAfterPause(query: string, debounce: number): void {
    const begun = begin(query);
    // A listener may have changed the query again.
    if (begun && begun === run) pause = setTimeout(() => read(begun), debounce);
  }

  function suggestAfterPause(debounce: number): void {
    const text = store.get().query.trim();
    stopSuggesting?.();
    stopSuggesting = suggestLater(engine, isTooShort(text) ? "" : text, { ...options, debounce }, store.update);
  }

  function setQuery(query: string): void {
    checkOption(typeof query === "string", "the query", "text, such as event.target.value");
    if (isDisposed) return;
    const { debounce = 250, asYouType = true } = options;
    const before = store.get();
    const isSameSearch = query.trim() === run?.text && before.status !== "error";
    if (asYouType && !isSameSearch) searchAfterPause(query, debounce);
    else store.update({ query });
    // Only now, so that no listener is shown the old query and writes it back into the input.
    if (query.trim() !== before.query.trim() && !isDisposed) suggestAfterPause(debounce);
  }

  async function submit(text?: string): Promise<void> {
    if (isDisposed) return;
    closeSuggestions();
    // As an event's handler, it is given the event.
    await read(begin(typeof text === "string" ? text : store.get().query));
  }

  async function loadMore(): Promise<void> {
    const { status, hasMore } = store.get();
    const reading = run;
    const canGoOn = status === "error" || (status === "ready" && hasMore);
    if (!reading || !canGoOn) return;
    store.update({ status: reading.isOnShow ? "loading-more" : "loading", error: undefined });
    await read(reading);
  }

  return {
    setQuery,
    submit,
    loadMore,
    async retry() {
      if (store.get().status === "error") await loadMore();
    },
    configure(newEngine, newOptions = {}) {
      engine = newEngine;
      options = newOptions;
    },
    cancel() {
      if (isDisposed) return;
      closeSuggestions();
      if (!run) return;
      stop();
      store.update({ status: store.get().results.length > 0 ? "ready" : "idle", hasMore: false, error: undefined });
    },
    getState: store.get,
    subscribe: store.subscribe,
    dispose() {
      isDisposed = true;
      stopSuggesting?.();
      stop();
    },
  };
}
