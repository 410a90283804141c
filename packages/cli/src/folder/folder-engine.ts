import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Engine } from "@fossick/core";
import { type LocalDocument, local } from "@fossick/engines";
import { describeError } from "../describe-error.ts";
import { checkEncoding, type DecodedFile, decodeFile } from "../files/decode-file.ts";
import type { Flags } from "../flags.ts";
import { warn } from "../output/streams.ts";
import { plural } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";
import { readHtmlDocument, readMarkdownDocument } from "./read-document.ts";
import { type FoundFile, walk } from "./walk.ts";

const MARKDOWN = /\.(md|markdown|mdx)$/i;
const HTML = /\.(html?|xhtml)$/i;
const WANTED = /\.(md|markdown|mdx|html?|xhtml|txt|text|rst|adoc)$|(^|[\\/])readme$/i;
const LARGEST_FILE = 2 ** 24;
const MOST_WARNINGS = 20;

export const decodeDocument = (bytes: Buffer, path: Buffer, encoding: string | undefined): DecodedFile | undefined =>
  decodeFile(bytes, encoding, HTML.test(`${path}`));

async function readDocument(
  { path, url, size, changed }: FoundFile,
  encoding: string | undefined,
  doubt: (message: string) => void,
): Promise<LocalDocument> {
  if (size > LARGEST_FILE) throw new Error("it is over 16 MiB");
  const name = basename(`${path}`);
  const decoded = decodeDocument(readFileSync(path), path, encoding);
  if (!decoded) throw new Error("it is not text");
  if (decoded.doubt) doubt(`${path} ${decoded.doubt}.`);
  const read = HTML.test(name) ? readHtmlDocument : MARKDOWN.test(name) ? readMarkdownDocument : undefined;
  const { title, text } = (await read?.(decoded.text)) ?? { title: "", text: decoded.text };
  return { url, title: title || name, text, size, changed: changed.toJSON() };
}

interface ReadFile {
  path: Buffer;
  document: LocalDocument;
}

/** The Markdown, text and HTML files in some folders. A file left out gets a warning. */
export async function readFolders({ dir: folders, encoding }: Flags): Promise<ReadFile[]> {
  if (!folders) throw new UsageError("local needs a folder: give --dir.");
  checkEncoding(encoding);
  let warnings = 0;
  const tell = (message: string): unknown => ++warnings <= MOST_WARNINGS && warn(message);
  const skip = (path: Buffer, why: string): unknown => tell(`${path} was left out: ${why}.`);
  const files: ReadFile[] = [];
  for (const file of walk(folders, WANTED, skip)) {
    await readDocument(file, encoding, tell).then(
      (document) => files.push({ path: file.path, document }),
      (error) => skip(file.path, describeError(error).replace(/\.$/, "")),
    );
  }
  if (warnings > MOST_WARNINGS) warn(`${plural(warnings - MOST_WARNINGS, "more warning")} about files.`);
  if (files.length === 0)
    throw new UsageError(`no Markdown, text or HTML file could be read in ${folders.join(", ")}.`);
  return files;
}

export async function folderEngine(flags: Flags): Promise<Engine> {
  return local({ documents: (await readFolders(flags)).map(({ document }) => document) });
}
