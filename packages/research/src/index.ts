export { type BooleanQuery, booleanQuery } from "./boolean/boolean-query.ts";
export { fallback, merge } from "./combine.ts";
export { type Watch, type WatchOptions, watch } from "./watch/watch.ts";
