import { type Book, type BookOutcome, books, type Library } from "@fossick/engines/books";
import { BOOK_FIELDS, bookCells } from "../books/book-fields.ts";
import { chooseProviders } from "../books/choose-providers.ts";
import { type BookList, readList } from "../books/read-list.ts";
import { type CommandLine, toSearchInstead } from "../command-line.ts";
import type { Flags } from "../flags.ts";
import { withTransport } from "../network.ts";
import { chosenFormat, csvFormat, type Format, jsonFormat, ndjsonFormat } from "../output/formats.ts";
import { progressBar } from "../output/progress.ts";
import { note, print, warn } from "../output/streams.ts";
import { plural } from "../output/terminal.ts";
import { describeError, OutputClosed, UsageError } from "../problems.ts";

interface OutputRow {
  /** The input's own cells, by column. */
  row: Record<string, string | undefined>;
  status: BookOutcome["status"];
  reason?: string;
  book?: Book;
  /** The row's ISBNs of other books, which were not looked up. */
  others?: string[];
}

async function rowFormat(names: string[], flags: Flags): Promise<Format<OutputRow>> {
  const name = chosenFormat(flags, "csv");
  if (name !== "csv") return name === "json" ? jsonFormat() : ndjsonFormat();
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
      reason: "error" in outcome ? describeError(outcome.error) : "reason" in outcome ? outcome.reason : undefined,
      book: "book" in outcome ? outcome.book : undefined,
      others: others?.[0] ? others : undefined,
    };
  }
}

async function deliver(rows: AsyncIterable<OutputRow>, total: number, format: Format<OutputRow>): Promise<number> {
  const counts = { found: 0, "not-found": 0, invalid: 0, failed: 0 };
  const progress = progressBar(total);
  let done = 0;
  let crowded = 0;
  let firstFailure: string | undefined;
  let stopped: unknown;
  try {
    await print(format.head ?? "");
    progress.show(done);
    for await (const row of rows) {
      if (process.stdout.isTTY) progress.clear();
      await print(format.item(row));
      counts[row.status]++;
      if (row.others) crowded++;
      if (row.status === "failed") firstFailure ??= row.reason;
      progress.show(++done);
    }
  } catch (error) {
    stopped = error;
  }
  progress.clear();
  if (stopped instanceof OutputClosed) throw stopped;
  await print(format.tail?.({ total, counts }) ?? "");
  const tally = Object.entries(counts).map(([status, count]) => `${count} ${status.replace("-", " ")}`);
  note(`${done < total ? `${done} of ` : ""}${plural(total, "row")}: ${tally.join(", ")}.`);
  if (crowded) warn(`${plural(crowded, "row")} held ISBNs of several books. Only the first of each was looked up.`);
  if (firstFailure) note(`fossick: the first failure: ${firstFailure}`);
  if (stopped) throw stopped;
  return firstFailure ? 1 : 0;
}

export async function run(line: CommandLine): Promise<number> {
  const { words, flags } = line;
  if (!words[0]) throw new UsageError("give a file of ISBNs, or - for stdin: fossick books list.csv");
  if (words.length > 1) throw new UsageError(`books takes one file. ${toSearchInstead(line)}`);
  const providers = await chooseProviders(flags);
  const list = await readList(words[0], flags);
  const format = await rowFormat(list.names, flags);
  return withTransport(flags, providers, (transport) =>
    deliver(lookUp(list, books(providers, { ...transport, fill: flags.fill })), list.count, format),
  );
}
