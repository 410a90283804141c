// The one hook behind both entries for React.
import type { FilterFields, Result } from "@fossick/core";
import { useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { NOTHING_FOUND, openBox } from "./open-box.ts";
import type { FacetedActions, FacetedBoxState, SearchBox, SearchBoxOptions, SearchBoxState } from "./search-box.ts";
import { identityOf, type Searcher } from "./searcher.ts";
import { NO_SUGGESTIONS } from "./suggest-later.ts";

/** A search box's state, and its actions, which stay the same from one render to the next. */
export type UseSearch<R extends Result = Result> = SearchBoxState<R> &
  Pick<SearchBox<R>, "setQuery" | "submit" | "loadMore" | "retry">;

/** What `useSearch` gives: a `UseSearch` with filters, facets, order and numbered pages. */
export type UseFacetedSearch<R extends Result = Result, Fields extends FilterFields = FilterFields> = UseSearch<R> &
  FacetedBoxState<R, Fields> &
  FacetedActions<Fields>;

/** What the hook takes besides a box's options. */
export interface HookOptions {
  /** Keeps the text, filters, order and page in the URL, so that reload, Back and sharing work. Default: false. */
  syncUrl?: boolean;
}

/** As text, so that settings written inline are no change on each render. */
function describeSettings({ toQuery }: SearchBoxOptions, listSettings: () => unknown): string {
  try {
    return JSON.stringify([listSettings(), toQuery?.("word")]);
  } catch (error) {
    // The search will put it in the state. A half-typed date must not take the page down.
    return String(error);
  }
}

/** `listSettings` gives whatever decides the results, besides the searcher's identity. */
export function useBox<R extends Result>(
  searcher: Searcher<R>,
  options: SearchBoxOptions & HookOptions,
  listSettings: () => unknown,
): UseFacetedSearch<R> {
  const [box] = useState(() => openBox(searcher, options));
  const [serverState] = useState(box.getState);
  const state = useSyncExternalStore(box.subscribe, box.getState, () => serverState);
  const settings = describeSettings(options, listSettings);
  const identity = identityOf(searcher);
  const [searchedWith, setSearchedWith] = useState({ settings, identity });

  useEffect(() => box.configure(searcher, options));
  useEffect(() => {
    // New settings make another list, which begins at its first page.
    if (settings === searchedWith.settings) box.start();
    else box.submit();
    setSearchedWith({ settings, identity });
    // Not `dispose`, because StrictMode and Fast Refresh run the effect again on the same box.
    return box.cancel;
  }, [box, settings, identity]);
  useEffect(() => (options.syncUrl ? box.syncUrl() : undefined), [box, options.syncUrl]);

  // The effects come after this render, which must not show one visitor's results to the next.
  const isAnother = identity !== searchedWith.identity;
  return useMemo(() => {
    const hidden = isAnother && { ...NOTHING_FOUND, ...NO_SUGGESTIONS, status: "loading" as const, error: undefined };
    return { ...box, ...state, ...hidden };
  }, [box, state, isAnother]);
}
