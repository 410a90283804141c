import { expect, test } from "vitest";
import { html, json, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture, index } from "./meilisearch.fixture.ts";
import { meilisearch } from "./meilisearch.ts";

const INDEX = "https://meili.example/indexes/otters";

test("pages by offset, with the key, and describes a document by its excerpt", async () => {
  const found = run(fixture, { params: { filter: "year > 2020" } });
  const results = await found.all();
  expect([results.length, found.total]).toEqual([5, 5]);
  expect(results[0]).toMatchObject({ id: "1", title: "Otter café 1", description: "…otters & rivers" });
  expect(found.sent.map(({ json }) => json.offset)).toEqual([0, 3]);
  expect(found.sent[0].json).toMatchObject({ q: "otter", matchingStrategy: "all", filter: "year > 2020" });
  expect(found.sent[0].headers.get("authorization")).toBe(`Bearer ${SECRET}`);
});

test.each([INDEX, `${INDEX}/`, `${INDEX}/search`])("finds the search under %s", (url) => {
  expect(meilisearch({ url }).url).toBe(`${INDEX}/search`);
});

test("tells an index called search from the route", () => {
  expect(meilisearch({ url: "https://a.example/indexes/search" }).url).toBe("https://a.example/indexes/search/search");
});

test.each([
  ["otter -kelp", "otter"],
  [{ text: "otter -kelp" }, 'otter "-kelp"'],
  ['"sea otter" pup', '"sea otter" pup'],
])("sends %j in a form that every version reads alike", async (query, q) => {
  const found = run(fixture, { query });
  await found.first();
  expect(found.sent[0].json.q).toBe(q);
});

test("takes a count at the ceiling for no total, and warns there", async () => {
  const found = run(fixture, { engine: meilisearch({ url: INDEX, ceiling: 6 }), service: index(6) });
  expect(await found.all()).toHaveLength(6);
  expect([found.total, found.warnings.map(({ code }) => code)]).toEqual([undefined, ["ceiling"]]);
});

test.each([
  ["auth", () => json({ code: "invalid_api_key" }, 403)],
  ["invalid-query", () => json({ code: "invalid_search_filter" }, 400)],
  ["http", () => json({ code: "index_not_found" }, 404)],
  ["http", () => html("<h1>Bad gateway</h1>", 502)],
  ["parse", () => json({ status: "available" })],
])("reports %s", async (code, service) => {
  await expect(run(fixture, { service }).all()).rejects.toMatchObject({ code });
});
