import { type Fixture, json, numbers, SECRET, type Service } from "../../../../../test/support/fixture.ts";
import { isbndb } from "./isbndb.ts";

export const ISBNS = ["9780596002060", "9782070427796", "9780340013816", "9798833029008", "9786610326266"];

export const book = (isbn13: string) => ({
  title: `Die Otter, Band ${ISBNS.indexOf(isbn13) + 1}`,
  title_long: "Die Otter: Leben am Fluß",
  isbn13,
  isbn: isbn13,
  authors: ["Jörg Müller", null],
  publisher: "Flußverlag",
  subjects: ["Otters"],
  language: "ger",
  pages: 120,
  date_published: "January 2014",
  synopsis: "<p>Otters &amp; their <b>rivers</b>.</p>",
  image: `https://images.isbndb.com/covers/${isbn13}.jpg`,
  dewey_decimal: ["599.769"],
});

const notFound = () => json({ errorMessage: "Not Found", message: "Not Found" }, 404);

const service: Service = ({ url, method, params, json: body }) => {
  const [, list, name] = url.pathname.split("/");
  if (list === "key") return json({ plan_name: "Basic", bulk_limit: 100 });
  if (list === "book") return ISBNS.includes(name) ? json({ book: book(name) }) : notFound();
  if (method === "POST") {
    const data = ISBNS.filter((isbn) => (body.isbns as string[]).includes(isbn)).map(book);
    return json({ total: data.length, data });
  }
  if (/^(author|publisher|subject)s$/.test(list)) return json({ total: 2, [list]: ["Müller, Jörg", "Jörg Müller"] });
  const size = Number(params.pageSize);
  const page = numbers((Number(params.page) - 1) * size, size, ISBNS.length).map((n) => book(ISBNS[n - 1]));
  return json({ total: ISBNS.length, [list === "search" ? "data" : "books"]: page });
};

export const fixture: Fixture = {
  create: () => isbndb({ apiKey: SECRET }),
  query: "otter",
  options: { pageSize: 3 },
  service,
  empty: notFound,
};
