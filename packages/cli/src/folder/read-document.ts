import { readFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { collapseSpaces } from "@fossick/core/internal";
import type { LocalDocument } from "@fossick/text-index";
import { type DecodedFile, decodeFile } from "../files/read-file.ts";
import { readFrontMatter } from "./front-matter.ts";
import type { Prose } from "./prose.ts";
import { readAsciidoc } from "./read-asciidoc.ts";
import { readHtmlDocument } from "./read-html.ts";
import { readRst } from "./read-rst.ts";
import type { FoundFile } from "./walk.ts";

export interface ReadingSettings {
  encoding?: string;
  /** Takes a file's title and text as version 0.1.0 did, for a cursor from that version. */
  asFirstRelease?: boolean;
}

/** `wantsTitle` is false if the front matter has given one, and the first heading is then part of the text. */
type Reader = (source: string, wantsTitle: boolean) => Prose | Promise<Prose>;

const readText: Reader = (text) => ({ title: "", text });

const readMarkdown: Reader = async (source, wantsTitle) => {
  const markdown = await import("./read-markdown.ts");
  return markdown.readMarkdown(source, wantsTitle);
};

const READERS = new Map<string, Reader>([
  [".md", readMarkdown],
  [".markdown", readMarkdown],
  [".mdx", readMarkdown],
  [".html", readHtmlDocument],
  [".htm", readHtmlDocument],
  [".xhtml", readHtmlDocument],
  [".rst", readRst],
  [".adoc", readAsciidoc],
  [".txt", readText],
  [".text", readText],
]);
const LARGEST_FILE = 16 * 2 ** 20;

const readerOf = (path: Buffer): Reader | undefined => READERS.get(extname(`${path}`).toLowerCase());

/** Whether a file is of a kind that a folder is searched for. */
export const isDocument = (path: Buffer): boolean =>
  readerOf(path) !== undefined || basename(`${path}`).toLowerCase() === "readme";

export const decodeDocument = (bytes: Buffer, path: Buffer, encoding: string | undefined): DecodedFile | undefined =>
  decodeFile(bytes, encoding, readerOf(path) === readHtmlDocument);

async function readProse(source: string, read: Reader): Promise<Prose> {
  if (read === readText) return read(source, true);
  const { title, values, rest } = await readFrontMatter(source);
  const prose = await read(rest, title === "");
  // Tags and summaries in the front matter can be found too, but don't open the snippet.
  return { title: collapseSpaces(title || prose.title), text: [prose.text, ...values].join("\n") };
}

async function readProseAsFirstRelease(source: string, read: Reader): Promise<Prose> {
  if (read === readHtmlDocument) return read(source, true);
  if (read !== readMarkdown) return readText(source, true);
  return (await import("./first-release.ts")).readMarkdownAsFirstRelease(source);
}

/** A file as something to search. `doubt` is told if its encoding had to be guessed. */
export async function readDocument(
  { path, url, size, changed }: FoundFile,
  { encoding, asFirstRelease }: ReadingSettings,
  doubt: (message: string) => void,
): Promise<LocalDocument> {
  if (size > LARGEST_FILE) throw new Error("it is over 16 MiB");
  const decoded = decodeDocument(readFileSync(path), path, encoding);
  if (!decoded) throw new Error("it is not text");
  if (decoded.doubt) doubt(`${path} ${decoded.doubt}.`);
  const toProse = asFirstRelease ? readProseAsFirstRelease : readProse;
  const { title, text } = await toProse(decoded.text, readerOf(path) ?? readText);
  return { url, title: title || basename(`${path}`), text, size, changed: changed.toJSON() };
}
