import type { Engine, Filterable, FilterFields, Result } from "@fossick/core";
import { describeSearch } from "@fossick/core/paging";
import { searcherOf } from "./create-search-box.ts";
import type { SearchBoxOptions } from "./search-box.ts";
import { type HookOptions, type UseFacetedSearch, useBox } from "./use-box.ts";

export type { HookOptions, UseFacetedSearch, UseSearch } from "./use-box.ts";

/**
 * A search box as a hook. It searches for `initialQuery` once mounted, never on the server, and searches again when
 * the engine or a filter changes. Both may be written inline.
 *
 * @example
 * const { query, setQuery, results } = useSearch(wikipedia());
 */
export function useSearch<R extends Result, Fields extends FilterFields = FilterFields>(
  engine: Engine<R> & Filterable<Fields>,
  options?: SearchBoxOptions<NoInfer<Fields>> & HookOptions,
): UseFacetedSearch<R, Fields>;
export function useSearch(engine: Engine, options: SearchBoxOptions & HookOptions = {}): UseFacetedSearch {
  const { facets, perPage, limit, pageSize, strict, raw, minLength } = options;
  const settings = [facets, perPage, limit, pageSize, strict, raw, minLength];
  return useBox(searcherOf(engine, options), options, () => [describeSearch(engine, "", options), settings]);
}
