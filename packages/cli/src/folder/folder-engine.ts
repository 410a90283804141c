import { type Engine, type Query, type Result, type SearchOptions, search } from "@fossick/core";
import type { Succession } from "@fossick/core/combine";
import { type LocalOptions, local } from "@fossick/text-index";
import type { Flags } from "../flags.ts";
import type { Format } from "../output/formats.ts";
import { print, warn } from "../output/streams.ts";
import { UsageError } from "../problems.ts";
import { comparedFields } from "../search/field-flags.ts";
import { rootUrls, whyText, withFields } from "./folder-fields.ts";
import type { ReadFile } from "./read-document.ts";
import { readFolders } from "./read-folders.ts";

/** For each folder's engine, the same with the best match, which need not read the files again. */
const forgivingTwins = new WeakMap<Engine, () => Engine>();

/** With more characters of text, a second index takes too much time and memory for something not asked for. */
const MOST_INDEXED_TWICE = 16_000_000;

export function readMatch({ match }: Flags): LocalOptions["match"] {
  if (match === undefined || match === "exact" || match === "best") return match;
  throw new UsageError(`--match must be exact or best, not "${match}".`);
}

/** An engine over files that have been read. `addressOf` gives a file another address than its `file:` one. */
export function engineOver(
  files: ReadFile[],
  { dir = [] }: Flags,
  match: LocalOptions["match"] = "exact",
  addressOf = (url: string): string => url,
): Engine {
  const { documents, filterFields } = withFields(files, dir);
  const engine = local({
    documents: documents.map((document) => ({ ...document, url: addressOf(document.url) })),
    filterFields: { title: "keyword", ...filterFields },
    match,
  });
  // A cursor holds a position, so it outlives an edit to a file, or a better reader. A cached page must not.
  const bound: Engine & Succession = {
    ...engine,
    identity: [rootUrls(dir), match],
    revision: JSON.stringify([engine.identity, engine.revision]),
    // Released cursors are bound to the text as their release read it.
    formerly: "unknown",
  };
  return bound;
}

/** The engine that searches the folders of `--dir`. */
export async function folderEngine(flags: Flags): Promise<Engine> {
  const match = readMatch(flags);
  const files = await readFolders(flags);
  for (const doubt of comparedFields(flags).flatMap((name) => whyText(files, name) ?? [])) warn(doubt);
  const engine = engineOver(files, flags, match);
  const characters = files.reduce((sum, { document }) => sum + (document.text?.length ?? 0), 0);
  if (characters <= MOST_INDEXED_TWICE) forgivingTwins.set(engine, () => engineOver(files, flags, "best"));
  return engine;
}

const MOST_SHOWN = 5;

/** For when an exact search of a folder has found nothing. The heading is on stdout, so that it stays with the list. */
export async function printClosestMatches(
  engine: Engine,
  query: Query,
  options: SearchOptions,
  format: Format<Result>,
): Promise<void> {
  const twin = forgivingTwins.get(engine)?.();
  if (!twin) return;
  const limit = Math.min(options.limit ?? Infinity, MOST_SHOWN);
  const closest = await search(twin, query, { ...options, limit, sort: undefined, orderBy: undefined }).all();
  if (closest.length === 0) return;
  await print(`The closest matches, as --match best finds them:\n\n${closest.map(format.item).join("")}`);
}
