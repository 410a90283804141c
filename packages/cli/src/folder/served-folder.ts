import { readFile } from "node:fs/promises";
import type { Engine } from "@fossick/core";
import type { Flags } from "../flags.ts";
import type { PlaygroundOptions } from "../playground/playground.ts";
import { engineOver, readMatch } from "./folder-engine.ts";
import { decodeDocument } from "./read-document.ts";
import { readFolders } from "./read-folders.ts";

/** The address of the deepest folder that holds them all, with its final slash. */
function commonFolder(urls: string[]): string {
  const parentOf = (url: string): string => url.slice(0, url.lastIndexOf("/", url.length - 2) + 1);
  let folder = parentOf(urls[0] ?? "");
  while (!urls.every((url) => url.startsWith(folder))) folder = parentOf(folder);
  return folder;
}

/** A web page can't link to a `file:` address, so each document gets one below `base`, on the server. */
export async function servedFolder(
  flags: Flags,
  base: string,
): Promise<{ engine: Engine; documents: PlaygroundOptions["documents"] }> {
  // People type into the page as into any search box.
  const match = readMatch(flags) ?? "best";
  const files = await readFolders(flags);
  const { length } = commonFolder(files.map(({ document }) => document.url));
  const addressOf = (url: string): URL => new URL(base + url.slice(length));
  const documents: PlaygroundOptions["documents"] = new Map();
  for (const { document, path } of files) {
    const decode = (bytes: Buffer): string | undefined => decodeDocument(bytes, path, flags.encoding)?.text;
    documents.set(addressOf(document.url).pathname, () => readFile(path).then(decode, () => undefined));
  }
  return { engine: engineOver(files, flags, match, (url) => addressOf(url).href), documents };
}
