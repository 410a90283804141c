import { expect, test, vi } from "vitest";
import { hit, listing, numbersOf, overHttp, range, throughCursors } from "../../../../test/support/listing.ts";
import { defineEngine, search } from "../index.ts";
import { START, writeCursor } from "./cursor.ts";
import { describeSearch } from "./describe-search.ts";

async function cursorAfter(count: number, engine, options = {}) {
  const found = search(engine, "otter", options);
  for (let i = 0; i < count; i++) await found.nextResult();
  return found.cursor as string;
}

const byNumber = () =>
  defineEngine({
    name: "numbered",
    pageSize: { default: 10, max: 50 },
    page: ({ position, pageSize }) => ({
      hits: range(1, 45)
        .slice(position * pageSize, (position + 1) * pageSize)
        .map((n) => hit(n)),
      next: (position + 1) * pageSize < 45 ? position + 1 : undefined,
    }),
  });

test.each([1, 7, 13, 45])("45 results read %i at a time are the same 45", async (step) => {
  for (const engine of [() => listing(range(1, 45)), byNumber]) {
    const { results, cursors } = await throughCursors(engine, step);
    expect(results).toEqual(await search(engine(), "otter").all());
    for (const cursor of cursors) expect(cursor).toMatch(/^[\w-]+$/);
  }
});

test("numbered pages keep their size when the limit changes, and offsets grow to it", async () => {
  const cursor = await cursorAfter(3, byNumber(), { limit: 3 });
  expect(numbersOf(await search(byNumber(), "otter", { cursor }).all())).toEqual(range(4, 45));
  const engine = listing(range(1, 45));
  await search(engine, "otter", { cursor: await cursorAfter(1, listing(range(1, 45)), { limit: 1 }) }).all();
  expect(engine.asked[0]).toEqual([1, 10]);
});

test("it resumes deep in a page larger than its memory", async () => {
  const engine = listing(range(1, 500), { size: 500 });
  const cursor = await cursorAfter(400, engine);
  expect(numbersOf(await search(engine, "otter", { cursor }).all())).toEqual(range(401, 500));
  expect(cursor.length).toBeLessThan(1300);
});

test("it neither repeats nor loses a result when the page has shifted since", async () => {
  const cursor = await cursorAfter(4, listing(range(1, 20)));
  expect(numbersOf(await search(listing(range(3, 20)), "otter", { cursor }).all())).toEqual(range(5, 20));
  expect(numbersOf(await search(listing([99, ...range(1, 20)]), "otter", { cursor }).all())).toEqual([
    99,
    ...range(5, 20),
  ]);
});

test("it follows a seek to where nothing is fetched yet", async () => {
  const found = search(listing(range(1, 45)), "otter");
  found.seek(23);
  expect(await search(listing(range(1, 45)), "otter", { cursor: found.cursor }).first()).toMatchObject({
    title: "Title 24",
    rank: 24,
  });
});

test("it is bound to its engine, query, filters and params, and not to a key", async () => {
  const engine = listing(range(1, 45));
  const params = { api_key: "one" };
  const cursor = await cursorAfter(2, engine, { params });
  const others = [
    search({ ...engine, name: "other" }, "otter", { cursor }),
    search({ ...engine, url: "https://other.example/" }, "otter", { cursor }),
    search(engine, "beaver", { cursor }),
    search(engine, { native: "otter" }, { cursor }),
    search(engine, "otter", { cursor, from: "2020" }),
    search(engine, "otter", { cursor, params: { sort: "new" } }),
  ];
  for (const other of others) await expect(other.first()).rejects.toMatchObject({ code: "invalid-cursor" });
  expect((await search(engine, "otter", { cursor, params: { api_key: "two" } }).first())?.rank).toBe(3);
});

test("any damage is refused", async () => {
  const engine = listing(range(1, 45));
  const cursor = await cursorAfter(2, engine);
  const flipped = [...cursor].map(
    (letter, i) => cursor.slice(0, i) + (letter === "1" ? "2" : "1") + cursor.slice(i + 1),
  );
  for (const bad of ["", "otter", cursor.slice(0, -1), `${cursor}A`, "1".repeat(1e6), 7, ...flipped]) {
    await expect(search(engine, "otter", { cursor: bad }).first()).rejects.toMatchObject({ code: "invalid-cursor" });
  }
});

const forge = (engine, place) => writeCursor({ ...START, place }, describeSearch(engine, "otter", {}));

test.each([[[-1, 10, 1, 0]], [[1.5, 10, 1, 0]], [["1", 10, 1, 0]], [[0, 9999, 1, 0]], [[0, 10]], [{}], ["x"]])(
  "the forged place %j is refused",
  async (place) => {
    const engine = listing([1], { start: 0 });
    await expect(search(engine, "otter", { cursor: forge(engine, place) }).first()).rejects.toMatchObject({
      code: "invalid-cursor",
    });
  },
);

test.each([
  "https://other.example/find",
  "https://service.example/admin",
  "https://service.example/find/../admin",
  "http://service.example/find",
])("a forged link to %s is not followed", async (link) => {
  const url = "https://service.example/find";
  const fetch = vi.fn();
  for (const declared of [url, undefined]) {
    const engine = overHttp(url, { url: declared, request: ({ position }) => ({ url: (position as string) || url }) });
    await expect(
      search(engine, "otter", { fetch, cursor: forge(engine, [link, 0, 2, 10]) }).first(),
    ).rejects.toMatchObject({ code: "invalid-cursor" });
  }
  expect(fetch).not.toHaveBeenCalled();
});

test("a cursor does not fit a search that has gained a sortKey", async () => {
  const engine = listing(range(1, 25));
  const cursor = await cursorAfter(3, engine);
  const resumed = search(engine, "otter", { cursor, params: { sortKey: "date" } });
  await expect(resumed.first()).rejects.toMatchObject({ code: "invalid-cursor" });
});
