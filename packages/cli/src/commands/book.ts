import { type Book, books } from "@fossick/engines/books";
import { BOOK_FIELDS, bookCells } from "../books/book-fields.ts";
import { chooseProviders } from "../books/choose-providers.ts";
import type { CommandLine } from "../command-line.ts";
import { withTransport } from "../network.ts";
import { chosenFormat, csvFormat } from "../output/formats.ts";
import { note, print } from "../output/streams.ts";
import { paint, printable, safeJson, wrap } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";

const LABEL_WIDTH = 13;

function describe(book: Book): string {
  const facts = Object.entries(BOOK_FIELDS).flatMap(([label, key]) => {
    const value = printable([book[key] ?? []].flat().join("; "));
    if (!value || label.endsWith("title")) return [];
    return `${paint("dim", label.padEnd(LABEL_WIDTH))}${wrap(value, LABEL_WIDTH)}\n`;
  });
  return `${paint("bold", printable(book.longTitle ?? book.title))}\n${facts.join("")}`;
}

export async function run({ words, flags }: CommandLine): Promise<number> {
  if (!words.join("").trim()) throw new UsageError("give an ISBN or a title: fossick book 0-596-00206-8");
  const format = chosenFormat(flags);
  const providers = await chooseProviders(flags);
  const book = await withTransport(flags, providers, (transport) =>
    books(providers, { ...transport, fill: flags.fill }).find(words.join(" ")),
  );
  if (!book) note("Not found.");
  if (format === "csv") {
    const table = await csvFormat(Object.keys(BOOK_FIELDS), bookCells, flags);
    await print(`${table.head}${book ? table.item(book) : ""}`);
  } else if (book || format === "json") await print(book && !format ? describe(book) : `${safeJson(book ?? null)}\n`);
  return 0;
}
