// Asks the providers in order for one thing.
import type { SearchOptions, TransportOptions } from "@fossick/core";
import type { Book } from "../book.ts";
import type { Isbn } from "../isbn.ts";
import { type Answer, answersIn, asAnswer, bookIn, failureIn, isFailure, isFound, isSettled } from "./answers.ts";
import { cachedAnswer } from "./caches.ts";
import type { LibraryOptions } from "./library.ts";
import { type Provider, withProvider } from "./provider.ts";

type LookUpOptions = LibraryOptions & Pick<SearchOptions, "raw">;

/** What the first provider that has anything gives. If none has, and one failed, it throws. */
export async function firstFound<T>(
  providers: readonly Provider[],
  options: TransportOptions,
  ask: (provider: Provider) => Promise<T | undefined>,
): Promise<T | undefined> {
  const answers: Answer<T>[] = [];
  for (const provider of providers) {
    const answer = await ask(provider).catch((error) => asAnswer(error, options));
    if (isFound<T>(answer)) return answer;
    answers.push(answer);
  }
  const failure = failureIn(answers, providers);
  if (failure) throw failure;
  return undefined;
}

export function askForIsbn(provider: Provider, isbn: Isbn, options: LookUpOptions): Promise<Answer> {
  async function load(): Promise<Book | undefined> {
    const hits = await withProvider(provider, options, (io) => provider.shelf.lookUp(isbn, io));
    const answer = answersIn(hits, provider, options.raw)(isbn);
    if (isFailure(answer)) throw answer;
    return answer;
  }
  return cachedAnswer(provider, `isbn ${isbn.isbn13}`, options, load).catch((error) => asAnswer(error, options));
}

/** Asks the providers in order, until the book is settled. Their answers are added to `answers`. */
export async function findByIsbn(
  providers: readonly Provider[],
  isbn: Isbn,
  options: LookUpOptions,
  answers: Answer[] = [],
): Promise<Book | undefined> {
  for (const provider of providers) {
    if (isSettled(answers, options.fill)) break;
    answers.push(await askForIsbn(provider, isbn, options));
  }
  const book = bookIn(answers);
  if (book) return book;
  const failure = failureIn(answers, providers);
  if (failure) throw failure;
  return undefined;
}
