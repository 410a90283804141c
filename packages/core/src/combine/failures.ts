import { checkOption } from "../checks.ts";
import type { Engine } from "../engine/engine.ts";
import type { Warning } from "../result.ts";
import { SearchError } from "../search-error.ts";

const isEngine = (engine: Engine): boolean => typeof engine === "object" && Boolean(engine?.name);

export function checkEngines(engines: readonly Engine[]): void {
  const valid = Array.isArray(engines) && engines.length > 0 && engines.every(isEngine);
  checkOption(valid, "the list of engines", "one or more results of factories, such as [wikipedia()]");
}

/** Rethrows what is not one engine's own failure: an abort, a forged cursor, or a bug in the caller's `onEvent`. */
export function ownFailure(error: unknown, engine: Engine): SearchError {
  if (!(error instanceof SearchError) || error.code === "invalid-cursor" || error.option === "onEvent") throw error;
  if (error.engine) return error;
  // Only the deadline's error has not been through an engine.
  const details = { engine: engine.name, remedy: "Try again, or raise deadline.", option: "deadline" };
  return new SearchError(error.code, error.reason, details);
}

export const failureWarning = (error: SearchError): Warning => ({
  code: "engine-failed",
  engine: `${error.engine}`,
  message: error.message,
  error,
});

/** One error for the failures of all. It has the first one's code, and `cause.errors` holds each. */
export function allFailed(errors: SearchError[]): SearchError {
  const [first] = errors as [SearchError];
  const times = errors.flatMap((error) => error.retryAt?.getTime() ?? []);
  const retryAt = times.length === errors.length ? new Date(Math.min(...times)) : undefined;
  const reasons = errors.map((error) => `${error.engine}: ${error.reason}`).join("; ");
  const remedy = [...new Set(errors.map((error) => error.remedy))].join(" ").trim();
  return new SearchError(first.code, `every engine failed (${reasons})`, {
    retryAt,
    remedy,
    cause: new AggregateError(errors, "every engine failed"),
  });
}
