import { explain } from "@fossick/core";
import { expect, test } from "vitest";
import { html, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture } from "./marginalia.fixture.ts";

test("sends the key, query and filters, with would-be syntax in quotes", async () => {
  const found = run(fixture, {
    query: "otter -sea site:example.org year>2005 tld:edu",
    language: "sv-SE",
    safeSearch: "off",
  });
  await found.first();
  expect(found.sent[0].headers.get("api-key")).toBe(SECRET);
  expect(found.sent[0].params).toEqual({
    query: 'otter -sea site:*.example.org "year>2005" "tld:edu"',
    count: "3",
    page: "1",
    lang: "sv",
    nsfw: "0",
  });
  expect(found.warnings).toEqual([]);
});

test("warns of a language that it does not index", async () => {
  const found = run(fixture, { language: "ja" });
  await found.first();
  expect(found.sent[0].params).not.toHaveProperty("lang");
  expect(found.warnings).toMatchObject([{ code: "unsupported" }]);
});

test("fills the fields, and pages to the last page", async () => {
  const found = run(fixture);
  const results = await found.all();
  expect(results[0]).toMatchObject({
    title: "Otter café 1",
    quality: 1.5,
    format: "html",
    resultsFromDomain: 7,
    license: "CC-BY-NC-SA 4.0",
  });
  expect(results).toHaveLength(5);
  expect(found.sent.map(({ params }) => params.page)).toEqual(["1", "2"]);
});

test.each([
  ["auth", 401, ""],
  ["auth", 400, "Missing API-Key header"],
  ["http", 400, "No query"],
  ["rate-limited", 429, "QPM Limit Exceeded"],
  ["rate-limited", 503, ""],
  ["quota", 429, "Daily Limit Exceeded"],
  ["http", 504, "Query Execution Failed"],
])("%s for HTTP %i %s", async (code, status, body) => {
  await expect(run(fixture, { service: () => html(body, status) }).first()).rejects.toMatchObject({ code, status });
});

test.each([
  ["otter site:edu", "otter tld:edu"],
  ["otter site:https://Example.org/", "otter site:*.example.org"],
  ["otter site:ac.uk", "otter tld:ac.uk"],
  ["otter site:example.org/otters", "otter site:*.example.org"],
  ["otter -site:example.org", "otter -site:example.org"],
  ["otter -site:example.org/otters", "otter"],
])("sends %s as %s", (query, sent) => expect(explain(fixture.create(), query).sent).toBe(sent));

test("checks a site's path locally", async () => {
  expect(await run(fixture, { query: "otter site:example.org/beavers" }).all()).toEqual([]);
  expect(await run(fixture, { query: "otter site:example.org" }).all()).not.toEqual([]);
});

test("refuses twelve terms, which the service would answer with nothing, but not a long phrase", async () => {
  const words = "a b c d e f g h i j k l";
  const refused = run(fixture, { query: words });
  await expect(refused.first()).rejects.toMatchObject({ code: "invalid-query" });
  expect(refused.sent).toEqual([]);
  expect(await run(fixture, { query: `"${words}"` }).first()).toBeDefined();
  expect(await run(fixture, { query: words.slice(2) }).first()).toBeDefined();
});
