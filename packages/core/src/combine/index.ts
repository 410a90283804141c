// Making engines of engines. For the other workspaces only.

export {
  everyEngine,
  forwardsQuery,
  innermost,
  inside,
  isWrapper,
  pageOf,
  type ServerOptions,
  type Succession,
  searchTypeOf,
  wrap,
} from "../engine/nesting.ts";
export { describePage } from "./cache-entry.ts";
export { allFailed, checkEngines } from "./failures.ts";
export { fallbackBy } from "./fallback.ts";
export type { Sameness } from "./fuse.ts";
export { DEFAULT_MERGE_DEADLINE, mergeBy } from "./merge.ts";
export { type Origin, originsOf, sourcesIn, traced, withOrigins, withoutOrigins } from "./origins.ts";
