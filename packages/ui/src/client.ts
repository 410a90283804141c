// The box of `fossick/client`, which has nothing of the core's searching in it.
import type { Client, ClientSearchOptions } from "@fossick/client";
import type { FilterFields, Result } from "@fossick/core";
import { openBox } from "./open-box.ts";
import type { BoxOptions, FacetedBox, SetByBox } from "./search-box.ts";

export type { ChosenFilter } from "./choices.ts";
export { type HighlightOptions, highlight, type Segment } from "./highlight.ts";
export type { FacetedBox, FacetedBoxState } from "./search-box.ts";

/**
 * The other options are those of the client's `search`, except that `limit` defaults to `Infinity`. The visitor's
 * filters and order take the place of those in `where` and `orderBy`, and `within` always holds. `stream` has no effect
 * beside `perPage`, since an order of arrival has no fixed pages.
 */
export interface ClientBoxOptions<Fields extends FilterFields = FilterFields>
  extends BoxOptions,
    Omit<ClientSearchOptions<Fields>, SetByBox> {}

/**
 * The state behind a search page, for any framework: its text, filters, facets, order and pages. Nothing is sent until
 * one of its methods is called.
 *
 * @example
 * const box = createSearchBox(createClient({ url: "/api/search" }), { facets: ["colour"], perPage: 12 });
 * box.subscribe(({ results, facets }) => render(results, facets));
 * box.syncUrl();
 */
export function createSearchBox<R extends Result, Fields extends FilterFields>(
  client: Client<R, Fields>,
  options?: ClientBoxOptions<NoInfer<Fields>>,
): FacetedBox<R, Fields, Client<R, Fields>, ClientBoxOptions<Fields>>;
export function createSearchBox(
  client: Client,
  options: ClientBoxOptions = {},
): FacetedBox<Result, FilterFields, Client> {
  return openBox(client, options);
}
