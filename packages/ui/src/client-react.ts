import type { Client } from "@fossick/client";
import type { FilterFields, Result } from "@fossick/core";
import type { ClientBoxOptions } from "./client.ts";
import { type HookOptions, type UseFacetedSearch, useBox } from "./use-box.ts";

export type { HookOptions, UseFacetedSearch } from "./use-box.ts";

/**
 * A client's search box as a hook. It searches once mounted, never on the server, and again when the client, its
 * headers or a filter changes. The client and the options may be written inline.
 *
 * @example
 * const { query, setQuery, results, facets, toggle } = useSearch(client, { facets: ["colour"], syncUrl: true });
 */
export function useSearch<R extends Result, Fields extends FilterFields>(
  client: Client<R, Fields>,
  options?: ClientBoxOptions<NoInfer<Fields>> & HookOptions,
): UseFacetedSearch<R, Fields>;
export function useSearch(client: Client, options: ClientBoxOptions & HookOptions = {}): UseFacetedSearch {
  const { initialQuery, initialState, debounce, ...settings } = options;
  return useBox(client, options, () => settings);
}
