import type { Engine, Result } from "@fossick/core";
import { describeSearch } from "@fossick/core/internal";
import { useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { createSearchBox } from "./create-search-box.ts";
import type { SearchBox, SearchBoxOptions, SearchBoxState } from "./search-box.ts";

/** A search box's state, and its actions, which stay the same from one render to the next. */
export type UseSearch<R extends Result = Result> = SearchBoxState<R> &
  Pick<SearchBox<R>, "setQuery" | "submit" | "loadMore" | "retry">;

/** What decides the results, as text, so that an engine or options written inline are no change on each render. */
function describeSettings(engine: Engine, options: SearchBoxOptions): string {
  const { toQuery, limit, pageSize, strict, raw, minLength } = options;
  try {
    const search = describeSearch(engine, toQuery?.("word") ?? "", options);
    return JSON.stringify([search, limit, pageSize, strict, raw, minLength]);
  } catch (error) {
    // The search will put it in the state. A half-typed date must not take the page down.
    return String(error);
  }
}

/**
 * A search box as a hook. It searches for `initialQuery` once mounted, never on the server, and searches again when
 * the engine or a filter changes. Both may be written inline.
 *
 * @example
 * const { query, setQuery, results } = useSearch(remote({ url: "/api/search" }));
 */
export function useSearch<R extends Result>(engine: Engine<R>, options: SearchBoxOptions = {}): UseSearch<R> {
  const [box] = useState(() => createSearchBox(engine, options));
  const [serverState] = useState(box.getState);
  const state = useSyncExternalStore(box.subscribe, box.getState, () => serverState);
  const settings = describeSettings(engine, options);

  useEffect(() => box.configure(engine, options));
  // New settings are a reason to search again.
  useEffect(() => {
    box.submit();
    // Not `dispose`, because StrictMode and Fast Refresh run the effect again on the same box.
    return box.cancel;
  }, [box, settings]);

  return useMemo(() => {
    const { setQuery, submit, loadMore, retry } = box;
    return { ...state, setQuery, submit, loadMore, retry };
  }, [box, state]);
}
