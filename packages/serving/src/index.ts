// What the relay, the search endpoint and the tools for models need in order to serve strangers.

export { answerError, answerJson, Refusal, shownError, writeJson } from "./answer.ts";
export { type Budget, countRequests, pastDeadline } from "./budget.ts";
export { type CursorSeal, checkSecret, cursorSeal } from "./cursor-seal.ts";
export {
  GUARD_OPTIONS,
  type GuardOptions,
  guard,
  guardWith,
  type Handler,
  originCheck,
  type SearchHandler,
} from "./guard.ts";
export { mergeForCall, nameEngines, type OfferedEngines, usualMergeDeadline } from "./offered-engines.ts";
export type { RateLimit } from "./rate-limit.ts";
export { recentPages } from "./recent-pages.ts";
export { type Outcome, runSearch, type SearchCall } from "./run-search.ts";
export { holdsSecret, type Scrub, scrubber } from "./scrub.ts";
export { checkCounts, TRANSPORT_OPTIONS, transportOf } from "./server-options.ts";
export { engineFinder, secretFor, type Visitor, type VisitorOptions } from "./visitor.ts";
