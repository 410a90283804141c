import { merge } from "@fossick/research";
import { afterEach, expect, test, vi } from "vitest";
import { listing, namesOf, range } from "../../../../test/support/listing.ts";
import { cached, SearchError, search } from "../index.ts";
import { memoryStore } from "../memory.ts";
import { failingEngine } from "../testing/index.ts";

afterEach(() => vi.useRealTimers());

test("serves pages again until the ttl ends, and never shares an object", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const inner = listing(range(1, 25));
  const engine = cached(inner, { ttl: 1000 });
  const expected = await search(listing(range(1, 25)), "otter").all();
  (await search(engine, "otter").all())[0].title = "Changed by a reader";
  expect(await search(engine, "otter", { limit: 100 }).all()).toEqual(expected);
  expect(inner.asked).toHaveLength(3);
  vi.advanceTimersByTime(1000);
  await search(engine, "otter").first();
  expect(inner.asked).toHaveLength(4);
});

test("its key covers everything that changes the answer, and holds no secret", async () => {
  const store = new Map();
  const read = (traits = {}, query = "otter", options = {}) =>
    search(cached(listing([1], traits), { store }), query, options).all();
  const options = [
    { language: "de" },
    { region: "CH" },
    { safeSearch: true },
    { from: "2020" },
    { params: { token: "marker" } },
    { headers: { cookie: "marker" } },
    { pageSize: 5 },
    { limit: 2 },
    { raw: true },
    { strict: true },
  ];
  const traits = [
    {},
    { name: "other" },
    { url: "https://me:marker@other.example/" },
    { identity: "issues" },
    { secrets: () => ["marker"] },
  ];
  await Promise.all([
    ...options.map((each) => read({}, "otter", each)),
    ...traits.map((each) => read(each)),
    read({}, "beaver"),
  ]);
  expect(store.size).toBe(options.length + traits.length + 1);
  expect(JSON.stringify([...store])).not.toContain("marker");
});

test("keeps no failure and no incomplete page", async () => {
  const store = new Map();
  const before = () => Promise.reject(new SearchError("blocked", "a challenge"));
  await expect(search(cached(listing([1], { before }), { store }), "otter").all()).rejects.toMatchObject({
    code: "blocked",
    engine: "listing",
  });
  expect(await search(cached(merge([listing([1]), failingEngine("http")]), { store }), "otter").all()).toHaveLength(1);
  expect(store.size).toBe(0);
});

test("repeats a page's warnings", async () => {
  const engine = cached(listing([1]));
  await search(engine, "a OR b").all();
  const again = search(engine, "a OR b");
  await again.all();
  expect(again.warnings).toMatchObject([{ code: "unsupported" }]);
});

test.each([
  ["is down", () => Promise.reject(new Error("down")), ["degraded"]],
  ["holds rubbish", () => '{"version":1', []],
])("goes on when the store %s", async (_name, get, codes) => {
  const found = search(cached(listing([1]), { store: { get, set() {} } }), "otter");
  expect(await found.all()).toHaveLength(1);
  expect(found.warnings.map(({ code }) => code)).toEqual(codes);
});

test("the default store forgets the least recently used, by count and by size", () => {
  const store = memoryStore();
  for (const n of range(1, 500)) store.set(`${n}`, "page", 1);
  store.get("1");
  store.set("501", "page", 1);
  expect([store.get("1"), store.get("2")]).toEqual(["page", undefined]);
  store.set("large", "x".repeat(2 ** 23), 1);
  expect(store.get("501")).toBeUndefined();
});

test("a namespace keeps two engines that look alike apart in one store", async () => {
  const store = new Map<string, string>();
  const read = async (items: number[], namespace?: string) =>
    namesOf(await search(cached(listing(items), { store, namespace }), "otter").all());
  expect([await read([1], "staff"), await read([2], "public"), await read([3])]).toEqual([["1"], ["2"], ["3"]]);
  expect(await read([4], "staff")).toEqual(["1"]);
});

test("a namespace holds for a cache further out as well", async () => {
  const store = new Map<string, string>();
  async function read(items: number[], namespace: string) {
    const inner = cached(listing(items), { store, namespace });
    return namesOf(await search(cached(merge([inner]), { store }), "otter").all());
  }
  expect([await read([1], "staff"), await read([2], "public")]).toEqual([["1"], ["2"]]);
});
