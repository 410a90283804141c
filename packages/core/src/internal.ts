// Shared with the other workspaces, and no part of the published package. Each folder lists its own in its index.

export { abortable, sleep } from "./abortable.ts";
export {
  checkKey,
  checkOption,
  DEFAULT_LIMIT,
  isCount,
  parseJson,
  reportUnknownOptions,
  settleOptions,
} from "./checks.ts";
export { remember } from "./memory.ts";
export { pictureOf } from "./result.ts";
export { inBrowser, inWorkers, loadPart } from "./runtime.ts";
export { amendError, describeCause } from "./search-error.ts";
export { canSuggest, SUGGESTIONS_QUEUE, whileSuggesting } from "./suggest.ts";
export { VERSION } from "./version.ts";
export { cannotHonour, warning } from "./warning.ts";
