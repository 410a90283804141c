import { remote } from "@fossick/client";
import { search } from "@fossick/core";
import { merge } from "@fossick/research";
import { afterEach, expect, test, vi } from "vitest";
import { hit, listing, namesOf, numbersOf, range, throughCursors } from "../../../test/support/listing.ts";
import { serve, url } from "../../client/src/endpoint.fixture.ts";

afterEach(() => vi.useRealTimers());

const FIXED = { pageSize: { default: 20, max: 20, min: 20 } };
const own = (name: string, count: number, more = {}) =>
  listing(
    range(1, count).map((n) => hit(`${name}${n}`, more)),
    { name, ...FIXED },
  );
const offsetsOf = (engine: ReturnType<typeof listing>) => engine.asked.map(([offset]) => offset);

function setUp(engines, options = {}) {
  const { handler } = serve(engines, options);
  return async (query: string, headers = {}) => (await handler(new Request(`${url}?${query}`, { headers }))).json();
}

test.each([1, 2])("following the cursors of %i engines, at any limit, asks for each page once", async (count) => {
  const engines = [own("a", 45), own("b", 30)].slice(0, count);
  const get = setUp(engines);
  const names: string[] = [];
  for (let cursor = "", call = 0; cursor !== undefined; call++) {
    const answer = await get(`q=otter&limit=${3 + (call % 5)}&cursor=${cursor}`);
    names.push(...namesOf(answer.results));
    cursor = answer.cursor;
  }
  expect(engines.map(offsetsOf)).toEqual(
    [
      [0, 20, 40],
      [0, 20],
    ].slice(0, count),
  );
  expect(names).toEqual(namesOf(await search(merge(engines), "otter").all()));
});

test("so do numbered pages of a merge, a client's cursor in its first page, and a merge in the client", async () => {
  const [a, b] = [own("a", 45), own("b", 30)];
  const { client, fetch } = serve([a, b]);
  for (const offset of [0, 10, 20]) await client.search("numbered", { offset, limit: 10 }).all();
  expect(offsetsOf(a)).toEqual([0]);
  a.asked.length = 0;
  const found = client.search("begun");
  await found.nextResult();
  await client.search("begun", { cursor: found.cursor }).nextResult();
  expect(offsetsOf(a)).toEqual([0]);
  a.asked.length = 0;
  await throughCursors(() => merge([remote({ url, engine: "a" }), remote({ url, engine: "b" })]), 7, { fetch });
  expect(offsetsOf(a)).toEqual([0, 20, 40]);
});

test("a new search asks afresh, and so do its later pages", async () => {
  const engine = own("a", 45);
  const get = setUp([engine]);
  for (const _ of [1, 2]) await get(`q=otter&cursor=${(await get("q=otter")).cursor}`);
  expect(offsetsOf(engine)).toEqual([0, 20, 0, 20]);
});

test.each([
  ["id", { identify: ({ headers }) => ({ id: headers.get("authorization") }) }],
  ["credentials", {}],
])("visitors of another %s share no page", async (_name, options) => {
  const engine = own("a", 45);
  const get = setUp([engine], options);
  await get("q=otter", { authorization: "ann" });
  await get("q=otter&resume", { authorization: "ann" });
  expect(offsetsOf(engine)).toEqual([0]);
  await get("q=otter&resume", { authorization: "bo" });
  expect(offsetsOf(engine)).toEqual([0, 0]);
});

test("engines that differ only in a function share none", async () => {
  const get = setUp([merge([listing(range(1, 5)), listing(range(6, 10))])]);
  const first = await get("q=otter&limit=2");
  const rest = await get(`q=otter&cursor=${first.cursor}`);
  expect(numbersOf([...first.results, ...rest.results]).sort((a, b) => a - b)).toEqual(range(1, 10));
});

test.each([
  [undefined, 119_000, [0]],
  [undefined, 121_000, [0, 0]],
  [0, 0, [0, 0]],
])("with keepPagesFor %j, after %i ms, the service was asked for %j", async (keepPagesFor, time, offsets) => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const engine = own("a", 45);
  const get = setUp([engine], { keepPagesFor });
  const { cursor } = await get("q=otter&limit=5");
  vi.advanceTimersByTime(time);
  expect(namesOf((await get(`q=otter&limit=1&cursor=${cursor}`)).results)).toEqual(["a6"]);
  expect(offsetsOf(engine)).toEqual(offsets);
});

test("the oldest pages make room for new ones", async () => {
  const engine = own("a", 20, { text: "x".repeat(40_000) });
  const get = setUp([engine]);
  const cursors = [];
  for (const n of range(0, 5)) cursors.push((await get(`q=otter${n}&limit=1`)).cursor);
  await get(`q=otter5&limit=1&cursor=${cursors[5]}`);
  expect(engine.asked).toHaveLength(6);
  await get(`q=otter0&limit=1&cursor=${cursors[0]}`);
  expect(engine.asked).toHaveLength(7);
});
