// Shared with the other workspaces, and no part of the published package.

export { abortable, sleep } from "./abortable.ts";
export { checkKey, checkOption, isCount } from "./checks.ts";
export { allFailed, checkEngines } from "./combine/failures.ts";
export { inBrowser } from "./in-browser.ts";
export { invalidCursor } from "./paging/cursor.ts";
export { shortHash } from "./paging/hash.ts";
export { normalizeHit, safeUrl } from "./paging/normalize-hit.ts";
export { addDays, daySpan } from "./query/days.ts";
export { containsWords, hasWords, matchResult, wordsOf } from "./query/match-result.ts";
export { writeTerm } from "./query/write-query.ts";
export { remember } from "./remember.ts";
export * from "./remote/internal.ts";
export { describeCause } from "./request/blame.ts";
export { decode } from "./request/decode.ts";
export { exchange } from "./request/exchange.ts";
export { followRedirects } from "./request/follow-redirects.ts";
export { isWall, retryAfter } from "./request/judge-reply.ts";
export { readBody, tooLarge } from "./request/read-body.ts";
export { isSecretName, redact } from "./request/redact.ts";
export { ReceivedReply } from "./request/reply.ts";
export { withIo } from "./request/with-io.ts";
export { amendError } from "./search-error.ts";
export { settleOptions } from "./settle-options.ts";
export { parseUrl } from "./text/parse-url.ts";
export { BREAKS_WORDS, collapseSpaces, decodeEntities } from "./text/strip-tags.ts";
export { VERSION } from "./version.ts";
export { cannotHonour, warning } from "./warning.ts";
