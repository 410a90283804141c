import type { EngineTraits } from "../engine/engine.ts";
import type { SearchOptions } from "../options.ts";
import { amendError, describeCause, SearchError } from "../search-error.ts";
import { lazyPattern } from "../text/lazy-pattern.ts";
import { redact } from "./redact.ts";

const CONTROL_CHARACTERS = /* @__PURE__ */ lazyPattern("\\p{Cc}+", "gu");

/** For a function of the caller's own that threw. It is not tried again, and the service is not blamed. */
export function callersFault(name: "onDuplicate" | "onEvent" | "request", cause: unknown): SearchError {
  const details = { remedy: "Correct that function.", option: name, cause };
  return new SearchError("invalid-option", `${name}() threw (${describeCause(cause)})`, details);
}

/** Makes whatever an engine or a `fetch` threw into a `SearchError` that names the engine and holds no secret. */
export function blameEngine(thrown: unknown, engine: EngineTraits, options: SearchOptions): SearchError {
  const error =
    thrown instanceof SearchError
      ? thrown
      : new SearchError("parse", "the reply was not understood", { cause: thrown });
  if (error.engine) return error;
  const told = describeCause(error.cause);
  const clean = redact(told, engine, options);
  const cause = clean === told ? error.cause : new Error(clean);
  // A reason may quote a service's error code, which must not reach a terminal as control characters.
  const reason = redact(error.reason, engine, options).replace(CONTROL_CHARACTERS(), " ");
  return amendError(error, { engine: engine.name, cause }, reason);
}
