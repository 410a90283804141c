import { type Hit, SearchError, type TransportOptions } from "@fossick/core";
import { checkOption } from "../kit/index.ts";
import type { Book, BookOutcome } from "./book.ts";
import { inGroups } from "./in-groups.ts";
import { type Isbn, readIsbn } from "./isbn.ts";
import { type Answer, asAnswer, bookIn, failureIn, isSettled, matchIsbn, withProvider } from "./look-up.ts";
import type { Provider } from "./provider.ts";

/** Inputs held at a time: several requests' worth, so that repeated and invalid ones leave few requests short. */
const WINDOW = 500;

/** An ISBN, and what the first providers have said of it. */
interface Wanted {
  isbn: Isbn;
  answers: Answer[];
}

/** Asks one provider about as many of the waiting ISBNs as one request holds, the first among them. */
function openCounter(provider: Provider, options: TransportOptions): (waiting: Wanted[]) => Promise<void> {
  const { bulk, lookUp } = provider.shelf;
  let limit: number | undefined;
  /** A refused key or a spent quota, which asking again would not mend. */
  let refusal: SearchError | undefined;

  return async (waiting) => {
    let batch = waiting.slice(0, limit ?? bulk?.least ?? 1);
    const reply: Hit<Book>[] | SearchError =
      refusal ??
      (await withProvider(provider, options, async (io) => {
        if (bulk?.limit && !limit && batch.length < waiting.length) {
          // A refusal here will be met again, and reported, by the request itself.
          limit = await bulk.limit(io).catch(() => bulk.least);
          batch = waiting.slice(0, limit);
        }
        const isbns = batch.map(({ isbn }) => isbn);
        return bulk ? bulk.lookUp(isbns, io) : lookUp(isbns[0] as Isbn, io);
      }).catch((error) => asAnswer(error, options)));
    if (reply instanceof SearchError && (reply.code === "auth" || reply.code === "quota")) refusal = reply;
    for (const { isbn, answers } of batch) {
      answers.push(reply instanceof SearchError ? reply : matchIsbn(isbn, reply, provider));
    }
  };
}

export async function* findMany(
  providers: readonly Provider[],
  inputs: Iterable<string> | AsyncIterable<string>,
  options: TransportOptions & { fill?: boolean },
): AsyncGenerator<BookOutcome, void> {
  // A string is iterable too, a character at a time.
  const isList = typeof inputs === "object" && inputs && (Symbol.iterator in inputs || Symbol.asyncIterator in inputs);
  checkOption(isList, "the list of ISBNs", "an array or another iterable of strings");
  const counters = providers.map((provider) => openCounter(provider, options));
  const isOpen = ({ answers }: Wanted): boolean =>
    answers.length < providers.length && !isSettled(answers, options.fill);

  for await (const group of inGroups(inputs, WINDOW, options.signal)) {
    const wanted = new Map<string, Wanted>();
    const rows = group.map((input) => ({ input, read: readIsbn(input) }));
    for (const { read } of rows) if ("isbn13" in read) wanted.set(read.isbn13, { isbn: read, answers: [] });

    for (const { input, read } of rows) {
      options.signal?.throwIfAborted();
      if ("reason" in read) {
        yield { input, status: "invalid", reason: read.reason };
        continue;
      }
      const next = wanted.get(read.isbn13) as Wanted;
      // Only what the next outcome needs is asked for, so outcomes come as early as they can.
      while (isOpen(next)) {
        const turn = next.answers.length;
        await counters[turn]?.([...wanted.values()].filter((other) => other.answers.length === turn && isOpen(other)));
      }
      const book = bookIn(next.answers);
      const error = !book && failureIn(next.answers, providers);
      if (book) yield { input, status: "found", book };
      else yield error ? { input, status: "failed", error } : { input, status: "not-found" };
    }
  }
}
