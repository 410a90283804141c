// Asks providers for books by ISBN, and judges their answers.
import { type Hit, type Io, SearchError, type TransportOptions } from "@fossick/core";
import { allFailed, amendError, checkKey, normalizeHit, withIo } from "@fossick/core/internal";
import type { Book } from "./book.ts";
import { fillIn } from "./fields.ts";
import type { Isbn } from "./isbn.ts";
import type { Provider } from "./provider.ts";

/** What one provider said of one book: the book, `undefined` for "I don't have it", or its failure. */
export type Answer = Book | undefined | SearchError;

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

/** Does work with the provider's transport. */
export function withProvider<T>(
  provider: Provider,
  options: TransportOptions,
  work: (io: Io) => Promise<T>,
): Promise<T> {
  return withIo(provider, options, (io) => {
    checkKey(provider);
    return work(io);
  });
}

/** Turns a provider's failure into its answer, and lets an abort through. */
export function asAnswer(error: unknown, { signal }: TransportOptions): SearchError {
  signal?.throwIfAborted();
  if (error instanceof SearchError) return error;
  throw error;
}

/** Finds the record that lists the ISBN: a service may send another book, and a bulk reply is in no order. */
export function matchIsbn(isbn: Isbn, hits: Hit<Book>[], { name, url }: Provider, raw?: boolean): Answer {
  const listing = hits.filter(({ isbns }) => isbns?.includes(isbn.isbn13));
  for (const hit of listing) {
    const book = normalizeHit<Book>({ ...hit, isbn10: undefined, ...isbn }, name, 1, url, raw);
    if (book) return book;
  }
  // A record that can't be read may have been this book.
  const unsure = listing[0] || hits.some((hit) => !hit.isbns?.[0] && !(hit.url && hit.title));
  return unsure ? new SearchError("parse", "a record in the reply could not be read", { engine: name }) : undefined;
}

const isBook = (answer: Answer): answer is Book => !!answer && !(answer instanceof SearchError);

/** The first book among the answers, with what it lacks taken from the later ones. */
export function bookIn(answers: Answer[]): Book | undefined {
  const [first, ...others] = answers.filter(isBook);
  return others.reduce((book, other) => {
    const known = book as Book;
    const fields: Hit<Book> = Object.fromEntries(DESCRIPTIVE.map((name) => [name, other[name]]));
    const filled = fillIn(known, fields);
    if (Object.keys(filled).length === Object.keys(known).length) return known;
    return { ...filled, sources: [...(known.sources ?? [known.engine]), other.engine] };
  }, first);
}

/** Whether there is no point in asking another provider. */
export function isSettled(answers: Answer[], fill: boolean | undefined): boolean {
  const book = bookIn(answers);
  return !!book && (!fill || DESCRIPTIVE.every((name) => book[name]));
}

/** If a provider failed, one error that tells what each said. `cause.errors` holds the failures. */
export function failureIn(answers: unknown[], providers: readonly Provider[]): SearchError | undefined {
  const errors = answers.filter((answer) => answer instanceof SearchError);
  const [first] = errors;
  if (!first) return undefined;
  const { code, remedy, retryAt, cause } = allFailed(errors);
  if (!providers[1]) return amendError(first, { cause });
  const outcomes = answers.map(
    (answer, i) => `${providers[i]?.name}: ${answer instanceof SearchError ? answer.reason : "not found"}`,
  );
  return new SearchError(code, `not found, but not every provider answered (${outcomes.join("; ")})`, {
    engine: "books",
    status: first.status,
    remedy,
    retryAt,
    cause,
  });
}

/** What the first provider that has anything gives. If none has, and one failed, it throws. */
export async function firstFound<T>(
  providers: readonly Provider[],
  options: TransportOptions,
  ask: (provider: Provider) => Promise<T | undefined>,
): Promise<T | undefined> {
  const answers: (SearchError | undefined)[] = [];
  for (const provider of providers) {
    const answer = await ask(provider).catch((error) => asAnswer(error, options));
    if (answer && !(answer instanceof SearchError)) return answer;
    answers.push(answer as SearchError | undefined);
  }
  const failure = failureIn(answers, providers);
  if (failure) throw failure;
  return undefined;
}

/** Asks the providers in order, until the book is settled. Their answers are added to `answers`. */
export async function findByIsbn(
  providers: readonly Provider[],
  isbn: Isbn,
  options: TransportOptions & { fill?: boolean; raw?: boolean },
  answers: Answer[] = [],
): Promise<Book | undefined> {
  for (const provider of providers) {
    if (isSettled(answers, options.fill)) break;
    const asked = withProvider(provider, options, async (io) =>
      matchIsbn(isbn, await provider.shelf.lookUp(isbn, io), provider, options.raw),
    );
    answers.push(await asked.catch((error) => asAnswer(error, options)));
  }
  const book = bookIn(answers);
  const failure = !book && failureIn(answers, providers);
  if (failure) throw failure;
  return book;
}
