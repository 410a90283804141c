import { expect, test } from "vitest";
import { html, run } from "../../../../test/support/fixture.ts";
import { htmlPage } from "../../../../test/support/html-page.ts";
import { fixture, results } from "./brave.fixture.ts";

test("sends dates as a parameter and settings as cookies", async () => {
  const found = run(fixture, { query: "otter -sea", region: "CH", safeSearch: "off", from: "2025", to: "2026" });
  await found.first();
  expect(found.sent[0].params).toEqual({
    q: "otter -sea",
    source: "web",
    spellcheck: "0",
    tf: "2025-01-01to2026-12-31",
  });
  expect(found.sent[0].headers.get("cookie")).toBe("safesearch=off; country=ch; useLocation=0");
});

test("reads web results alone, and pages by index to the last page", async () => {
  const found = run(fixture);
  const all = await found.all();
  expect(all).toHaveLength(5);
  expect(all[0]).toMatchObject({
    url: "https://example.org/1?a=1&b=2",
    title: "Otter café 1",
    description: "Otters & rivers",
    published: "2026-03-02",
  });
  expect(found.sent.map(({ params, headers }) => [params.offset, headers.get("cookie")])).toEqual([
    [undefined, null],
    ["1", null],
  ]);
});

test("stops after ten pages, and says so", async () => {
  const found = run(fixture, { service: ({ params }) => html(results(Number(params.offset ?? 0), 99)) });
  expect(await found.all()).toHaveLength(30);
  expect(found.warnings).toMatchObject([{ code: "ceiling" }]);
});

test.each([
  ["blocked", html(htmlPage("<script>start({data:{challengeSet:{}}})</script>"))],
  ["rate-limited", html(htmlPage("Slow down"), 429)],
  ["parse", html(results(0, 5).slice(0, -300))],
])("reports %s", async (code, response) => {
  await expect(run(fixture, { service: () => response }).all()).rejects.toMatchObject({ code, engine: "brave" });
});

test.each([
  ["blocked", "<script>start({ challengeSet: { id: 1 } })</script>"],
  ["rate-limited", "Too many requests"],
])("HTTP 429 is %s with %s", async (code, body) => {
  await expect(run(fixture, { service: () => html(body, 429) }).first()).rejects.toMatchObject({ code, status: 429 });
});

test("reports a region that Brave lacks", async () => {
  const found = run(fixture, { region: "IE" });
  await found.first();
  expect(found.sent[0].headers.get("cookie")).toBeNull();
  expect(found.warnings).toMatchObject([{ code: "unsupported" }]);
});
