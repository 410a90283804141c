import type { Engine } from "../engine.ts";
import { pictureOf } from "../picture.ts";
import type { Result } from "../result.ts";

/** Two results of an engine are the same if they share a key. */
export function resultKeys(engine: Engine, result: Result): string[] {
  if (engine.keys) return engine.keys(result);
  const address = pictureOf(result) ?? result.url;
  return result.id ? [address, `#${result.id}`] : [address];
}
