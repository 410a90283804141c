import { expect, test } from "vitest";
import { html, json, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture, pages } from "./brave-api.fixture.ts";

test("sends the key, query and filters", async () => {
  const options = { query: '"sea otter" -video site:example.org', region: "ch", safeSearch: true, from: "2025" };
  const found = run(fixture, { ...options, language: "de-CH" });
  await found.first();
  expect(found.sent[0].headers.get("x-subscription-token")).toBe(SECRET);
  expect(found.sent[0].params).toEqual({
    q: options.query,
    count: "3",
    offset: "0",
    search_lang: "de",
    country: "CH",
    safesearch: "strict",
    freshness: "2025-01-01to2999-12-31",
    result_filter: "web",
    spellcheck: "false",
    text_decorations: "false",
  });
});

test.each([
  ["ja", "jp"],
  ["zh", "zh-hans"],
  ["zh-TW", "zh-hant"],
  ["pt", "pt-br"],
  ["pt-PT", "pt-pt"],
  ["en-GB", "en-gb"],
])("the language %s is sent as %s", async (language, sent) => {
  const found = run(fixture, { language });
  await found.first();
  expect(found.sent[0].params.search_lang).toBe(sent);
});

test("fills the fields, with the date in UTC", async () => {
  expect(await run(fixture).first()).toMatchObject({
    title: "Otter café 1",
    description: "The otter's river & holt",
    published: "2025-03-04T05:06:07Z",
    thumbnailUrl: "https://img.example/small.png",
    related: [{ title: "Diet", url: "https://example.org/diet" }],
    language: "en",
    siteName: "Example",
  });
});

test("counts its offset in pages, and stops when there is no more", async () => {
  const found = run(fixture);
  expect(await found.all()).toHaveLength(5);
  expect(found.sent.map(({ params }) => params.offset)).toEqual(["0", "1"]);
  expect(found.warnings).toEqual([]);
});

test.each([3, 20])("warns once at the tenth page of %i", async (pageSize) => {
  const found = run(fixture, { service: pages(999), pageSize });
  expect(await found.all()).toHaveLength(10 * pageSize);
  expect(found.warnings.map(({ code }) => code)).toEqual(["ceiling"]);
});

test("refuses over 75 words before any request", async () => {
  const found = run(fixture, { query: "a ".repeat(76) });
  await expect(found.first()).rejects.toMatchObject({ code: "invalid-query" });
  expect(found.sent).toEqual([]);
});

const failure = (code: string, meta = {}) => ({ type: "ErrorResponse", error: { code, meta } });

test.each([
  ["auth", json(failure("SUBSCRIPTION_TOKEN_INVALID"), 422)],
  ["auth", json(failure("VALIDATION", { errors: [{ loc: ["header", "x-subscription-token"] }] }), 422)],
  ["invalid-option", json(failure("VALIDATION"), 422)],
  ["rate-limited", json(failure("RATE_LIMITED"), 429)],
  ["quota", json(failure("QUOTA_LIMITED"), 429)],
  ["quota", html("Pay", 402)],
  ["http", json(failure("INTERNAL"))],
  ["parse", json({ type: "search", query: { more_results_available: true } })],
  ["parse", json({ type: "search", mixed: { main: [{ type: "web" }] } })],
  ["parse", json({ type: "search", web: null })],
])("failure %# is %s", async (code, reply) => {
  await expect(run(fixture, { service: () => reply }).first()).rejects.toMatchObject({ code, status: reply.status });
});

test("a query that the service finds too long is the query's fault", async () => {
  const service = () => json(failure("VALIDATION", { errors: [{ loc: ["query", "q"] }] }), 422);
  await expect(run(fixture, { service }).first()).rejects.toMatchObject({ code: "invalid-query" });
});

test("reports a country or language that would fail the search, and sends neither", async () => {
  const found = run(fixture, { region: "IE", language: "id" });
  await found.first();
  expect(Object.keys(found.sent[0].params).filter((name) => name === "country" || name === "search_lang")).toEqual([]);
  expect(found.warnings.map(({ message }) => message).join()).toMatch(/language id.*region IE/);
});
