import { expect, test } from "vitest";
import { html, run } from "../../../../test/support/fixture.ts";
import { feed, fixture, item } from "./bing-news.fixture.ts";

test("sends the query and market", async () => {
  const found = run(fixture, { query: '"sea otter"', region: "AT" });
  await found.first();
  expect(found.sent[0].params).toEqual({ q: '"sea otter"', format: "rss", first: "1", setmkt: "de-AT" });
});

test("unwraps a link once, and fills the fields", async () => {
  expect(await run(fixture).first()).toEqual({
    url: "https://post.example/a%20b/1",
    title: "Otter café 1",
    description: "Otters & a <river> ...",
    published: "2026-03-03T09:30:00-08:00",
    publisher: "River Post",
    thumbnailUrl: "http://www.bing.com/th?id=1",
    engine: "bingNews",
    rank: 1,
    normalizedScore: 1000,
  });
});

test("reads a summer time as Pacific daylight time", async () => {
  const found = run(fixture, { service: () => feed([item(1, "Wed, 01 Jul 2026 23:00:00 GMT")]) });
  expect((await found.first())?.published).toBe("2026-07-01T23:00:00-07:00");
});

test("drops the overlap between pages, and ends at a repeated one", async () => {
  const found = run(fixture);
  expect(await found.all()).toHaveLength(13);
  expect(found.sent.map(({ params }) => params.first)).toEqual(["1", "11", "21"]);
  expect(found.warnings).toEqual([]);
  expect(found.cursor).toBeUndefined();
});

test("ends where the first page comes round again", async () => {
  const found = run(fixture, { service: ({ params }) => feed([item(params.first === "11" ? 2 : 1)]) });
  expect(await found.all()).toHaveLength(2);
  expect(found.warnings).toEqual([]);
});

test.each([
  ["otter site:post.example", 13],
  ["otter site:other.example", 0],
  ["otter before:2026", 0],
])("checks %s locally", async (query, count) => {
  expect(await run(fixture, { query }).all()).toHaveLength(count);
});

test("does not take a page of HTML for an empty feed", async () => {
  const service = () => html("<html><body>News</body></html>");
  await expect(run(fixture, { service }).all()).rejects.toMatchObject({ code: "parse", engine: "bingNews" });
});

test.each([
  [{ region: "IN" }, "en-IN", 0],
  [{ region: "PH" }, "en-PH", 0],
  [{ language: "fr-CA" }, "fr-CA", 0],
  [{ region: "KE" }, undefined, 1],
  [{ region: "IN", language: "hi" }, "en-IN", 1],
])("asks only for a market that exists, given %j", async (options, market, warnings) => {
  const found = run(fixture, options);
  await found.first();
  expect(found.sent[0].params.setmkt).toBe(market);
  expect(found.warnings).toHaveLength(warnings);
});
