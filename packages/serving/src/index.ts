// What the relay, the search endpoint and the tools for models need in order to serve strangers.

export { answerError, answerJson, Refusal } from "./answer.ts";
export { type Budget, countRequests, pastDeadline } from "./budget.ts";
export { type CursorSeal, cursorSeal } from "./cursor-seal.ts";
export { type GuardOptions, guard, guardWith, type Handler, originCheck } from "./guard.ts";
export { mergeForCall, usualMergeDeadline } from "./merge-for-call.ts";
export type { RateLimit } from "./rate-limit.ts";
export { type Outcome, runSearch, type SearchCall } from "./run-search.ts";
export { holdsSecret, type Scrub, scrubber } from "./scrub.ts";
export { checkCounts, nameEngines, transportOf } from "./server-options.ts";
