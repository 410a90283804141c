import { isCount } from "../checks.ts";
import type { Engine, Io, SuggestAsk, SuggestIo } from "../engine/engine.ts";
import { pageOf } from "../engine/nesting.ts";
import type { Ask, EnginePage } from "../engine/page.ts";
import { isJump, readPlace } from "../paging/place.ts";
import type { Json } from "../result.ts";
import type { SearchError } from "../search-error.ts";
import { canSuggest } from "../suggest.ts";
import { allFailed, checkEngines, failureWarning, ownFailure } from "./failures.ts";
import { joinedFields } from "./merged-findings.ts";
import { traced } from "./origins.ts";

/** As a cursor holds it: which engine is answering, the place in its results, and how many an offset jumped over. */
type Position = [engineIndex: number, place: Json] | [engineIndex: number, place: Json, jumpedOver: number];

/** Where an engine takes over. What an offset jumped over is not known to be delivered, so it must not come now. */
function takeOverAt([, place, jumpedOver]: Position): Json {
  if (isJump(place)) return place;
  return jumpedOver ? { offset: jumpedOver } : null;
}

/** `fallback`, with the rules that tell which results of one engine repeat those of another. */
export function fallbackBy(
  { keys, repeatTest }: Pick<Engine, "keys" | "repeatTest">,
  engines: readonly Engine[],
): Engine {
  checkEngines(engines);
  const [first] = engines as readonly Engine[] as [Engine];

  function isPosition(position: Json): boolean {
    const [current, , jumpedOver = 0] = Array.isArray(position) ? position : [];
    return isCount(current) && current < engines.length && isCount(jumpedOver);
  }

  async function page({ position }: Ask, io: Io): Promise<EnginePage> {
    const [current, place, jumpedBefore = 0] = position as Position;
    const errors: SearchError[] = [];
    for (const [index, engine] of engines.entries()) {
      if (index < current) continue;
      try {
        const batch = await io.read(engine, index === current ? place : takeOverAt(position as Position));
        const jumpedOver = isJump(place) ? readPlace(batch.place).resultsBefore : jumpedBefore;
        const at = (inner: Json): Position => (jumpedOver > 0 ? [index, inner, jumpedOver] : [index, inner]);
        const wanted = batch.results.filter(({ rank }) => rank > jumpedOver);
        return {
          ...pageOf(batch),
          hits: wanted.map((result) => traced(result, engine, index, false)),
          here: at(batch.place),
          next: batch.next && at(batch.next),
          retry: batch.retry && at(batch.retry),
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
