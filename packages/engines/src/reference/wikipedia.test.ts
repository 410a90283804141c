import { expect, test } from "vitest";
import { failure, firstOf, paramsSent } from "../../../../test/support/first-page.ts";
import { html, json, run } from "../../../../test/support/fixture.ts";
import { fixture } from "./wikipedia.fixture.ts";
import { wikipedia } from "./wikipedia.ts";

test("asks for a full-text search that any page may read", async () => {
  expect(await paramsSent(fixture)).toEqual({
    action: "query",
    list: "search",
    format: "json",
    formatversion: "2",
    srwhat: "text",
    srsearch: "otter",
    srlimit: "3",
    sroffset: "0",
    origin: "*",
  });
});

test.each([
  ['"sea otter" -river', '"sea otter" -river'],
  ["title:otter cat OR dog", "intitle:otter cat OR dog"],
  ["otter after:2024", "otter lasteditdate:>=2024-01-01"],
  [{ text: "insource:otter -river OR ott*" }, '"insource:otter" "-river" "OR" ott'],
  ["ott* pup", "ott* pup"],
  ['A* "search for B*" 2*3', 'A "search for B" "2*3"'],
  ["Portal: Revolution", '"Portal:" Revolution'],
  ["Portail : Révolution", 'Portail ":" Révolution'],
  ["Категория:Выдры", '"Категория:Выдры"'],
  ["std::vector", "std::vector"],
  [{ native: "insource:/ott.r/" }, "insource:/ott.r/"],
])("writes %j", async (query, srsearch) => {
  expect((await paramsSent(fixture, { query })).srsearch).toBe(srsearch);
});

test.each([
  [undefined, undefined, "en"],
  ["simple", undefined, "simple"],
  [undefined, "pt-BR", "pt"],
  ["de", "fr", "de"],
])("the edition %s, searched in %s, is at %s.wikipedia.org", async (edition, language, code) => {
  const found = run(fixture, { engine: wikipedia({ language: edition }), language });
  expect((await found.first())?.url).toContain(`https://${code}.wikipedia.org/wiki/`);
  expect(found.sent[0].url.href).toContain(`https://${code}.wikipedia.org/w/api.php?`);
  expect(found.warnings).toHaveLength(edition && language ? 1 : 0);
});

test.each([
  ["nb-NO", "no", []],
  ["fil", "tl", []],
  ["ceb", "ceb", []],
  ["xx", "en", ["wikipedia: can't honour language xx."]],
  ["oj", "en", ["wikipedia: can't honour language oj."]],
  ["tlh", "en", ["wikipedia: can't honour language tlh."]],
])("searches %s at %s.wikipedia.org, and never at a host that isn't there", async (language, code, warnings) => {
  const found = run(fixture, { language });
  await found.first();
  expect(found.sent[0].url.host).toBe(`${code}.wikipedia.org`);
  expect(found.warnings.map(({ message }) => message)).toEqual(warnings);
});

test.each([
  ["otter pup OR kit", ["unsupported"]],
  ["pup OR kit -video", []],
])("reports alternatives that the service would take as optional: %s", async (query, codes) => {
  const found = run(fixture, { query });
  await found.first();
  expect(found.warnings.map(({ code }) => code)).toEqual(codes);
});

test.each(["", "other.example/", "de.other"])("refuses the edition %j", (language) => {
  expect(() => wikipedia({ language })).toThrow(expect.objectContaining({ code: "invalid-option" }));
});

test("reads an article", async () => {
  expect(await run(fixture).first()).toEqual({
    ...firstOf("wikipedia"),
    url: "https://en.wikipedia.org/wiki/Otter%27s_caf%C3%A9_1",
    title: "Otter's café 1",
    id: "101",
    description: "A sea otter & her pup",
    changed: "2025-01-31T10:00:00Z",
    size: 2048,
    words: 300,
    namespace: 0,
  });
});

test("pages by offset, until the wiki offers no more", async () => {
  const found = run(fixture);
  expect((await found.all()).map(({ id }) => id)).toEqual(["101", "102", "103", "104", "105"]);
  expect(found.sent.map(({ params }) => params.sroffset)).toEqual(["0", "3"]);
  expect([found.total, found.cursor, found.warnings]).toEqual([5, undefined, []]);
});

test("reports an empty search as empty", async () => {
  const found = run(fixture, { service: fixture.empty });
  expect([await found.all(), found.total, found.warnings]).toEqual([[], 0, []]);
});

const refusal = (code: string) => json({ error: { code, info: "marker" } });

test.each([
  ["a query that is too long", refusal("cirrussearch-query-too-long"), { code: "invalid-query" }],
  ["a query that it can't parse", refusal("cirrussearch-parse-error-generic"), { code: "invalid-query" }],
  ["a busy index", refusal("cirrussearch-too-busy-error"), { code: "http", passing: true }],
  ["a failing index", refusal("cirrussearch-backend-error"), { code: "http", passing: true }],
  ["its own rate limit", refusal("ratelimited"), { code: "rate-limited", passing: true }],
  ["HTTP 429", html("marker", 429, { "retry-after": "60" }), { code: "rate-limited", retryAt: expect.any(Date) }],
  ["a refused User-Agent", html("marker", 403), { code: "blocked", status: 403 }],
  ["an outage", html("marker", 503), { code: "http", status: 503, passing: true }],
  ["a reply with no list", json({ batchcomplete: true }), { code: "parse" }],
])("reports %s", async (_name, response, expected) => {
  const error = await failure(fixture, response);
  expect(error).toMatchObject({ engine: "wikipedia", ...expected });
  expect(error.message).not.toContain("marker");
});
