import { expect, test } from "vitest";
import { json, run, SECRET } from "../../../../../test/support/fixture.ts";
import { playLibrary } from "../../../../../test/support/library.ts";
import { fixture, volume, volumes } from "./google-books.fixture.ts";
import { googleBooks } from "./google-books.ts";

const library = (service = fixture.service) => playLibrary({ google: service });

test("advances by the number received until a page is empty, and ignores the placeholder total", async () => {
  const engine = googleBooks({ apiKey: SECRET, country: "US" });
  const found = run(fixture, { engine, query: 'author:"Le Guin" isbn:1 -sea', language: "pt-BR" });
  const results = await found.all();
  expect(found.sent[0].params).toMatchObject({
    q: 'inauthor:"Le Guin" "isbn:1" -sea',
    langRestrict: "pt",
    country: "US",
    key: SECRET,
  });
  expect(found.sent.map(({ params }) => params.startIndex)).toEqual(["0", "3", "5"]);
  expect([results.length, found.total, found.warnings]).toEqual([5, undefined, []]);
  expect(results[0]).toMatchObject({
    url: "https://books.google.com/books?id=otter-1AAJ",
    longTitle: "Nutrias del río 1: Guía",
    isbns: ["9780596002060"],
    published: "2013-07",
    imageUrl: "https://books.google.com/books/content?id=otter-1AAJ&img=1",
  });
  expect(results[0]).not.toHaveProperty("pages");
});

test("an empty first page beside a total is not an answer", async () => {
  await expect(run(fixture, { service: () => volumes([], 1_000_000) }).first()).rejects.toMatchObject({
    code: "parse",
  });
});

test("searches by keys, and keeps `combined` out of descriptions", async () => {
  const { search, sent } = library();
  await search({ title: "del río", author: "Muñoz", publisher: "-x", subject: "nature" }).first();
  expect(sent[0].params.q).toBe('intitle:del intitle:río inauthor:Muñoz inpublisher:"-x" subject:nature');
  expect(await search({ combined: "nutrias ribera" }).all()).toHaveLength(5);
  expect(await search({ combined: "viven" }).all()).toEqual([]);
});

test("tries the ISBN-10 when the ISBN-13 gives another book", async () => {
  const { find, sent } = library(({ params }) => volumes([volume(params.q === "isbn:0596002068" ? 1 : 2)]));
  expect(await find("9780596002060")).toMatchObject({ id: "otter-1AAJ" });
  expect(sent).toHaveLength(2);
});

test.each([
  [400, "keyInvalid", "", "auth"],
  [400, "invalid", "", "invalid-query"],
  [403, "accessNotConfigured", "", "auth"],
  [403, "unknownLocation", "", "invalid-option"],
  [403, "dailyLimitExceeded", "", "quota"],
  [429, "rateLimitExceeded", "Limit 'Queries per day' exceeded", "quota"],
  [429, "rateLimitExceeded", "Limit 'Queries per minute' exceeded", "rate-limited"],
  [503, "backendFailed", "", "http"],
])("reports %i %s %s", async (status, reason, message, code) => {
  const service = () => json({ error: { message, errors: [{ reason }] } }, status);
  await expect(run(fixture, { service }).first()).rejects.toMatchObject({ code, status });
});
