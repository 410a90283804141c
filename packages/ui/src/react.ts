export { type UseSearch, useSearch } from "./use-search.ts";
