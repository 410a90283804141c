// Judges what several providers said of one book.
import { type Hit, SearchError, type TransportOptions } from "@fossick/core";
import { allFailed } from "@fossick/core/combine";
import { amendError } from "@fossick/core/internal";
import { normalizeHit } from "@fossick/core/paging";
import { type Book, isbnsOf } from "../book.ts";
import type { Isbn } from "../isbn.ts";
import type { Provider } from "./provider.ts";

/** What one provider said: the thing asked for, `undefined` for "I don't have it", or its failure. */
export type Answer<T = Book> = T | undefined | SearchError;

/** The fields that describe a book, whoever gives them. Ids mean something only at their own provider. */
const DESCRIPTIVE = [
  "authors",
  "publisher",
  "subjects",
  "published",
  "pages",
  "language",
  "imageUrl",
  "description",
  "dewey",
  "lcc",
] as const;

export const isFailure = (answer: unknown): answer is SearchError => answer instanceof SearchError;

export const isFound = <T>(answer: Answer<T>): answer is T => answer !== undefined && !isFailure(answer);

/** Turns a provider's failure into its answer, and lets an abort through. */
export function asAnswer(error: unknown, { signal }: TransportOptions): SearchError {
  signal?.throwIfAborted();
  if (isFailure(error)) return error;
  throw error;
}

/** What a reply says of each ISBN. A service may send another book, and a bulk reply is in no order. */
export function answersIn(hits: Hit<Book>[], { name, url }: Provider, raw?: boolean): (isbn: Isbn) => Answer {
  const records = hits.map((hit) => ({ hit, isbns: isbnsOf(hit) }));
  const hasUnreadable = records.some(({ hit, isbns }) => isbns.length === 0 && !(hit.url && hit.title));
  return (isbn) => {
    const listing = records.filter(({ isbns }) => isbns.includes(isbn.isbn13));
    for (const { hit } of listing) {
      const asAsked = { ...hit, kind: hit.kind ?? "edition", isbn10: undefined, ...isbn };
      const book = normalizeHit<Book>(asAsked, name, 1, url, raw);
      if (book) return book;
    }
    if (listing.length === 0 && !hasUnreadable) return undefined;
    // A record that can't be read may have been this book.
    return new SearchError("parse", "a record in the reply could not be read", { engine: name });
  };
}

function fillIn(book: Book, other: Book): Book {
  const gaps = DESCRIPTIVE.filter((field) => book[field] === undefined && other[field] !== undefined);
  if (gaps.length === 0) return book;
  const filled = Object.fromEntries(gaps.map((field) => [field, other[field]]));
  return { ...book, ...filled, sources: [...(book.sources ?? [book.engine]), other.engine] };
}

/** The first book among the answers, with what it lacks taken from the later ones. */
export function bookIn(answers: Answer[]): Book | undefined {
  const found = answers.filter(isFound);
  return found.length === 0 ? undefined : found.reduce(fillIn);
}

/** Whether there is no point in asking another provider. */
export function isSettled(answers: Answer[], fill: boolean | undefined): boolean {
  const book = bookIn(answers);
  if (!book) return false;
  return !fill || DESCRIPTIVE.every((field) => book[field] !== undefined);
}

/** If a provider failed, one error that tells what each said. `cause.errors` holds the failures. */
export function failureIn(answers: unknown[], providers: readonly Provider[]): SearchError | undefined {
  const errors = answers.filter(isFailure);
  const [first] = errors;
  if (!first) return undefined;
  const { code, remedy, retryAt, cause } = allFailed(errors);
  if (providers.length === 1) return amendError(first, { cause });
  const outcomes = answers.map(
    (answer, i) => `${providers[i]?.name}: ${isFailure(answer) ? answer.reason : "not found"}`,
  );
  return new SearchError(code, `not found, but not every provider answered (${outcomes.join("; ")})`, {
    engine: "books",
    status: first.status,
    remedy,
    retryAt,
    cause,
  });
}
