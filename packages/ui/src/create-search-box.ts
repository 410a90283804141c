// The box of `fossick/ui`, which searches an engine in the page.
import { type Engine, type Filterable, type FilterFields, type Result, search, suggest } from "@fossick/core";
import { secretsOf } from "@fossick/core/request";
import { openBox } from "./open-box.ts";
import type { FacetedBox, SearchBoxOptions } from "./search-box.ts";
import type { Searcher } from "./searcher.ts";

export function searcherOf<R extends Result>(engine: Engine<R>, options: SearchBoxOptions): Searcher<R> {
  return {
    search: (query, searchOptions) => search(engine, query, searchOptions),
    suggest: (text, suggestOptions) => suggest(engine, text, suggestOptions),
    get identity() {
      return secretsOf(engine, options).join();
    },
  };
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
export function createSearchBox<R extends Result, Fields extends FilterFields = FilterFields>(
  engine: Engine<R> & Filterable<Fields>,
  options?: SearchBoxOptions<NoInfer<Fields>>,
): FacetedBox<R, Fields>;
export function createSearchBox(engine: Engine, options: SearchBoxOptions = {}): FacetedBox {
  const box = openBox(searcherOf(engine, options), options);
  return {
    ...box,
    configure: (newEngine, newOptions = {}) => box.configure(searcherOf(newEngine, newOptions), newOptions),
  };
}
