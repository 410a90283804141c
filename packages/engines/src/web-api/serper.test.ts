import { expect, test } from "vitest";
import { json, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture } from "./serper.fixture.ts";

test("posts the query and filters, without num", async () => {
  const found = run(fixture, { query: "otter OR mink", region: "DE", to: "2025" });
  expect(await found.first()).toMatchObject({
    title: "Otter café 1",
    description: "Otters & rivers",
    published: "2025-03-04",
    related: [{ title: "Diet", url: "https://example.org/diet" }],
  });
  expect(found.sent[0].headers.get("x-api-key")).toBe(SECRET);
  expect(found.sent[0].json).toEqual({
    q: "otter OR mink",
    page: 1,
    gl: "de",
    tbs: "cdr:1,cd_max:12/31/2025",
    autocorrect: false,
  });
});

test("says that a language is only a preference", async () => {
  const found = run(fixture, { language: "de" });
  await found.all();
  expect(found.sent[0].json.hl).toBe("de");
  expect(found.warnings).toMatchObject([{ code: "unsupported", engine: "serper" }]);
  const strict = run(fixture, { language: "de", strict: true });
  await expect(strict.first()).rejects.toMatchObject({ code: "unsupported" });
  expect(strict.sent).toEqual([]);
});

test("goes on past a short page, to an empty one", async () => {
  const found = run(fixture);
  expect(await found.all()).toHaveLength(5);
  expect(found.sent.map(({ json }) => json.page)).toEqual([1, 2, 3]);
  expect(found.warnings).toEqual([]);
});

test("stops at a page that repeats", async () => {
  const found = run(fixture, { service: (sent) => fixture.service({ ...sent, json: { page: 1 } }) });
  expect(await found.all()).toHaveLength(3);
  expect(found.sent).toHaveLength(2);
});

test.each([
  ["auth", "Unauthorized.", 403],
  ["quota", "Not enough credits", 400],
  ["invalid-query", "Query pattern not allowed for free accounts", 400],
  ["http", "Bad request", 400],
  ["rate-limited", "Too many requests", 429],
])("%s for %s", async (code, message, status) => {
  const service = () => json({ message, statusCode: status }, status);
  await expect(run(fixture, { service }).first()).rejects.toMatchObject({ code, status });
});

test("drops what Google sends from outside the range", async () => {
  expect(await run(fixture, { to: "2024" }).all()).toEqual([]);
});

test("doesn't send a code that is no language's", async () => {
  const found = run(fixture, { language: "jp" });
  await found.first();
  expect(found.sent[0].json).not.toHaveProperty("hl");
  expect(found.warnings).toMatchObject([{ code: "unsupported" }]);
});
