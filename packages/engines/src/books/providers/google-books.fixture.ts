import { type Fixture, json, numbers, SECRET, type Service } from "../../../../../test/support/fixture.ts";
import { googleBooks } from "./google-books.ts";

const ISBNS = ["9780596002060", "9782070427796", "9780340013816", "9798833029008", "9786610326266"];

export const volume = (n: number) => ({
  kind: "books#volume",
  id: `otter-${n}AAJ`,
  volumeInfo: {
    title: `Nutrias del río ${n}`,
    subtitle: "Guía",
    authors: ["Inés Muñoz"],
    publisher: "Ediciones Ribera",
    publishedDate: "2013-07",
    description: "Dónde viven las nutrias.",
    industryIdentifiers: [
      { type: "OTHER", identifier: "LIBRARY:207042779X" },
      { type: "ISBN_13", identifier: ISBNS[n - 1] },
    ],
    pageCount: 0,
    categories: ["Nature"],
    language: "es",
    imageLinks: { thumbnail: `http://books.google.com/books/content?id=otter-${n}AAJ&img=1` },
  },
});

export const volumes = (items: unknown[], totalItems = items.length) =>
  json({ kind: "books#volumes", totalItems, items: items[0] ? items : undefined });

const service: Service = ({ params }) => {
  if (params.q.startsWith("isbn:")) {
    const n = ISBNS.indexOf(params.q.slice("isbn:".length)) + 1;
    return volumes(n ? [volume(n)] : []);
  }
  return volumes(numbers(Number(params.startIndex), Number(params.maxResults), 5).map(volume), 1_000_000);
};

export const fixture: Fixture = {
  create: () => googleBooks({ apiKey: SECRET }),
  query: "otter",
  options: { pageSize: 3 },
  service,
  empty: () => volumes([]),
};
