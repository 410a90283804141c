import type { Hit, Result, SearchError } from "@fossick/core";
import { parseIsbn } from "./isbn.ts";

/** A book, from any provider: plain data. A field that the provider doesn't know is absent. */
export interface Book extends Result {
  /** A work stands for all its editions, and so has no ISBN. Only Open Library has works. */
  kind: "edition" | "work";
  /** Without hyphens. For a book found by ISBN, the one that was asked for. */
  isbn13?: string;
  isbn10?: string;
  /** Every ISBN-13 in this edition's record, which may cover several bindings. */
  isbns?: string[];
  /** The title with its subtitle. */
  longTitle?: string;
  /** Names, as the provider writes them. */
  authors?: string[];
  publisher?: string;
  subjects?: string[];
  /** For a work, the median of its editions. */
  pages?: number;
  /** A language code, such as `de` or `pt-BR`. */
  language?: string;
  /** The Dewey Decimal number, such as `823.914`. */
  dewey?: string;
  /** The Library of Congress call number, such as `QA76.73.P22`. */
  lcc?: string;
  /** Open Library's ids of the authors, which `authorsOf` follows. */
  authorIds?: string[];
  /** Open Library's id of the work, which `editionsOf` follows. */
  workId?: string;
}

/** What a book leads to. */
export type LinkKind = "author" | "publisher" | "subject";

/** An author, publisher or subject: plain data, which leads to its books as a key of `search`. */
export interface Link<Kind extends LinkKind = LinkKind> extends Result {
  kind: Kind;
  /** The same as `title`. */
  name: string;
  /** How many works the provider has for it. */
  bookCount?: number;
}

/** An author of books. */
export interface Author extends Link<"author"> {
  /** As the provider writes it, such as `13 September 1916`. So is `died`. */
  born?: string;
  died?: string;
}

/** A publisher of books. */
export type Publisher = Link<"publisher">;

/** What books are about. */
export type Subject = Link<"subject">;

/** What to search by. Every key must match, and every word of a text, in any case and order. */
export interface BookKeys {
  title?: string;
  /** In any form that `parseIsbn` reads. A bad one finds nothing. */
  isbn?: string;
  /** An object is searched by its id, at the provider that it came from. So are `publisher` and `subject`. */
  author?: string | Author;
  publisher?: string | Publisher;
  subject?: string | Subject;
  /** Words in the title, authors or publisher. */
  combined?: string;
  /** Words anywhere in the record. */
  full?: string;
  /** A Dewey Decimal number; with a final `*`, all that start so. */
  dewey?: string;
  /** A Library of Congress call number; with a final `*`, all that start so. */
  lcc?: string;
}

/** What `findMany` made of one input. */
export type BookOutcome = { input: string } & (
  | { status: "found"; book: Book }
  | { status: "not-found" }
  | { status: "invalid"; reason: string }
  | { status: "failed"; error: SearchError }
);

/** The ISBN-13s of a record, in whichever field and form its provider wrote them. */
export function isbnsOf({ isbns = [], isbn13, isbn10 }: Hit<Book>): string[] {
  const written = [isbn13 ?? isbn10 ?? [], isbns].flat();
  return [...new Set(written)].flatMap((isbn) => parseIsbn(isbn)?.isbn13 ?? []);
}
