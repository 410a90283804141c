export { createSearchBox } from "./create-search-box.ts";
export type { SearchBox, SearchBoxOptions, SearchBoxState } from "./search-box.ts";
