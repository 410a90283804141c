import type { Engine } from "../engine.ts";
import type { Result } from "../result.ts";

/** Two results of an engine are the same if they share a key. */
export function resultKeys(engine: Engine, result: Result): string[] {
  if (engine.keys) return engine.keys(result);
  return result.id ? [result.url, `#${result.id}`] : [result.url];
}
