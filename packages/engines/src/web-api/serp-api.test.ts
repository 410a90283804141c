import { expect, test } from "vitest";
import { json, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture } from "./serp-api.fixture.ts";

test("sends the query and filters, and keeps the key out of events", async () => {
  const events: unknown[] = [];
  const filters = { language: "zh-Hant", region: "TW", safeSearch: true, from: "2024-03", to: "2024" };
  const found = run(fixture, { query: "title:otter -sea", ...filters, onEvent: (event) => events.push(event) });
  await found.first();
  expect(found.sent[0].params).toEqual({
    engine: "google",
    q: "intitle:otter -sea after:2024-03-01 before:2025-01-01",
    hl: "zh-tw",
    lr: "lang_zh-TW",
    gl: "tw",
    safe: "active",
    nfpr: "1",
    api_key: SECRET,
  });
  expect(JSON.stringify(events)).toContain("api_key=***");
  expect(JSON.stringify(events)).not.toContain("s3cret");
});

test("fills the fields, and follows the service's offsets to the end", async () => {
  const found = run(fixture);
  const results = await found.all();
  expect(results[0]).toMatchObject({
    url: "https://example.org/otters/1",
    description: "Otters & rivers",
    published: "2025-03-04",
    siteName: "Example",
    related: [{ title: "Diet", url: "https://example.org/diet" }],
  });
  expect(results[1]).not.toHaveProperty("published");
  expect([results.length, found.total]).toEqual([5, 5]);
  expect(found.sent.map(({ params }) => params.start)).toEqual([undefined, "10"]);
});

test("takes only a later offset from the next link", async () => {
  const found = run(fixture, {
    service: (sent) =>
      sent.params.start
        ? fixture.empty(sent)
        : json({
            organic_results: [{ title: "A", link: "https://example.org/" }],
            serpapi_pagination: { next: "https://other.example/?start=0" },
          }),
  });
  expect(await found.all()).toHaveLength(1);
  expect([found.sent[1].url.host, found.sent[1].params.start]).toEqual(["serpapi.com", "10"]);
});

test("unwraps Google's links, and skips opaque ones with a warning", async () => {
  const links = [
    "/goto?url=CAESxyz",
    "https://www.google.com/goto?url=CAES",
    "/search?q=a",
    "/url?q=https://example.org/a",
  ];
  const found = run(fixture, { service: () => json({ organic_results: links.map((link) => ({ link, title: "A" })) }) });
  expect((await found.all()).map(({ url }) => url)).toEqual(["https://example.org/a"]);
  expect(found.warnings).toMatchObject([{ code: "skipped" }]);
});

test.each([
  ["auth", json({ error: "Invalid API key." }, 401)],
  ["auth", json({ error: "Deleted." }, 403)],
  ["quota", json({ error: "You have run out of searches." }, 429)],
  ["rate-limited", json({ error: "Too many this hour." }, 429)],
  ["invalid-option", json({ error: "Unsupported gl." }, 400)],
  ["http", json({ search_metadata: { status: "Error" }, error: "No valid page." }, 503)],
  ["http", json({ search_metadata: { status: "Error" }, error: "No valid page." })],
  ["http", json({ search_metadata: { status: "Processing" } })],
  ["parse", json({ search_metadata: { status: "Success" } })],
  ["parse", json({ search_metadata: { status: "Success" }, organic_results: [] })],
])("failure %# is %s", async (code, reply) => {
  await expect(run(fixture, { service: () => reply }).first()).rejects.toMatchObject({ code, status: reply.status });
});

test("checks dates locally too, and sends those of a native query as a parameter", async () => {
  const found = run(fixture, { query: { native: "otter" }, to: "2024" });
  expect((await found.all()).map(({ title }) => title.at(-1))).toEqual(["2", "3", "4", "5"]);
  expect(found.sent[0].params).toMatchObject({ q: "otter", tbs: "cdr:1,cd_max:12/31/2024" });
  expect(found.warnings).not.toEqual([]);
});

test("reports a language or country that Google lacks", async () => {
  const found = run(fixture, { language: "cy", region: "XX" });
  await found.first();
  expect(Object.keys(found.sent[0].params).sort()).toEqual(["api_key", "engine", "nfpr", "q"]);
  expect(found.warnings.map(({ message }) => message).join()).toMatch(/language cy.*region XX/);
});
