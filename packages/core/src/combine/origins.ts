// Which engine listed a result, and how that engine tells its results apart. Names can't say, as two engines may
// share one. The note travels with the result through wrappers and caches, and is taken off when it is delivered.
import type { Engine } from "../engine/engine.ts";
import { shortHash } from "../paging/cursor.ts";
import { describeEngine } from "../paging/describe-search.ts";
import { ORIGINS, resultKeys } from "../paging/page-log.ts";
import type { Result } from "../result.ts";

/** One engine's listing of a result. */
export interface Origin {
  /** Stands for the engine, the same in every process. */
  source: string;
  url: string;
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

const sources = new WeakMap<Engine, string>();

export function sourceOf(engine: Engine): string {
  const source = sources.get(engine) ?? shortHash(JSON.stringify(describeEngine(engine)));
  sources.set(engine, source);
  return source;
}

export const originsOf = (result: Traced): Origin[] => result[ORIGINS] ?? [];

export const withOrigins = (result: Result, origins: Origin[]): Traced => ({ ...result, [ORIGINS]: origins });

export function withoutOrigins({ [ORIGINS]: _origins, ...result }: Traced): Result {
  return result;
}

/** A result that was read from `engine`, with its origins. One from an inner merge or fallback has them already. */
export function traced(result: Result, engine: Engine, isMerged: boolean): Result {
  const known = originsOf(result);
  if (known.length > 0)
    return isMerged
      ? withOrigins(
          result,
          known.map((origin) => ({ ...origin, isMerged })),
        )
      : result;
  const finders = engine.repeatTest ? result.sources : undefined;
  const origin: Origin = {
    source: sourceOf(engine),
    url: result.url,
    keys: resultKeys(engine, result),
    hasOwnKeys: engine.keys !== undefined,
    finders,
    isMerged: isMerged || finders !== undefined,
  };
  return withOrigins(result, [origin]);
}
