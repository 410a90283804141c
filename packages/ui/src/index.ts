export type { ChosenFilter } from "./choices.ts";
export { createSearchBox } from "./create-search-box.ts";
export { type HighlightOptions, highlight, type Segment } from "./highlight.ts";
export type { FacetedBox, FacetedBoxState, SearchBox, SearchBoxOptions, SearchBoxState } from "./search-box.ts";
