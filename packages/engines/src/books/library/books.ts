import { type Engine, search } from "@fossick/core";
import { openLibrary } from "../providers/open-library.ts";
import { find } from "./find.ts";
import { findMany } from "./find-many.ts";
import type { Library, LibraryOptions } from "./library.ts";
import { engineForEditions, openLinks } from "./links.ts";
import { findAuthor, findName, searchNames } from "./names.ts";
import { orFailWhenRead, toProviders } from "./provider.ts";
import { describeKeys } from "./read-keys.ts";
import { engineForKeys } from "./search-keys.ts";

/**
 * Finds and searches books, asking the providers in order. A provider is any engine whose results are books, with or
 * without `cached` around it. See `withShelf` for what more it can offer.
 *
 * @example
 * const library = books([cached(openLibrary()), isbndb({ apiKey })]);
 * const book = await library.find("0-596-00206-8");
 */
export function books(engines: readonly Engine[] = [openLibrary()], options: LibraryOptions = {}): Library {
  const providers = toProviders(engines);
  const { fill, ...transport } = options;
  const links = openLinks(providers, transport);
  return {
    find: (text) => find(providers, text, options),
    findMany: (isbns) => findMany(providers, isbns, options),
    search(keys, own) {
      const engine = orFailWhenRead(() => engineForKeys(providers, keys, fill));
      return search(engine, { native: describeKeys(keys) }, { ...transport, ...own });
    },
    authorsOf: links.authorsOf,
    publisherOf: links.publisherOf,
    subjectsOf: links.subjectsOf,
    editionsOf(book, own) {
      const engine = orFailWhenRead(() => engineForEditions(providers, book));
      return search(engine, { native: `editions of ${book?.workId ?? book?.id}` }, { ...transport, ...own });
    },
    searchAuthors: (text, own) => searchNames(providers, "author", text, { ...transport, ...own }),
    searchPublishers: (text, own) => searchNames(providers, "publisher", text, { ...transport, ...own }),
    searchSubjects: (text, own) => searchNames(providers, "subject", text, { ...transport, ...own }),
    findAuthor: (text) => findAuthor(providers, links, text, transport),
    findPublisher: (text) => findName(providers, "publisher", text, transport),
    findSubject: (text) => findName(providers, "subject", text, transport),
  };
}
