import type { Engine } from "@fossick/core";
import { type LocalDocument, type LocalOptions, local } from "@fossick/text-index";
import type { Flags } from "../flags.ts";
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
export function forgivingTwin(engine: Engine): Engine | undefined {
  const documents = documentsOf.get(engine);
  return documents ? local({ documents, match: "best" }) : undefined;
}
