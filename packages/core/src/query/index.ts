// Reading, checking and writing queries. For the other workspaces only.

export { addDays, DATE_SHAPE, daysIn } from "./days.ts";
export { type Address, addressOf, isOfType, matchResult, siteTest } from "./match-result.ts";
export { printQuery } from "./print-query.ts";
export { group, type Leaf, requiredTerms } from "./query-node.ts";
export {
  asksForWords,
  isStopWord,
  looksLikePrefix,
  looseWords,
  takesPrefix,
  withoutIgnoredWords,
} from "./query-words.ts";
export { readFilters } from "./read-filters.ts";
export { isStrategy, type Strategy, type Translation, treeOf } from "./read-query.ts";
export { writeTerm } from "./write-query.ts";
