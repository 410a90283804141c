import { type Engine, type Query, type Result, type SearchOptions, search } from "@fossick/core";
import { type LocalDocument, type LocalOptions, local } from "@fossick/text-index";
import type { Flags } from "../flags.ts";
import type { Format } from "../output/formats.ts";
import { print } from "../output/streams.ts";
import { UsageError } from "../problems.ts";
import { readFolders } from "./read-folders.ts";

/** Kept so that the closest matches need not read the files again. */
const documentsOf = new WeakMap<Engine, LocalDocument[]>();

export function readMatch({ match }: Flags): LocalOptions["match"] {
  if (match === undefined || match === "exact" || match === "best") return match;
  throw new UsageError(`--match must be exact or best, not "${match}".`);
}

/** The engine that searches the folders of `--dir`. */
export async function folderEngine(flags: Flags): Promise<Engine> {
  const match = readMatch(flags);
  const documents = (await readFolders(flags)).map(({ document }) => document);
  const engine = local({ documents, match });
  documentsOf.set(engine, documents);
  return engine;
}

/** The best-match engine over the same files; `undefined` if `engine` is not a folder's. */
function forgivingTwin(engine: Engine): Engine | undefined {
  const documents = documentsOf.get(engine);
  return documents ? local({ documents, match: "best" }) : undefined;
}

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
