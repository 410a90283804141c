// Which of ISBNdb's lists answers a search.
import { type Ask, type EngineRequest, SearchError } from "@fossick/core";
import type { BookTerm } from "../shelf.ts";
import { segment } from "./terms.ts";

/** One of the service's lists. */
export interface Listing {
  path: string;
  /** Its parameters, other than those for paging. */
  query?: EngineRequest["query"];
}

/** The list that takes several fields at once. It may match any one word of a field, and has no field for a title. */
export const MIXED_SEARCH = "/search/books";

const LONGEST_TEXT = 150;
/** The keys that the plain search serves. With no column it looks everywhere. */
const COLUMNS: Partial<Record<BookTerm["key"], string | undefined>> = {
  title: "title",
  author: "author",
  subject: "subjects",
  full: undefined,
};

export function pathTo(list: string, text: string): string {
  // A URL reads these two as steps to another path.
  if (text === "." || text === "..") throw new SearchError("invalid-query", "the query has no words to search for");
  if (text.length <= LONGEST_TEXT) return `/${list}/${segment(text)}`;
  throw new SearchError("invalid-query", `the query is over the service's ${LONGEST_TEXT} characters`);
}

/** The term, if it stands alone and one list holds just its books. */
export function exactTerm(terms: BookTerm[]): BookTerm | undefined {
  if (terms.length !== 1) return undefined;
  return terms.find(({ key, id }) => id || key in COLUMNS);
}

export function listingFor(terms: BookTerm[]): Listing {
  const exact = exactTerm(terms);
  if (exact?.id) return { path: pathTo(exact.key, exact.id) };
  if (exact) return { path: pathTo("books", exact.text), query: { column: COLUMNS[exact.key], shouldMatchAll: true } };

  function textOf(...keys: BookTerm["key"][]): string | undefined {
    const texts = terms.filter(({ key }) => keys.includes(key)).map(({ text }) => text);
    return texts.length > 0 ? texts.join(" ") : undefined;
  }
  const query = {
    text: textOf("title", "combined", "full"),
    author: textOf("author"),
    publisher: textOf("publisher"),
    subject: textOf("subject"),
  };
  return { path: MIXED_SEARCH, query };
}

/** A query of the portable language, as terms. */
export function termsOf({ text, fields }: Ask<number>): BookTerm[] {
  const authors = (fields.author ?? []).map((name): BookTerm => ({ key: "author", text: name }));
  return text ? [{ key: "full", text }, ...authors] : authors;
}
