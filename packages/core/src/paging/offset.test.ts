import { fallback, merge } from "@fossick/research";
import { expect, test } from "vitest";
import { cached, defineEngine, type Engine, SearchError, search } from "../index.ts";

function numbered(traits = {}) {
  const pages: number[] = [];
  const engine = defineEngine({
    name: "numbered",
    pageSize: { default: 10, max: 10, min: 10 },
    pageAt: (offset, size) => ({ position: Math.floor(offset / size), offset: offset - (offset % size) }),
    ...traits,
    page({ position }) {
      pages.push(position);
      const ranks = Array.from({ length: 10 }, (_, index) => position * 10 + index + 1).filter((rank) => rank <= 95);
      const hits = ranks.map((rank) => ({
        url: `https://a.example/${rank}`,
        title: `${rank}`,
        description: rank % 2 ? "odd" : "even",
      }));
      return { hits, total: 95, next: position < 9 ? position + 1 : undefined };
    },
  });
  return { engine, pages };
}

const down = defineEngine({ name: "down", page: () => Promise.reject(new SearchError("quota", "spent")) });

test.each<[string, (engine: Engine) => Engine]>([
  ["an engine", (engine) => engine],
  ["a cache", (engine) => cached(engine)],
  ["a fallback's second engine", (engine) => cached(fallback([down, engine]))],
])("%s goes straight to an offset, and its cursor goes on from there", async (_, wrap) => {
  const { engine, pages } = numbered();
  const found = search(wrap(engine), "x", { offset: 73, limit: 3 });
  expect((await found.all()).map(({ title, rank }) => [title, rank])).toEqual([
    ["74", 74],
    ["75", 75],
    ["76", 76],
  ]);
  expect([pages, found.page, found.total, found.isTotalExact]).toEqual([[7], 8, 95, true]);
  expect(await search(wrap(engine), "x", { offset: 73, cursor: found.cursor }).first()).toMatchObject({
    title: "77",
    rank: 77,
  });
});

test("a cursor taken before the first read keeps the offset", async () => {
  const { engine, pages } = numbered();
  const { cursor } = search(engine, "x", { offset: 50 });
  expect([(await search(engine, "x", { cursor }).first())?.rank, pages]).toEqual([51, [5]]);
});

test("it reads forward where the service can't jump, where results are checked here, and in a merge", async () => {
  const slow = numbered({ pageAt: undefined });
  expect([(await search(slow.engine, "x", { offset: 25 }).first())?.title, slow.pages]).toEqual(["26", [0, 1, 2]]);
  expect((await search(numbered().engine, "x -odd", { offset: 25 }).first())?.title).toBe("52");
  expect((await search(merge([numbered().engine]), "x", { offset: 25 }).first())?.title).toBe("26");
});

test("past the end there is nothing, and past the ceiling a warning too", async () => {
  const past = search(numbered().engine, "x", { offset: 200 });
  expect([await past.all(), past.total, past.warnings, past.cursor]).toEqual([[], 95, [], undefined]);
  const { engine, pages } = numbered({ ceiling: 50 });
  const deep = search(engine, "x", { offset: 70 });
  expect([await deep.all(), deep.ceiling, deep.warnings[0]?.code, pages]).toEqual([[], 50, "ceiling", [4]]);
});

test("a large page whose reply is too large gives way to the usual size, once", async () => {
  const sizes: number[] = [];
  const takingAtMost = (most: number) =>
    defineEngine({
      name: "wordy",
      pageSize: { default: 2, max: 100, resizable: true },
      page({ position, pageSize }) {
        sizes.push(pageSize);
        if (pageSize > most) throw new SearchError("too-large", "the reply is too large");
        const hits = [position, position + 1].map((n) => ({ url: `https://a.example/${n}`, title: `${n}` }));
        return { hits, next: position < 4 ? position + 2 : undefined };
      },
    });
  const options = { limit: Infinity, pageSize: 100 };
  expect(await search(takingAtMost(2), "x", options).all()).toHaveLength(6);
  expect(sizes.splice(0)).toEqual([100, 2, 2, 2]);
  await expect(search(takingAtMost(1), "x", options).all()).rejects.toMatchObject({ code: "too-large" });
  expect(sizes).toEqual([100, 2]);
});
