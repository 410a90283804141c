// What the library does for a provider that can only search for words.
import { defineEngine, type Engine, type Hit, type Io, type SearchOptions, search } from "@fossick/core";
import { type Book, isbnsOf } from "../book.ts";
import type { Isbn } from "../isbn.ts";
import type { BookRoute, BookTerm } from "../shelf.ts";

/** Matches for an ISBN among which its own record is looked for. */
const RECORDS_FOR_AN_ISBN = 10;

/** The caller's options, without those that steer the caller's own reading. */
export function forInnerSearch(options: SearchOptions): SearchOptions {
  return { ...options, cursor: undefined, limit: Infinity, prefetch: false, onPage: undefined };
}

/** An engine that knows nothing of shelves may not say what kind of book it gives. */
const asBook = (result: Hit<Book>): Hit<Book> => ({ ...result, kind: result.kind ?? "edition" });

export async function lookUpBySearching(engine: Engine, { isbn13, isbn10 }: Isbn, io: Io): Promise<Hit<Book>[]> {
  // Older records hold only the ISBN-10.
  for (const text of isbn10 ? [isbn13, isbn10] : [isbn13]) {
    const found = search(engine, { text }, { ...forInnerSearch(io.options), limit: RECORDS_FOR_AN_ISBN });
    const matches = (await found.all()).filter((result) => isbnsOf(result).includes(isbn13));
    if (matches.length > 0) return matches.map(asBook);
    // A part of a `merge` that failed may have had the book.
    const failure = found.warnings.find((warning) => warning.error)?.error;
    if (failure) throw failure;
  }
  return [];
}

export function routeBySearching(engine: Engine, terms: BookTerm[]): BookRoute {
  const text = terms.map((term) => term.text).join(" ");
  const byWords = defineEngine<Book, string>({
    name: engine.name,
    engines: [engine],
    // A position is a cursor of the search for the words, which checks it.
    start: "",
    async page({ position }, io) {
      const found = search(engine, { text }, { ...forInnerSearch(io.options), cursor: position || undefined });
      for await (const { results, total } of found.pages()) {
        return { hits: results.map(asBook), total, next: found.cursor, warnings: found.warnings };
      }
      return { hits: [], warnings: found.warnings };
    },
  });
  return { engine: byWords, check: terms.filter(({ key }) => key !== "full") };
}
