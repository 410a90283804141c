import { type Fixture, html, json, numbers, type Service } from "../../../../../test/support/fixture.ts";
import { openLibrary } from "./open-library.ts";

/** The one edition that the service has, as ISBN-13 and ISBN-10. */
export const ISBN = "9780596002060";

const work = (n: number) => ({
  key: `/works/OL${n}W`,
  title: `Loutres d’été ${n}`,
  subtitle: "a field guide",
  author_name: ["Zoé Écrivain"],
  author_key: ["OL1A"],
  first_publish_year: 1990 + n,
  isbn: [ISBN, "207042779X"],
  publisher: ["Éditions du Fleuve", "River Press"],
  language: ["fre", "eng"],
  subject: ["Otters"],
  ddc: ["599.769"],
  lcc: ["QL-0737.00000000.C25 E3 1991"],
  cover_i: 40 + n,
  number_of_pages_median: 212,
});

export const edition = {
  key: "/books/OL7M",
  type: { key: "/type/edition" },
  title: "Loutres d’été",
  subtitle: "a field guide",
  isbn_10: ["0596002068"],
  authors: [{ key: "/authors/OL1A" }],
  works: [{ key: "/works/OL1W" }],
  publishers: ["Éditions du Fleuve"],
  publish_date: "October 1, 1991",
  number_of_pages: 208,
  languages: [{ key: "/languages/fre" }],
  covers: [-1, 77],
  description: { type: "/type/text", value: "Where otters go in summer." },
  dewey_decimal_class: ["599/.769"],
  lc_classifications: ["QL737.C25 E3 1991"],
};

/** An edition as the bulk endpoint gives it. */
export const listed = (isbn: string) => ({
  key: "/books/OL7M",
  url: "https://openlibrary.org/books/OL7M/Loutres",
  title: "Loutres d’été",
  authors: [{ name: "Zoé Écrivain", url: "https://openlibrary.org/authors/OL1A/Zoe" }],
  identifiers: { isbn_13: [isbn] },
  publishers: [{ name: "Éditions du Fleuve" }],
  subjects: [{ name: "Otters, European", url: "https://openlibrary.org/subjects/otters_european" }],
  publish_date: "1991",
});

const author = { key: "/authors/OL1A", name: "Zoé Écrivain", birth_date: "2 May 1950", bio: "A naturalist." };

const RECORDS: Record<string, unknown> = {
  [`/isbn/${ISBN}.json`]: edition,
  "/books/OL7M.json": edition,
  "/authors/OL1A.json": author,
  "/works/OL1W.json": { key: "/works/OL1W", title: "Loutres", authors: [{ author }], subjects: ["Otters"] },
  "/works/OL1W/editions.json": { size: 1, entries: [edition] },
  "/search/authors.json": { numFound: 1, docs: [{ ...author, key: "OL1A", work_count: 5 }] },
  "/search/subjects.json": { numFound: 1, docs: [{ key: "/subjects/place:loire", name: "Loire", work_count: 9 }] },
};

const catalogue =
  (total: number): Service =>
  ({ url, params }) => {
    if (url.pathname === "/search.json") {
      const start = Number(params.offset ?? 0);
      return json({ numFound: total, start, docs: numbers(start, Number(params.limit), total).map(work) });
    }
    if (url.pathname === "/api/books.json") {
      return json(total && params.bibkeys.includes(ISBN) ? { [`ISBN:${ISBN}`]: listed(ISBN) } : {});
    }
    return total && RECORDS[url.pathname] ? json(RECORDS[url.pathname]) : html("<h1>Page not found</h1>", 404);
  };

export const fixture: Fixture = {
  create: () => openLibrary(),
  query: "otter",
  options: { pageSize: 3 },
  service: catalogue(5),
  empty: catalogue(0),
};
