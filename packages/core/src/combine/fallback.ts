import { isCount } from "../checks.ts";
import type { Engine, Io, SuggestAsk, SuggestIo } from "../engine.ts";
import type { Ask, EnginePage } from "../engine-page.ts";
import { fallbackKeys, fallbackRepeats } from "../identity/fallback-repeats.ts";
import type { CombinedEngine } from "../named-engine.ts";
import type { Json } from "../result.ts";
import type { SearchError } from "../search-error.ts";
import { canSuggest } from "../suggest/suggesting.ts";
import { allFailed, checkEngines, failureWarning, ownFailure } from "./failures.ts";

/** As a cursor holds it: which engine is answering, and the place in its results. */
type Position = [engineIndex: number, place: Json];

/**
 * Uses the first engine that answers, with a warning for each one passed over. "No results" is an answer.
 * Later pages come from the same engine; if it fails, the next takes over, and what was delivered is not repeated.
 *
 * @example search(fallback([duckduckgo(), brave()]), "lighthouse keepers");
 */
export function fallback<const Engines extends readonly Engine[]>(engines: Engines): CombinedEngine<Engines> {
  checkEngines(engines);
  const [first] = engines as readonly Engine[] as [Engine];

  function isPosition(position: Json): boolean {
    const [current] = Array.isArray(position) ? position : [];
    return isCount(current) && current < engines.length;
  }

  async function page({ position }: Ask, io: Io): Promise<EnginePage> {
    const [current, place] = position as Position;
    const errors: SearchError[] = [];
    for (const [index, engine] of engines.entries()) {
      if (index < current) continue;
      try {
        const batch = await io.read(engine, index === current ? place : null);
        return {
          hits: batch.results,
          total: batch.total,
          here: [index, batch.place],
          next: batch.next && [index, batch.next],
          warnings: [...errors.map(failureWarning), ...batch.warnings],
          correction: batch.correction,
        };
      } catch (error) {
        errors.push(ownFailure(error, engine));
      }
    }
    throw allFailed(errors);
  }

  async function complete(_ask: SuggestAsk, io: SuggestIo): Promise<string[]> {
    const errors: SearchError[] = [];
    for (const engine of engines.filter(canSuggest)) {
      try {
        return await io.suggest(engine);
      } catch (error) {
        errors.push(ownFailure(error, engine));
      }
    }
    throw allFailed(errors);
  }

  const index = engines.every((engine) => engine.index === first.index) ? first.index : undefined;
  const start: Position = [0, null];
  const combined: Engine = {
    name: "fallback",
    engines,
    index,
    start,
    isPosition,
    keys: (result) => fallbackKeys(first, result),
    repeatTest: (delivered) => fallbackRepeats(first, delivered),
    page,
    suggestions: { complete },
  };
  return combined as CombinedEngine<Engines>;
}
