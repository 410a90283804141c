import { checkOption } from "../../kit/index.ts";
import type { BookOutcome } from "../book.ts";
import { type Isbn, readIsbn } from "../isbn.ts";
import { type Answer, bookIn, failureIn, isSettled } from "./answers.ts";
import { type BulkAsker, openBulkAsker } from "./bulk-asker.ts";
import { inGroups } from "./in-groups.ts";
import type { LibraryOptions } from "./library.ts";
import type { Provider } from "./provider.ts";

/** Inputs held at a time: several requests' worth, so that repeated and invalid ones leave few requests short. */
const WINDOW = 500;

/** An ISBN, and what the first providers have said of it. */
interface Wanted {
  isbn: Isbn;
  answers: Answer[];
}

type Row = { input: string; wanted: Wanted } | { input: string; reason: string };

/** A string is iterable too, but a character at a time. */
function isList(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return Symbol.iterator in value || Symbol.asyncIterator in value;
}

/** Reads each input. Those that name one ISBN share one `Wanted`. */
function readInputs(inputs: string[]): { rows: Row[]; distinct: Wanted[] } {
  const byIsbn = new Map<string, Wanted>();
  const rows = inputs.map((input): Row => {
    const isbn = readIsbn(input);
    if ("reason" in isbn) return { input, reason: isbn.reason };
    const wanted = byIsbn.get(isbn.isbn13) ?? { isbn, answers: [] };
    byIsbn.set(isbn.isbn13, wanted);
    return { input, wanted };
  });
  return { rows, distinct: [...byIsbn.values()] };
}

/** Asks about `wanted` until it is settled. Others that wait for the same provider fill up each request. */
async function settle(wanted: Wanted, others: Wanted[], askers: BulkAsker[], fill: boolean | undefined): Promise<void> {
  while (!isSettled(wanted.answers, fill)) {
    const turn = wanted.answers.length;
    const ask = askers[turn];
    if (!ask) return;
    const alongside = others.filter(
      (other) => other !== wanted && other.answers.length === turn && !isSettled(other.answers, fill),
    );
    const answers = await ask([wanted.isbn, ...alongside.map(({ isbn }) => isbn)]);
    for (const each of [wanted, ...alongside]) {
      if (answers.has(each.isbn.isbn13)) each.answers.push(answers.get(each.isbn.isbn13));
    }
  }
}

function outcomeOf(input: string, answers: Answer[], providers: readonly Provider[]): BookOutcome {
  const book = bookIn(answers);
  if (book) return { input, status: "found", book };
  const error = failureIn(answers, providers);
  return error ? { input, status: "failed", error } : { input, status: "not-found" };
}

export async function* findMany(
  providers: readonly Provider[],
  inputs: Iterable<string> | AsyncIterable<string>,
  options: LibraryOptions,
): AsyncGenerator<BookOutcome, void> {
  checkOption(isList(inputs), "the list of ISBNs", "an array or another iterable of strings");
  const askers = providers.map((provider) => openBulkAsker(provider, options));
  for await (const group of inGroups(inputs, WINDOW, options.signal)) {
    const { rows, distinct } = readInputs(group);
    for (const row of rows) {
      options.signal?.throwIfAborted();
      if ("reason" in row) {
        yield { input: row.input, status: "invalid", reason: row.reason };
        continue;
      }
      // Only what the next outcome needs is asked for, so outcomes come as early as they can.
      await settle(row.wanted, distinct, askers, options.fill);
      yield outcomeOf(row.input, row.wanted.answers, providers);
    }
  }
}
