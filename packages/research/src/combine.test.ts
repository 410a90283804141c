import { cached, defineEngine, type Engine, type Hit, SearchError, type SearchOptions, search } from "@fossick/core";
import { local } from "@fossick/text-index";
import { describe, expect, test } from "vitest";
import { fallback, merge } from "./combine.ts";

function listing(name: string, hits: object[], traits = {}, fails = (_position: number) => false): Engine {
  return defineEngine({
    name,
    ...traits,
    page({ position }) {
      if (fails(position)) throw new SearchError("quota", "the day's requests are spent");
      const end = position + 3;
      return {
        hits: hits.slice(position, end) as Hit[],
        total: hits.length,
        next: end < hits.length ? end : undefined,
      };
    },
  });
}

const numbered = (name: string, length: number) =>
  Array.from({ length }, (_, index) => ({ url: `https://${name}.example/${index}`, title: `${name} ${index}` }));

/** The titles, which must be the same straight through and with a cursor after each result. */
async function titlesOf(engine: Engine, options: SearchOptions = {}, query = "x") {
  const titles = (await search(engine, query, options).all()).map(({ title }) => title);
  const stepwise: string[] = [];
  let cursor: string | undefined;
  do {
    const found = search(engine, query, { ...options, cursor, limit: 1 });
    stepwise.push(...(await found.all()).map(({ title }) => title));
    cursor = found.cursor;
  } while (cursor);
  expect(stepwise).toEqual(titles);
  return titles;
}

const section = (anchor: string) => ({ url: `https://docs.example/guide${anchor}`, title: anchor || "whole" });
const episode = (id: string) => ({ id, url: "https://radio.example/feed", title: `episode ${id}` });
const byId = { keys: ({ id }: Hit) => [id] };

describe.each([
  ["merge", (one: Engine, other: Engine) => merge([one, other])],
  ["merge of cached nests", (one: Engine, other: Engine) => merge([cached(merge([one])), fallback([other])])],
])("a %s", (_, join) => {
  test("keeps each section once, whichever engines list it", async () => {
    const one = listing("one", ["#a", "#b", "#c", "#d"].map(section));
    const other = listing("other", ["#e", "#b", "#f", "#g", "#a"].map(section));
    expect((await titlesOf(join(one, other))).sort()).toEqual(["#a", "#b", "#c", "#d", "#e", "#f", "#g"]);
  });

  test("joins another engine's link to the whole page to one section only", async () => {
    const one = listing("one", ["#a", "#b", "#c", "#d"].map(section));
    expect(await titlesOf(join(one, listing("other", [section("")])))).toEqual(["#a", "#b", "#c", "#d"]);
  });

  test("keeps what an engine's own keys tell apart, and drops what they don't", async () => {
    const radio = listing("radio", ["1", "2", "3", "4", "1", "5"].map(episode), byId);
    const web = listing("web", [{ url: "https://radio.example/feed", title: "The feed" }]);
    expect(await titlesOf(join(radio, web))).toEqual(["1", "2", "3", "4", "5"].map((id) => `episode ${id}`));
  });

  test("does not confuse the ids of two engines of one name", async () => {
    const [one, other] = ["a", "b"].map((site) =>
      listing("same", [{ id: "1", url: `https://${site}.example/`, title: site }]),
    );
    expect(await titlesOf(join(one, other))).toEqual(["a", "b"]);
  });

  test("joins a book by its ISBN, and not its chapters", async () => {
    const inBook = (title: string, more = {}) => ({
      url: `https://press.example/${title}`,
      title,
      isbn13: "9780000000002",
      ...more,
    });
    const one = listing("one", [inBook("book"), inBook("reeds", { pages: "1-9" }), inBook("plain")]);
    const other = listing("other", [inBook("copy", { pages: 200 }), inBook("silt", { venue: "Marshes" })]);
    expect((await titlesOf(join(one, other))).sort()).toEqual(["book", "plain", "reeds", "silt"]);
  });
});

test("a paper that one engine lists twice is one in a merge, and two in a fallback", async () => {
  const paper = { title: "Tidal flow in the marshes of the north", doi: "10.5555/tide", authors: ["A. Reed"] };
  const twice = listing(
    "db",
    [1, 2].map((id) => ({ ...paper, url: `https://db.example/${id}` })),
  );
  expect([(await titlesOf(merge([twice]))).length, (await titlesOf(fallback([twice]))).length]).toEqual([1, 2]);
});

test("a fallback's second engine keeps its own keys, and repeats nothing of the first", async () => {
  const first = listing("first", numbered("a", 9), {}, (position) => position > 0);
  const second = listing(
    "second",
    [...["1", "2"].map(episode), { id: "x", ...numbered("a", 1)[0] }, episode("3")],
    byId,
  );
  expect(await titlesOf(fallback([first, second]))).toEqual([
    "a 0",
    "a 1",
    "a 2",
    "episode 1",
    "episode 2",
    "episode 3",
  ]);
});

describe("retryCursor", () => {
  test.each<[string, (engines: Engine[]) => Engine]>([
    ["a merge", (engines) => merge(engines)],
    ["wrappers", (engines) => cached(fallback([merge(engines)]))],
    ["an outer merge", (engines) => merge([merge(engines), listing("long", numbered("long", 20))])],
  ])("reaches through %s just what a spent engine still has", async (_, join) => {
    let isSpent = true;
    const metered = listing("metered", numbered("metered", 8), {}, (position) => isSpent && position > 0);
    const engine = join([listing("steady", numbered("steady", 12)), metered]);
    const today = search(engine, "x");
    await today.first();
    expect(today.retryCursor).toBeUndefined();
    await today.all();
    expect(today.cursor).toBeUndefined();

    await expect(search(engine, "x", { cursor: today.retryCursor }).all()).rejects.toMatchObject({ code: "quota" });
    isSpent = false;
    const tomorrow = search(engine, "x", { cursor: today.retryCursor });
    expect((await tomorrow.all()).map(({ title }) => title)).toEqual(
      [3, 4, 5, 6, 7].map((index) => `metered ${index}`),
    );
    expect([tomorrow.cursor, tomorrow.retryCursor]).toEqual([undefined, undefined]);
  });
});

test("a merge's total is never less than what it has delivered", async () => {
  const found = search(merge([listing("a", numbered("a", 7)), listing("b", numbered("b", 5))]), "x");
  for await (const { rank } of found) expect(found.total).toBeGreaterThanOrEqual(rank);
  expect([found.total, found.isTotalExact]).toEqual([12, false]);
});

describe("a merge by fields", () => {
  const shelf = (
    name: string,
    rows: [string, number?][],
    filterFields = { colour: "keyword", price: "number" } as const,
  ) =>
    local({
      documents: rows.map(([colour, price], index) => ({
        url: `https://${name}.example/${index}`,
        title: `${price}`,
        colour,
        price,
      })),
      filterFields,
    });
  const both = merge([
    shelf("a", [["red", 9], ["red"], ["grey", 1]]),
    shelf("b", [["blue", 4], ["blue", 10], ["grey", 7], ["grey"], ["blue", 2], ["grey", 3], ["blue", 5]]),
  ]);

  test("interleaves by the field, with missing values last", async () => {
    const prices = ["1", "2", "3", "4", "5", "7", "9", "10"];
    const missing = ["undefined", "undefined"];
    expect(await titlesOf(both, { orderBy: { field: "price" }, pageSize: 2 }, "")).toEqual([...prices, ...missing]);
    const descending = await titlesOf(both, { orderBy: { field: "price", direction: "desc" }, pageSize: 2 }, "");
    expect(descending).toEqual([...prices.toReversed(), ...missing]);
  });

  test("adds up the counts, also of values that lead in no engine, and after an engine has ended", async () => {
    const options = {
      facets: { colour: { limit: 1 }, price: { limit: 0 } },
      where: { price: { not: 5 } },
      pageSize: 3,
    };
    const facets = {
      colour: { values: [{ value: "grey", count: 4 }], more: true },
      price: { values: [], more: true, min: 1, max: 10 },
    };
    const first = search(both, "", { ...options, limit: 8 });
    await first.all();
    const rest = search(both, "", { ...options, cursor: first.cursor });
    const counting = search(both, "", { ...options, limit: 0 });
    await Promise.all([rest.all(), counting.all()]);
    for (const found of [first, rest, counting]) expect([found.total, found.facets]).toEqual([9, facets]);
  });

  test("keeps an engine whose documents lack the field that is counted or ordered by", async () => {
    const plain = local({
      documents: [{ url: "https://c.example/", title: "plain" }],
      filterFields: { size: "number" },
    });
    const found = search(merge([plain, both]), "", { facets: ["colour"], orderBy: { field: "price" } });
    expect([(await found.all()).length, found.warnings]).toEqual([11, []]);
  });
});
