export { createSearchBox } from "./create-search-box.ts";
export { type HighlightOptions, highlight, type Segment } from "./highlight.ts";
export type { SearchBox, SearchBoxOptions, SearchBoxState } from "./search-box.ts";
