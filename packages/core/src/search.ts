import type { Engine } from "./engine.ts";
import type { Query, SearchOptions } from "./options.ts";
import { Reading } from "./paging/reading.ts";
import type { Result } from "./result.ts";
import type { Search } from "./search-interface.ts";

/**
 * Starts a search. Nothing is sent until it is read, and every failure comes from a read.
 *
 * @example
 * for await (const hit of search(wikipedia(), "lighthouse keepers")) console.log(hit.title, hit.url);
 */
export function search<R extends Result, Context = unknown>(
  engine: Engine<R>,
  query: Query,
  options: SearchOptions<Context> = {},
): Search<R, Context> {
  return new Reading(engine, query, options);
}
