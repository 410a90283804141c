import type { Hit } from "@fossick/core";
import type { Book } from "../book.ts";
import { parseIsbn } from "../isbn.ts";

/** The ISBN-13s of a record, in whichever field and form its provider wrote them. */
export function isbnsOf({ isbns = [], isbn13, isbn10 }: Hit<Book>): string[] {
  const written = [isbn13 ?? isbn10 ?? [], isbns].flat();
  return [...new Set(written)].flatMap((isbn) => parseIsbn(isbn)?.isbn13 ?? []);
}
