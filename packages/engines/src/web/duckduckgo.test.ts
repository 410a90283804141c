import { expect, test } from "vitest";
import { html, run } from "../../../../test/support/fixture.ts";
import { fixture, form, page, wrapped } from "./duckduckgo.fixture.ts";
import { duckduckgo } from "./duckduckgo.ts";

test("posts the query and filters", async () => {
  const found = run(fixture, { query: "otter -sea", region: "CH", safeSearch: "off", from: "2025" });
  await found.first();
  expect(found.sent[0]).toMatchObject({ method: "POST" });
  expect(found.sent[0].params).toEqual({ q: "otter -sea", b: "", kl: "ch-de", kp: "-2", df: "2025-01-01..2999-12-31" });
});

test("unwraps links and leaves out ads", async () => {
  expect(await run(fixture).first()).toEqual({
    url: "https://example.org/1?a=1&b=%20",
    title: "Otter café 1",
    description: "Otters & rivers",
    published: "2026-03-02T00:00:00",
    engine: "duckduckgo",
    rank: 1,
    normalizedScore: 1000,
  });
});

test("pages by the Next form, and ends where there is only Previous", async () => {
  const found = run(fixture);
  expect(await found.all()).toHaveLength(5);
  expect(found.sent.map(({ params }) => [params.s, params.vqd])).toEqual([
    [undefined, undefined],
    ["3", "4-77"],
  ]);
  expect(found.cursor).toBeUndefined();
});

test("reads the lite layout", async () => {
  const rows = (
    url: string,
    kind = "",
  ) => `<tr class="${kind}"><td><a class='result-link' href="${wrapped(url)}">Otter</a></td></tr>
    <tr><td class='result-snippet'>Floats</td></tr><tr><td><span class='timestamp'>2025-05-01T00:00:00.0000000</span></td></tr>`;
  const body = page(
    `${form("Next Page &gt;", 10).replace("<form", '<form class="next_form"')}<table>${rows("https://ads.example/", "result-sponsored")}${rows("https://example.org/")}</table>`,
  );
  const found = run(fixture, { engine: duckduckgo({ layout: "lite" }), service: () => html(body) });
  const { value } = await found.pages().next();
  expect(value).toMatchObject({ hasMore: true, results: [{ url: "https://example.org/", description: "Floats" }] });
  expect(found.sent[0].url.href).toBe("https://lite.duckduckgo.com/lite/");
});

test.each([
  ["!w otter", '"!w" otter'],
  ["\\otter", '"\\otter"'],
  ['"sea !w otter"', '"sea  w otter"'],
])("disarms the redirect in %s", async (query, q) => {
  const found = run(fixture, { query });
  await found.first();
  expect(found.sent[0].params.q).toBe(q);
});

test.each([
  ["blocked", html(page('<form id="challenge-form"></form>'), 202)],
  ["blocked", html(page("Forbidden"), 403)],
  ["parse", html(page('<div class="results"></div>'))],
])("reports %s", async (code, response) => {
  await expect(run(fixture, { service: () => response }).all()).rejects.toMatchObject({ code, engine: "duckduckgo" });
});

test.each([
  ["GB", "uk-en", 0],
  ["SA", "xa-ar", 0],
  ["SI", "sl-sl", 0],
  ["IL", "il-en", 0],
  ["VN", "vn-en", 0],
  ["NG", "wt-wt", 1],
  ["SL", "wt-wt", 1],
])("sends the region %s as %s", async (region, code, warnings) => {
  const found = run(fixture, { region });
  await found.first();
  expect(found.sent[0].params.kl).toBe(code);
  expect(found.warnings).toHaveLength(warnings);
});

test("drops results that are dated outside the range that it sent", async () => {
  expect(await run(fixture, { to: "2020" }).all()).toEqual([]);
});
