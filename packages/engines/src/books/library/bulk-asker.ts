import { SearchError, type TransportOptions } from "@fossick/core";
import type { Book } from "../book.ts";
import type { Isbn } from "../isbn.ts";
import type { BulkLookUp } from "../shelf.ts";
import { type Answer, answersIn, asAnswer, isFailure } from "./answers.ts";
import { cachedAnswer } from "./caches.ts";
import { askForIsbn } from "./look-up.ts";
import { type Provider, withProvider } from "./provider.ts";

/** Answers as many of the waiting ISBNs as one request holds, the first among them. The map is by ISBN-13. */
export type BulkAsker = (waiting: [Isbn, ...Isbn[]]) => Promise<Map<string, Answer>>;

/** A bulk record may be poorer than the book's own, so it is cached apart. */
const questionFor = ({ isbn13 }: Isbn): string => `bulk isbn ${isbn13}`;

/** A cache keeps no failure, so a look into it that ends in this one leaves it as it was. */
const notCached = (): Promise<never> => Promise.reject(new SearchError("unsupported", "it is not in the cache"));

function askInBulk(provider: Provider, bulk: BulkLookUp, options: TransportOptions): BulkAsker {
  const isCached = provider.caches.length > 0;
  const knownUncached = new WeakSet<Isbn>();
  let accountSize: number | undefined;

  async function sizeFor(count: number): Promise<number> {
    if (accountSize === undefined && count > bulk.size) {
      const asked = withProvider(provider, options, async (io) => (await bulk.askSize?.(io)) ?? bulk.size);
      // A refusal here will be met again, and reported, by the request itself.
      accountSize = await asked.catch(() => bulk.size);
    }
    return Math.max(1, accountSize ?? bulk.size);
  }

  async function recall(isbns: Isbn[]): Promise<Map<string, Answer>> {
    const answers = new Map<string, Answer>();
    const looks = isbns.map(async (isbn) => {
      if (knownUncached.has(isbn)) return;
      const look = cachedAnswer<Book | undefined>(provider, questionFor(isbn), options, notCached);
      const answer = await look.catch((error) => asAnswer(error, options));
      if (isFailure(answer)) knownUncached.add(isbn);
      else answers.set(isbn.isbn13, answer);
    });
    await Promise.all(looks);
    return answers;
  }

  async function request(isbns: Isbn[]): Promise<(isbn: Isbn) => Answer> {
    try {
      return answersIn(await withProvider(provider, options, (io) => bulk.lookUp(isbns, io)), provider);
    } catch (error) {
      const failure = asAnswer(error, options);
      return () => failure;
    }
  }

  return async (waiting) => {
    if (isCached) {
      const recalled = await recall(waiting);
      if (recalled.size > 0) return recalled;
    }
    const batch = waiting.slice(0, await sizeFor(waiting.length));
    const answerFor = await request(batch);
    const answers = new Map(batch.map((isbn) => [isbn.isbn13, answerFor(isbn)]));
    if (isCached) {
      const sound = batch.filter(({ isbn13 }) => !isFailure(answers.get(isbn13)));
      await Promise.all(
        sound.map((isbn) => cachedAnswer(provider, questionFor(isbn), options, async () => answers.get(isbn.isbn13))),
      );
    }
    return answers;
  };
}

function askOneByOne(provider: Provider, options: TransportOptions): BulkAsker {
  return async ([isbn]) => new Map([[isbn.isbn13, await askForIsbn(provider, isbn, options)]]);
}

/** Asking again would not fix a refused key or a spent quota. */
function isLasting(answer: Answer): answer is SearchError {
  return isFailure(answer) && (answer.code === "auth" || answer.code === "quota");
}

/** Asks one provider throughout one run of `findMany`. */
export function openBulkAsker(provider: Provider, options: TransportOptions): BulkAsker {
  const { bulk } = provider.shelf;
  const ask = bulk ? askInBulk(provider, bulk, options) : askOneByOne(provider, options);
  let refusal: SearchError | undefined;
  return async (waiting) => {
    if (refusal) return new Map(waiting.map(({ isbn13 }) => [isbn13, refusal]));
    const answers = await ask(waiting);
    refusal = [...answers.values()].find(isLasting);
    return answers;
  };
}
