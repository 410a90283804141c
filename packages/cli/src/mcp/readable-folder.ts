import { readFile, realpath, stat } from "node:fs/promises";
import type { Host } from "@fossick/agents/internal";
import { type Engine, SearchError } from "@fossick/core";
import { parseUrl } from "@fossick/core/text";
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
  encoding: string | undefined;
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

async function openFile(file: KnownFile): Promise<WebPage> {
  const { path, url, title, encoding } = file;
  const bytes = await readAgain(file).catch(() => undefined);
  const text = bytes && decodeDocument(bytes, path, encoding)?.text;
  if (text === undefined) throw refusal("that file can no longer be read");
  return isHtml(path) ? extractPage(text, url) : { url, title, markdown: text };
}

/**
 * The folders that a server searches, and a reader of their files. No path is ever made of a model's address: it is
 * only looked up among those of the files that were indexed.
 */
export class ReadableFolders {
  private readonly known = new Map<string, KnownFile>();

  /** Gives the folder's engine. */
  async add(flags: Flags): Promise<Engine> {
    // A model asks in sentences, which an exact match would seldom find.
    const match = readMatch(flags) ?? "best";
    const files = await readFolders(flags, { followLinks: false });
    for (const { path, document } of files) {
      const { url, title } = document;
      const file = { path, realPath: await realpath(path, "buffer"), url, title, encoding: flags.encoding };
      // Names that are not UTF-8 may share a key, so each file is known by its exact address too.
      this.known.set(keyOf(new URL(url)), file).set(url, file);
    }
    return engineOver(files, flags, match);
  }

  reading(readsWeb: boolean): Pick<Host, "read" | "readable"> {
    const { known } = this;
    if (known.size === 0) return {};
    async function read(address: string, readWeb: () => Promise<WebPage>): Promise<WebPage> {
      const url = parseUrl(address);
      const file = known.get(address) ?? (url && known.get(keyOf(url)));
      if (file) return openFile(file);
      if (readsWeb && url?.protocol !== "file:") return readWeb();
      throw refusal("url is not one of the files that this server offers");
    }
    return { read, readable: readsWeb ? "a web page, or a file that search found" : "a file that search found" };
  }
}
