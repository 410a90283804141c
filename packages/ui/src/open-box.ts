import type { FilterFields, Result, Where } from "@fossick/core";
import { checkOption } from "@fossick/core/internal";
import { holdWhileComposing, syncUrl, watchComposition } from "./browser.ts";
import { type Choices, readChoices, withFilter, writeChoices } from "./choices.ts";
import { type Found, pageReader, type ReadPage } from "./page-reader.ts";
import type { FacetedBox, FacetedBoxState, SearchBoxOptions } from "./search-box.ts";
import { identityOf, type Searcher } from "./searcher.ts";
import { createStore, NONE } from "./store.ts";
import { NO_SUGGESTIONS, suggestLater } from "./suggest-later.ts";

export const NOTHING_FOUND: Found<never> = {
  results: NONE,
  resultsFor: "",
  total: undefined,
  isTotalExact: undefined,
  hasMore: false,
  pageCount: 0,
  facets: {},
  warnings: NONE,
  correction: undefined,
};

/** One search, from the key or click that began it until another takes its place. */
interface Run<R extends Result> {
  text: string;
  urlParams: string;
  stop: AbortController;
  readPage: ReadPage<R>;
  /** Whether the results on show are its own. */
  isOnShow: boolean;
}

export interface Box<R extends Result> extends FacetedBox<R, FilterFields, Searcher<R>, SearchBoxOptions> {
  /** Searches for the choices as they stand, unless the server has done so. */
  start(): void;
}

/** The one box behind every entry. */
export function openBox<R extends Result>(searcher: Searcher<R>, options: SearchBoxOptions): Box<R> {
  let identity = identityOf(searcher);
  checkHeaders();
  watchComposition();
  const initialState = options.initialState as FacetedBoxState<R> | undefined;
  /** What a server found, until the box sends a search of its own. */
  let served = initialState?.status === "ready" ? initialState : undefined;
  const store = createStore<FacetedBoxState<R>>({
    ...readChoices({ q: options.initialQuery }),
    urlParams: "",
    ...initialState,
    ...NOTHING_FOUND,
    ...NO_SUGGESTIONS,
    status: "idle",
    error: undefined,
  });
  let run: Run<R> | undefined;
  let pause: ReturnType<typeof setTimeout> | undefined;
  let stopWaiting: (() => void) | undefined;
  let stopSuggesting: (() => void) | undefined;
  let stopSyncing: (() => void) | undefined;
  let isDisposed = false;

  /** No result could be kept under headers that differ each time, as a trace's id or a clock does. */
  function checkHeaders(): void {
    checkOption(identity === identityOf(searcher), "headers", "the same at each call; add any others in fetch");
  }

  function isTooShort(text: string, where: Choices["where"]): boolean {
    const canBrowse = options.facets || options.where || options.within || Object.keys(where).length > 0;
    return text.length < (options.minLength ?? (canBrowse ? 0 : 1));
  }

  function closeSuggestions(): void {
    stopWaiting?.();
    stopSuggesting?.();
    store.update(NO_SUGGESTIONS);
  }

  function stop(): void {
    clearTimeout(pause);
    run?.stop.abort();
    run = undefined;
  }

  /** If someone else is asking now, it forgets all that was found, and gives `true`. */
  function forgetIfAnother(changes?: Partial<Choices>): boolean {
    if (identity === identityOf(searcher)) return false;
    identity = identityOf(searcher);
    served = undefined;
    stop();
    stopSuggesting?.();
    store.update({ ...NOTHING_FOUND, ...NO_SUGGESTIONS, ...changes, status: "idle", error: undefined });
    return true;
  }

  /** Puts a search in the place of the one before. It sends nothing yet. */
  function begin(changes: Partial<Choices>, isTyped = false): Run<R> | undefined {
    stop();
    const choices = { ...store.get(), ...changes };
    const [text, urlParams] = [choices.query.trim(), writeChoices(choices)];
    if (isTooShort(text, choices.where)) {
      store.update({ ...NOTHING_FOUND, ...changes, urlParams, status: "idle", error: undefined });
      return undefined;
    }
    const controller = new AbortController();
    // These differ if the server was asked for a page past the end, and gave the first.
    const shown = served && [served.urlParams, writeChoices(served)].includes(urlParams) ? served : undefined;
    const readPage = pageReader(searcher, shown ?? choices, { ...options, signal: controller.signal }, shown?.results);
    const begun = { text, urlParams, stop: controller, readPage, isOnShow: shown !== undefined };
    run = begun;
    // Typing shows in the URL only with its outcome, so that each key is not a step for Back.
    const progress = shown ?? { status: "loading" as const, ...(!isTyped && { urlParams }) };
    store.update({ ...changes, ...progress, query: choices.query, error: undefined });
    return shown ? undefined : begun;
  }

  /** If the headers change while it is on its way, it searches again, but only once. */
  async function read(reading: Run<R> | undefined, isRepeat?: boolean): Promise<void> {
    // Changes that are made together then make one request.
    await undefined;
    if (!reading || reading !== run) return;
    served = undefined;
    const { urlParams } = reading;
    const show = (found: Found<R>, status: "ready" | "loading-more"): void => {
      if (reading !== run || identity !== identityOf(searcher)) return;
      reading.isOnShow = true;
      store.update({ ...found, urlParams, status });
    };
    try {
      show(await reading.readPage((part) => show(part, "loading-more")), "ready");
      if (isRepeat) checkHeaders();
    } catch (error) {
      // Left beside the error, another query's results would pass for this one's.
      const kept = reading.isOnShow ? {} : { ...NOTHING_FOUND, resultsFor: reading.text };
      if (reading === run) store.update({ ...kept, urlParams, status: "error", error: error as Error });
    }
    if (reading === run && !isRepeat && forgetIfAnother()) await read(begin({}), true);
  }

  async function choose(changes: Partial<Choices>): Promise<void> {
    if (isDisposed) return;
    closeSuggestions();
    forgetIfAnother(changes);
    await read(begin(changes));
  }

  function setQuery(query: string): void {
    checkOption(typeof query === "string", "the query", "text, such as event.target.value");
    if (isDisposed) return;
    const text = query.trim();
    const isNewText = stopWaiting || text !== store.get().query.trim();
    forgetIfAnother({ query });
    stopWaiting?.();
    stopWaiting = holdWhileComposing(() => setQuery(store.get().query));
    const { debounce = 250, asYouType = true } = options;
    const isSameSearch = text === run?.text && store.get().status !== "error";
    if (stopWaiting || !asYouType || isSameSearch) store.update({ query });
    else {
      const begun = begin({ query, page: 1 }, true);
      // A listener may have changed the query again.
      if (begun && begun === run) pause = setTimeout(() => read(begun), debounce);
    }
    // Only now, so that no listener is shown the old query and writes it back into the input.
    if (!isNewText || stopWaiting || isDisposed || text !== store.get().query.trim()) return;
    stopSuggesting?.();
    stopSuggesting = suggestLater(searcher, isTooShort(text, {}) ? "" : text, { ...options, debounce }, store.update);
  }

  async function loadMore(): Promise<void> {
    if (run && forgetIfAnother()) return choose({});
    const { status, hasMore } = store.get();
    const reading = run;
    const canGoOn = status === "error" || (status === "ready" && hasMore);
    if (!reading || !canGoOn) return;
    store.update({ status: reading.isOnShow ? "loading-more" : "loading", error: undefined });
    await read(reading);
  }

  function setFilter(field: string, filter: Where[string]): Promise<void> {
    return choose({ where: withFilter(store.get().where, field, filter), page: 1 });
  }

  const box: Box<R> = {
    setQuery,
    submit(text) {
      served = undefined;
      // As an event's handler, it is given the event.
      return choose({ query: typeof text === "string" ? text : store.get().query, page: 1 });
    },
    loadMore,
    async retry() {
      if (store.get().status === "error") await loadMore();
    },
    setFilter,
    toggle(field, value) {
      const filter = store.get().where[field];
      const chosen = filter?.any ?? [];
      const any = chosen.includes(value) ? chosen.filter((each) => each !== value) : [...chosen, value];
      return setFilter(field, { ...filter, any } as Where[string]);
    },
    clearFilters: () => choose({ where: {}, page: 1 }),
    setOrderBy: (orderBy) => choose({ orderBy, page: 1 }),
    setPage(page) {
      checkOption(options.perPage, "perPage", "given, for numbered pages");
      // The pages are those of the last search, whatever has been typed since.
      return choose({ page, query: run?.text ?? store.get().query });
    },
    restore: (urlParams) => choose(readChoices(urlParams)),
    start: () => choose({}),
    syncUrl() {
      stopSyncing?.();
      stopSyncing = syncUrl(box);
      return stopSyncing;
    },
    configure(newSearcher, newOptions = {}) {
      searcher = newSearcher;
      options = newOptions;
      if (!isDisposed) forgetIfAnother();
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
      stopSyncing?.();
      stopWaiting?.();
      stopSuggesting?.();
      stop();
    },
  };
  if (served) begin({});
  return box;
}
