import { merge } from "@fossick/research";
import { describe, expect, test } from "vitest";
import { type Ask, cached, defineEngine, explain, type FilterFields, type SearchOptions, search } from "../index.ts";

import { fieldTraits } from "./plan-fields.ts";

const FIELDS: FilterFields = {
  tag: { type: "keyword", field: "tag.raw" },
  year: "number",
  on: "date",
  sold: "boolean",
};

function spy(traits = {}, page = {}) {
  const asks: Ask[] = [];
  const engine = defineEngine({
    name: "shop",
    ...fieldTraits(FIELDS),
    ...traits,
    page(ask) {
      asks.push(ask);
      return { hits: [{ url: `https://shop.example/${asks.length}`, title: "Kettle" }], total: 1, ...page };
    },
  });
  return { engine, asks };
}

async function askedWith(options: object, query = "kettle") {
  const { engine, asks } = spy();
  await search(engine, query, options).all();
  return asks[0];
}

const conditionsFor = async (where: object) =>
  (await askedWith({ where })).where?.map(({ field, ...rest }) => ({ path: field.path, ...rest }));

describe("what an engine is asked", () => {
  test("only the caller's any-of and range are choices", async () => {
    expect(await conditionsFor({ tag: { any: ["a", "b"], all: ["c"], not: "d" }, year: { gte: 1, lt: 5 } })).toEqual([
      { path: "tag.raw", anyOf: ["c"], negated: false, isChoice: false },
      { path: "tag.raw", anyOf: ["a", "b"], negated: false, isChoice: true },
      { path: "tag.raw", anyOf: ["d"], negated: true, isChoice: false },
      { path: "year", anyOf: [{ gte: 1, lt: 5 }], negated: false, isChoice: true },
    ]);
    expect((await askedWith({ within: [{ tag: "a" }] })).where).toMatchObject([{ isChoice: false }]);
  });

  test("an empty any-of stays, and a control that is not set goes", async () => {
    expect(await conditionsFor({ tag: [], year: { gte: undefined }, sold: undefined })).toMatchObject([{ anyOf: [] }]);
  });

  test.each([
    ["2024-02", { gte: Date.UTC(2024, 1), lt: Date.UTC(2024, 2) }],
    [
      { gt: "2023", lte: "2024-03-15" },
      { gte: Date.UTC(2024, 0), lt: Date.UTC(2024, 2, 16) },
    ],
    [
      { gte: new Date(5), lt: "1970-01-01T02:00+01:00" },
      { gte: 5, lt: 3_600_000 },
    ],
    [{ lte: "9999" }, { lt: Date.UTC(10_000, 0) }],
  ])("the date filter %j is a range of milliseconds", async (on, range) => {
    expect(await conditionsFor({ on })).toMatchObject([{ anyOf: [range] }]);
  });

  test("an engine with fields browses on an empty query, and no other does", async () => {
    expect((await askedWith({}, " ")).text).toBe("");
    const plain = spy({ filterFields: undefined }).engine;
    await expect(search(plain, "").all()).rejects.toMatchObject({ code: "invalid-query" });
  });
});

test.each([
  [{ where: { colour: "red" } }, "where.colour"],
  [{ where: { constructor: "x" } }, "where.constructor"],
  [{ where: { year: "1990" } }, "where.year"],
  [{ where: { year: Number.NaN } }, "where.year"],
  [{ where: { tag: null } }, "where.tag"],
  [{ where: { tag: ["a", undefined] } }, "where.tag"],
  [{ where: { tag: [["a"]] } }, "where.tag"],
  [{ where: { tag: { not: { any: "a" } } } }, "where.tag"],
  [{ where: { tag: { gt: "a" } } }, "where.tag"],
  [{ where: { tag: { like: "a" } } }, "where.tag.like"],
  [{ where: { year: { gt: 1, gte: 2 } } }, "where.year"],
  [{ where: { on: "2024-02-30" } }, "where.on"],
  [{ where: { on: "2024-02-03T10:00" } }, "where.on"],
  [{ where: { tag: Array(1001).fill("a") } }, "where.tag"],
  [{ where: "tag:a" }, "where"],
  [{ where: new Map([["tag", "a"]]) }, "where"],
  [{ within: [{ tag: undefined }] }, "within.tag"],
  [{ within: [{ year: { gte: 1, lt: undefined } }] }, "within.year"],
  [{ facets: ["colour"] }, "facets.colour"],
  [{ facets: { tag: { limit: 1001 } } }, "facets.tag.limit"],
  [{ facets: { year: { prefix: "1" } } }, "facets.year.prefix"],
  [{ orderBy: { field: "colour" } }, "orderBy.colour"],
  [{ orderBy: { field: "year", direction: "up" } }, "orderBy"],
  [{ offset: -1 }, "offset"],
])("%j is refused, naming %s, and nothing is asked", async (options, subject) => {
  const { engine, asks } = spy();
  const error = await search(engine, "kettle", options as SearchOptions)
    .all()
    .catch((thrown) => thrown);
  expect(error).toMatchObject({ code: "invalid-option", reason: `${subject} is not valid` });
  expect(asks).toEqual([]);
});

describe("an engine without fields", () => {
  const where = { tag: "a" };

  test("is never asked with a filter: alone it throws, and a merge leaves it out", async () => {
    const web = spy({ name: "web", filterFields: undefined });
    await expect(search(web.engine, "kettle", { where }).all()).rejects.toMatchObject({ code: "unsupported" });
    const found = search(merge([web.engine, spy().engine]), "kettle", { where });
    expect(await found.all()).toMatchObject([{ engine: "shop" }]);
    expect(found.warnings).toMatchObject([{ code: "engine-failed", engine: "web", error: { code: "unsupported" } }]);
    expect([found.cursor, found.retryCursor, web.asks]).toEqual([undefined, undefined, []]);
  });

  test("warns of facets and an order", async () => {
    const found = search(spy({ filterFields: undefined }).engine, "kettle", {
      facets: ["tag"],
      orderBy: { field: "year" },
    });
    await found.all();
    expect(found.warnings.map(({ message }) => message)).toEqual([
      "shop: can't honour facets.",
      "shop: can't honour orderBy.",
    ]);
  });
});

test("a limit of 0 counts with facets, and asks nothing without", async () => {
  const facets = { tag: { values: [], more: false } };
  const { engine, asks } = spy({}, { hits: [], total: 7, facets });
  await search(engine, "kettle", { limit: 0 }).all();
  const found = search(cached(engine), "kettle", { limit: 0, facets: ["tag"] });
  expect(await found.all()).toEqual([]);
  expect(found).toMatchObject({ total: 7, isTotalExact: true, facets, warnings: [] });
  expect(asks).toMatchObject([{ limit: 0, pageSize: 0 }]);
});

test("a cursor is bound to the filter and the order, however they are written, and not to the facets", async () => {
  const { engine } = spy({}, { next: 1, total: 9 });
  const first = search(engine, "kettle", { where: { tag: "a", year: 1 }, facets: ["tag"], limit: 1 });
  await first.all();
  const resume = (options: SearchOptions) => search(engine, "kettle", { ...options, cursor: first.cursor }).first();
  await expect(resume({ where: { year: 1, tag: "a" } })).resolves.toBeDefined();
  for (const other of [
    {},
    { where: { tag: "b", year: 1 } },
    { where: { tag: "a", year: 1 }, orderBy: { field: "year" } },
  ]) {
    await expect(resume(other)).rejects.toMatchObject({ code: "invalid-cursor" });
  }
});

test("a cache keeps apart each filter, order, set of facets and meaning of a field", async () => {
  const store = new Map();
  const { engine, asks } = spy();
  const searches = [
    {},
    { where: { tag: "a" } },
    { within: [{ tag: "a" }] },
    { orderBy: { field: "year" } },
    { facets: ["tag"] },
    { facets: ["tag"], limit: 0 },
  ];
  for (const options of [...searches, ...searches]) await search(cached(engine, { store }), "kettle", options).all();
  await search(cached({ ...engine, filterFields: { tag: "keyword" } }, { store }), "kettle", searches[1]).all();
  expect(asks).toHaveLength(searches.length + 1);
});

test("explain shows the filter, and which engine can't apply it", () => {
  const both = merge([spy().engine, spy({ name: "web", filterFields: undefined }).engine]);
  expect(explain(both, "kettle", { where: { tag: "a" } }).parts).toMatchObject([
    { parameters: { where: { tag: "a" } }, lost: [] },
    { engine: "web", lost: ["everything: can't apply a filter"] },
  ]);
});
