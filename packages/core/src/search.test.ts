import { describe, expect, test, vi } from "vitest";
import { hit, listing, numbersOf, range } from "../../../test/support/listing.ts";
import { defineEngine, SearchError, search } from "./index.ts";

const fortyFive = range(1, 45);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const paged = (pages: (number | object)[][], more = {}) =>
  defineEngine({
    name: "paged",
    page: ({ position }) => ({
      hits: (pages[position] ?? pages.at(-1)).map((n) => (typeof n === "object" ? n : hit(n))),
      next: position + 1,
      ...more,
    }),
  });

describe("laziness", () => {
  test("fetches nothing before the first read, and no page that is not reached", async () => {
    const engine = listing(fortyFive);
    const found = search(engine, "otter");
    expect([found.total, found.page, found.index, typeof found.cursor]).toEqual([undefined, 0, 0, "string"]);
    expect(engine.asked).toEqual([]);
    for await (const { rank } of found) if (rank === 10) break;
    expect(engine.asked).toEqual([[0, 10]]);
    expect([found.total, found.page, found.index]).toEqual([45, 1, 10]);
    expect((await found.nextResult())?.rank).toBe(11);
  });

  test("gives concurrent reads distinct results in order, from one fetch a page", async () => {
    const engine = listing(fortyFive);
    const found = search(engine, "otter");
    expect(numbersOf(await Promise.all(range(1, 25).map(() => found.nextResult())))).toEqual(range(1, 25));
    expect(engine.asked).toHaveLength(3);
  });

  test("can be read through a proxy, as a front end's reactive state is", async () => {
    const found = new Proxy(search(listing(fortyFive), "otter"), {});
    expect((await found.nextResult())?.rank).toBe(1);
    const rest = search(listing(fortyFive), "otter", { cursor: found.cursor });
    expect(numbersOf(await rest.all())).toEqual(range(2, 45));
  });

  test("asks for no more than the limit needs", async () => {
    const engine = listing(fortyFive);
    expect(await search(engine, "otter", { limit: 3, pageSize: 50 }).all()).toHaveLength(3);
    expect(await search(engine, "otter", { limit: 0 }).all()).toEqual([]);
    expect(engine.asked).toEqual([[0, 3]]);
  });

  test("delivers 500 by default, and everything under Infinity", async () => {
    expect(await search(listing(range(1, 600)), "otter").all()).toHaveLength(500);
    expect(await search(listing(range(1, 600)), "otter", { limit: Infinity }).all()).toHaveLength(600);
  });

  test("prefetches one page ahead, and none past the limit", async () => {
    const engine = listing(fortyFive);
    const found = search(engine, "otter", { prefetch: true, limit: 30 });
    await found.nextResult();
    await vi.waitFor(() => expect(engine.asked).toHaveLength(2));
    expect(numbersOf(await found.all())).toEqual(range(1, 30));
    expect(engine.asked).toHaveLength(3);
  });
});

describe("moving", () => {
  test("first does not move, all starts over, and seek replays without a fetch", async () => {
    const engine = listing(fortyFive);
    const found = search(engine, "otter");
    await found.nextResult();
    expect([(await found.first())?.rank, found.index]).toEqual([1, 1]);
    expect(numbersOf(await found.all())).toEqual(fortyFive);
    expect([await found.nextResult(), found.cursor]).toEqual([undefined, undefined]);
    found.seek(22);
    expect([(await found.nextResult())?.rank, found.page]).toEqual([23, 3]);
    expect(engine.asked).toHaveLength(5);
  });

  test("without keep, seeking back fetches again, and first does not", async () => {
    const engine = listing(fortyFive);
    const found = search(engine, "otter", { keep: false });
    await found.all();
    expect((await found.first())?.rank).toBe(1);
    expect(engine.asked).toHaveLength(5);
    found.seek(0);
    expect((await found.nextResult())?.rank).toBe(1);
    expect(engine.asked).toHaveLength(6);
  });

  test("pages go on from the current position", async () => {
    const found = search(listing(range(1, 25)), "otter");
    found.seek(7);
    const pages = [];
    for await (const { results, ...page } of found.pages()) pages.push({ ...page, count: results.length });
    expect(pages).toEqual([
      { number: 1, total: 25, hasMore: true, count: 3 },
      { number: 2, total: 25, hasMore: true, count: 10 },
      { number: 3, total: 25, hasMore: false, count: 5 },
    ]);
  });

  test("an empty search has one empty page", async () => {
    const pages = [];
    for await (const page of search(listing([]), "otter").pages()) pages.push(page);
    expect(pages).toEqual([{ number: 1, results: [], total: 0, hasMore: false }]);
  });
});

describe("the end", () => {
  test("repeats are dropped by URL or id, and a page that adds nothing ends the search", async () => {
    const found = search(
      paged(
        [
          [1, hit(2, { id: "x" })],
          [1, hit(9, { id: "x" }), 3],
          [3, 1],
        ],
        { total: 3 },
      ),
      "otter",
    );
    const results = await found.all();
    expect([numbersOf(results), results.map(({ rank }) => rank)]).toEqual([
      [1, 2, 3],
      [1, 2, 3],
    ]);
    expect([found.cursor, found.warnings]).toEqual([undefined, [expect.objectContaining({ code: "ended-early" })]]);
  });

  test("an end before the promised total is not silent", async () => {
    const found = search(paged([[1, 2], []], { total: 40 }), "otter");
    expect(await found.all()).toHaveLength(2);
    expect(found.warnings).toMatchObject([{ code: "ended-early", message: expect.stringContaining("after 2 of 40") }]);
  });

  test("a ceiling ends it with a warning, and is never asked past", async () => {
    const engine = listing(fortyFive, { ceiling: 25 });
    const found = search(engine, "otter");
    expect(await found.all()).toHaveLength(25);
    expect([engine.asked.at(-1), codesOf(found), found.cursor]).toEqual([[20, 5], ["ceiling"], undefined]);
  });
});

describe("results", () => {
  test("are plain, resolved and safe", async () => {
    const hits = [
      {
        url: "a b?x=1",
        title: " Sea\n otter ",
        description: "",
        size: 0,
        score: Number.NaN,
        imageUrl: "data:image/png,x",
        raw: 1,
      },
      { url: "HTTPS://Example.org/%7e", title: "" },
      { url: "https://Example.org/é", title: "As written" },
      { url: " Java\nScript:alert(1)", title: "Trap" },
      { url: "https://example.org/untitled" },
    ];
    const found = search(listing(hits, { url: "https://example.org/find/" }), "otter");
    expect(await found.all()).toStrictEqual([
      {
        url: "https://example.org/find/a%20b?x=1",
        title: "Sea otter",
        size: 0,
        engine: "listing",
        rank: 1,
        normalizedScore: 1000,
      },
      {
        url: "https://example.org/%7e",
        title: "https://example.org/%7e",
        engine: "listing",
        rank: 2,
        normalizedScore: 984,
      },
      { url: "https://Example.org/é", title: "As written", engine: "listing", rank: 3, normalizedScore: 968 },
    ]);
    expect(found.warnings).toMatchObject([{ code: "skipped", message: expect.stringContaining("2 unreadable") }]);
  });

  test("keep their source under raw", async () => {
    expect((await search(listing([hit(1, { raw: () => "<li>" })]), "otter", { raw: true }).first())?.raw).toBe("<li>");
  });

  test.each([
    ["no entry can be read", paged([[{ title: "No link" }]])],
    ["a total comes with no entries", paged([[]], { total: 5 })],
    ["the engine trips", defineEngine({ name: "paged", page: () => JSON.parse("null").hits })],
  ])("are a parse error when %s", async (_name, engine) => {
    await expect(search(engine, "otter").all()).rejects.toMatchObject({ code: "parse", engine: "paged" });
  });
});

describe("failures", () => {
  test("leave the results and the cursor good, and the next read tries that page again", async () => {
    const before = vi.fn().mockReturnValueOnce(0).mockRejectedValueOnce(new SearchError("quota", "used up"));
    const found = search(listing(range(1, 15), { before }), "otter");
    found.seek(10);
    await expect(found.nextResult()).rejects.toThrow("listing: used up. Wait for it to renew, or raise the plan.");
    expect(numbersOf(await search(listing(range(1, 15)), "otter", { cursor: found.cursor }).all())).toEqual(
      range(11, 15),
    );
    expect(numbersOf(await found.all())).toEqual(range(1, 15));
    expect(before.mock.calls).toEqual([[0], [10], [10]]);
  });

  test("onPage runs before each fetch, and its own error ends the read", async () => {
    const engine = listing(fortyFive);
    const enough = new Error("enough");
    const onPage = vi.fn(({ number }) => number === 3 && Promise.reject(enough));
    await expect(search(engine, "otter", { context: "mine", onPage }).all()).rejects.toBe(enough);
    expect(onPage).toHaveBeenLastCalledWith({ number: 3, context: "mine" });
    expect(engine.asked).toHaveLength(2);
  });

  test("an abort throws its reason, even if the engine never answers", async () => {
    const controller = new AbortController();
    const before = () => new Promise(() => controller.abort("stop"));
    await expect(search(listing([1], { before }), "otter", { signal: controller.signal }).all()).rejects.toBe("stop");
  });

  test("a missing key is reported before the engine is asked", async () => {
    const engine = listing([1], { key: { variable: "OTTER_KEY", missing: true } });
    await expect(search(engine, "otter").all()).rejects.toMatchObject({
      code: "auth",
      message: expect.stringContaining("OTTER_KEY"),
    });
    expect(engine.asked).toEqual([]);
  });

  test.each([
    { limit: -1 },
    { limit: Number.NaN },
    { pageSize: 0 },
    { timeout: "5" },
    { language: "de.evil.example/" },
    { region: "Swiss" },
    { from: "2024-02-30" },
    { from: new Date(Number.NaN) },
    { from: "2025", to: "2024" },
    { safeSearch: "high" },
  ])("%o is invalid-option", async (options) => {
    const message = expect.stringContaining(Object.keys(options)[0]);
    await expect(search(listing([1]), "otter", options).all()).rejects.toMatchObject({
      code: "invalid-option",
      engine: "listing",
      message,
    });
  });

  test("a factory passed uncalled is explained", async () => {
    await expect(search(listing, "otter").all()).rejects.toThrow("such as wikipedia()");
  });
});
