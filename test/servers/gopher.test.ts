import { search } from "@fossick/core";
import { gopher } from "@fossick/node-adapter";
import { afterAll, beforeAll, expect, test } from "vitest";
import { lines, run } from "../command/support.ts";
import { curl } from "../support/curl.ts";
import { OTTERS, otterText } from "../support/debian.ts";
import { startGophernicus } from "../support/gophernicus.ts";

let server: Awaited<ReturnType<typeof startGophernicus>>;
let url: string;

const SEA_OTTERS = OTTERS.filter((n) => n % 3 === 0)
  .map(otterText)
  .sort();
const titlesOf = (results: { title: string }[]) => results.map(({ title }) => title).sort();

beforeAll(async () => {
  server = await startGophernicus();
  url = `${server.url}/7/search/`;
});
afterAll(() => server?.stop());

test("finds documents, at addresses that curl can open", async () => {
  const results = search(gopher({ url }), "sea otter");
  const found = await results.all();
  expect(titlesOf(found)).toEqual(SEA_OTTERS);
  expect([results.total, results.warnings, found[0].itemType]).toEqual([15, [], "0"]);
  expect((await curl(found[0].url)).trim()).toBe(found[0].title);
});

test("sends the query in UTF-8", async () => {
  expect(await search(gopher({ url }), "café").all()).toHaveLength(45);
});

test("reports an empty search as empty", async () => {
  const results = search(gopher({ url }), "walrus");
  expect([await results.all(), results.total, results.warnings]).toEqual([[], 0, []]);
});

// Cut at the gap, these would be "A", which every document holds.
test.each(["A\tsea", "A\r\nsea"])("%j arrives as one query", async (native) => {
  expect(titlesOf(await search(gopher({ url }), { native }).all())).toEqual(SEA_OTTERS);
});

test("an unknown selector is an error, not an empty search", async () => {
  await expect(search(gopher({ url: `${server.url}/7/missing` }), "otter").all()).rejects.toMatchObject({
    code: "http",
    message: expect.stringContaining("Check the selector"),
  });
});

test("a menu over maxBytes is too-large", async () => {
  await expect(search(gopher({ url }), "river", { maxBytes: 500 }).all()).rejects.toMatchObject({ code: "too-large" });
});

test("the command searches it", async () => {
  const { code, stdout, stderr } = await run(["-e", "gopher", "--url", url, "-n", "all", "--ndjson", "sea otter"]);
  const counts = expect.stringMatching(/^gopher, [\d-]{10}: 15 records of 15 for: sea otter\n$/);
  expect([code, stderr, titlesOf(lines(stdout))]).toEqual([0, counts, SEA_OTTERS]);
});
