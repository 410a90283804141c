// A merge behind the endpoint, with numbered pages, streams and caches together.
import { cached, type Engine } from "@fossick/core";
import { merge } from "@fossick/research";
import { local } from "@fossick/text-index";
import { expect, test } from "vitest";
import { hit, listing, namesOf, range } from "../../../test/support/listing.ts";
import { serve } from "../../client/src/endpoint.fixture.ts";

const aWhile = () => new Promise((resolve) => setTimeout(resolve, 15));

function shelf(name: string, count: number, before?: () => unknown): Engine {
  const documents = range(1, count).map((n) => hit(`${name}${n}`, { shelf: name, n }));
  const engine = local({ documents, filterFields: { shelf: "keyword", n: "number" } });
  const page = async (ask, io) => {
    await before?.();
    return engine.page(ask, io);
  };
  return { ...engine, name, page };
}

test("numbered pages are the same with and without a stream", async () => {
  const { client } = serve([shelf("a", 30), shelf("b", 30, aWhile)]);
  const pageAt = async (offset: number) => namesOf(await client.search("", { offset, limit: 4, stream: true }).all());
  expect([await pageAt(0), await pageAt(4)]).toEqual([
    ["a1", "b1", "a2", "b2"],
    ["a3", "b3", "a4", "b4"],
  ]);
});

test("a stream's facets count a slow engine, also after a cursor, and wait for none that can't count", async () => {
  const silent = listing([], { before: () => new Promise(() => {}) });
  const counted = { values: ["a", "b"].map((value) => ({ value, count: 30 })), more: false };
  const options = { facets: ["shelf"], limit: 4, stream: true };
  const first = serve([shelf("a", 30), shelf("b", 30, aWhile), silent]).client.search("title", options);
  await first.all();
  expect(first.facets).toEqual({ shelf: counted });

  const { client } = serve([shelf("a", 30), shelf("b", 30, aWhile)]);
  const begun = client.search("", { limit: 4, stream: true });
  await begun.all();
  const resumed = client.search("", { ...options, cursor: begun.cursor });
  await resumed.all();
  expect(resumed.facets).toEqual({ shelf: counted });
});

test.each([{ orderBy: { field: "n" } }, { where: { n: { gte: 1 } } }, { offset: 0 }])(
  "under %j the total keeps an engine that ended before the cursor",
  async (options) => {
    const { client } = serve([shelf("a", 2), shelf("b", 30)], { maxLimit: 5 });
    const totals = new Set();
    for await (const { total } of client.search("", options).pages()) totals.add(total);
    expect([...totals]).toEqual([32]);
  },
);

test("a cache around a merge keeps a stream's order, and a plain search's total, from other searches", async () => {
  const { client } = serve([cached(merge([shelf("a", 30), shelf("b", 20, aWhile)]))]);
  expect(namesOf(await client.search("", { limit: 2, stream: true }).all())).toEqual(["a1", "a2"]);
  expect(namesOf(await client.search("", { limit: 2 }).all())).toEqual(["a1", "b1"]);
  const numbered = client.search("", { limit: 2, offset: 0 });
  await numbered.all();
  expect(numbered.total).toBe(50);
});

test("in arrival order without a stream, only the first answer leaves a slow engine's page behind", async () => {
  const slow = listing(range(101, 130), { name: "slow", before: aWhile });
  const { client } = serve([merge([listing(range(1, 30)), slow], { order: "arrival" })]);
  expect(await client.search("otter").all()).toHaveLength(60);
  expect(slow.asked.map(([offset]) => offset)).toEqual([0, 0, 10, 20]);
});

test.each([Symbol("a"), 1n])("a filter that JSON can't hold is refused, and not dropped: %o", async (n) => {
  const { client } = serve([shelf("a", 3), shelf("b", 3)]);
  await expect(client.search("", { where: { n } }).all()).rejects.toMatchObject({ code: "invalid-option" });
});

test("an offset of null is none, and no sign of an old endpoint", async () => {
  const { client } = serve([shelf("a", 3), shelf("b", 3)]);
  expect(await client.search("", { offset: null }).all()).toHaveLength(6);
});
