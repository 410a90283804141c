// Shared with the other workspaces, and no part of the published package.
export { abortable, sleep } from "./abortable.ts";
export { checkKey, checkOption, DEFAULT_LIMIT, isCount, reportUnknownOptions, settleOptions } from "./checks.ts";
export { cacheKey, describePage } from "./combine/cache-entry.ts";
export { allFailed, checkEngines } from "./combine/failures.ts";
export { fallbackBy } from "./combine/fallback.ts";
export type { Sameness } from "./combine/fuse.ts";
export { DEFAULT_MERGE_DEADLINE, mergeBy } from "./combine/merge.ts";
export { type Origin, originsOf, sourcesIn, traced, withOrigins, withoutOrigins } from "./combine/origins.ts";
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
} from "./engine/nesting.ts";
export { commonest, compareValues } from "./fields/conditions.ts";
export { declaredFields, fieldTraits } from "./fields/plan-fields.ts";
export { remember } from "./memory.ts";
export { SPELLS_PER_WINDOW, type Spell, spendFrom } from "./pacing/budget.ts";
export * from "./pacing/queue.ts";
export { invalidCursor, shortHash } from "./paging/cursor.ts";
export { describeSearch } from "./paging/describe-search.ts";
export { normalizeHit } from "./paging/normalize-hit.ts";
export { resultKeys } from "./paging/page-log.ts";
export { readPlace } from "./paging/place.ts";
export { addDays, DATE_SHAPE, daysIn } from "./query/days.ts";
export { type Address, addressOf, isOfType, matchResult, siteTest } from "./query/match-result.ts";
export { printQuery } from "./query/print-query.ts";
export { group, type Leaf, requiredTerms } from "./query/query-node.ts";
export {
  asksForWords,
  isStopWord,
  looksLikePrefix,
  looseWords,
  takesPrefix,
  withoutIgnoredWords,
} from "./query/query-words.ts";
export { readFilters } from "./query/read-filters.ts";
export { isStrategy, type Strategy, type Translation, treeOf } from "./query/read-query.ts";
export { writeTerm } from "./query/write-query.ts";
export { callsEndpoint, callsSuggestions } from "./remote/endpoints.ts";
export { serverAddress } from "./remote/server-address.ts";
export {
  asText,
  exactKeys,
  FIELD_PARAMETERS,
  fieldsOf,
  NDJSON,
  NEWER_PARAMETERS,
  RELAYED,
  readError,
  writeError,
} from "./remote/wire.ts";
export { formEncode } from "./request/build-request.ts";
export { decode } from "./request/decode.ts";
export { beginRequest } from "./request/emit.ts";
export { exchange } from "./request/exchange.ts";
export { findFetch, followRedirects } from "./request/follow-redirects.ts";
export { readBody, tooLarge } from "./request/read-body.ts";
export { HIDDEN, isSecretName, isWordLike, redact, secretsOf } from "./request/redact.ts";
export { isWall, ReceivedReply, retryAfter, statusError } from "./request/reply.ts";
export { withIo } from "./request/send.ts";
export { pictureOf } from "./result.ts";
export { inBrowser, inWorkers, loadPart } from "./runtime.ts";
export { amendError, describeCause } from "./search-error.ts";
export { canSuggest, SUGGESTIONS_QUEUE, whileSuggesting } from "./suggest.ts";
export { decodeAsBrowser, decodeEntities } from "./text/decode-entities.ts";
export { breaksWords, collapseSpaces, removeTags } from "./text/html.ts";
export { lazyPattern } from "./text/lazy-pattern.ts";
export { parseUrl, safeUrl } from "./text/urls.ts";
export { containsWords, foldText, hasWords, wordsOf } from "./text/words.ts";
export { VERSION } from "./version.ts";
export { cannotHonour, warning } from "./warning.ts";
