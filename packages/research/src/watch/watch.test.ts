import { remote } from "@fossick/client";
import { budgeted, type CacheStore, cached, type Engine, type Hit, SearchError, scoped } from "@fossick/core";
import { local } from "@fossick/text-index";
import { createSearchHandler, kvStore } from "@fossick/worker-adapter";
import { afterEach, describe, expect, test, vi } from "vitest";
import { hit, listing, range } from "../../../../test/support/listing.ts";
import { fallback, merge, type WatchOptions, watch } from "../index.ts";

afterEach(() => vi.useRealTimers());

function mapStore(entries = new Map<string, string>()) {
  return {
    entries,
    get: (key: string) => entries.get(key),
    set: (key: string, value: string) => entries.set(key, value),
  };
}

async function titlesOf(news: AsyncIterable<Hit>) {
  const titles = [];
  for await (const { title } of news) titles.push(title.replace("Title ", ""));
  return titles.join(" ");
}

const run = (engine: Engine, options: WatchOptions, query = "otter") => titlesOf(watch(engine, query, options));
const at = (url: string, title: string, more = {}) => ({ url, title, ...more });

describe.each<[string, (engine: Engine) => Engine]>([
  ["an engine", (engine) => engine],
  ["a cached and budgeted one", (engine) => cached(budgeted(engine, { requests: 99, per: 1000 }))],
  ["a merge", (engine) => merge([listing([], { name: "other" }), engine])],
  ["a fallback", (engine) => fallback([engine])],
])("watching %s", (_name, around) => {
  async function days(lists: (number | Hit)[][], traits = {}) {
    const store = mapStore();
    const news = [];
    for (const list of lists) news.push(await run(around(listing(list, { size: 2, ...traits })), { store }));
    return news;
  }

  test("gives each document once, wherever it ranks and however long it was away", async () => {
    expect(await days([[1, 2, 3], [4, 1, 2, 3, 5], [], [6, 3, 1], [1]])).toEqual(["1 2 3", "4 5", "", "6", ""]);
  });

  test("a tracking parameter, a new version or another listing of a paper is not news", async () => {
    const paper = { authors: ["Kim, Ann"], published: "2020", venue: "Marine Mammals", pages: "11-19" };
    const first = [
      at("https://example.org/a?utm_source=monday", "page"),
      at("https://arxiv.org/abs/2401.00001v1", "preprint"),
      at("https://one.example/1", "Kelp forests and the return of the otter", paper),
    ];
    const second = [
      at("http://www.example.org/a/?utm_source=tuesday", "page again"),
      at("https://arxiv.org/abs/2401.00001v2", "preprint again"),
      at("https://two.example/2", "Kelp Forests and the Return of the Otter.", { ...paper, authors: ["A. Kim"] }),
      at("https://example.org/a?id=2", "another"),
    ];
    expect((await days([first, second]))[1]).toBe("another");
  });

  test("a new section of a page is news", async () => {
    const section = (name: string) => at(`https://example.org/changes#${name}`, name);
    expect(await days([[section("v1")], [section("v2"), section("v1")], [section("v2")]])).toEqual(["v1", "v2", ""]);
  });

  test("so is what the engine tells apart by its own keys", async () => {
    const entry = (id: string) => at("https://example.org/log", id, { id });
    const keys = ({ id }: Hit) => [`${id}`];
    expect(await days([[entry("a")], [entry("b"), entry("a")], [entry("b")]], { keys })).toEqual(["a", "b", ""]);
  });
});

test("it works through an endpoint", async () => {
  const store = mapStore();
  function day(list: (number | Hit)[]) {
    const handler = createSearchHandler({ engines: [listing(list)], origins: "*" });
    const fetch = async (url: string, init: RequestInit) => handler(new Request(url, init));
    return run(remote({ url: "https://server.example/" }), { store, fetch });
  }
  const tracked = at("https://example.org/1?utm_source=x", "tracked");
  expect([await day([1, 2]), await day([3, tracked, 2])]).toEqual(["1 2", "3"]);
});

test("a document that another engine of the merge finds later is not news, and results are as a search gives them", async () => {
  const store = mapStore();
  const day = (one: number[], two: number[]) => merge([listing(one, { name: "one" }), listing(two, { name: "two" })]);
  await run(day([1], []), { store });
  const news = [];
  for await (const result of watch(day([], [1, 2]), "otter", { store })) news.push(result);
  expect(news).toMatchObject([{ title: "Title 2", engine: "two", rank: 2 }]);
  expect(Object.keys(news[0]).filter((field) => field.startsWith("~"))).toEqual([]);
});

test.each(["break", "throw", "vanish"])("after a %s, only the result in hand comes again", async (ending) => {
  const store = mapStore();
  const news = watch(listing(range(1, 5)), "otter", { store })[Symbol.asyncIterator]();
  for (const _ of range(1, 3)) await news.next();
  if (ending === "break") await news.return();
  if (ending === "throw") await news.throw(new Error("mine")).catch(() => {});
  expect(await run(listing(range(1, 5)), { store })).toBe("3 4 5");
});

test("a search that fails part way, or an engine that is left out, forgets nothing", async () => {
  const store = mapStore();
  const failingAt = (offset: number, list: number[]) =>
    listing(list, {
      size: 2,
      before: (position) => position === offset && Promise.reject(new SearchError("http", "down")),
    });
  const day = (first: Engine) => merge([first, listing([9], { name: "other" })]);
  await run(day(listing([1, 2])), { store });
  const partly = watch(day(failingAt(0, [])), "otter", { store });
  expect([await titlesOf(partly), partly.warnings[0].code]).toEqual(["", "engine-failed"]);
  expect(await run(day(listing([1, 2, 3])), { store })).toBe("3");

  await run(listing([1]), { store });
  await expect(run(failingAt(2, [4, 5, 6]), { store })).rejects.toMatchObject({ code: "http", engine: "listing" });
  expect(await run(listing([1, 4, 5, 6]), { store })).toBe("6");
});

test("searches, scopes and names are apart in one store, while dates, limits, caches and documents change nothing", async () => {
  const store = mapStore();
  const notes = (count: number) =>
    local({
      documents: range(1, count).map((n) => hit(n, { text: "otter kelp", team: ["red", "blue"], published: "2024" })),
      filterFields: { team: "keyword" },
    });
  const team = (name: string) => scoped(notes(1), { where: { team: name } });
  const apart = [
    await run(notes(1), { store }),
    await run(notes(1), { store }, "kelp"),
    await run(notes(1), { store, name: "ann" }),
    await run(team("red"), { store }),
    await run(team("blue"), { store }),
    await run(listing([1]), { store }),
  ];
  expect(apart).toEqual(Array(6).fill("1"));
  expect(await run(cached(notes(2)), { store, from: "2020", limit: 7 })).toBe("2");
  expect([...store.entries].join()).not.toMatch(/otter|example/);
});

test("each loop is a run, and the limit counts old results too", async () => {
  const list = [1, 2];
  const engine: Engine = { name: "feed", page: () => ({ hits: list.map((n) => hit(n)) }) };
  const news = watch(engine, "otter", { store: mapStore(), limit: 2 });
  expect(await titlesOf(news)).toBe("1 2");
  list.unshift(3);
  expect([await titlesOf(news), news.search.index, news.warnings]).toEqual(["3", 2, []]);
  list.unshift(4, 5, 6);
  expect([await titlesOf(news), news.warnings[0].message]).toEqual(["4 5", expect.stringContaining("may be more")]);
});

test.each([
  ["", "damaged"],
  ["null", "damaged"],
  ['{"format":"fossick-watch","version":1,"seen":"AAAAAAAAAA BBB', "damaged"],
  ['{"format":"fossick-watch","version":1,"seen":"AAAAAAAAAA BBB"}', "damaged"],
  ['{"format":"fossick-watch","version":1}', "damaged"],
  ['{"format":"fossick-watch","version":2,"seen":""}', "later version"],
])("the state %j is an error, and is left as it is", async (state, problem) => {
  const engine = listing([1]);
  const store = { get: () => state, set: vi.fn() };
  const error = { code: "invalid-option", option: "store", reason: expect.stringContaining(problem) };
  await expect(run(engine, { store })).rejects.toMatchObject(error);
  expect([engine.asked, store.set.mock.calls]).toEqual([[], []]);
});

test.each(["get", "set"])("a store whose %s fails stops the run, with no password in the error", async (method) => {
  const fail = () => Promise.reject(new Error("redis://ann:hunter22@cache.example is down"));
  const error = await run(listing([1, 2]), { store: { ...mapStore(), [method]: fail } }).catch((thrown) => thrown);
  expect(error).toMatchObject({ code: "network", option: "store", message: expect.stringContaining("is down") });
  expect(`${error.message} ${error.cause}`).not.toContain("hunter22");
});

test("it keeps to Workers KV's one write a second", async () => {
  vi.useFakeTimers({ toFake: ["Date", "setTimeout", "clearTimeout"], now: 0 });
  const { get, set } = mapStore();
  const writes: number[] = [];
  const store = kvStore({
    get: async (key) => get(key) ?? null,
    put: async (key, value) => void (writes.push(Date.now()) && set(key, value)),
  });
  const running = run(listing(range(1, 30)), { store });
  await vi.advanceTimersByTimeAsync(2000);
  await running;
  expect(writes).toEqual([0, 1100]);
  expect(await run(listing(range(1, 30)), { store })).toBe("");
});

test("the state is bounded, and what the search still finds is never forgotten", async () => {
  const store = mapStore();
  await run(listing([1, 2]), { store });
  const [[key, text]] = store.entries;
  const state = JSON.parse(text);
  const later = range(1, 49_998).map((n) => `${n}`.padStart(10, "0"));
  store.set(key, JSON.stringify({ ...state, seen: [state.seen, ...later].join(" ") }));
  expect(await run(listing([3, 4, 5, 2]), { store })).toBe("3 4 5");
  expect(JSON.parse(store.get(key)).seen.split(" ")).toHaveLength(50_000);
  expect(await run(listing([1, 2, 3]), { store })).toBe("1");
});

test.each([
  [undefined, "store"],
  [{ store: "seen.json" }, "store"],
  [{ store: new Map() as CacheStore, cursor: "abc" }, "cursor"],
])("wrong options are refused at once: %j", (options, name) => {
  expect(() => watch(listing([]), "otter", options as never)).toThrow(`${name} is not valid`);
});
