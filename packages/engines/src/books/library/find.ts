import { SearchError, search } from "@fossick/core";
import type { Book } from "../book.ts";
import { parseIsbn, readIsbn } from "../isbn.ts";
import type { LibraryOptions } from "./library.ts";
import { findByIsbn, firstFound } from "./look-up.ts";
import { orFailWhenRead, ownerOf, type Provider } from "./provider.ts";
import { describeKeys } from "./read-keys.ts";
import { engineForKeys } from "./search-keys.ts";

async function findByTitle(
  providers: readonly Provider[],
  title: string,
  options: LibraryOptions,
): Promise<Book | undefined> {
  const query = { native: describeKeys({ title }) };
  const book = await firstFound(providers, options, (provider) => {
    const engine = orFailWhenRead(() => engineForKeys([provider], { title }));
    return search(engine, query, { ...options, limit: 1 }).first();
  });
  // Only an ISBN shows that another provider's record is of the same book.
  const isbn = parseIsbn(book?.isbn13 ?? "");
  if (!options.fill || !isbn) return book;
  const others = providers.filter((provider) => provider !== ownerOf(providers, book));
  return findByIsbn(others, isbn, options, [book]);
}

/** The book with this ISBN, or else the first match for this title. */
export async function find(
  providers: readonly Provider[],
  given: string,
  options: LibraryOptions,
): Promise<Book | undefined> {
  const text = `${given ?? ""}`;
  if (!text.trim()) {
    throw new SearchError("invalid-query", "there is nothing to find", {
      engine: "books",
      remedy: "Give an ISBN or a title.",
    });
  }
  const read = readIsbn(text);
  if ("isbn13" in read) return findByIsbn(providers, read, options);
  if (!read.meant) return findByTitle(providers, text, options);
  throw new SearchError("invalid-query", `this is not an ISBN: ${read.reason}`, {
    engine: "books",
    option: "isbn",
    remedy: "Correct it, or use search({ title }) if it is a title.",
  });
}
