import { type Book, books } from "@fossick/engines/books";
import { within } from "@fossick/reader/internal";
import { defineTool } from "../define-tool.ts";
import { clip, lines, oneLine, quote } from "../output.ts";
import type { Settings } from "../settings.ts";
import type { Tool } from "../tool.ts";
import { factsOf } from "./facts.ts";
import { deadlineOf } from "./shelf.ts";

/** The arguments of `find_book`. */
export interface FindBookInput {
  query: string;
}

const LABELS = {
  title: "Title",
  authors: "Authors",
  publisher: "Publisher",
  published: "Published",
  isbn13: "ISBN-13",
  isbn10: "ISBN-10",
  pages: "Pages",
  language: "Language",
  subjects: "Subjects",
  pageUrl: "Address",
};
const LONGEST_DESCRIPTION = 2000;
/** Room for the first line of an answer, and the edges of its quotation. */
const FRAME_LENGTH = 200;

function writeBook(book: Book, settings: Settings): string {
  const facts = factsOf({ ...book, title: book.longTitle ?? book.title, pageUrl: book.url }, LABELS, settings);
  const description = clip(oneLine(settings.clean(book.description ?? "")), LONGEST_DESCRIPTION);
  const headline = book.kind === "work" ? "A work, which stands for all its editions:" : "An edition:";
  return lines(headline, quote(clip(lines(...facts, description), settings.maxCharacters - FRAME_LENGTH)));
}

export function findBookTool(settings: Settings): Tool<FindBookInput> {
  // Made once now, so that the owner hears at once of an engine that is no provider of books.
  books(settings.books);

  async function run({ query }: FindBookInput, signal: AbortSignal | undefined): Promise<string> {
    const find = (inner: AbortSignal) => books(settings.books, { ...settings.transport, signal: inner }).find(query);
    const book = await within(deadlineOf(settings), signal, find);
    return book ? writeBook(book, settings) : "No such book was found.";
  }

  return defineTool(settings, {
    name: "find_book",
    description:
      "Looks up one book in a library catalogue: its authors, publisher, date, ISBN and subjects. For a title it gives " +
      "the first match, so check that it is the book you mean.",
    parameters: { query: { type: "string", required: true, description: "An ISBN, or a title." } },
    run,
  });
}
