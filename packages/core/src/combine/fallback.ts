import { isCount } from "../checks.ts";
import type { Engine } from "../engine.ts";
import { resultKeys } from "../paging/pager.ts";
import type { Json, Result } from "../result.ts";
import type { SearchError } from "../search-error.ts";
import { documentKeys } from "./document-keys.ts";
import { allFailed, checkEngines, failureWarning, ownFailure, type ResultOf } from "./failures.ts";

/**
 * Uses the first engine that answers, with a warning for each one passed over. "No results" is an answer.
 * Later pages come from the same engine; if it fails, the next takes over, and what was delivered is not repeated.
 *
 * @example search(fallback([duckduckgo(), brave()]), "lighthouse keepers");
 */
export function fallback<const Engines extends readonly Engine[]>(engines: Engines): Engine<ResultOf<Engines>> {
  checkEngines(engines);
  const first = engines[0] as Engine;
  const combined: Engine<Result> = {
    name: "fallback",
    engines,
    index: engines.every((engine) => engine.index === first.index) ? first.index : undefined,
    start: [0, null],
    isPosition: (position) => Array.isArray(position) && isCount(position[0]) && position[0] < engines.length,
    // One engine's sections of a page differ by their fragments, and are not to be taken for one document.
    keys: (result) => [
      ...documentKeys(result)
        .slice(0, 1)
        .map((key) => key + new URL(result.url).hash),
      ...resultKeys(first, result)
        .slice(1, 2)
        .map((key) => result.engine + key),
    ],
    async page({ position }, io) {
      const [current, place] = position as [number, Json];
      const errors: SearchError[] = [];
      for (const [i, engine] of engines.entries()) {
        if (i < current) continue;
        try {
          const batch = await io.read(engine, i === current ? place : null);
          const warnings = [...errors.map(failureWarning), ...batch.warnings];
          return {
            hits: batch.results,
            total: batch.total,
            here: [i, batch.place],
            next: batch.next && [i, batch.next],
            warnings,
          };
        } catch (error) {
          errors.push(ownFailure(error, engine));
        }
      }
      throw allFailed(errors);
    },
  };
  return combined as Engine<ResultOf<Engines>>;
}
