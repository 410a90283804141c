import { expect, test } from "vitest";
import { html, json, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture, pages } from "./searxng.fixture.ts";
import { searxng } from "./searxng.ts";

const firstSent = async (changes: Parameters<typeof run>[1]) => {
  const found = run(fixture, changes);
  await found.first();
  return found.sent[0];
};

test("sends the query, filters and options", async () => {
  const engine = searxng({ url: "https://search.example", categories: ["news", "it"], engines: ["one"] });
  expect((await firstSent({ engine, language: "de", region: "CH", safeSearch: "off" })).params).toEqual({
    q: "otter",
    format: "json",
    pageno: "1",
    language: "de-CH",
    safesearch: "0",
    categories: "news,it",
    engines: "one",
  });
  expect((await firstSent({})).headers.get("authorization")).toBe(`Basic ${btoa(`reader:${SECRET}`)}`);
});

test.each([
  ["https://a.example/searx/", "https://a.example/searx/search"],
  ["https://a.example/searx/search", "https://a.example/searx/search"],
  ["https://a.example/research?tokens=t", "https://a.example/research/search"],
  ["http://search/", "http://search/search"],
])("%s searches at %s", async (url, endpoint) => {
  expect((await firstSent({ engine: searxng({ url }) })).url.href.split("?")[0]).toBe(endpoint);
});

test.each([
  ["!!g otter :de <3 ?w", '"!!g" otter ":de" "<3" "?w"'],
  ['"otter !!g :de !! x"', '"otter  g  de   x"'],
  ['"a < b :)" std::vector wow!', '"a < b :)" std::vector wow!'],
])("%s holds no command", async (query, q) => {
  expect((await firstSent({ query })).params.q).toBe(q);
});

test("a region needs a language", async () => {
  const found = run(fixture, { region: "CH" });
  await found.first();
  expect(found.warnings).toMatchObject([{ code: "unsupported" }]);
});

test("fills the fields, and pages to an empty page", async () => {
  const found = run(fixture);
  const results = await found.all();
  expect(results[0]).toMatchObject({
    score: 4,
    sources: ["one", "two"],
    published: "2025-03-04T05:06:07",
    thumbnailUrl: "https://img.example/otter.png",
  });
  expect(results[1]).not.toHaveProperty("thumbnailUrl");
  expect([results.length, found.total, found.warnings]).toEqual([5, undefined, []]);
  expect(found.sent.map(({ params }) => params.pageno)).toEqual(["1", "2", "3"]);
});

test("an engine that fails throughout is a warning, also on the empty page at the end", async () => {
  const found = run(fixture, { service: pages(5, () => ["google cse"]) });
  expect(await found.all()).toHaveLength(5);
  expect(found.warnings).toMatchObject([{ code: "partial", message: expect.stringContaining("google cse") }]);
});

test("an empty page with a new failure is not the end", async () => {
  const found = run(fixture, { service: pages(3, (page) => (page > 1 ? ["slow", "one"] : ["slow"])) });
  await expect(found.all()).rejects.toMatchObject({ code: "blocked", scope: "query" });
  expect(found.cursor).toBeDefined();
});

test.each([
  ["blocked", "engines failed (one)", json({ results: [], unresponsive_engines: [["one", "CAPTCHA"]] })],
  ["auth", "search.formats", html("<h1>Forbidden</h1>", 403)],
  ["auth", "user:password", html("", 401)],
  ["invalid-option", "language", json({ error: "Invalid value" }, 400)],
  ["rate-limited", "pass_ip", html("Too Many Requests", 429)],
  ["blocked", "pass_ip", html("", 302, { location: "/" })],
  ["http", "redirect", html("", 302, { location: "https://other.example/?q=otter" })],
  ["http", "500", json({ error: "search error" }, 500)],
])("%s, naming %s", async (code, words, reply) => {
  const found = run(fixture, { service: () => reply });
  await expect(found.first()).rejects.toMatchObject({ code, message: expect.stringContaining(words) });
  expect(found.sent).toHaveLength(1);
});

test("when every engine that gave results has stopped, the fault is not the query's", async () => {
  const service = pages(3, (page) => (page > 1 ? ["one", "two"] : []));
  await expect(run(fixture, { service }).all()).rejects.toMatchObject({ code: "blocked", scope: undefined });
});
