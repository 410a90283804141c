import { setTimeout as sleep } from "node:timers/promises";
import { fallback, merge } from "@fossick/research";
import { describe, expect, test, vi } from "vitest";
import { hit, listing, namesOf, range, throughCursors } from "../../../../test/support/listing.ts";
import { cached, SearchError, search } from "../index.ts";
import { failingEngine } from "../testing/index.ts";

const named = (name: string, items, traits = {}) => listing(items, { name, ...traits });
const own = (name: string, count: number, traits = {}) =>
  named(
    name,
    range(1, count).map((n) => `${name}${n}`),
    traits,
  );
const all = async (engines, options?) => namesOf(await search(merge(engines, options), "otter").all());
const never = () => new Promise(() => {});

describe("ranking", () => {
  test("fuses ranks, and scores from the fusion", async () => {
    const results = await search(merge([named("a", ["x", "y", "z"]), named("b", ["w", "z"])]), "otter").all();
    expect(namesOf(results)).toEqual(["z", "x", "w", "y"]);
    expect(results.map(({ rank, normalizedScore, sources }) => [rank, normalizedScore, sources])).toEqual([
      [1, 976, ["b", "a"]],
      [2, 500, ["a"]],
      [3, 500, ["b"]],
      [4, 492, ["a"]],
    ]);
  });

  test("is the same whatever the page sizes", async () => {
    const expected = range(1, 30).flatMap((n) => [`a${n}`, `b${n}`]);
    expect(await all([own("a", 30, { size: 3 }), own("b", 30, { size: 25 })])).toEqual(expected);
  });

  test("takes weights by order or by name, and refuses a name it lacks", async () => {
    expect(await all([own("a", 2), own("b", 2)], { weights: [1, 2] })).toEqual(["b1", "b2", "a1", "a2"]);
    expect(await all([own("a", 2), own("b", 2)], { weights: { b: 2 } })).toEqual(["b1", "b2", "a1", "a2"]);
    expect(() => merge([own("a", 1)], { weights: { c: 2 } })).toThrow("positive numbers for a");
    expect(() => merge([])).toThrow("list of engines");
  });

  test("counts engines that share an index once", async () => {
    const twins = ["a", "b"].map((name) => named(name, [name, "twins"], { index: "one" }));
    const results = await search(merge([...twins, named("c", ["c", "c2"])]), "otter").all();
    expect(namesOf(results)).toEqual(["a", "b", "c", "twins", "c2"]);
    expect(results[3].sources).toEqual(["a", "b"]);
  });

  test("fetches only the pages that the reader reaches", async () => {
    const engines = [own("a", 50), own("b", 50, { size: 30 })];
    await search(merge(engines), "otter", { limit: 25 }).all();
    expect(engines.map(({ asked }) => asked.length)).toEqual([2, 1]);
  });
});

describe("the same document", () => {
  const together = (a, b) =>
    search(merge([named("a", [{ title: "A", ...a }]), named("b", [{ title: "B", ...b }])]), "otter").all();
  const url = "https://www.example.org/Otter's/?id=1&p=2&utm_source=x#top";

  test.each(["http://example.org/Otter's?id=1&p=2", "https://EXAMPLE.org/Otter%27s/?p=2&id=1&fbclid=9"])(
    "is %s, and keeps its own URL",
    async (other) => {
      expect(await together({ url }, { url: other })).toMatchObject([{ url, urls: [other], sources: ["a", "b"] }]);
    },
  );

  test.each([
    "https://example.org/otter's?id=1&p=2",
    "https://example.org/Otter's?id=2&p=2",
    "https://example.org:8443/Otter's?id=1&p=2",
  ])("is not %s", async (other) => {
    expect(await together({ url }, { url: other })).toHaveLength(2);
  });

  test("is found by DOI or ISBN", async () => {
    expect(await together({ url, doi: "10.1000/AB" }, { url: "https://doi.org/10.1000/ab" })).toHaveLength(1);
    expect(await together({ url, isbn13: "9780596002060" }, hit(1, { isbn13: "9780596002060" }))).toHaveLength(1);
  });

  test("keeps the richest fields", async () => {
    const [result] = await together(
      { url, title: "Sea ot…", description: "Short", published: "2024" },
      { url, title: "Sea otters", description: "Much longer", published: "2024-05-01", votes: 3 },
    );
    expect(result).toMatchObject({
      engine: "a",
      title: "Sea otters",
      description: "Much longer",
      published: "2024-05-01",
      votes: 3,
    });
  });
});

describe("failures", () => {
  test("a failing or slow engine becomes a warning that carries its error", async () => {
    const slow = own("slow", 5, { before: never });
    const found = search(merge([failingEngine("blocked"), slow, own("a", 45)], { deadline: 50 }), "otter");
    expect(await found.all()).toHaveLength(45);
    expect(found.warnings).toMatchObject([
      { code: "engine-failed", engine: "failing", error: { code: "blocked" } },
      { code: "engine-failed", engine: "slow", error: { code: "timeout" } },
    ]);
    expect([slow.asked.length, found.cursor]).toEqual([2, undefined]);
  });

  test("an engine that recovers loses nothing", async () => {
    const before = vi.fn().mockRejectedValueOnce(new SearchError("http", "down"));
    expect(await all([own("a", 25), own("b", 25, { before })])).toHaveLength(50);
  });

  test("if all fail it throws with each cause, and can be read again", async () => {
    const before = vi.fn().mockRejectedValueOnce(new SearchError("http", "down"));
    const found = search(merge([failingEngine("blocked"), own("a", 2, { before })]), "otter");
    const error = await found.all().catch((thrown) => thrown);
    expect(error).toMatchObject({
      engine: "merge",
      code: "blocked",
      cause: { errors: [{ engine: "failing" }, { engine: "a", code: "http" }] },
    });
    expect(error.message).toContain("a: down");
    expect(await found.all()).toHaveLength(2);
  });
});

describe.each(["rank", "arrival"] as const)("in %s order", (order) => {
  const overlapping = () =>
    range(0, 4).map((k) =>
      named(
        `e${k}`,
        range(0, 59).map((n) => (n * (k + 1) + k) % 150),
        { size: [10, 7, 20, 10, 25][k] },
      ),
    );

  test.each([1, 13, 50])("nothing repeats or is lost through cursors, %i at a time", async (step) => {
    const whole = await all(overlapping(), { order });
    const { results, cursors } = await throughCursors(() => merge(overlapping(), { order }), step);
    expect(namesOf(results).sort()).toEqual(
      [...new Set(range(0, 4).flatMap((k) => range(0, 59).map((n) => `${(n * (k + 1) + k) % 150}`)))].sort(),
    );
    if (order === "rank") expect(namesOf(results)).toEqual(whole);
    expect(Math.max(...cursors.map(({ length }) => length))).toBeLessThan(2048);
  });

  test("the cursor stays under 2 KB, however far it is read", async () => {
    const found = search(
      merge(
        range(1, 5).map((k) => own(`e${k}`, 2000)),
        { order },
      ),
      "otter",
      { limit: 5003 },
    );
    await found.all();
    expect(found.cursor?.length).toBeLessThan(2048);
  });

  test("it nests", async () => {
    const nested = () =>
      merge([cached(merge([own("a", 15), own("b", 15)], { order })), fallback([failingEngine("http"), own("c", 15)])], {
        order,
      });
    const { results } = await throughCursors(nested, 4);
    expect([results.length, new Set(namesOf(results)).size]).toEqual([45, 45]);
  });
});

describe("arrival order", () => {
  test("delivers an engine's results while another is still thinking", async () => {
    let answer = () => {};
    const slow = named("slow", ["f1", "s"], { before: () => new Promise<void>((resolve) => (answer = resolve)) });
    const fast = own("f", 20, { size: 2 });
    const found = search(merge([slow, fast], { order: "arrival" }), "otter");
    expect(namesOf([await found.nextResult(), await found.nextResult()])).toEqual(["f1", "f2"]);
    const third = found.nextResult();
    await sleep(10);
    answer();
    expect(namesOf([await third])).toEqual(["s"]);
    expect([slow.asked.length, fast.asked.length]).toEqual([1, 1]);
  });

  test("keeps an answer that came while the reader was busy", async () => {
    const slow = own("s", 2, { before: () => sleep(5) });
    const found = search(merge([slow, own("f", 2)], { order: "arrival" }), "otter");
    await found.nextResult();
    await sleep(30);
    expect([(await found.all()).length, slow.asked.length]).toEqual([4, 1]);
  });

  test("goes on after a break has stopped the slow engine's request", async () => {
    const before = vi.fn().mockImplementationOnce(never);
    const found = search(merge([own("s", 2, { before }), own("f", 2)], { order: "arrival" }), "otter");
    for await (const _ of found) break;
    expect([namesOf(await found.all()), found.warnings]).toEqual([["f1", "f2", "s1", "s2"], []]);
  });

  test("a late failure is a warning, through a cursor too", async () => {
    const late = () =>
      own("late", 2, { before: () => sleep(20).then(() => Promise.reject(new SearchError("http", "down"))) });
    const engine = () => merge([late(), own("f", 2)], { order: "arrival" });
    const found = search(engine(), "otter");
    expect([(await found.all()).length, found.warnings[0].engine]).toEqual([2, "late"]);
    expect((await throughCursors(engine, 2)).results).toHaveLength(2);
  });
});

test.each([
  ["a web page's", { title: "[2101.00001] Otters in winter - arXiv" }, { arxivId: "2101.00001" }],
  ["none", { title: "" }, {}],
])("a merged result takes a better title than %s", async (_name, best, other) => {
  const url = "https://arxiv.org/abs/2101.00001";
  const engines = [listing([{ url, ...best }]), listing([{ url, title: "Otters in winter", ...other }])];
  expect(await search(merge(engines), "otter").all()).toMatchObject([{ title: "Otters in winter" }]);
});
