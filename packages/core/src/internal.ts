// Shared with the other workspaces, and no part of the published package.

export { abortable, sleep } from "./abortable.ts";
export { checkKey, checkOption, isCount } from "./checks.ts";
export { allFailed, checkEngines } from "./combine/failures.ts";
export { fallbackBy } from "./combine/fallback.ts";
export { DEFAULT_MERGE_DEADLINE, mergeBy } from "./combine/merge.ts";
export type { Sameness } from "./combine/sameness.ts";
export { commonest, compareValues } from "./fields/conditions.ts";
export { inBrowser } from "./in-browser.ts";
export { inWorkers } from "./in-workers.ts";
export { loadPart } from "./load-part.ts";
export * from "./pacing/queue.ts";
export { invalidCursor } from "./paging/cursor.ts";
export { describeSearch } from "./paging/describe-search.ts";
export { shortHash } from "./paging/hash.ts";
export { normalizeHit } from "./paging/normalize-hit.ts";
export { resultKeys } from "./paging/result-keys.ts";
export { pictureOf } from "./picture.ts";
export { addDays, DATE_SHAPE, daysIn } from "./query/days.ts";
export { isStopWord } from "./query/ignored-words.ts";
export { matchResult } from "./query/match-result.ts";
export { looksLikePrefix, takesPrefix } from "./query/prefix.ts";
export { group, type Leaf } from "./query/query-node.ts";
export { readFilters } from "./query/read-filters.ts";
export { treeOf } from "./query/read-query.ts";
export { isStrategy, type Strategy, type Translation } from "./query/strategy.ts";
export { writeTerm } from "./query/write-query.ts";
export { remember } from "./remember.ts";
export { callsEndpoint, callsSuggestions, everyEngine } from "./remote/endpoints.ts";
export { serverAddress } from "./remote/server-address.ts";
export {
  asText,
  FIELD_PARAMETERS,
  fieldsOf,
  NDJSON,
  NEWER_PARAMETERS,
  RELAYED,
  readError,
  writeError,
} from "./remote/wire.ts";
export { describeCause } from "./request/blame.ts";
export { formEncode } from "./request/build-request.ts";
export { decode } from "./request/decode.ts";
export { exchange } from "./request/exchange.ts";
export { findFetch, followRedirects } from "./request/follow-redirects.ts";
export { readBody, tooLarge } from "./request/read-body.ts";
export { HIDDEN, isSecretName, isWordLike, redact, secretsOf } from "./request/redact.ts";
export { isWall, ReceivedReply, retryAfter, statusError } from "./request/reply.ts";
export { withIo } from "./request/send.ts";
export { amendError } from "./search-error.ts";
export { searchTypeOf } from "./search-type.ts";
export { DEFAULT_LIMIT, settleOptions } from "./settle-options.ts";
export { canSuggest, SUGGESTIONS_QUEUE, whileSuggesting } from "./suggest/suggesting.ts";
export { decodeAsBrowser, decodeEntities } from "./text/decode-entities.ts";
export { lazyPattern } from "./text/lazy-pattern.ts";
export { parseUrl } from "./text/parse-url.ts";
export { safeUrl } from "./text/safe-url.ts";
export { breaksWords, collapseSpaces, removeTags } from "./text/strip-tags.ts";
export { containsWords, foldText, hasWords, wordsOf } from "./text/words.ts";
export { VERSION } from "./version.ts";
export { cannotHonour, warning } from "./warning.ts";
