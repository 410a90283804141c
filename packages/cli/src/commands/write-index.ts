import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseUrl } from "@fossick/core/text";
import { buildIndex, isIndexFile } from "@fossick/text-index";
import type { CommandLine } from "../command-line.ts";
import { describeError } from "../describe-error.ts";
import type { Flags } from "../flags.ts";
import { readMatch } from "../folder/folder-engine.ts";
import { topFolder, withFields } from "../folder/folder-fields.ts";
import { isHtml, type ReadFile } from "../folder/read-document.ts";
import { readFolders } from "../folder/read-folders.ts";
import { progressBar } from "../output/progress.ts";
import { note } from "../output/streams.ts";
import { plural } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";

const EXTENSION = /\.[^./]+$/;
const FOLDERS_OWN_PAGE = /(^|\/)(_?index|readme)$/i;
/** Stands for the site's host, while a path is resolved. */
const ANY_SITE = "https://site.invalid";

/** Where the site is published: a whole address or a path, with a final slash. */
function readBase({ url = ["/"] }: Flags): string {
  const [given = "", second] = url;
  const isPath = given.startsWith("/") && !given.startsWith("//");
  const base = isPath || /^https?:\/\//i.test(given) ? parseUrl(given, ANY_SITE) : undefined;
  if (!base || second !== undefined) {
    throw new UsageError("--url must be where the site is published, such as https://example.org/docs/ or /docs/.");
  }
  return (isPath ? "" : base.origin) + base.pathname.replace(/\/?$/, "/");
}

/** A `permalink` is always a whole path, unless it is a pattern. A `url` or `slug` is one if it starts with a slash. */
function statedPath(fields: ReadFile["fields"]): string | undefined {
  const stated = fields.get("permalink") ?? fields.get("url") ?? fields.get("slug");
  if (typeof stated !== "string" || stated.includes(":") || stated === "false") return undefined;
  return fields.has("permalink") || stated.startsWith("/") ? stated : undefined;
}

/** A page's path below the site's base. Most hosts serve a page that was Markdown without an extension. */
function pathOnSite({ path, fields }: ReadFile, relativeUrl: string): string {
  const stated = statedPath(fields);
  if (stated) return new URL(`./${stated.replace(/^\//, "")}`, ANY_SITE).pathname.slice(1);
  if (isHtml(path)) return relativeUrl.replace(/(^|\/)index\.html?$/i, "$1");
  const slug = fields.get("slug");
  const page = relativeUrl.replace(EXTENSION, "").replace(FOLDERS_OWN_PAGE, "$1");
  if (typeof slug !== "string") return page;
  return page.replace(/[^/]+(?=\/?$)/, slug.split("/").map(encodeURIComponent).join("/"));
}

/** Leaves out drafts, the error page, and the sources that some sites publish beside their HTML. */
function publishedPages(files: ReadFile[], top: string): ReadFile[] {
  const stemOf = ({ document }: ReadFile): string => document.url.replace(EXTENSION, "");
  const rendered = new Set(files.filter(({ path }) => isHtml(path)).map(stemOf));
  return files.filter((file) => {
    const says = (name: string, value: string): boolean => `${file.fields.get(name)}`.toLowerCase() === value;
    const isDraft = says("draft", "true") || says("published", "false");
    const isSource = !isHtml(file.path) && rendered.has(stemOf(file));
    // Deeper down, a folder of that name is more likely an issue's number.
    const isErrorPage = stemOf(file).endsWith("/404") || stemOf(file) === `${top}404/index`;
    return !isDraft && !isSource && !isErrorPage;
  });
}

/** The manifest comes last, so the folder holds a whole index at every moment. Other files there are left alone. */
function save(index: Map<string, Uint8Array>, folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    const unfinished = join(folder, ".fossick-unfinished");
    for (const [name, bytes] of index) {
      writeFileSync(unfinished, bytes);
      renameSync(unfinished, join(folder, name));
    }
    for (const name of readdirSync(folder)) {
      if (isIndexFile(name) && !index.has(name)) rmSync(join(folder, name));
    }
  } catch (error) {
    throw new Error(`the index can't be written in ${folder}: ${describeError(error)}.`);
  }
}

export async function run({ words, flags }: CommandLine): Promise<number> {
  const { dir, "write-index": folder = "" } = flags;
  if (words.length > 0) throw new UsageError("--write-index takes one folder, and no words.");
  if (!dir) throw new UsageError("--write-index needs the site's files: give --dir.");
  // Visitors type into a site's search box as into any other.
  const match = readMatch(flags) ?? "best";
  const base = readBase(flags);
  const files = await readFolders(flags, { isSite: true });
  const top = topFolder(dir);
  const pages = publishedPages(files, top);
  if (pages.length === 0) throw new UsageError(`every page in ${dir.join(", ")} is a draft or an error page.`);

  const described = withFields(pages, dir);
  // A file's date is that of the checkout, and would make every build differ.
  const documents = described.documents.map(({ changed, size, ...document }, i) => ({
    ...document,
    url: base + pathOnSite(pages[i] as ReadFile, document.url.slice(top.length)),
  }));
  note(`Indexing ${plural(pages.length, "page")}…`);
  const progress = progressBar();
  const options = { documents, filterFields: described.filterFields, match, onProgress: progress.show };
  const index = await buildIndex(options).finally(progress.clear);
  save(index, folder);
  const bytes = [...index.values()].reduce((sum, { length }) => sum + length, 0);
  note(`Wrote ${plural(index.size, "file")} (${Math.ceil(bytes / 1000).toLocaleString("en")} KB) in ${folder}.`);
  return 0;
}
