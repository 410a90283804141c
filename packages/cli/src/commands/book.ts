import { type Book, books } from "@fossick/engines/books";
import { BOOK_FIELDS, bookCells } from "../books/book-fields.ts";
import { chooseProviders } from "../books/choose-providers.ts";
import type { CommandLine } from "../command-line.ts";
import type { Flags } from "../flags.ts";
import { withNetwork } from "../network/with-network.ts";
import { citeFormat, isCiteFormat } from "../output/cite-formats.ts";
import { chosenFormat, csvFormat, type FormatName } from "../output/formats.ts";
import { note, print } from "../output/streams.ts";
import { paint, printable, safeJson, wrap } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";

const LABEL_WIDTH = 13;

function describe(book: Book): string {
  const lines = [paint("bold", printable(book.longTitle ?? book.title))];
  for (const [label, key] of Object.entries(BOOK_FIELDS)) {
    const value = printable([book[key] ?? []].flat().join("; "));
    if (value && !label.endsWith("title"))
      lines.push(paint("dim", label.padEnd(LABEL_WIDTH)) + wrap(value, LABEL_WIDTH));
  }
  return `${lines.join("\n")}\n`;
}

async function writeBook(book: Book | undefined, format: FormatName | undefined, flags: Flags): Promise<string> {
  if (format === "json") return `${safeJson(book ?? null)}\n`;
  if (isCiteFormat(format)) {
    const { head = "", item, foot = "" } = await citeFormat(format);
    return head + (book ? item(book) : "") + foot;
  }
  if (format === "csv") {
    const table = await csvFormat(Object.keys(BOOK_FIELDS), bookCells, flags);
    return `${table.head}${book ? table.item(book) : ""}`;
  }
  if (!book) return "";
  return format === "ndjson" ? `${safeJson(book)}\n` : describe(book);
}

export async function run({ words, flags }: CommandLine): Promise<number> {
  if (!words.join("").trim()) throw new UsageError("give an ISBN or a title: fossick book 0-596-00206-8");
  const format = chosenFormat(flags);
  const providers = await chooseProviders(flags);
  const book = await withNetwork(flags, providers, (network) =>
    books(providers, { ...network, fill: flags.fill }).find(words.join(" ")),
  );
  if (!book) note("Not found.");
  await print(await writeBook(book, format, flags));
  return 0;
}
