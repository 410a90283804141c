import { readFile, realpath, stat } from "node:fs/promises";
import type { Host } from "@fossick/agents/internal";
import { type Engine, SearchError } from "@fossick/core";
import { parseUrl } from "@fossick/core/internal";
import { percentDecode } from "@fossick/engines/kit";
import { extractPage, type WebPage } from "@fossick/reader";
import type { Flags } from "../flags.ts";
import { engineOver, readMatch } from "../folder/folder-engine.ts";
import { decodeDocument, isHtml } from "../folder/read-document.ts";
import { readFolders } from "../folder/read-folders.ts";

interface KnownFile {
  path: Buffer;
  /** Where the path led when the folder was read. */
  realPath: Buffer;
  url: string;
  title: string;
}

const LARGEST_FILE = 2 ** 24;

function refusal(reason: string): SearchError {
  return new SearchError("invalid-query", reason, { remedy: "Give an address that search gave." });
}

/** The same for every spelling of one file's address. */
const keyOf = (url: URL): string => `${url.protocol}//${url.host}${percentDecode(url.pathname)}`;

/** As it is now, unless it or a folder above it has since become a link, or something that is no file. */
async function readAgain({ path, realPath }: KnownFile): Promise<Buffer | undefined> {
  const [now, stats] = await Promise.all([realpath(path, "buffer"), stat(path)]);
  return now.equals(realPath) && stats.isFile() && stats.size <= LARGEST_FILE ? readFile(realPath) : undefined;
}

async function openFile(file: KnownFile, encoding: string | undefined): Promise<WebPage> {
  const { path, url, title } = file;
  const bytes = await readAgain(file).catch(() => undefined);
  const text = bytes && decodeDocument(bytes, path, encoding)?.text;
  if (text === undefined) throw refusal("that file can no longer be read");
  return isHtml(path) ? extractPage(text, url) : { url, title, markdown: text };
}

/**
 * An engine for the files of `--dir`, and a reader of those files. No path is ever made of a model's address: it is
 * only looked up among those of the files that were indexed.
 */
export async function readableFolder(
  flags: Flags,
  readsWeb: boolean,
): Promise<{ engine: Engine; reading: Pick<Host, "read" | "readable"> }> {
  // A model asks in sentences, which an exact match would seldom find.
  const match = readMatch(flags) ?? "best";
  const files = await readFolders(flags, { followLinks: false });
  const known = new Map<string, KnownFile>();
  for (const { path, document } of files) {
    const { url, title } = document;
    const file = { path, realPath: await realpath(path, "buffer"), url, title };
    // Names that are not UTF-8 may share a key, so each file is known by its exact address too.
    known.set(keyOf(new URL(url)), file).set(url, file);
  }

  async function read(address: string, readWeb: () => Promise<WebPage>): Promise<WebPage> {
    const url = parseUrl(address);
    const file = known.get(address) ?? (url && known.get(keyOf(url)));
    if (file) return openFile(file, flags.encoding);
    if (readsWeb && url?.protocol !== "file:") return readWeb();
    throw refusal("url is not one of the files that this server offers");
  }

  const engine = engineOver(files, flags, match);
  const readable = readsWeb ? "a web page, or a file that search found" : "a file that search found";
  return { engine, reading: { read, readable } };
}
