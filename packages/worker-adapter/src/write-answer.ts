// The search endpoint's answers, as its clients read them.
import type { Engine, Result, Warning } from "@fossick/core";
import { canSuggest, NEWER_PARAMETERS, resultKeys, searchTypeOf, warning, writeError } from "@fossick/core/internal";
import { type CursorSeal, holdsSecret, type Outcome, type Scrub, type SearchCall } from "@fossick/serving";

/** How one call's answers are written. */
export interface Writing {
  call: SearchCall;
  cursors: CursorSeal;
  scrub: Scrub;
  /** Whether the client asked for each result's keys. */
  withKeys: boolean;
}

/** Their types alone: what the fields are called on the server is nothing to a visitor. */
function listFields({ filterFields }: Engine): object | undefined {
  if (!filterFields) return undefined;
  const fields = Object.entries(filterFields);
  return Object.fromEntries(fields.map(([name, field]) => [name, typeof field === "string" ? field : field.type]));
}

export function listEngines(engines: Map<string, Engine>): object[] {
  return [...engines].map(([name, engine]) => ({
    name,
    type: searchTypeOf(engine),
    index: engine.index,
    suggests: canSuggest(engine) || undefined,
    filterFields: listFields(engine),
  }));
}

function writeWarning(given: Warning): object {
  return given.error ? { ...given, error: writeError(given.error) } : given;
}

function keysOf(engine: Engine, result: Result): string[] | undefined {
  return engine.repeatTest ? undefined : resultKeys(engine, result);
}

export async function writeAnswer(found: Outcome, { call, cursors, scrub, withKeys }: Writing): Promise<object> {
  const { engine, options, identity } = call;
  const { cursor, retryCursor, warnings, cursorAfter: _, ...plain } = found;
  if (holdsSecret(found.results, scrub)) {
    warnings.push(warning(engine.name, "degraded", "a result held a secret of the server's, now ***"));
  }
  const applied = NEWER_PARAMETERS.filter((name) => options[name] !== undefined);
  return {
    ...plain,
    keys: withKeys ? found.results.map((result) => keysOf(engine, result)) : undefined,
    // An older endpoint ignores these parameters, so this tells a client that they were read.
    sort: options.sort,
    applied: applied.length > 0 ? applied : undefined,
    warnings: warnings.map(writeWarning),
    cursor: cursor && (await cursors.seal(cursor, identity)),
    retryCursor: retryCursor && (await cursors.seal(retryCursor, identity)),
  };
}
