import { expect, test } from "vitest";
import { html, json, play, run, SECRET } from "../../../../../test/support/fixture.ts";
import { playLibrary } from "../../../../../test/support/library.ts";
import { books } from "../library/books.ts";
import { book, fixture, ISBNS } from "./isbndb.fixture.ts";
import { isbndb } from "./isbndb.ts";

const library = (service = fixture.service) => playLibrary({ isbndb: service });

test("sends the words as one segment, with the key in a header, and pages by number", async () => {
  const found = run(fixture, { query: "a/b? café", language: "de", from: "2010" });
  const results = await found.all();
  expect(found.sent[0].url.pathname).toBe("/books/a%2Fb%3F%20caf%C3%A9");
  expect(found.sent[0].headers.get("authorization")).toBe(SECRET);
  const same = { shouldMatchAll: "true", language: "de", publishedFrom: "2010-01-01", pageSize: "3" };
  expect(found.sent.map(({ params }) => params)).toEqual([
    { ...same, page: "1" },
    { ...same, page: "2" },
  ]);
  expect(results).toHaveLength(5);
  expect(results[0]).toMatchObject({
    url: "https://isbndb.com/book/9780596002060",
    isbn10: "0596002068",
    longTitle: "Die Otter: Leben am Fluß",
    authors: ["Jörg Müller"],
    published: "2014-01",
    language: "de",
    description: "Otters & their rivers.",
    dewey: "599.769",
  });
});

test("reads the types that wobble", async () => {
  const odd = {
    ...book(ISBNS[0]),
    authors: { 0: "A", 2: "B" },
    pages: [],
    publisher: "",
    synopsis: "",
    synopsys: "Old",
  };
  const result = await run(fixture, { service: () => json({ total: 1, books: { 0: odd } }) }).first();
  expect(result).toMatchObject({ authors: ["A", "B"], description: "Old" });
  expect(Object.keys(result ?? {}).filter((name) => name === "pages" || name === "publisher")).toEqual([]);
});

test.each(["..", "x".repeat(151)])("refuses words that its path can't hold (%#)", async (query) => {
  const found = run(fixture, { query });
  await expect(found.first()).rejects.toMatchObject({ code: "invalid-query" });
  expect(found.sent).toEqual([]);
});

test("warns when a list ends before its total", async () => {
  const found = run(fixture, { service: (sent) => (sent.params.page === "1" ? fixture.service : fixture.empty)(sent) });
  expect(await found.all()).toHaveLength(3);
  expect(found.warnings).toMatchObject([{ code: "ended-early" }]);
});

test.each([
  [{ title: "otter" }, "/books/otter", { column: "title" }],
  [{ author: "müller" }, "/books/m%C3%BCller", { column: "author" }],
  [{ subject: "otters" }, "/books/otters", { column: "subjects" }],
  [{ title: "otter", publisher: "flußverlag" }, "/search/books", { text: "otter", publisher: "flußverlag" }],
])("searches by %j", async (keys, path, params) => {
  const { search, sent } = library();
  expect(await search(keys).all()).toHaveLength(5);
  expect([sent[0].url.pathname, sent[0].params]).toMatchObject([path, params]);
});

test("checks a title that it can only send as text, past pages that this empties, and across a cursor", async () => {
  const { search } = library();
  const titles = await search({ title: "BAND 5", author: "muller" }, { pageSize: 2 }).all();
  expect(titles.map(({ title }) => title)).toEqual(["Die Otter, Band 5"]);
  const keys = { title: "otter", author: "muller" };
  const first = search(keys, { pageSize: 2, limit: 3 });
  await first.all();
  expect((await search(keys, { cursor: first.cursor }).all()).map(({ isbn13 }) => isbn13)).toEqual(ISBNS.slice(3));
});

test("leads from a name to its books", async () => {
  const { findAuthor, search, sent } = library();
  const author = await findAuthor("jörg müller");
  expect(author).toMatchObject({ name: "Jörg Müller", url: "https://isbndb.com/author/J%C3%B6rg%20M%C3%BCller" });
  await search({ author }).first();
  expect(sent.at(-1)?.url.pathname).toBe("/author/J%C3%B6rg%20M%C3%BCller");
});

test.each([
  [json({ message: "Unauthorized" }, 401), "auth"],
  [json({ errorMessage: "Bad" }, 400), "invalid-query"],
  [json({ code: "quota_exceeded" }, 429), "quota"],
  [json({ message: "Daily quota exceeded" }, 429), "quota"],
  [json({ code: "rate_limited" }, 429, { ratelimit: '"rate";r=0;t=30, "daily";r=9;t=900' }), "rate-limited"],
  [html("<h1>Not found</h1>", 404), "http"],
])("reports failure %#", async (reply, code) => {
  const error = await library(() => reply)
    .find(ISBNS[0])
    .catch((thrown) => thrown);
  expect(error.code).toBe(code);
  expect(error.retryAt > new Date()).toBe(reply.status === 429);
});

test("asks for a key before any request", async () => {
  const fetch = play(fixture.service);
  await expect(books([isbndb()], { fetch }).find(ISBNS[0])).rejects.toThrow(/no key.*ISBNDB_API_KEY/);
  expect(fetch.sent).toEqual([]);
});
