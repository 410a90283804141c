import type { Book } from "@fossick/engines/books";
import type { Flags } from "../flags.ts";
import { citeFormat, isCiteFormat } from "./cite-formats.ts";
import { csvFormat, type FormatName } from "./formats.ts";
import { paint, printable, safeJson, wrap } from "./terminal.ts";

/** The fields of a book that are shown and tabled, by their names there. */
export const BOOK_FIELDS: Record<string, keyof Book> = {
  title: "title",
  long_title: "longTitle",
  authors: "authors",
  publisher: "publisher",
  published: "published",
  pages: "pages",
  language: "language",
  isbn13: "isbn13",
  isbn10: "isbn10",
  subjects: "subjects",
  dewey: "dewey",
  lcc: "lcc",
  url: "url",
  cover: "imageUrl",
  description: "description",
  id: "id",
  provider: "engine",
};

export const bookCells = (book: Book | undefined): unknown[] => Object.values(BOOK_FIELDS).map((key) => book?.[key]);

const LABEL_WIDTH = 13;

function describe(book: Book): string {
  const lines = [paint("bold", printable(book.longTitle ?? book.title))];
  for (const [label, key] of Object.entries(BOOK_FIELDS)) {
    const value = printable([book[key] ?? []].flat().join("; "));
    if (value && !label.endsWith("title"))
      lines.push(paint("dim", label.padEnd(LABEL_WIDTH)) + wrap(value, LABEL_WIDTH));
  }
  return `${lines.join("\n")}\n`;
}

/** One book, or none, as a whole document. */
export async function writeBook(book: Book | undefined, format: FormatName | undefined, flags: Flags): Promise<string> {
  if (format === "json") return `${safeJson(book ?? null)}\n`;
  if (isCiteFormat(format)) {
    const { head = "", item, foot = "" } = await citeFormat(format);
    return head + (book ? item(book) : "") + foot;
  }
  if (format === "csv") {
    const table = await csvFormat(Object.keys(BOOK_FIELDS), bookCells, flags);
    return `${table.head}${book ? table.item(book) : ""}`;
  }
  if (!book) return "";
  return format === "ndjson" ? `${safeJson(book)}\n` : describe(book);
}
