import { expect, test } from "vitest";
import { failure, firstOf, paramsSent } from "../../../../test/support/first-page.ts";
import { html, json, run } from "../../../../test/support/fixture.ts";
import { fixture, stories } from "./hacker-news.fixture.ts";
import { hackerNews } from "./hacker-news.ts";

test("sends the author as a tag and the dates as seconds", async () => {
  expect(await paramsSent(fixture, { query: '"sea otter" author:lutra', from: "2024", to: "2024" })).toEqual({
    query: '"sea otter"',
    tags: "story,author_lutra",
    numericFilters: "created_at_i>=1704067200,created_at_i<=1735689599",
    typoTolerance: "false",
    hitsPerPage: "3",
    page: "0",
  });
});

test("keeps words from being syntax", async () => {
  expect(await paramsSent(fixture, { query: 'author:"a,(poll)"' })).toMatchObject({ tags: "story" });
  expect(await paramsSent(fixture, { query: { text: "rm -rf" } })).toMatchObject({ query: 'rm "-rf"' });
});

test("enforces exclusions itself", async () => {
  const results = await run(fixture, { query: 'otter -"café 2"' }).all();
  expect(results.map(({ id }) => id)).toEqual(["4001", "4003", "4004", "4005"]);
});

test("reads a story", async () => {
  expect(await run(fixture).first()).toEqual({
    ...firstOf("hackerNews"),
    url: "https://example.org/otter/1",
    title: "Show HN: Otter café 1",
    id: "4001",
    description: "It's small. And it floats.",
    published: "2024-03-05T06:07:08Z",
    author: "lutra",
    votes: 42,
    replies: 7,
    tags: ["story", "show_hn"],
    discussionUrl: "https://news.ycombinator.com/item?id=4001",
  });
});

test("reads a comment", async () => {
  const hits = [{ objectID: "9", url: null, title: null, story_title: "Otters", comment_text: "<i>So</i> true" }];
  const service = () => json({ hits, nbHits: 1, nbPages: 1 });
  const found = run(fixture, { engine: hackerNews({ type: "comments" }), service });
  expect(await found.all()).toMatchObject([
    { url: "https://news.ycombinator.com/item?id=9", title: "Otters", description: "So true" },
  ]);
  expect(found.sent[0].params.tags).toBe("comment");
});

test("pages from 0 to the last page", async () => {
  const found = run(fixture);
  expect(await found.all()).toHaveLength(5);
  expect(found.sent.map(({ params }) => params.page)).toEqual(["0", "1"]);
});

test("stops at the ceiling", async () => {
  const found = run(fixture, { service: stories(50_000), pageSize: 300, limit: Infinity });
  expect(await found.all()).toHaveLength(1000);
  expect(found.warnings).toMatchObject([{ code: "ceiling" }]);
});

test.each([
  ["invalid-query", json({ code: 400, message: "invalid numeric attribute" }, 400)],
  ["blocked", html("Forbidden", 403)],
])("reports %s", async (code, response) => {
  expect(await failure(fixture, response)).toMatchObject({ code });
});

test("refuses an unknown type", () => {
  expect(() => hackerNews({ type: "polls" as never })).toThrow('"stories" or "comments"');
});
