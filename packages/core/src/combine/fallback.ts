import { isCount } from "../checks.ts";
import type { Engine, Io, SuggestAsk, SuggestIo } from "../engine/engine.ts";
import { pageOf } from "../engine/nesting.ts";
import type { Ask, EnginePage } from "../engine/page.ts";
import { isJump } from "../paging/place.ts";
import type { Json } from "../result.ts";
import type { SearchError } from "../search-error.ts";
import { canSuggest } from "../suggest.ts";
import { allFailed, checkEngines, failureWarning, ownFailure } from "./failures.ts";
import { joinedFields } from "./merged-findings.ts";
import { traced } from "./origins.ts";

/** As a cursor holds it: which engine is answering, and the place in its results. */
type Position = [engineIndex: number, place: Json];

/** `fallback`, with the rules that tell which results of one engine repeat those of another. */
export function fallbackBy(
  { keys, repeatTest }: Pick<Engine, "keys" | "repeatTest">,
  engines: readonly Engine[],
): Engine {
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
        const batch = await io.read(engine, index === current || isJump(place) ? place : null);
        return {
          ...pageOf(batch),
          hits: batch.results.map((result) => traced(result, engine, index, false)),
          here: [index, batch.place],
          next: batch.next && [index, batch.next],
          retry: batch.retry && [index, batch.retry],
          warnings: [...errors.map(failureWarning), ...batch.warnings],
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
  return {
    name: "fallback",
    engines,
    index,
    start,
    isPosition,
    pageAt: (offset) => ({ position: [0, { offset }], offset }),
    filterFields: joinedFields(engines),
    keys,
    repeatTest,
    page,
    suggestions: { complete },
  };
}
