import { type Book, type BookOutcome, books, type Library } from "@fossick/engines/books";
import { type BookList, readList } from "../books/read-list.ts";
import type { CommandLine } from "../command-line.ts";
import { describeError } from "../describe-error.ts";
import { chooseProviders } from "../engines/search-engine.ts";
import type { Flags } from "../flags.ts";
import { withNetwork } from "../network/with-network.ts";
import { BOOK_FIELDS, bookCells } from "../output/book-formats.ts";
import { type CiteFormatName, citeFormat, isCiteFormat } from "../output/cite-formats.ts";
import { chosenFormat, csvFormat, type Format, jsonFormat, ndjsonFormat } from "../output/formats.ts";
import { progressBar } from "../output/progress.ts";
import { note, OutputClosed, print, warn } from "../output/streams.ts";
import { plural } from "../output/terminal.ts";
import { toSearchInstead, UsageError } from "../problems.ts";

const LONGEST_QUOTE = 100;

interface OutputRow {
  /** The input's own cells, by column. */
  row: Record<string, string | undefined>;
  status: BookOutcome["status"];
  reason?: string;
  book?: Book;
  /** The row's ISBNs of other books, which were not looked up. */
  others?: string[];
}

/** A bibliography has no place for a row without a book, so each such row becomes a warning. */
async function citedRows(name: CiteFormatName): Promise<Format<OutputRow>> {
  const references = await citeFormat(name);
  const uncited: string[] = [];
  function item({ row, status, reason, book }: OutputRow): string {
    if (book) return references.item(book);
    const cells = Object.values(row).filter(Boolean).join(", ");
    uncited.push(`left out "${cells.slice(0, LONGEST_QUOTE)}": ${reason ?? status.replace("-", " ")}`);
    return "";
  }
  return { head: references.head, item, foot: references.foot, doubts: () => uncited };
}

async function rowFormat(names: string[], flags: Flags): Promise<Format<OutputRow>> {
  const name = chosenFormat(flags, "csv");
  if (isCiteFormat(name)) return citedRows(name);
  if (name === "json") return jsonFormat();
  if (name === "ndjson") return ndjsonFormat();
  // A list may have a "Status" of its own, or be the output of an earlier run.
  const own = new Set(names.map((each) => each.toLowerCase()));
  const free = (each: string): string => (own.has(each) ? free(`new_${each}`) : each);
  const added = ["status", "reason", ...Object.keys(BOOK_FIELDS).map((field) => `book_${field}`)].map(free);
  const cellsOf = ({ row, status, reason, book, others }: OutputRow): unknown[] => [
    ...names.map((each) => row[each]),
    status,
    [reason ?? [], others ? `not looked up: ${others.join(", ")}` : []].flat(),
    ...bookCells(book),
  ];
  return csvFormat([...names, ...added], cellsOf, flags);
}

function reasonOf(outcome: BookOutcome): string | undefined {
  if ("error" in outcome) return describeError(outcome.error);
  return "reason" in outcome ? outcome.reason : undefined;
}

async function* lookUp({ names, rows }: BookList, library: Library): AsyncGenerator<OutputRow> {
  // Outcomes come in the order of their inputs, so rows need only wait in line.
  const waiting: { cells: string[]; others: string[] }[] = [];
  async function* isbns(): AsyncGenerator<string> {
    for await (const { isbn, ...row } of rows) {
      waiting.push(row);
      yield isbn;
    }
  }
  for await (const outcome of library.findMany(isbns())) {
    const { cells, others } = waiting.shift() ?? {};
    yield {
      row: Object.fromEntries(names.map((name, i) => [name, cells?.[i]])),
      status: outcome.status,
      reason: reasonOf(outcome),
      book: "book" in outcome ? outcome.book : undefined,
      others: others?.length ? others : undefined,
    };
  }
}

/** What became of the rows written so far. */
interface Tally {
  done: number;
  counts: Record<BookOutcome["status"], number>;
  withSeveralBooks: number;
  firstFailure?: string;
}

function count(tally: Tally, { status, reason, others }: OutputRow): void {
  tally.done++;
  tally.counts[status]++;
  if (others) tally.withSeveralBooks++;
  if (status === "failed") tally.firstFailure ??= reason;
}

function report({ done, counts, withSeveralBooks, firstFailure }: Tally, total: number): void {
  const rows = done < total ? `${done} of ${plural(total, "row")}` : plural(total, "row");
  const outcomes = Object.entries(counts).map(([status, count]) => `${count} ${status.replace("-", " ")}`);
  note(`${rows}: ${outcomes.join(", ")}.`);
  if (withSeveralBooks > 0) {
    warn(`${plural(withSeveralBooks, "row")} held ISBNs of several books. Only the first of each was looked up.`);
  }
  if (firstFailure) note(`fossick: the first failure: ${firstFailure}`);
}

/** Writes rows as they are looked up. If the work is stopped, the output is still closed and the rows are counted. */
async function deliver(rows: AsyncIterable<OutputRow>, total: number, format: Format<OutputRow>): Promise<number> {
  const tally: Tally = { done: 0, counts: { found: 0, "not-found": 0, invalid: 0, failed: 0 }, withSeveralBooks: 0 };
  const progress = progressBar();
  let stopped: unknown;
  try {
    await print(format.head ?? "");
    progress.show(0, total);
    for await (const row of rows) {
      if (process.stdout.isTTY) progress.clear();
      await print(format.item(row));
      count(tally, row);
      progress.show(tally.done, total);
    }
  } catch (error) {
    stopped = error;
  }
  progress.clear();
  if (stopped instanceof OutputClosed) throw stopped;
  await print(format.tail?.({ total, counts: tally.counts }) ?? format.foot ?? "");
  for (const doubt of format.doubts?.() ?? []) warn(doubt);
  report(tally, total);
  if (stopped) throw stopped;
  return tally.firstFailure ? 1 : 0;
}

export async function run(line: CommandLine): Promise<number> {
  const { words, flags } = line;
  const [path] = words;
  if (!path) throw new UsageError("give a file of ISBNs, or - for stdin: fossick books list.csv");
  if (words.length > 1) throw new UsageError(`books takes one file. ${toSearchInstead(line)}`);
  const providers = await chooseProviders(flags);
  const list = await readList(path, flags);
  const format = await rowFormat(list.names, flags);
  return withNetwork(flags, providers, (network) =>
    deliver(lookUp(list, books(providers, { ...network, fill: flags.fill })), list.count, format),
  );
}
