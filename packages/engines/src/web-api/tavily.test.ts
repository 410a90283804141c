import { expect, test } from "vitest";
import { json, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture, page } from "./tavily.fixture.ts";
import { tavily } from "./tavily.ts";

test("sends sites and dates as parameters, and asks for phrases to be kept", async () => {
  const found = run(fixture, { query: '"sea otter" site:example.org -site:a.example after:2024 before:2026' });
  await found.first();
  expect(found.sent[0].headers.get("authorization")).toBe(`Bearer ${SECRET}`);
  expect(found.sent[0].json).toEqual({
    query: '"sea otter"',
    max_results: 20,
    exact_match: true,
    include_domains: ["example.org"],
    exclude_domains: ["a.example"],
    start_date: "2024-01-01",
    end_date: "2026-01-01",
    filter_by_published_date: true,
    include_published_date: true,
  });
});

test("a stray quote makes no phrase, and an exclusion is enforced locally", async () => {
  const found = run(fixture, { query: '12" otter -1' });
  expect((await found.all()).map(({ title }) => title.at(-1))).toEqual(["2", "3", "4"]);
  expect(found.sent[0].json).toEqual({ query: "12″ otter", max_results: 20 });
});

test("fills the fields, without Markdown's marks", async () => {
  expect(await run(fixture).first()).toMatchObject({
    description: "Otters They float. [...] C# and 2**3 + 4**5 stay.",
    score: 1,
    published: "2025-03-04T05:06:07Z",
  });
});

test.each([
  [4, undefined, 4, []],
  [99, undefined, 20, ["ceiling"]],
  [99, 5, 5, []],
])("of %i results under a limit of %s, its one page gives %i", async (total, limit, count, warnings) => {
  const found = run(fixture, { service: page(total), limit });
  expect(await found.all()).toHaveLength(count);
  expect(found.sent).toHaveLength(1);
  expect(found.warnings.map(({ code }) => code)).toEqual(warnings);
});

test.each([
  ["invalid-query", 400],
  ["auth", 401],
  ["auth", 403],
  ["invalid-query", 422],
  ["rate-limited", 429],
  ["quota", 432],
  ["quota", 433],
])("%s for HTTP %i", async (code, status) => {
  const service = () => json({ detail: { error: "No." } }, status);
  await expect(run(fixture, { service }).first()).rejects.toMatchObject({ code, status });
});

test("asks for one day as two different dates, and drops what is dated the day after", async () => {
  const found = run(fixture, { from: "2025-03-03", to: "2025-03-03" });
  expect(await found.all()).toEqual([]);
  expect(found.sent[0].json).toMatchObject({ start_date: "2025-03-03", end_date: "2025-03-04" });
});

test("filters by language, and takes a long question", async () => {
  const found = run(fixture, { query: "otter ".repeat(200), language: "pt-BR" });
  await found.first();
  expect(found.sent[0].json).toMatchObject({ language: "pt", filter_by_language: true });
});

test.each([
  [true, "# Otters 🦦\n\nThey float."],
  [10, "# Otters "],
  [false, undefined],
])("with text: %s, gives %j", async (text, expected) => {
  expect((await run(fixture, { engine: tavily({ apiKey: SECRET, text }) }).first())?.text).toBe(expected);
});

test.each([0, -1, 1.5, "yes"])("refuses text: %j", (text) => {
  expect(() => tavily({ text })).toThrow(/text is not valid/);
});

test("reports a code that is no language's, and doesn't send it", async () => {
  const found = run(fixture, { language: "jp" });
  await found.first();
  expect(found.sent[0].json).not.toHaveProperty("language");
  expect(found.warnings).toContainEqual(expect.objectContaining({ message: expect.stringContaining("language jp") }));
});

test("keyless, it asks by a header, and sends no key even if it has one", async () => {
  for (const engine of [tavily({ keyless: true }), tavily({ keyless: true, apiKey: SECRET })]) {
    const found = run(fixture, { engine });
    expect(await found.all()).toHaveLength(4);
    expect(found.sent[0].headers.get("x-tavily-access-mode")).toBe("keyless");
    expect(found.sent[0].headers.has("authorization")).toBe(false);
  }
});

test.each([
  [429, 30, "rate-limited"],
  [429, 40_000, "quota"],
  [432, 30, "rate-limited"],
  [200, 30, "rate-limited"],
])(
  "the keyless limit, as HTTP %i with a wait of %i s, is %s and says when and how to go on",
  async (status, wait, code) => {
    const service = () => json({ error: { code: "cap_reached", message: "No.", retry_after_seconds: wait } }, status);
    const started = Date.now();
    const found = run(fixture, { engine: tavily({ keyless: true }), service, retries: 2 });
    const error = await found.first().catch((thrown) => thrown);
    expect(error).toMatchObject({ code, remedy: expect.stringContaining("TAVILY_API_KEY") });
    expect(error.retryAt.getTime()).toBeGreaterThanOrEqual(started + wait * 1000);
    expect(found.sent).toHaveLength(1);
  },
);

test("keyless, a refusal blames no key", async () => {
  const found = run(fixture, { engine: tavily({ keyless: true }), service: () => json({ detail: {} }, 401) });
  await expect(found.first()).rejects.toMatchObject({ code: "auth", reason: expect.stringContaining("without a key") });
});
