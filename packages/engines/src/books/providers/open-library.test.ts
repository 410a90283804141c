import { merge } from "@fossick/research";
import { expect, test } from "vitest";
import { html, json, run, type Service } from "../../../../../test/support/fixture.ts";
import { playLibrary } from "../../../../../test/support/library.ts";
import { edition, fixture, ISBN, listed } from "./open-library.fixture.ts";
import { openLibrary } from "./open-library.ts";

const library = (service = fixture.service) => playLibrary({ openLibrary: service });
const except =
  (path: string, reply: () => Response): Service =>
  (sent) =>
    sent.url.pathname.startsWith(path) ? reply() : fixture.service(sent);

test("pages by offset, and gives works without their editions' ISBNs, publishers or languages", async () => {
  const found = run(fixture);
  const [work, ...rest] = await found.all();
  expect(found.sent.map(({ params }) => params.offset)).toEqual(["0", "3"]);
  expect([rest.length, found.total]).toEqual([4, 5]);
  expect(work).toMatchObject({
    url: "https://openlibrary.org/works/OL1W",
    kind: "work",
    longTitle: "Loutres d’été 1: a field guide",
    authorIds: ["OL1A"],
    published: "1991",
    dewey: "599.769",
    lcc: "QL737.C25 E3 1991",
    imageUrl: "https://covers.openlibrary.org/b/id/41-L.jpg",
  });
  expect(Object.keys(work).filter((name) => /isbn|publisher|language/.test(name))).toEqual([]);
  expect(await run(fixture, { engine: merge([openLibrary()]) }).all()).toHaveLength(5);
});

test.each([
  ['title:"sea otter" author:zoé -video', 'title:("sea otter") AND author:(zoé) AND NOT video'],
  ["C++ isbn:1", "C\\+\\+ AND isbn\\:1"],
  ["Are You My Mother?", 'Are AND You AND My AND "Mother?"'],
  ["'Salem's Lot", `"'Salem's" AND Lot`],
  ["AC/DC ~1980 ,so Salem's", `"AC/DC" AND "~1980" AND ",so" AND Salem's`],
  ["It", '"It"'],
  ["the", '"the"'],
  ["otter lang:de after:1990", "(otter) AND language:(ger) AND first_publish_year:[1990 TO *]"],
])("sends %s", async (query, q) => {
  const found = run(fixture, { query });
  await found.first();
  expect([found.sent[0].params.q, found.warnings]).toEqual([q, []]);
});

test("says which filters it can't send exactly", async () => {
  const found = run(fixture, { from: "1990-06", language: "tlh" });
  await found.first();
  expect(found.warnings.map(({ message }) => message).join()).toMatch(/language tlh.*finer than a year/);
  await expect(run(fixture, { from: "1990-06", strict: true }).first()).rejects.toMatchObject({ code: "unsupported" });
});

test.each([
  [{ title: "sea otters", author: "O'Hara" }, "title:(sea) AND title:(otters) AND author:(O'Hara)"],
  [{ publisher: "A & B", subject: "C++" }, "publisher:(A) AND publisher:(B) AND subject:(C\\+\\+)"],
  [{ combined: "otter" }, "(title:(otter) OR author:(otter) OR publisher:(otter))"],
  [{ full: "cats OR title:dogs" }, 'cats AND "OR" AND title\\:dogs'],
  [{ full: "It" }, '"It"'],
  [{ dewey: "823/.914" }, "ddc:823.914"],
  [{ dewey: "5.133" }, "ddc:005.133"],
  [{ dewey: "82*", lcc: "QA76*" }, "ddc:82* AND lcc:QA76*"],
  [{ lcc: 'PQ2082 ".C3' }, 'lcc:"PQ2082 \\".C3"'],
])("searches by %j", async (keys, q) => {
  const { search, sent } = library();
  await search(keys).first();
  expect(sent[0].params.q).toBe(q);
});

test("finds an edition, with the fields of its record and the names of the bulk endpoint", async () => {
  expect(await library().find("0-596-00206-8")).toMatchObject({
    url: "https://openlibrary.org/books/OL7M",
    id: "OL7M",
    kind: "edition",
    isbn13: ISBN,
    isbn10: "0596002068",
    authors: ["Zoé Écrivain"],
    publisher: "Éditions du Fleuve",
    subjects: ["Otters, European"],
    published: "1991-10-01",
    pages: 208,
    language: "fr",
    imageUrl: "https://covers.openlibrary.org/b/id/77-L.jpg",
    description: "Where otters go in summer.",
    dewey: "599.769",
    lcc: "QL737.C25 E3 1991",
  });
});

test("finds a book that only one of the two endpoints has", async () => {
  for (const service of [except("/api/", () => json({})), except("/isbn/", () => html("", 404))]) {
    expect(await library(service).find(ISBN)).toMatchObject({ id: "OL7M", authors: ["Zoé Écrivain"] });
  }
});

test.each(["/isbn/", "/api/books"])("fails rather than give half a book when %s fails", async (path) => {
  const failing = library(except(path, () => html("", 500)));
  await expect(failing.find(ISBN)).rejects.toMatchObject({ code: "http", status: 500, engine: "openLibrary" });
});

test("follows a merged record, but only to another record", async () => {
  const merged = (location: string) =>
    library(except("/isbn/", () => json({ key: "/books/OL6M", type: { key: "/type/redirect" }, location })));
  expect(await merged(edition.key).find(ISBN)).toMatchObject({ language: "fr" });
  await expect(merged("@elsewhere.example/").find(ISBN)).rejects.toMatchObject({ code: "parse" });
});

test.each<[string, Service, string]>([
  ["a wrong url", () => html("Not found", 404), "http"],
  ["an internal failure sent with 200", () => html("Internal error"), "parse"],
  ["an error object", except("/api/", () => json({ error: "oops" })), "parse"],
  [
    "a record without its ISBN",
    ({ url }) => (url.search ? json({ [`ISBN:${ISBN}`]: { ...listed(ISBN), identifiers: {} } }) : html("", 404)),
    "parse",
  ],
  ["a blocked User-Agent", () => html("Forbidden", 403), "blocked"],
])("does not take %s for a missing book", async (_name, service, code) => {
  await expect(library(service).find(ISBN)).rejects.toMatchObject({ code, engine: "openLibrary" });
});

test("reports a refused query", async () => {
  const found = run(fixture, { service: () => json({ detail: [] }, 422) });
  await expect(found.first()).rejects.toMatchObject({ code: "invalid-query" });
});

test("words that the service would misread are quoted in every kind of search", async () => {
  const found = library();
  await found.find("Who? 'Tis");
  await found.searchAuthors("Who? 'Tis").first();
  await found.searchSubjects("Who? 'Tis").first();
  await found.searchPublishers("Who? 'Tis").first();
  expect(found.sent.map(({ params }) => params.q)).toEqual([
    `title:("Who?") AND title:("'Tis")`,
    `"Who?" AND "'Tis"`,
    `"Who?" AND "'Tis"`,
    `publisher:("Who?") AND publisher:("'Tis")`,
  ]);
});
