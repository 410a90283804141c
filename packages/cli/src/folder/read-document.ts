import { readFileSync } from "node:fs";
import { basename, extname } from "node:path";
import type { LocalDocument, LocalSection } from "@fossick/text-index";
import { type DecodedFile, decodeFile } from "../files/read-file.ts";
import { type FrontMatter, readFrontMatter } from "./front-matter.ts";
import { type Outline, toProse } from "./prose.ts";
import { readAsciidoc } from "./read-asciidoc.ts";
import { readRst } from "./read-rst.ts";
import type { FoundFile } from "./walk.ts";

export interface ReadingSettings {
  encoding?: string;
  /** The files are a site's pages. Only their main content counts, and some are not to be listed. */
  isSite?: boolean;
}

export interface FileDocument extends LocalDocument {
  sections?: LocalSection[];
  hiddenText: string[];
}

/** A file that has been read. */
export interface ReadFile {
  path: Buffer;
  document: FileDocument;
  /** Those of its front matter. */
  fields: FrontMatter["fields"];
}

type Kind = "markdown" | "html" | "rst" | "asciidoc" | "text";

const KINDS = new Map<string, Kind>([
  [".md", "markdown"],
  [".markdown", "markdown"],
  [".mdx", "markdown"],
  [".html", "html"],
  [".htm", "html"],
  [".xhtml", "html"],
  [".rst", "rst"],
  [".adoc", "asciidoc"],
  [".txt", "text"],
  [".text", "text"],
]);
const LARGEST_FILE = 16 * 2 ** 20;

const kindOf = (path: Buffer): Kind | undefined => KINDS.get(extname(`${path}`).toLowerCase());

/** Whether a file is of a kind that a folder is searched for. */
export const isDocument = (path: Buffer): boolean =>
  kindOf(path) !== undefined || basename(`${path}`).toLowerCase() === "readme";

/** A site's text files, such as robots.txt, are no pages. */
export const isPage = (path: Buffer): boolean => (kindOf(path) ?? "text") !== "text";

export const isHtml = (path: Buffer): boolean => kindOf(path) === "html";

export const decodeDocument = (bytes: Buffer, path: Buffer, encoding: string | undefined): DecodedFile | undefined =>
  decodeFile(bytes, encoding, isHtml(path));

async function readOutline(source: string, { path, url }: FoundFile, isSite: boolean): Promise<Outline | undefined> {
  switch (kindOf(path)) {
    case "markdown":
      return (await import("./read-markdown.ts")).readMarkdown(source);
    case "html":
      return (await import("./read-html.ts")).readHtml(source, url, isSite);
    case "rst":
      return readRst(source);
    case "asciidoc":
      return readAsciidoc(source);
    default:
      return { blocks: [{ text: source }] };
  }
}

/** A file as something to search; `undefined` if it is not to be listed. `doubt` is told of a guess at its encoding. */
export async function readDocument(
  file: FoundFile,
  { encoding, isSite = false }: ReadingSettings,
  doubt: (message: string) => void,
): Promise<ReadFile | undefined> {
  const { path, url, size, changed } = file;
  if (size > LARGEST_FILE) throw new Error("it is over 16 MiB");
  const decoded = decodeDocument(readFileSync(path), path, encoding);
  if (!decoded) throw new Error("it is not text");
  if (decoded.doubt) doubt(`${path} ${decoded.doubt}.`);

  const kind = kindOf(path) ?? "text";
  const matter = kind === "text" ? undefined : await readFrontMatter(decoded.text);
  const outline = await readOutline(matter?.rest ?? decoded.text, file, isSite);
  if (!outline) return undefined;
  const { title, text, sections } = toProse(outline.blocks, matter?.title || outline.title);

  const fileName = basename(`${path}`);
  const name = basename(fileName, extname(fileName));
  const hiddenText = [...(matter?.values ?? []), ...(outline.hiddenText ?? [])];
  // Every folder of a site has an index, so that name says nothing.
  if (title && name !== title && name !== "index") hiddenText.push(name);
  // A note in Markdown goes by its name, as in the programs that keep such notes.
  const fallback = kind === "markdown" ? name : fileName;
  const document = { url, title: title || fallback, text, sections, hiddenText, size, changed: changed.toJSON() };
  return { path, document, fields: matter?.fields ?? new Map() };
}
