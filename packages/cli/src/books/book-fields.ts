import type { Book } from "@fossick/engines/books";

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
