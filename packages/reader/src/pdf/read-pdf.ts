import { SearchError } from "@fossick/core";
import { checkOption, loadPart, sleep } from "@fossick/core/internal";
import { collapseSpaces, parseUrl } from "@fossick/core/text";
import { asRecord, asText } from "@fossick/engines/kit";
import type { getDocumentProxy } from "unpdf";
import { nameIn } from "../extract/extract-page.ts";
import { tooLarge, withoutUnseen } from "../limits.ts";
import { escapeText } from "../markdown/write-markdown.ts";
import { startsAsPdf } from "../media-type.ts";
import type { Anchor, WebPage } from "../web-page.ts";
import { type Line, linesOf, type TextItem } from "./lines.ts";
import { type Paragraph, paragraphsOf } from "./paragraphs.ts";

/** How a PDF is opened. */
export interface ReadPdfOptions {
  /** For a file that is locked. */
  password?: string;
  /** An abort throws the signal's reason, once the page that is being read is done. */
  signal?: AbortSignal;
}

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

/** A small file can hold any number of pages, and any amount of text. */
const MAX_PAGES = 2000;
const MAX_CHARACTERS = 5_000_000;
/** How far from its end a file may say that it ends. */
const TAIL_BYTES = 4096;
const LONGEST_FACT = 300;
/** What programs put in place of a title. */
const NO_TITLE = /^(?:untitled|unknown|microsoft word - .*|.*\.(?:docx?|dvi|indd|odt|pdf|ps|qxd|tex))$/i;
const BULLET = /^[•◦▪‣∙-] /;
const OTHER_VERSION = "Look for an HTML or text version of it.";
const LACKING_FONT = "in an East Asian font that it doesn't include";

/** PDF.js may make something of a file that is cut short, and not say that the rest is missing. */
function checkWhole(bytes: Uint8Array): void {
  if (!startsAsPdf(bytes)) throw new SearchError("parse", "the file is not a PDF", { remedy: "Check its address." });
  const end = bytes.findLastIndex((byte) => byte > 0x20) + 1;
  const tail = String.fromCharCode(...bytes.subarray(Math.max(0, end - TAIL_BYTES), end));
  if (tail.lastIndexOf("%%EOF") > tail.lastIndexOf(" obj")) return;
  throw new SearchError("parse", "the PDF is truncated, so its end is missing", {
    remedy: "Download it again, or read another copy.",
  });
}

function explain(thrown: unknown): SearchError {
  if (thrown instanceof SearchError) return thrown;
  if (asRecord(thrown).name !== "PasswordException") {
    return new SearchError("parse", "the PDF is damaged", { remedy: "Read another copy.", cause: thrown });
  }
  const remedy = "Read an unlocked copy, or give readPdf the right password.";
  return new SearchError("unsupported", "the PDF is locked with a password", { remedy, option: "password" });
}

async function readLines(pdf: Pdf, signal: AbortSignal | undefined): Promise<Line[][]> {
  if (pdf.numPages > MAX_PAGES) throw tooLarge(`the PDF has over ${MAX_PAGES} pages`);
  const pages: Line[][] = [];
  let characters = 0;
  for (let number = 1; number <= pdf.numPages; number++) {
    // The parser never waits for anything, so no timer would run until it had finished.
    await sleep(0, [signal]);
    const page = await pdf.getPage(number);
    const reader: ReadableStreamDefaultReader<{ items: TextItem[] }> = page.streamTextContent().getReader();
    const items: TextItem[] = [];
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      for (const item of part.value.items) {
        characters += item.str.length + 1;
        items.push({ ...item, str: withoutUnseen(item.str).replace(/\s+/g, " ") });
      }
      if (characters > MAX_CHARACTERS) throw tooLarge(`the PDF has over ${MAX_CHARACTERS} characters`);
    }
    pages.push(linesOf(items).map((line) => ({ ...line, text: collapseSpaces(line.text) })));
    page.cleanup();
  }
  return pages;
}

/** A reader must be able to tell a page that says nothing from one that could not be read. */
function withNotes(paragraphs: Paragraph[], pages: Line[][]): Paragraph[] {
  const notes: Paragraph[] = [];
  for (let first = 1; first <= pages.length; first++) {
    let last = first - 1;
    while (pages[last]?.length === 0) last++;
    if (last < first) continue;
    const text = last > first ? `(Pages ${first} to ${last} have no text.)` : `(Page ${first} has no text.)`;
    notes.push({ kind: "small print", size: 0, pieces: [{ page: first, text }] });
    first = last;
  }
  const pageOf = ({ pieces }: Paragraph): number => pieces[0]?.page ?? 0;
  return [...paragraphs, ...notes].sort((one, other) => pageOf(one) - pageOf(other));
}

function write(paragraphs: Paragraph[]): { markdown: string; anchors: Anchor[] } {
  const headings = paragraphs.filter(({ kind }) => kind === "heading");
  const sizes = [...new Set(headings.map(({ size }) => Math.round(size)))].sort((one, other) => other - one);
  const anchors: Anchor[] = [];
  let markdown = "";
  for (const { kind, size, pieces } of paragraphs) {
    if (markdown) markdown += "\n\n";
    for (const [index, { page, text }] of pieces.entries()) {
      const id = `page=${page}`;
      if (anchors.at(-1)?.id !== id) anchors.push({ id, offset: markdown.length });
      if (kind === "heading") markdown += `${"#".repeat(Math.min(sizes.indexOf(Math.round(size)) + 1, 4))} `;
      if (text.startsWith(" ") && index > 0) markdown += " ";
      const isItem = index === 0 && kind !== "heading" && BULLET.test(text);
      const words = (isItem ? text.replace(BULLET, "") : text).replaceAll("\u00ad", "").trim();
      markdown += (isItem ? "- " : "") + escapeText(words);
      if (text.endsWith(" ")) markdown += " ";
    }
  }
  return { markdown, anchors };
}

const factOf = (value: unknown): string | undefined =>
  collapseSpaces(withoutUnseen(asText(value) ?? "")).slice(0, LONGEST_FACT) || undefined;

async function toPage(pdf: Pdf, url: URL, pages: Line[][]): Promise<WebPage> {
  const paragraphs = paragraphsOf(pages);
  const info = asRecord((await pdf.getMetadata().catch(() => undefined))?.info);
  const [stated, author] = [factOf(info.Title), factOf(info.Author)];
  const opening = paragraphs.filter(({ kind, pieces }) => kind === "heading" && pieces[0]?.page === 1);
  const largest = opening.sort((one, other) => other.size - one.size)[0]?.pieces[0]?.text;
  const title = stated && !NO_TITLE.test(stated) ? stated : (factOf(largest) ?? nameIn(url));
  return { url: url.href, title, ...write(withNotes(paragraphs, pages)), ...(author && { author }) };
}

async function read(bytes: Uint8Array, url: URL, { password, signal }: ReadPdfOptions): Promise<WebPage> {
  const { getResolvedPDFJS } = await loadPart(import("unpdf"));
  const { getDocument } = await loadPart(getResolvedPDFJS());
  let lacksFont = false;
  /** PDF.js asks it for the tables of fonts that a file only names, and without them drops that text in silence. */
  class NoData {
    fetch({ kind }: { kind: string }): Promise<never> {
      lacksFont ||= kind === "cMapUrl";
      return Promise.reject(new Error("there is no such data"));
    }
  }
  // It takes the bytes for its own, and would write its warnings to standard output.
  const settings = { data: new Uint8Array(bytes), password, verbosity: 0, isEvalSupported: false };
  const task = getDocument({ ...settings, useSystemFonts: true, useWorkerFetch: false, BinaryDataFactory: NoData });
  try {
    const pdf = await task.promise;
    const pages = await readLines(pdf, signal);
    if (pages.some((lines) => lines.length > 0)) {
      const page = await toPage(pdf, url, pages);
      if (lacksFont) page.markdown += `\n\n(Some of this PDF's text is missing here, since it is ${LACKING_FONT}.)`;
      return page;
    }
    if (lacksFont) throw new SearchError("unsupported", `the PDF's text is ${LACKING_FONT}`, { remedy: OTHER_VERSION });
    const remedy = "Run it through OCR, or look for a text version of it.";
    throw new SearchError("unsupported", "the PDF has no text, so its pages are probably scanned pictures", { remedy });
  } finally {
    await task.destroy();
  }
}

/**
 * Reads a PDF as Markdown, with its columns in order and its paragraphs and hyphenated words rejoined. `url` is its
 * address. Give it to `readPage` as the option `pdf`, or call it with a file that you have. A file that is scanned,
 * locked, truncated or too large throws a `SearchError`.
 *
 * @example const paper = await readPage("https://example.org/otters.pdf", { pdf: readPdf });
 */
export async function readPdf(bytes: Uint8Array, url: string | URL, options: ReadPdfOptions = {}): Promise<WebPage> {
  checkOption(bytes instanceof Uint8Array, "bytes", "the file's content, as a Uint8Array");
  const address = parseUrl(`${url}`);
  checkOption(address, "url", "the file's whole address, such as https://example.org/paper.pdf");
  checkWhole(bytes);
  try {
    return await read(bytes, address, options);
  } catch (thrown) {
    options.signal?.throwIfAborted();
    throw explain(thrown);
  }
}
