import { defineEngine, type EngineTraits, type NamedEngine, type Reply, SearchError } from "@fossick/core";
import {
  type CatalogueEntry,
  cannotHonour,
  type EngineOptions,
  pageAtOffset,
  reportUnknownOptions,
} from "../../kit/index.ts";
import type { Book } from "../book.ts";
import { withShelf } from "../shelf.ts";
import { editions, linkTo, nameSearch, readDocs } from "./open-library-lists.ts";
import { loadAuthor, loadWork, lookUpMany, lookUpOne } from "./open-library-look-ups.ts";
import { acceptable, addFilters, dialect, writeTerms } from "./open-library-query.ts";
import { idIn, toWork } from "./open-library-records.ts";
import { asking, withoutFinalSlash } from "./terms.ts";

const BULK_LIMIT = 50;
const FIELDS =
  "key,title,subtitle,author_name,author_key,first_publish_year,publisher,language,subject,ddc,lcc,cover_i,number_of_pages_median";
/** By the year of a work's first edition. */
const ORDERS = { newest: "new", oldest: "old" };
const PATHS = ["search.json", "api/books.json", "search/*", "isbn/*", "books/*", "works/*", "authors/*"];

function diagnose({ status, url }: Reply): void {
  if (url.includes("/verify_human")) throw new SearchError("blocked", "the service sent a challenge for humans");
  if (status === 422) throw new SearchError("invalid-query", "the service refused the query");
}

/** Open Library, which needs no key. A search gives works; an ISBN gives an edition. */
export function openLibrary(options: EngineOptions = {}): NamedEngine<"openLibrary", Book> {
  reportUnknownOptions("openLibrary", options, ["url"]);
  const { url = "https://openlibrary.org" } = options;
  const base = withoutFinalSlash(url);
  const traits: EngineTraits<number> = {
    name: "openLibrary",
    url,
    endpoints: PATHS.map((path) => `${base}/${path}`),
    cors: true,
    pageSize: { default: 20, max: 1000, resizable: true },
    interval: (contact) => (contact ? 334 : 1000),
    pageAt: pageAtOffset,
    diagnose,
  };
  const engine = defineEngine<Book>({
    ...traits,
    dialect: dialect(),
    filters: ["language", "from", "to"],
    sorts: ["newest", "oldest"],
    async page(ask, io) {
      // A native query is sent as it was written.
      const { query: q, lost } = addFilters(ask.tree ? acceptable(ask.text) : ask.text, ask.filters);
      const warnings = lost.flatMap((what) => cannotHonour(traits.name, what, io));
      const sort = ask.sort ? ORDERS[ask.sort] : undefined;
      const query = { q, sort, fields: FIELDS, offset: ask.position, limit: ask.pageSize };
      const page = await io.send({ url: `${base}/search.json`, query }, (reply) =>
        readDocs(reply, ask, (doc) => toWork(doc, base)),
      );
      return { ...page, warnings };
    },
  });
  return withShelf(engine, {
    addresses: [base],
    keys: ["title", "author", "publisher", "subject", "combined", "full", "dewey", "lcc"],
    route: (terms) => ({ engine: asking(engine, writeTerms(terms)) }),
    lookUp: (isbn, io) => lookUpOne(base, isbn, io),
    bulk: { size: BULK_LIMIT, lookUp: (isbns, io) => lookUpMany(base, isbns, io) },
    link: (kind, name) => linkTo(base, kind, name),
    names: (kind) => nameSearch(traits, base, kind),
    records: {
      isAuthorId: (text) => idIn(text, "A") === text,
      author: (id, io) => loadAuthor(base, id, io),
      work: (book, io) => loadWork(base, book, io),
      editions: (book) => editions(traits, base, book),
    },
  });
}

export const openLibraryEntry: CatalogueEntry = {
  name: "openLibrary",
  group: "books",
  summary: "Books in Open Library",
  terms: "It allows one request a second, or three with `contact`. It is often slow.",
  evidence: { recordings: "2021-03 to 2026-08" },
  knownQuery: "lighthouse",
  create: ({ url }) => openLibrary({ url }),
};
