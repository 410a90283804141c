import { fallback } from "@fossick/research";
import { expect, test, vi } from "vitest";
import { listing, numbersOf, overHttp, range, throughCursors } from "../../../../test/support/listing.ts";
import { SearchError, search } from "../index.ts";
import { emptyEngine, failingEngine } from "../testing/index.ts";

const down = new SearchError("http", "down");

test("uses the first engine that answers, and says which were passed over", async () => {
  const spare = listing([9]);
  const found = search(fallback([failingEngine("quota"), listing(range(1, 25)), spare]), "otter");
  expect(numbersOf(await found.all())).toEqual(range(1, 25));
  expect([found.warnings, found.total, spare.asked]).toMatchObject([
    [{ code: "engine-failed", engine: "failing", error: { code: "quota" } }],
    25,
    [],
  ]);
});

test("takes no results for an answer", async () => {
  expect(await search(fallback([emptyEngine(), listing([1])]), "otter").all()).toEqual([]);
});

test("skips an engine that is cooling down, without a request", async () => {
  const fetch = vi.fn(async () => new Response('<form id="challenge-form">', { status: 403 }));
  const engine = fallback([overHttp("https://cooling.example/"), listing([1])]);
  await search(engine, "otter", { fetch }).all();
  const second = search(engine, "otter", { fetch });
  expect(await second.all()).toHaveLength(1);
  expect([fetch.mock.calls.length, second.warnings[0].message]).toEqual([1, expect.stringContaining("cooling down")]);
});

test("stays with its engine through a cursor, although the first has recovered", async () => {
  const engine = fallback([listing([99], { before: vi.fn().mockRejectedValueOnce(down) }), listing(range(1, 15))]);
  const found = search(engine, "otter");
  await found.nextResult();
  expect(numbersOf(await search(engine, "otter", { cursor: found.cursor, limit: 14 }).all())).toEqual(range(2, 15));
});

test("moves on in mid-search without repeating a result", async () => {
  const first = listing(range(1, 30), { before: (offset) => offset && Promise.reject(down) });
  expect(numbersOf(await search(fallback([first, listing(range(5, 15))]), "otter").all())).toEqual(range(1, 15));
});

test("throws with each cause if all fail", async () => {
  const engine = fallback([failingEngine("auth", { name: "a" }), failingEngine("blocked", { name: "b" })]);
  await expect(search(engine, "otter").all()).rejects.toMatchObject({
    engine: "fallback",
    cause: { errors: [{ code: "auth" }, { code: "blocked" }] },
  });
});

test.each([true, false])("an engine that takes over keeps to the offset (it can jump: %s)", async (canJump) => {
  const pageAt = (offset: number) => ({ position: offset, offset });
  function before(offset: number) {
    if (offset >= 15) throw new SearchError("quota", "spent");
  }
  const mirrors = () =>
    fallback([
      listing(range(0, 29), { size: 5, pageAt, before }),
      listing(range(0, 29), { size: 5, pageAt: canJump ? pageAt : undefined }),
    ]);
  expect(numbersOf(await search(mirrors(), "otter", { offset: 10, limit: 10 }).all())).toEqual(range(10, 19));
  expect(numbersOf((await throughCursors(mirrors, 5, { offset: 10 })).results)).toEqual(range(10, 29));
});
