import { fallback, merge } from "@fossick/research";
import { describe, expect, test } from "vitest";
import { cached, defineEngine, type Engine, type Hit, SearchError, type Sort, search } from "../index.ts";
import { countEngine, failingEngine } from "../testing/index.ts";

const day = (number: number) => new Date(Date.UTC(2020, 0, number)).toISOString().slice(0, 10);
const days = (first: number, step: number, count: number) =>
  Array.from({ length: count }, (_, index) => day(first + index * step));

/** An engine that gives `hits` in pages of three, as they are for "oldest" and reversed for "newest". */
function listing(name: string, hits: Hit[], traits: Partial<Engine> = {}) {
  const asked: number[] = [];
  const engine = defineEngine({
    name,
    sorts: ["newest", "oldest"],
    ...(traits as object),
    page({ position, sort }) {
      asked.push(position);
      const ordered = sort === "newest" ? [...hits].reverse() : hits;
      return {
        hits: ordered.slice(position, position + 3),
        next: position + 3 < hits.length ? position + 3 : undefined,
      };
    },
  });
  return Object.assign(engine, { asked });
}

function dated(name: string, dates: (string | undefined)[], traits?: Partial<Engine>) {
  const hits = dates.map((published, index) => ({ url: `https://${name}.example/${index}`, title: name, published }));
  return listing(name, hits, traits);
}

const datesOf = async (engine: Engine, sort: Sort) =>
  (await search(engine, "otter", { sort }).all()).map(({ published }) => published);

const LISTS = { a: days(1, 7, 10), b: days(20, 1, 14), c: days(3, 30, 2) };
const three = () => Object.entries(LISTS).map(([name, dates]) => dated(name, dates));

describe.each(["newest", "oldest"] as const)("%s", (sort) => {
  const inOrder = Object.values(LISTS).flat().sort();
  if (sort === "newest") inOrder.reverse();

  test.each([
    ["a merge", () => merge(three())],
    ["a merge by arrival", () => merge(three(), { order: "arrival" })],
    ["a merge with weights", () => merge(three(), { weights: { c: 9 } })],
    ["a merge of cached engines", () => merge(three().map((engine) => cached(engine)))],
    ["a merge of fallbacks", () => merge(three().map((engine) => fallback([failingEngine("http"), engine])))],
    ["a merge of merges", () => merge([merge(three().slice(1)), three()[0]])],
  ])("%s interleaves by date", async (_name, create) => {
    expect(await datesOf(create(), sort)).toEqual(inOrder);
  });

  test("resumes from a cursor at every result", async () => {
    const whole = await search(merge(three()), "otter", { sort }).all();
    let cursor: string | undefined;
    for (const expected of whole) {
      const part = search(merge(three()), "otter", { sort, cursor });
      expect(await part.nextResult()).toEqual(expected);
      cursor = part.cursor;
    }
    expect(cursor).toBeUndefined();
  });
});

test("reads no page before its dates are reached", async () => {
  const [recent, old] = [dated("recent", days(500, 1, 30)), dated("old", days(1, 1, 30))];
  await search(merge([recent, old]), "otter", { sort: "newest", limit: 6 }).all();
  expect([recent.asked, old.asked]).toEqual([[0, 3], [0]]);
});

test("gives a document once, in the place of the date that it shows", async () => {
  const shared = { url: "https://shared.example/", title: "Shared" };
  const rough = listing("rough", [{ ...shared, published: "2020" }]);
  const exact = listing("exact", [{ ...shared, published: "2020-06-01" }]);
  const others = dated("others", ["2020-03-01", "2020-09-01"]);
  expect(await datesOf(merge([rough, exact, others]), "oldest")).toEqual(["2020-03-01", "2020-06-01", "2020-09-01"]);
});

test("compares times across zones", async () => {
  const [earlier, later] = ["2020-01-02T01:00:00+09:00", "2020-01-01T20:00:00Z"];
  expect(await datesOf(merge([dated("a", [later]), dated("b", [earlier])]), "oldest")).toEqual([earlier, later]);
});

test("puts an engine that neither sorts nor gives dates last, and warns of it", async () => {
  const found = search(merge([countEngine(15), dated("a", LISTS.a)]), "otter", { sort: "newest" });
  expect((await found.all()).map(({ engine }) => engine)).toEqual([...Array(10).fill("a"), ...Array(15).fill("count")]);
  expect(found.warnings).toMatchObject([{ code: "unsupported", message: "count: can't honour sort newest." }]);
});

test("looks past the undated results with which a service begins", async () => {
  const undatedFirst = cached(dated("a", [undefined, undefined, undefined, day(1)]));
  const dates = await datesOf(merge([undatedFirst, dated("b", [day(2)])]), "oldest");
  expect(dates.filter(Boolean)).toEqual([day(1), day(2)]);
});

test("waits for an engine whose page was filtered out whole", async () => {
  const hits = days(1, 1, 4).map((published, index) => ({
    url: `https://a.example/${index}`,
    title: index < 3 ? "video" : "text",
    published,
  }));
  const found = search(merge([listing("a", hits), dated("b", [day(9)])]), "otter -video", { sort: "oldest" });
  expect((await found.all()).map(({ published }) => published)).toEqual([day(4), day(9)]);
});

test("loses nothing of an engine whose dates are out of order, and keeps the others in order", async () => {
  const jumbled = dated("jumbled", [40, 2, 90, 5, 1, 3, 60, 8].map(day), { sorts: [] });
  const results = await search(merge([jumbled, ...three()]), "otter", { sort: "oldest" }).all();
  const others = results.filter(({ engine }) => engine !== "jumbled").map(({ published }) => published);
  expect([results.length, others]).toEqual([34, Object.values(LISTS).flat().sort()]);
});

test("goes by the last change for an engine that sorts by it", async () => {
  const hit = { url: "https://code.example/", title: "Code", published: day(1), changed: day(9) };
  const code = cached(listing("code", [hit], { sortedBy: "changed" }));
  expect(await datesOf(merge([dated("a", [day(5)]), code]), "newest")).toEqual([day(1), day(5)]);
});

describe("the order binds", () => {
  test.each([
    ["newest", "oldest"],
    ["newest", undefined],
    [undefined, "newest"],
  ] as const)("a cursor taken under %s is refused under %s", async (taken, sort) => {
    const first = search(merge(three()), "otter", { sort: taken, limit: 2 });
    await first.all();
    const resuming = async () => search(merge(three()), "otter", { sort, cursor: first.cursor }).all();
    await expect(resuming()).rejects.toMatchObject({ code: "invalid-cursor" });
  });

  test("a cache keeps the orders apart", async () => {
    const engine = cached(dated("a", LISTS.c));
    expect(await datesOf(engine, "oldest")).toEqual(LISTS.c);
    expect(await datesOf(engine, "newest")).toEqual([...LISTS.c].reverse());
  });
});

test.each([
  [{ sort: "newest", strict: true }, "unsupported"],
  [{ sort: "latest" }, "invalid-option"],
])("%j fails as %s", async (options, code) => {
  const searching = async () => search(countEngine(3), "otter", options as object).all();
  await expect(searching()).rejects.toMatchObject({ code });
});

describe("an engine whose pages are filtered out", () => {
  const light = () => dated("wanted", days(1, 1, 5));
  const find = (heavy: Engine) => search(merge([heavy, light()]), "otter site:wanted.example", { sort: "newest" });

  test("does not hide the others, and the order's weakness is told", async () => {
    const found = find(dated("other", days(1, 1, 300)));
    expect(await found.all()).toHaveLength(5);
    expect(found.warnings).toContainEqual(expect.objectContaining({ code: "degraded", engine: "other" }));
  });

  test("is waited for over a few pages", async () => {
    const others = days(10, 1, 12).map((published) => ({
      url: `https://other.example/${published}`,
      title: "other",
      published,
    }));
    const late = { url: "https://wanted.example/late", title: "late", published: day(9) };
    const found = find(listing("other", [late, ...others]));
    expect((await found.all()).map(({ published }) => published)).toEqual([day(9), ...days(5, -1, 5)]);
    expect(found.warnings).toEqual([]);
  });
});

test.each([1, Infinity])("an engine that fails %d times is asked again before the others go on", async (failures) => {
  let left = failures;
  const sound = dated("b", days(2, 2, 5));
  const flaky: Engine = {
    ...sound,
    page(ask, io) {
      if (left-- > 0) throw new SearchError("http", "down");
      return sound.page?.(ask, io) ?? { hits: [] };
    },
  };
  const expected = failures === 1 ? days(1, 1, 10) : days(1, 2, 5);
  expect(await datesOf(merge([dated("a", days(1, 2, 5)), flaky]), "oldest")).toEqual(expected);
});
