import { expect, test } from "vitest";
import { failure, firstOf, paramsSent } from "../../../../test/support/first-page.ts";
import { json, run } from "../../../../test/support/fixture.ts";
import { answer, fixture, items } from "./internet-archive.fixture.ts";

test.each([
  ['title:"sea otter" author:Roux -river', 'title:"sea otter" AND creator:Roux AND NOT river'],
  ["cat OR dog before:1950", "(cat OR dog) AND date:[0001-01-01 TO 1949-12-31]"],
  ["collection:nasa C++", 'collection\\:nasa AND "C++"'],
  ["covid-19 AT&T a|b", 'covid-19 AND "AT&T" AND "a|b"'],
  [{ text: '12" -x back\\slash' }, '12″ AND "-x" AND "back slash"'],
  ["lightho*", "lightho*"],
])("writes %s", async (query, q) => {
  expect(await paramsSent(fixture, { query })).toMatchObject({ q, output: "json", rows: "3", page: "1" });
});

test("asks for each field that it reads", async () => {
  const found = run(fixture, { raw: true });
  const { raw, ...item } = (await found.first()) ?? {};
  expect(found.sent[0].url.searchParams.getAll("fl[]")).toEqual(Object.keys(raw as object));
  expect(item).toEqual({
    ...firstOf("internetArchive"),
    url: "https://archive.org/details/otter-film-1",
    title: "La loutre d’été 1",
    id: "otter-film-1",
    description: "Otters & rivers. Silent.",
    published: "1931-01-01T00:00:00Z",
    indexed: "2020-05-06T07:08:09Z",
    size: 4096,
    thumbnailUrl: "https://archive.org/services/img/otter-film-1",
    authors: ["Hélène Roux"],
    subjects: ["otters", "rivers"],
    mediaType: "movies",
    languages: ["fre"],
    downloads: 12,
  });
});

test("reads fields in any of their shapes", async () => {
  const docs = [
    { identifier: "a", title: ["One", "Two"], downloads: "3" },
    { identifier: "b", title: 1984 },
    { identifier: "c" },
  ];
  const results = await run(fixture, { service: () => answer(docs) }).all();
  expect(results).toMatchObject([{ title: "One", downloads: 3 }, { title: "1984" }, { title: "c" }]);
});

test("pages by number to the total", async () => {
  const found = run(fixture);
  expect(await found.all()).toHaveLength(5);
  expect(found.sent.map(({ params }) => params.page)).toEqual(["1", "2"]);
});

test.each([
  [1000, 10_000],
  [900, 9900],
])("stops at the ceiling with pages of %i", { timeout: 30_000 }, async (pageSize, count) => {
  const found = run(fixture, { service: items(20_000), pageSize, limit: Infinity });
  expect(await found.all()).toHaveLength(count);
  expect(found.warnings).toMatchObject([{ code: "ceiling" }]);
});

test.each([
  ["[UNSUPPORTED_VALUE] No", { code: "invalid-query" }],
  ["[DEEP_PAGING] Too far", { code: "http", passing: false }],
  ["Something broke", { code: "http", passing: true }],
])("reports %s, which comes with HTTP 200", async (error, expected) => {
  expect(await failure(fixture, json({ error }))).toMatchObject(expected);
});
