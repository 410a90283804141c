import type { Result } from "@fossick/core";
import type { SearchBoxOptions, SearchBoxState } from "./search-box.ts";
import { identityOf, type Searcher } from "./searcher.ts";
import { NONE } from "./store.ts";

type Suggested = Pick<SearchBoxState, "suggestions" | "suggestionError">;

export const NO_SUGGESTIONS: Suggested = { suggestions: NONE, suggestionError: undefined };

/** Gets suggestions once the typing has paused, unless the function that it returns is called first. */
export function suggestLater(
  searcher: Searcher<Result>,
  text: string,
  options: SearchBoxOptions,
  show: (suggested: Suggested) => void,
): (() => void) | undefined {
  if (!options.suggestions || text === "") {
    show(NO_SUGGESTIONS);
    return undefined;
  }
  const stop = new AbortController();
  const limit = options.suggestions === true ? undefined : options.suggestions;
  const pause = setTimeout(async () => {
    const identity = identityOf(searcher);
    const suggested = await searcher.suggest(text, { ...options, limit, signal: stop.signal }).then(
      (suggestions) => ({ ...NO_SUGGESTIONS, suggestions: Object.freeze(suggestions) }),
      (suggestionError) => ({ ...NO_SUGGESTIONS, suggestionError }),
    );
    if (!stop.signal.aborted && identity === identityOf(searcher)) show(suggested);
  }, options.debounce);
  return () => {
    clearTimeout(pause);
    stop.abort();
  };
}
