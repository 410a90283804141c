import type { CatalogueEntry } from "../kit/index.ts";
import { googleBooks } from "./providers/google-books.ts";
import { isbndb } from "./providers/isbndb.ts";
import { openLibrary } from "./providers/open-library.ts";
import { sru } from "./providers/sru.ts";
import type { SruOptions } from "./providers/sru-profiles.ts";

/** The book providers, by name. They are apart from the other engines, so that importing those does not load them. */
export const bookCatalogue = (): CatalogueEntry[] => [
  {
    name: "openLibrary",
    group: "books",
    summary: "Books in Open Library",
    terms: "One request a second, or three with a contact. It is often slow.",
    evidence: { recordings: "2021-03 to 2026-08" },
    knownQuery: "lighthouse",
    create: ({ url }) => openLibrary({ url }),
  },
  {
    name: "isbndb",
    group: "books",
    summary: "Books in ISBNdb",
    terms: "Paid, with a daily quota in which each ISBN of a bulk request counts. Its search by subject is deprecated.",
    evidence: { recordings: "2020-03" },
    knownQuery: "lighthouse",
    create: ({ url, env }) => isbndb({ url, apiKey: env?.ISBNDB_API_KEY }),
  },
  {
    name: "googleBooks",
    group: "books",
    summary: "Books in Google Books",
    variables: ["GOOGLE_BOOKS_COUNTRY"],
    terms: "A free key gives 1,000 requests a day. Results differ by country.",
    evidence: { recordings: "2015-09 to 2026-08" },
    knownQuery: "lighthouse",
    create: ({ url, env }) =>
      googleBooks({ url, apiKey: env?.GOOGLE_BOOKS_API_KEY, country: env?.GOOGLE_BOOKS_COUNTRY || undefined }),
  },
  {
    name: "sru",
    group: "books",
    summary: "A library catalogue over SRU; by default, the Library of Congress",
    variables: ["SRU_PRESET", "SRU_SCHEMA"],
    terms:
      "One request a second, as a courtesy. The Library of Congress changed its system after the recordings were made.",
    evidence: { server: "Zebra 2.2.7", recordings: "2012-08 to 2022-04" },
    knownQuery: "lighthouse",
    create: ({ url, env }) =>
      sru({
        url,
        preset: (env?.SRU_PRESET || undefined) as SruOptions["preset"],
        schema: env?.SRU_SCHEMA || undefined,
      }),
  },
];
