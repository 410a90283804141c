import { type Fetch, SearchError } from "@fossick/core";
import { expect, test, vi } from "vitest";
import { hit, listing, numbersOf, range } from "../../../test/support/listing.ts";
import { createClient } from "./create-client.ts";
import { serve, url } from "./endpoint.fixture.ts";

test("it pages lazily, one call at a time", async () => {
  const { client, fetch } = serve([listing(range(1, 25))]);
  const found = client.search("otter");
  expect(fetch).not.toHaveBeenCalled();
  expect(await found.first()).toMatchObject({ ...hit(1), engine: "listing", rank: 1 });
  expect([fetch.mock.calls.length, found.total, found.index]).toEqual([1, 25, 0]);
  const pages = [];
  for await (const { number, results, hasMore } of found.pages()) pages.push([number, results.length, hasMore]);
  expect(pages).toEqual([
    [1, 10, true],
    [2, 10, true],
    [3, 5, false],
  ]);
  expect([fetch.mock.calls.length, found.cursor, found.warnings]).toEqual([3, undefined, []]);
  found.seek(12);
  expect(numbersOf(await Promise.all([found.nextResult(), found.nextResult()]))).toEqual([13, 14]);
  expect(numbersOf(await found.all())).toEqual(range(1, 25));
  expect(fetch).toHaveBeenCalledTimes(3);
});

test("a search with no results has one page, and a limit of 0 sends nothing", async () => {
  const { client, fetch } = serve([listing([])]);
  expect(await client.search("otter", { limit: 0 }).all()).toEqual([]);
  expect(fetch).not.toHaveBeenCalled();
  const pages = [];
  for await (const page of client.search("otter").pages()) pages.push(page);
  expect(pages).toEqual([{ number: 1, results: [], total: 0, hasMore: false }]);
});

test.each([1, 7, 10, 13, 24])("a cursor taken after %i results resumes there", async (count) => {
  const { client } = serve([listing(range(1, 25))], { secret: "sixteen characters" });
  const found = client.search("otter");
  for (let i = 0; i < count; i++) await found.nextResult();
  const one = client.search("otter", { cursor: found.cursor, limit: 1 });
  const results = await one.all();
  if (one.cursor) results.push(...(await client.search("otter", { cursor: one.cursor }).all()));
  expect(numbersOf(results)).toEqual(range(count + 1, 25));
  expect(results.map(({ rank }) => rank)).toEqual(range(count + 1, 25));
  await expect(client.search("seal", { cursor: found.cursor }).all()).rejects.toMatchObject({ code: "invalid-cursor" });
});

test("a result that the server's cursor has forgotten is not shown again", async () => {
  const { client } = serve([listing([...range(1, 300), hit(2, { title: "Renamed" }), 301], { size: 100 })]);
  const results = await client.search("otter").all();
  expect(numbersOf(results)).toEqual(range(1, 301));
  expect(results.at(-1)?.rank).toBe(301);
});

test("the server's errors keep their type and are not tried again, and reading again retries the page", async () => {
  const spent = new SearchError("quota", "all used", { retryAt: new Date(2e12), passing: true });
  const before = vi.fn().mockReturnValueOnce(0).mockRejectedValueOnce(spent);
  const { client, fetch } = serve([listing(range(1, 15), { before })]);
  const found = client.search("otter");
  const error = await found.all().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SearchError);
  expect(error).toMatchObject({ code: "quota", engine: "listing", retryAt: spent.retryAt });
  expect(fetch).toHaveBeenCalledTimes(2);
  expect(numbersOf(await found.all())).toEqual(range(1, 15));
});

test("a failure to reach the server is tried again", async () => {
  const { client, fetch } = serve([listing([1])]);
  fetch.mockRejectedValueOnce(new TypeError("Failed to fetch"));
  expect(await client.search("otter").all()).toHaveLength(1);
  fetch.mockRejectedValueOnce(new TypeError("Failed to fetch"));
  await expect(client.search("otter", { retries: 0 }).all()).rejects.toMatchObject({ code: "network" });
});

test.each([
  [() => new Response("<html>an app</html>"), "parse"],
  [() => Response.json({ results: "none" }), "parse"],
  [() => Response.json({ results: [null], warnings: [] }), "parse"],
  [() => Response.json(null), "parse"],
  [() => new Response("Bad gateway", { status: 502 }), "http"],
  [() => new Response("Sign in", { status: 401 }), "auth"],
])("what is not an endpoint is never an empty answer (%#)", async (answer, code) => {
  const client = createClient({ url, fetch: async () => answer() });
  await expect(client.search("otter", { retries: 0 }).all()).rejects.toMatchObject({ code });
  await expect(client.suggest("ott")).rejects.toMatchObject({ code });
});

test("an abort throws its reason, a slow server is a timeout, and both stop the request", async () => {
  const fetch = vi.fn<Fetch>(() => new Promise(() => {}));
  const client = createClient({ url, fetch });
  await expect(client.search("otter", { timeout: 5, retries: 0 }).all()).rejects.toMatchObject({ code: "timeout" });
  const leaving = new AbortController();
  const reading = client.search("otter", { signal: leaving.signal }).all();
  await vi.waitFor(() => expect(fetch).toHaveBeenCalledTimes(2));
  leaving.abort("left");
  await expect(reading).rejects.toBe("left");
  expect(fetch.mock.calls.map(([, { signal }]) => signal?.aborted)).toEqual([true, true]);
});

test("a server that never delivers stalls the search, and its cursor goes on", async () => {
  const client = createClient({ url, fetch: async () => Response.json({ results: [], warnings: [], cursor: "more" }) });
  const found = client.search("otter");
  expect([await found.all(), found.cursor, found.warnings[0].code]).toEqual([[], "more", "stalled"]);
});

test("headers are read for each request, and the identity follows them without showing them", async () => {
  const { fetch } = serve([listing([1])], { authorize: ({ headers }) => headers.get("x-pass") === "open sesame" });
  let pass = "guess";
  const client = createClient({ url, fetch, headers: () => ({ "x-pass": pass }) });
  const before = client.identity;
  await expect(client.search("otter").all()).rejects.toMatchObject({ code: "auth" });
  expect(client.identity).toBe(before);
  pass = "open sesame";
  expect(await client.search("otter").all()).toHaveLength(1);
  expect(client.identity).not.toBe(before);
  expect(client.identity).not.toContain("sesame");
});

test("filters reach the engine, and what is lost is a warning", async () => {
  const page = vi.fn(() => ({ hits: [], correction: "sea otter" }));
  const { client } = serve([{ name: "spy", filters: ["safeSearch", "from"], page }]);
  const found = client.search(
    { text: "a -b" },
    { safeSearch: true, from: new Date("2024-03-15T10:00Z"), region: "CH" },
  );
  await found.all();
  expect(page.mock.lastCall?.[0]).toMatchObject({
    query: { text: "a -b" },
    filters: { safeSearch: "strict", from: "2024-03-15" },
  });
  expect([found.correction, found.warnings[0].message]).toEqual(["sea otter", "spy: can't honour region CH."]);
});

test("it gives the chosen engine's suggestions", async () => {
  const suggesting = (words: string[]) => listing([], { suggestions: { complete: () => words } });
  const { fetch } = serve({ a: suggesting(["otter", "ottoman"]), b: suggesting(["ottawa"]) });
  expect(await createClient({ url, fetch, engine: "a" }).suggest("ott", { limit: 1 })).toEqual(["otter"]);
  expect(await createClient({ url, fetch }).suggest(" ")).toEqual([]);
  expect(fetch).toHaveBeenCalledOnce();
});

test("bad options name themselves", async () => {
  expect(() => createClient({})).toThrow("url is not valid");
  await expect(
    serve([listing([])])
      .client.search("otter", { limit: -1 })
      .all(),
  ).rejects.toMatchObject({ option: "limit" });
  const waiting = createClient({ url, headers: async () => ({}) });
  await expect(waiting.search("otter").all()).rejects.toMatchObject({ option: "headers" });
});

test("params, which may be meant as a filter, are reported", async () => {
  const { client } = serve([listing([1])]);
  const found = client.search("otter", { params: { tenant: "acme" } });
  await found.all();
  expect(found.warnings).toMatchObject([{ code: "unsupported", message: expect.stringContaining("params") }]);
  await expect(client.search("otter", { params: { a: 1 }, strict: true }).all()).rejects.toMatchObject({
    code: "unsupported",
  });
});

test("the cursor of a search that is unread keeps its offset", async () => {
  const { client } = serve([listing(range(1, 5))]);
  const { cursor } = client.search("otter", { offset: 3 });
  expect(numbersOf(await client.search("otter", { cursor }).all())).toEqual([4, 5]);
});
