// Filters, facets, order and offsets give through the endpoint what they give without it.
import { cached, type Fetch, SearchError, type SearchOptions, scoped, search, suggest } from "@fossick/core";
import { merge } from "@fossick/research";
import { local } from "@fossick/text-index";
import { describe, expect, test, vi } from "vitest";
import { hit, listing, namesOf, numbersOf, range } from "../../../test/support/listing.ts";
import { createClient } from "./create-client.ts";
import { serve, url } from "./endpoint.fixture.ts";
import { remote } from "./remote.ts";

const filterFields = { shelf: { type: "keyword", field: "place.shelf" }, year: "number", added: "date" } as const;
const SHELVES = ['a "b" & c', "d=e,f", "é"];

function books(from: number, to: number) {
  const documents = range(from, to).map((n) =>
    hit(n, {
      title: `Otter ${n}`,
      place: { shelf: SHELVES[n % 3] },
      year: 1900 + ((n * 7) % 61),
      added: `2024-03-${10 + (n % 9)}`,
      price: n,
    }),
  );
  return local({ documents, filterFields });
}

const WAYS = {
  createClient: (fetch: Fetch, query: string, options: SearchOptions) =>
    createClient({ url, fetch }).search(query, options),
  remote: (fetch: Fetch, query: string, options: SearchOptions) =>
    search(remote({ url }), query, { ...options, fetch }),
};

async function outline(found) {
  const results = (await found.all()).map(({ url, rank, orderValue }) => ({ url, rank, orderValue }));
  const { total, isTotalExact = false, ceiling, facets, warnings } = found;
  return { results, total, isTotalExact, ceiling, facets, warnings };
}

const SEARCHES: SearchOptions[] = [
  {},
  { where: { shelf: SHELVES.slice(0, 2), year: { gte: 1910, lt: 1950 } }, facets: ["shelf", "year"] },
  { where: { shelf: [] } },
  { where: { shelf: undefined, added: { lte: new Date("2024-03-12") } } },
  { within: [{ shelf: { not: "é" } }], facets: { shelf: { prefix: "A " } } },
  { orderBy: { field: "year", direction: "desc" }, offset: 17, limit: 25 },
  { offset: 0, limit: 5 },
  { offset: 500 },
  { limit: 0, facets: [] },
  { limit: 0, facets: ["shelf"], where: { year: { gt: 1930 } } },
];

describe.each(Object.entries(WAYS))("%s", (_name, start) => {
  test.each(SEARCHES)("%j", async (options) => {
    for (const engine of [books(1, 45), merge([books(1, 30), books(31, 45)])]) {
      const { fetch } = serve([engine]);
      for (const query of ["", "otter"]) {
        expect(await outline(start(fetch, query, options))).toEqual(await outline(search(engine, query, options)));
      }
    }
  });

  test("an offset is one request, and a cursor from it goes on", async () => {
    const engine = listing(range(1, 100), { ceiling: 90, pageAt: (offset) => ({ position: offset, offset }) });
    const { fetch } = serve([engine]);
    const found = start(fetch, "otter", { offset: 70 });
    expect(await found.nextResult()).toMatchObject({ ...hit(71), rank: 71 });
    expect([engine.asked, found.ceiling, found.isTotalExact]).toEqual([[[70, 10]], 90, true]);
    const rest = await start(fetch, "otter", { offset: 70, cursor: found.cursor, limit: 12 }).all();
    expect(numbersOf(rest)).toEqual(range(72, 83));
  });

  test("a cursor is bound to its filter", async () => {
    const { fetch } = serve([books(1, 45)]);
    const found = start(fetch, "", { where: { shelf: "é" }, limit: 3 });
    await found.all();
    await expect(start(fetch, "", { cursor: found.cursor }).all()).rejects.toMatchObject({ code: "invalid-cursor" });
  });

  test.each([
    [{ where: { price: 1 } }, "where.price"],
    [{ where: { "place.shelf": "é" } }, "where.place.shelf"],
    [{ where: { year: Number.NaN } }, "where.year"],
    [{ where: { shelf: [undefined] } }, "where.shelf"],
    [{ where: { shelf: new Set(["é"]) } }, "where"],
    [{ where: new Map([["shelf", "é"]]) }, "where"],
    [{ where: { shelf: () => "é" } }, "where"],
    [{ within: [{ shelf: undefined }] }, "within"],
    [{ within: [{ year: { gte: 1, lt: undefined } }] }, "within"],
    [{ facets: ["price"] }, "facets.price"],
    [{ orderBy: { field: "price" } }, "orderBy.price"],
    [{ offset: -1 }, "offset"],
  ])("%o is refused by name", async (options, name) => {
    const found = start(serve([books(1, 5)]).fetch, "", options);
    await expect(found.all()).rejects.toMatchObject({ code: "invalid-option", message: expect.stringContaining(name) });
  });

  test("an engine that can't filter is not asked", async () => {
    const web = listing(["web"]);
    const where = { shelf: "é" };
    await expect(start(serve([web]).fetch, "otter", { where }).all()).rejects.toMatchObject({ code: "unsupported" });
    const found = start(serve([web, books(1, 5)]).fetch, "otter", { where });
    expect([numbersOf(await found.all()), found.warnings[0].engine, web.asked]).toEqual([[2, 5], "listing", []]);
  });

  test.each(SEARCHES.filter(({ offset }) => offset !== 0).slice(1))(
    "an answer that ignores %j is never delivered",
    async (options) => {
      const fetch = async () => Response.json({ results: [hit(1)], warnings: [] });
      await expect(start(fetch, "otter", options).all()).rejects.toMatchObject({ code: "unsupported" });
    },
  );

  test("the retry cursor reaches an engine that was left out", async () => {
    const before = vi.fn(() => Promise.reject(new SearchError("quota", "all used")));
    const { fetch } = serve([listing([1]), listing([2], { name: "paid", before })], { secret: "sixteen characters" });
    const found = start(fetch, "otter", {});
    expect([numbersOf(await found.all()), found.cursor]).toEqual([[1], undefined]);
    before.mockResolvedValue(undefined);
    expect(numbersOf(await start(fetch, "otter", { cursor: found.retryCursor }).all())).toEqual([2]);
  });

  test("results that only the engine's own keys tell apart all come, and without any note", async () => {
    const hits = range(1, 12).map((take) => ({ ...hit("feed"), take }));
    const engine = listing([...hits, hits[0]], { keys: ({ take }) => [`${take}`] });
    expect(await start(serve([engine]).fetch, "otter", {}).all()).toEqual(await search(engine, "otter").all());
  });

  test("a document that a second engine lists long after the first comes once", async () => {
    const paper = { title: "Tool use in sea otters of the northern Pacific", doi: "10.5555/otter" };
    const early = listing([hit("page", { id: "a" }), hit("paper", paper)], { name: "early" });
    const late = listing([...range(1, 290), hit("page", { id: "b" }), hit("copy", paper)], { size: 100 });
    const names = namesOf(await start(serve([early, late]).fetch, "otter", {}).all());
    expect(names.filter((name) => Number.isNaN(Number(name)))).toEqual(["page", "paper"]);
    expect(names).toHaveLength(292);
  });

  test("a record's names tell apart the engines of one name, and no others", async () => {
    const broken = listing([], { before: () => Promise.reject(new SearchError("http", "down")) });
    const { fetch } = serve({ docs: listing([1]), blog: cached(listing([1, 2])), broken, shelf: books(3, 3) });
    const found = start(fetch, "otter", {});
    expect((await found.all()).map(({ sources }) => sources)).toEqual([["docs", "blog"], ["local"], ["blog"]]);
    expect(found.warnings).toMatchObject([{ engine: "broken", error: { engine: "broken" } }]);
  });
});

test("a scope around remote holds for its facets and suggestions", async () => {
  const documents = [hit(1, { title: "Otter", tenant: "acme" }), hit(2, { title: "Ottoman", tenant: "globex" })];
  const { fetch, client } = serve([local({ documents, filterFields: { tenant: "keyword" } })]);
  const where = { tenant: "acme" };
  const found = search(scoped(remote({ url }), { where }), "", { fetch, facets: ["tenant"] });
  expect([numbersOf(await found.all()), found.facets.tenant.values]).toEqual([[1], [{ value: "acme", count: 1 }]]);
  expect(await client.suggest("ott")).toHaveLength(2);
  expect(await suggest(scoped(remote({ url }), { where }), "ott", { fetch })).toEqual(
    await client.suggest("ott", { where }),
  );
  expect(await client.suggest("ott", { where })).toEqual([expect.stringMatching(/^otter$/i)]);
});

test("the list gives the fields' types, and not their names on the server", async () => {
  const { engines } = await (await serve([cached(books(1, 1))]).handler(new Request(url))).json();
  expect(engines[0].filterFields).toEqual({ shelf: "keyword", year: "number", added: "date" });
});

test.each([
  ["where=shelf:a", "where"],
  ['where={"year":1}&where={"year":2}', "where"],
  ["where=null", "where"],
  ['where={"__proto__":1}', "where"],
  [`where={"year":${"[".repeat(9000)}${"]".repeat(9000)}}`, "where"],
  ["limit=0", "limit"],
  ["offset=1.5", "offset"],
])("a bad parameter is a 400 that names it (%#)", async (parameters, option) => {
  const response = await serve([books(1, 1)]).handler(new Request(`${url}?q=otter&${parameters}`));
  expect([response.status, (await response.json()).error.option]).toEqual([400, option]);
});
