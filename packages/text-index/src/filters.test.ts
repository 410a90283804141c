import { cached, scoped, search, suggest } from "@fossick/core";
import { describe, expect, test } from "vitest";
import { local } from "./index.ts";

const filterFields = {
  maker: "keyword",
  tags: "keyword",
  year: "number",
  sold: "boolean",
  listed: "date",
  city: { type: "keyword", field: "shops.city" },
} as const;
const boats = [
  { title: "Red canoe", maker: "Ash", tags: ["river", "wood"], year: 1990, sold: true, listed: "2024-03-15" },
  { title: "Blue canoe", maker: "Birch", tags: ["river", "sea", "sea"], year: 2005, listed: "2024-03-31T23:30:00" },
  { title: "Old kayak", maker: "Ash", tags: ["sea"], year: [1970, 2020], sold: false, listed: new Date("2023-01-01") },
  { title: "Raft", year: null, shops: [{ city: "Oban" }, { city: "Bude" }] },
].map((boat, i) => ({ url: `https://boats.example/${i}`, ...boat }));
const engine = local({ documents: boats, filterFields });
const titlesOf = async (found) => (await found.all()).map(({ title }) => title);

test.each([
  [{ maker: "Ash" }, ["Red canoe", "Old kayak"]],
  [{ maker: "ash" }, []],
  [{ maker: [] }, []],
  [{ maker: { not: "Ash" } }, ["Blue canoe", "Raft"]],
  [{ tags: { all: ["river", "sea"] } }, ["Blue canoe"]],
  [{ tags: ["wood", "sea"], year: { gt: 1990 } }, ["Blue canoe", "Old kayak"]],
  [{ year: { gte: 1990, lt: 2005 } }, ["Red canoe"]],
  [{ sold: false }, ["Old kayak"]],
  [{ listed: "2024-03" }, ["Red canoe", "Blue canoe"]],
  [{ city: "Bude" }, ["Raft"]],
])("browses where %j", async (where, titles) => {
  expect(await titlesOf(search(engine, "", { where }))).toEqual(titles);
});

test("counts a field's values without its own choice, and gives no results for a limit of 0", async () => {
  const facets = { maker: { limit: 1 }, tags: { prefix: "R" }, year: {}, listed: {} };
  const found = search(engine, "canoe", { where: { maker: "Birch" }, facets, limit: 0 });
  expect(await found.all()).toEqual([]);
  expect(found.total).toBe(1);
  expect(found.facets).toEqual({
    maker: { values: [{ value: "Ash", count: 1 }], more: true },
    tags: { values: [{ value: "river", count: 1 }], more: false },
    year: { values: [{ value: 2005, count: 1 }], more: false, min: 2005, max: 2005 },
    listed: { values: [{ value: "2024-03-31T23:30:00.000Z", count: 1 }], more: false },
  });
});

test.each([
  ["asc", ["Old kayak", "Red canoe", "Blue canoe", "Raft"]],
  ["desc", ["Old kayak", "Blue canoe", "Red canoe", "Raft"]],
] as const)("orders %s by a list's nearest end, with missing values last", async (direction, titles) => {
  const orderBy = { field: "year", direction } as const;
  expect(await titlesOf(search(engine, "", { orderBy, pageSize: 1 }))).toEqual(titles);
  expect(await titlesOf(search(engine, "", { orderBy, offset: 2 }))).toEqual(titles.slice(2));
});

test("counts only the days that are asked for", async () => {
  const documents = boats.slice(0, 3).map((boat, i) => ({ ...boat, published: `202${i}-06-30` }));
  const found = search(local({ documents, filterFields }), "", { from: "2021", to: "2021-06-30", facets: ["maker"] });
  expect(await titlesOf(found)).toEqual(["Blue canoe"]);
  expect(found.facets.maker.values).toEqual([{ value: "Birch", count: 1 }]);
});

test("reads numbers that are text, and warns of what is neither", async () => {
  const documents = ["1990", "about 1990"].map((year, i) => ({ url: `https://a.example/${i}`, title: year, year }));
  const found = search(local({ documents, filterFields }), "", { where: { year: 1990 } });
  expect(await titlesOf(found)).toEqual(["1990"]);
  expect(found.warnings[0].message).toMatch(/year is not a number in 1 of/);
});

test("reports params, which it can't apply", async () => {
  const found = search(engine, "canoe", { params: { maker: "Ash" } });
  await found.all();
  expect(found.warnings).toMatchObject([{ code: "unsupported" }]);
  const strict = search(engine, "canoe", { params: { maker: "Ash" }, strict: true });
  await expect(strict.all()).rejects.toMatchObject({ code: "unsupported" });
});

test("a document's fields never replace what the search says of it", async () => {
  const own = { engine: "V8", rank: 9, normalizedScore: 5, orderValue: 3, matchedWords: ["x"] };
  const hit = await search(local({ documents: [{ url: "https://a.example/", title: "Van", ...own }] }), "van").first();
  expect(hit).toMatchObject({ engine: "local", rank: 1, normalizedScore: 1000, matchedWords: ["Van"] });
  expect(hit).not.toHaveProperty("orderValue");
});

const circular = (name: string) => {
  const parent = { name, children: [] };
  parent.children.push({ parent });
  return parent;
};

test.each([
  [1, 2],
  [["a"], ["b"]],
  [1n, 2n],
  [new Date(1), new Date(2)],
  [circular("a"), circular("b")],
])("a cache notices a change from %o, and a cursor outlives it", async (before, after) => {
  const store = new Map();
  const over = (extra) => local({ documents: boats.map((boat) => ({ ...boat, extra })) });
  const keysAfter = async (extra) => {
    await search(cached(local({ documents: [boats[0], { ...boats[3], extra }] }), { store }), "canoe").all();
    return store.size;
  };
  expect([await keysAfter(before), await keysAfter(before), await keysAfter(after)]).toEqual([1, 1, 2]);
  const found = search(over(before), "canoe");
  await found.nextResult();
  expect(await titlesOf(search(over(after), "canoe", { cursor: found.cursor }))).toEqual(["Blue canoe"]);
});

describe("passages of one page", () => {
  const passages = Array.from({ length: 45 }, (_, i) => ({
    url: "https://a.example/",
    title: "Otter",
    text: "Otter.",
    tags: `${i % 2}`,
  }));
  const others = ["b", "c", "d"].map((name) => ({ url: `https://${name}.example/`, title: name, text: "An otter." }));
  const pages = local({ documents: [...passages, ...others], filterFields });

  test("are one result, in the total and the facets too", async () => {
    const found = search(pages, "otter", { facets: ["tags"], pageSize: 2 });
    expect(await titlesOf(found)).toEqual(["Otter", "b", "c", "d"]);
    expect([found.total, found.warnings]).toEqual([4, []]);
    expect(found.facets.tags.values.map(({ count }) => count)).toEqual([1, 1]);
    expect(await titlesOf(search(pages, "otter", { offset: 2 }))).toEqual(["c", "d"]);
  });

  test("don't crowd another title out of the suggestions", async () => {
    const engine = local({ documents: [...passages, { url: "https://b.example/", title: "Otter fur" }] });
    expect(await suggest(engine, "otter")).toEqual(["Otter", "Otter fur"]);
  });

  test("are counted apart in the position of a cursor from version 0.2.0", async () => {
    const ask = { text: "otter", query: "otter", position: 46, pageSize: 5 };
    const { hits } = await pages.page(ask, { state: {}, options: {} });
    expect(hits.map(({ title }) => title)).toEqual(["c", "d"]);
  });
});

describe.each(["exact", "best"] as const)("a scope, matching %s", (match) => {
  const documents = [
    ["ours", "Merger plan", "The marten budget is settled. Cafe at noon."],
    ["ours", "Budget", "A budget for martens and more, with a plan."],
    ["theirs", "Merger with Martel", "The martel budget, a secret plan. Café martyr, mergers, mergen."],
    ["theirs", "Secret", "Martel martel martel."],
  ].map(([maker, title, text], i) => ({ url: `https://a.example/${i}`, maker, title, text }));
  const shared = scoped(local({ documents: documents.toReversed(), match, filterFields }), {
    where: { maker: "ours" },
  });
  const alone = local({ documents: documents.slice(0, 2).toReversed(), match, filterFields });

  async function allThatShows(engine, query: string) {
    const found = search(engine, query, { facets: ["maker"] });
    const hits = await found.all();
    const { total, facets, correction, warnings } = found;
    return { hits, total, facets, correction, warnings, suggestions: await suggest(engine, query) };
  }

  test.each(["martel", "marte", "mart*", "secret", "secrte", "mergen", "budget plan", "mer", "caf", "caff", "-plan"])(
    "answers %s as if the other documents did not exist",
    async (query) => expect(await allThatShows(shared, query)).toEqual(await allThatShows(alone, query)),
  );
});

test("a caller's own exclusion leaves the scores of the rest as they are", async () => {
  const [whole] = await search(engine, "red canoe").all();
  const [narrowed] = await search(engine, "red canoe", { where: { maker: { not: "Birch" } } }).all();
  expect(narrowed.score).toBe(whole.score);
});
