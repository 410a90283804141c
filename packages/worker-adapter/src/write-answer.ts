// The search endpoint's answers, as its clients read them.
import type { Engine, Result, SearchOptions, Warning } from "@fossick/core";
import { originsOf, searchTypeOf, traced, withoutOrigins } from "@fossick/core/combine";
import { canSuggest, warning } from "@fossick/core/internal";
import { shortHash } from "@fossick/core/paging";
import { exactKeys, NEWER_PARAMETERS, writeError } from "@fossick/core/remote";
import { foldText } from "@fossick/core/text";
import { type CursorSeal, holdsSecret, type Outcome, type Scrub, type SearchCall } from "@fossick/serving";

/** How one call's answers are written. */
export interface Writing {
  call: SearchCall;
  cursors: CursorSeal;
  scrub: Scrub;
  /** What the call asked for in vain. */
  lost: Warning[];
  /** Whether to give each result's keys, by which `createClient` knows a repeat that the cursor has forgotten. */
  withKeys: boolean;
  /** Whether to give each result's origins, which `remote` needs for that and for a merge around it. */
  withOrigins: boolean;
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

/** Those of the call's parameters that an older endpoint would have ignored. */
export function appliedIn(options: SearchOptions): string[] | undefined {
  const applied = NEWER_PARAMETERS.filter((name) => options[name] !== undefined);
  return applied.length > 0 ? applied : undefined;
}

function writeWarning(given: Warning): object {
  return given.error ? { ...given, error: writeError(given.error) } : given;
}

/** Only a merge or a fallback has noted them already. */
function withOwnOrigins(result: Result, engine: Engine): Result {
  return originsOf(result).length > 0 ? result : traced(result, engine, 0, false);
}

/** In a merge, a paper's DOI and title tell it at any address. Two hashes, since one would clash in a long search. */
function hashedKeys(result: Result & { doi?: unknown }): string[] | undefined {
  const origins = originsOf(result);
  const keys = exactKeys(result);
  if (result.doi && origins.some(({ isMerged }) => isMerged)) keys.push(foldText(`${result.doi} ${result.title}`));
  if (keys.length === 0) return undefined;
  return keys.map((key) => shortHash(key) + shortHash(`${key.length} ${key}`));
}

export async function writeAnswer(found: Outcome, writing: Writing): Promise<object> {
  const { call, cursors, scrub, lost, withKeys, withOrigins } = writing;
  const { engine, options, identity } = call;
  const { start, cursor, retryCursor, warnings, cursorAfter: _, ...plain } = found;
  const isNoted = withKeys || withOrigins;
  const withNotes = isNoted ? found.results.map((result) => withOwnOrigins(result, engine)) : [];
  const results = isNoted ? withNotes.map(withoutOrigins) : found.results;
  if (holdsSecret(results, scrub)) {
    warnings.push(warning(engine.name, "degraded", "a result held a secret of the server's, now ***"));
  }
  return {
    ...plain,
    results,
    keys: withKeys ? withNotes.map(hashedKeys) : undefined,
    origins: withOrigins ? withNotes.map(originsOf) : undefined,
    // Version 0.1 ignores the parameter, so this tells a client that it was read.
    sort: options.sort,
    applied: appliedIn(options),
    warnings: [...warnings, ...lost].map(writeWarning),
    // `createClient` needs it for a cursor inside its first answer.
    start: withKeys && start && !call.cursor ? await cursors.seal(start, identity) : undefined,
    cursor: cursor && (await cursors.seal(cursor, identity)),
    retryCursor: retryCursor && (await cursors.seal(retryCursor, identity)),
  };
}
