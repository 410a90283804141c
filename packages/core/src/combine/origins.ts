// Which engine listed a result, and how that engine tells its results apart. Names can't say, as two engines may
// share one. The note travels with the result through wrappers and caches, and is taken off when it is delivered.
import type { Engine } from "../engine/engine.ts";
import { everyEngine } from "../engine/nesting.ts";
import { ORIGINS, resultKeys } from "../paging/page-log.ts";
import { pictureOf, type Result } from "../result.ts";

/** One engine's listing of a result. */
export interface Origin {
  /** The engine, by its index in each merge or fallback around it, as in `1.0`. Empty for a bare `remote`. */
  source: string;
  /** Its `url`, or a picture's own. */
  address: string;
  /** What the engine knows it by. */
  keys: string[];
  /** Whether those are the engine's own `keys`, and not the usual address and id. */
  hasOwnKeys: boolean;
  /** If the engine is a server's merge: the engines there that found it. */
  finders?: string[];
  /** Whether it is in a merge, where even one engine's listings of a document are joined. */
  isMerged: boolean;
}

type Traced = Result & { [ORIGINS]?: Origin[] };

/** Every `source` that the results of these engines may have. */
export function sourcesIn(engines: readonly Engine[]): string[] {
  const sources = engines.flatMap((engine, index) => {
    const inner = everyEngine([engine]).flatMap((each) => sourcesIn(each.engines ?? []));
    return [`${index}`, ...inner.map((source) => `${index}.${source}`)];
  });
  return [...new Set(sources)];
}

export const originsOf = (result: Traced): Origin[] => result[ORIGINS] ?? [];

export const withOrigins = (result: Result, origins: Origin[]): Traced =>
  Object.assign({}, result, { [ORIGINS]: origins });

export function withoutOrigins({ [ORIGINS]: _origins, ...result }: Traced): Result {
  return result;
}

/** A result of the engine at `index` in a merge or a fallback, with its origins. */
export function traced(
  result: Result,
  engine: Pick<Engine, "keys" | "repeatTest">,
  index: number,
  isMerged: boolean,
): Result {
  const inner = originsOf(result).map((origin) => ({
    ...origin,
    source: origin.source ? `${index}.${origin.source}` : `${index}`,
    isMerged: isMerged || origin.isMerged,
  }));
  if (inner.length > 0) return withOrigins(result, inner);
  const finders = engine.repeatTest ? result.sources : undefined;
  const origin: Origin = {
    source: `${index}`,
    address: pictureOf(result) ?? result.url,
    keys: resultKeys(engine, result),
    hasOwnKeys: engine.keys !== undefined,
    finders,
    isMerged: isMerged || finders !== undefined,
  };
  return withOrigins(result, [origin]);
}
