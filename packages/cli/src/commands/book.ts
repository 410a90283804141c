import { books } from "@fossick/engines/books";
import type { CommandLine } from "../command-line.ts";
import { chooseProviders } from "../engines/search-engine.ts";
import { withNetwork } from "../network/with-network.ts";
import { writeBook } from "../output/book-formats.ts";
import { chosenFormat } from "../output/formats.ts";
import { note, print } from "../output/streams.ts";
import { UsageError } from "../problems.ts";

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
