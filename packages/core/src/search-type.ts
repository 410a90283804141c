import type { Engine, SearchType } from "./engine.ts";

/** What an engine finds. An engine made of engines has their type, if they agree. */
export function searchTypeOf({ type, engines = [] }: Engine): SearchType {
  if (type) return type;
  const [first = "web", ...others] = new Set(engines.map(searchTypeOf));
  return others.length === 0 ? first : "web";
}
