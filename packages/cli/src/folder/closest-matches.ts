import { type Engine, type Query, type Result, type SearchOptions, search } from "@fossick/core";
import type { Format } from "../output/formats.ts";
import { print } from "../output/streams.ts";
import { forgivingTwin } from "./folder-engine.ts";

const MOST_SHOWN = 5;

/** For when an exact search of a folder has found nothing. The heading is on stdout, so that it stays with the list. */
export async function printClosestMatches(
  engine: Engine,
  query: Query,
  options: SearchOptions,
  format: Format<Result>,
): Promise<void> {
  const twin = forgivingTwin(engine);
  if (!twin) return;
  const limit = Math.min(options.limit ?? Infinity, MOST_SHOWN);
  const closest = await search(twin, query, { ...options, limit, sort: undefined }).all();
  if (closest.length === 0) return;
  await print(`The closest matches, as --match best finds them:\n\n${closest.map(format.item).join("")}`);
}
