// Shared with the tools for models, and no part of the published package.

export { answerError, Refusal } from "./answer.ts";
export type { Budget } from "./budget.ts";
export { checkCounts } from "./check-counts.ts";
export { type CursorSeal, cursorSeal } from "./cursor-seal.ts";
export { guardWith } from "./guard.ts";
export { mergeForCall, usualMergeDeadline } from "./merge-for-call.ts";
export { originCheck } from "./origins.ts";
export { type Outcome, runSearch } from "./run-search.ts";
export { scrubber } from "./scrub.ts";
export { nameEngines, transportOf } from "./server-options.ts";
