import { expect, test } from "vitest";
import { html, json, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture, page } from "./exa.fixture.ts";
import { exa } from "./exa.ts";

test("sends sites and filters as parameters", async () => {
  const found = run(fixture, {
    query: "otter site:example.org -site:a.example",
    from: "2025",
    to: "2025",
    region: "CH",
    safeSearch: true,
  });
  await found.first();
  expect(found.sent[0].headers.get("x-api-key")).toBe(SECRET);
  expect(found.sent[0].json).toEqual({
    query: "otter",
    numResults: 10,
    includeDomains: ["example.org"],
    excludeDomains: ["a.example"],
    startPublishedDate: "2025-01-01T00:00:00.000Z",
    endPublishedDate: "2025-12-31T23:59:59.999Z",
    userLocation: "CH",
    moderation: true,
    contents: { highlights: { maxCharacters: 500 } },
  });
});

test("descriptions can be turned off", async () => {
  const found = run(fixture, { engine: exa({ apiKey: SECRET, descriptions: false }) });
  await found.first();
  expect(found.sent[0].json).toEqual({ query: "otter", numResults: 10 });
});

test("fills the fields", async () => {
  const [first, second] = await run(fixture).all();
  expect(first).toMatchObject({
    description: "Otters float. … They dive.",
    authors: ["A. Écrivain"],
    published: "2025-03-04T00:00:00Z",
    imageUrl: "https://img.example/otter.png",
  });
  expect(second).not.toHaveProperty("authors");
});

test("keeps a page that has no title", async () => {
  const service = () => json({ results: [{ url: "https://example.org/a.pdf", title: null }] });
  expect(await run(fixture, { service }).all()).toMatchObject([{ title: "https://example.org/a.pdf" }]);
});

test("says when undated pages pass a date filter", async () => {
  const found = run(fixture, { from: "2025" });
  await found.all();
  expect(found.warnings).toMatchObject([{ code: "unsupported" }]);
  await expect(run(fixture, { from: "2025", strict: true }).all()).rejects.toMatchObject({ code: "unsupported" });
  expect(await run(fixture, { from: "2025", strict: true, service: page(1) }).all()).toHaveLength(1);
});

test("has one page, and says how to get more", async () => {
  const found = run(fixture, { service: page(99) });
  expect(await found.all()).toHaveLength(10);
  expect(found.warnings).toMatchObject([{ code: "ceiling", message: expect.stringContaining("raise pageSize") }]);
  expect(await run(fixture, { service: page(99), pageSize: 100 }).all()).toHaveLength(99);
});

test.each([
  ["auth", json({ error: "No." }, 401)],
  ["auth", json({ error: "bad x-api-key" }, 400)],
  ["auth", json({ tag: "ACCESS_DENIED" }, 403)],
  ["quota", json({ tag: "NO_MORE_CREDITS" }, 402)],
  ["invalid-query", json({ tag: "INVALID_REQUEST_BODY" }, 400)],
  ["rate-limited", json({ error: "Slow." }, 429)],
  ["http", html("<h1>Bad gateway</h1>", 502)],
])("failure %# is %s", async (code, reply) => {
  await expect(run(fixture, { service: () => reply }).first()).rejects.toMatchObject({ code, status: reply.status });
});

test.each([
  [{ text: true }, { highlights: { maxCharacters: 500 }, text: true }],
  [{ text: 2000, descriptions: false }, { text: { maxCharacters: 2000 } }],
])("with %j, asks for each page's text and keeps its lines", async (options, contents) => {
  const service = () =>
    json({ results: [{ url: "https://a.example/", title: "Otters", text: "# Otters\n\nThey float." }] });
  const found = run(fixture, { engine: exa({ apiKey: SECRET, ...options }), service });
  expect((await found.first())?.text).toBe("# Otters\n\nThey float.");
  expect(found.sent[0].json.contents).toEqual(contents);
});
