import { fallback, merge } from "@fossick/research";
import { describe, expect, test, vi } from "vitest";
import { hit, listing, namesOf, range, throughCursors } from "../../../../test/support/listing.ts";
import { cached, type Engine, SearchError, search } from "../index.ts";

const own = (name: string, count: number, traits = {}) =>
  listing(
    range(1, count).map((n) => `${name}${n}`),
    { name, ...traits },
  );

/** Fails the first `times` requests for the page at `offset`. */
function failingAt(offset: number, times: number) {
  let left = times;
  return vi.fn((asked: number) => {
    if (asked === offset && left-- > 0) throw new SearchError("http", "down");
  });
}

test.each([
  ["by itself", (engine: Engine) => engine],
  ["in a cache", (engine: Engine) => cached(engine)],
  ["in a fallback", (engine: Engine) => fallback([engine])],
])("a heavy engine whose pages are all filtered out hides nothing, %s", async (_name, wrap) => {
  const light = listing(range(1, 25).map((n) => hit(n, { url: `https://wanted.example/${n}` })));
  const found = search(merge([wrap(own("heavy", 500)), light], { weights: [3, 1] }), "otter site:wanted.example");
  expect(await found.all()).toHaveLength(25);
});

describe.each(["rank", "arrival"] as const)("in %s order", (order) => {
  test.each([0, 20])("an engine that fails once, at offset %i, is asked again before the end", async (offset) => {
    const engines = () => [own("a", 1), own("b", 25, { before: failingAt(offset, 1) })];
    expect(await search(merge(engines(), { order }), "otter").all()).toHaveLength(26);
    const lasting = merge(engines(), { order });
    expect((await throughCursors(() => lasting, 1)).results).toHaveLength(26);
  });

  test("one that always fails is a warning, and the cursors come to an end", async () => {
    const engine = () => merge([own("a", 3), own("b", 3, { before: failingAt(0, Infinity) })], { order });
    const { results, cursors } = await throughCursors(engine, 3);
    expect(namesOf(results)).toEqual(["a1", "a2", "a3"]);
    expect(cursors.length).toBeLessThanOrEqual(1);
  });

  test("under strict, what one engine can't honour throws", async () => {
    const engine = () => merge([own("a", 3, { filters: ["region"] }), cached(own("b", 3))], { order });
    expect(await search(engine(), "otter", { region: "CH" }).all()).toHaveLength(6);
    await expect(search(engine(), "otter", { region: "CH", strict: true }).all()).rejects.toMatchObject({
      code: "unsupported",
      engine: "b",
    });
  });
});

test("the last engine's first two failures throw, and reading again loses nothing", async () => {
  const found = search(merge([own("a", 1), own("b", 25, { before: failingAt(20, 2) })]), "otter");
  await expect(found.all()).rejects.toMatchObject({ code: "http" });
  expect(await found.all()).toHaveLength(26);
});

test("under strict, a service that is down is still only a warning", async () => {
  const found = search(merge([own("a", 3), own("b", 3, { before: failingAt(0, 9) })]), "otter", { strict: true });
  expect([(await found.all()).length, found.warnings[0].code]).toEqual([3, "engine-failed"]);
});
