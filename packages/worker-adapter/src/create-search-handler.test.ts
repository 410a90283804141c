import { remote } from "@fossick/client";
import { cached, type Engine, type Fetch, SearchError, search } from "@fossick/core";
import { merge } from "@fossick/research";
import { expect, test, vi } from "vitest";
import { SECRET } from "../../../test/support/fixture.ts";
import { hit, listing, numbersOf, overHttp, range, throughCursors } from "../../../test/support/listing.ts";
import { createSearchHandler, type SearchHandlerOptions } from "./create-search-handler.ts";

const url = "https://api.test/search";
const SERVICE = "https://service.test/find";

function setUp(engines: SearchHandlerOptions["engines"], options: Partial<SearchHandlerOptions> = {}) {
  const handler = createSearchHandler({ engines, origins: "*", rateLimit: false, pace: false, retries: 0, ...options });
  const fetch = vi.fn<Fetch>((address, init) => handler(new Request(address, init)));
  async function get(query: string) {
    const response = await handler(new Request(`${url}?${query}`));
    return { status: response.status, ...(await response.json()) };
  }
  return { fetch, get };
}

const failing = (error: SearchError, name = "broken") => listing([], { name, before: () => Promise.reject(error) });

test("remote pages lazily, one call and one of the service's pages at a time", async () => {
  const engine = listing(range(1, 25));
  const { fetch } = setUp([engine]);
  const found = search(remote({ url }), "otter", { fetch });
  expect(await found.first()).toMatchObject({ ...hit(1), engine: "listing", rank: 1 });
  expect([fetch.mock.calls.length, found.total]).toEqual([1, 25]);
  expect(numbersOf(await found.all())).toEqual(range(1, 25));
  expect(engine.asked.map(([offset]) => offset)).toEqual([0, 10, 20]);
  expect([fetch.mock.calls.length, found.cursor, found.warnings]).toEqual([3, undefined, []]);
});

test.each([1, 7, 10])("cursors resume remote %i results at a time", async (step) => {
  const { fetch } = setUp([listing(range(1, 25))], { secret: "sixteen characters" });
  const { results } = await throughCursors(() => remote({ url }), step, { fetch });
  expect(numbersOf(results)).toEqual(range(1, 25));
  expect(results.map(({ rank }) => rank)).toEqual(range(1, 25));
});

test("a cursor from deep in a page resumes under a small limit", async () => {
  const { fetch } = setUp([listing(range(1, 50), { size: 40 })]);
  const found = search(remote({ url }), "otter", { fetch });
  for (let i = 0; i < 30; i++) await found.nextResult();
  expect(numbersOf(await search(remote({ url }), "otter", { fetch, cursor: found.cursor, limit: 1 }).all())).toEqual([
    31,
  ]);
});

test("merging on the server and in the client find the same, though ids clash", async () => {
  const items = (from: number) => range(from, from + 14).map((n, i) => hit(n, { id: `${i}` }));
  const { fetch } = setUp({ left: listing(items(1), { name: "a" }), right: listing(items(11), { name: "b" }) });
  const inClient = merge([remote({ url, engine: "left" }), remote({ url, engine: "right" })]);
  for (const engine of [remote({ url }), remote({ url, engine: ["left", "right"] }), inClient]) {
    const { results } = await throughCursors(() => engine, 7, { fetch });
    expect(numbersOf(results).sort((a, b) => a - b)).toEqual(range(1, 25));
  }
});

test("the query and filters arrive untranslated, and what is lost comes back as a warning", async () => {
  const page = vi.fn<(ask: unknown) => { hits: [] }>(() => ({ hits: [] }));
  const { fetch } = setUp([{ name: "spy", filters: ["language", "from"], page }]);
  for (const query of ["sea otter", { text: "a -b" }, { native: "x:(y)" }]) {
    const found = search(remote({ url }), query, {
      fetch,
      language: "de",
      from: "2024",
      region: "CH",
      params: { a: 1 },
    });
    await found.all();
    expect(page.mock.lastCall?.[0]).toMatchObject({ query, filters: { language: "de", from: "2024-01-01" } });
    expect(found.warnings.map(({ message }) => message)).toEqual([
      "spy: can't honour region CH.",
      "remote: can't honour params, which a search endpoint does not take.",
    ]);
  }
  const strictly = search(remote({ url }), "otter", { fetch, region: "CH", strict: true });
  await expect(strictly.all()).rejects.toMatchObject({ code: "unsupported", engine: "spy" });
  const withRaw = search(remote({ url }), "otter", { fetch, raw: true, strict: true });
  await expect(withRaw.all()).rejects.toMatchObject({ code: "unsupported", engine: "remote" });
});

test("errors keep their type, thrown or in a warning, and are not tried again", async () => {
  const details = { status: 429, retryAt: new Date(Date.now() + 1000), passing: true };
  const { fetch } = setUp([failing(new SearchError("quota", "all used", details)), listing([1])]);
  const expected = { code: "quota", engine: "broken", message: expect.stringContaining("all used"), ...details };
  await expect(search(remote({ url, engine: "broken" }), "otter", { fetch }).all()).rejects.toMatchObject(expected);
  expect(fetch).toHaveBeenCalledOnce();
  const found = search(remote({ url }), "otter", { fetch });
  expect(await found.all()).toHaveLength(1);
  expect(found.warnings[0].error).toBeInstanceOf(SearchError);
  expect(found.warnings).toMatchObject([{ code: "engine-failed", error: expected }]);
});

test("remote sends its headers to the hook", async () => {
  const { fetch } = setUp([listing([1])], { authorize: ({ headers }) => headers.get("x-pass") === "open" });
  await expect(search(remote({ url }), "otter", { fetch }).all()).rejects.toMatchObject({ code: "auth" });
  expect(await search(remote({ url, headers: { "x-pass": "open" } }), "otter", { fetch }).all()).toHaveLength(1);
});

test.each([
  [() => new Response("<html>an app</html>"), "parse"],
  [() => Response.json({ results: "none" }), "parse"],
  [() => new Response("Bad gateway", { status: 502 }), "http"],
])("what is not an endpoint is never an empty answer (%#)", async (answer, code) => {
  const found = search(remote({ url }), "otter", { fetch: async () => answer(), retries: 0 });
  await expect(found.all()).rejects.toMatchObject({ code });
});

test("a GET lists the engines, explains a query without running it, or searches", async () => {
  const engine = listing(range(1, 45), { index: "shelf" });
  const { get } = setUp({ books: engine }, { maxLimit: 30 });
  expect(await get("")).toEqual({ status: 200, engines: [{ name: "books", type: "web", index: "shelf" }] });
  expect((await get("q=otter+-video&explain")).explanation).toMatchObject({ sent: "otter", local: ["-video"] });
  expect(engine.asked).toEqual([]);
  expect((await get("q=otter")).results).toHaveLength(10);
  const capped = await get("q=otter&limit=1000000");
  expect(numbersOf(capped.results)).toEqual(range(1, 30));
  expect(numbersOf((await get(`q=otter&limit=30&cursor=${capped.cursor}`)).results)).toEqual(range(31, 45));
});

test.each([
  ["limit=5", "invalid-query"],
  ["q=", "invalid-query"],
  ["q=a&native=b", "invalid-query"],
  ["q=a&limit=-1", "invalid-option"],
  ["q=a&engine=constructor", "invalid-option"],
  ["q=a&language=x/y", "invalid-option"],
  ["q=a&cursor=nonsense", "invalid-cursor"],
])("%s is %s", async (query, code) => {
  expect(await setUp([listing([1])]).get(query)).toMatchObject({ status: 400, error: { code } });
});

test("with a secret, a well-formed cursor that the endpoint did not give out is refused", async () => {
  const engine = listing(range(1, 45));
  const [signing, other] = ["sixteen characters", "another long secret"].map((secret) => setUp([engine], { secret }));
  const { cursor } = await signing.get("q=otter");
  const own = search(engine, "otter");
  own.seek(40);
  expect((await setUp([engine]).get(`q=otter&cursor=${own.cursor}`)).results[0].rank).toBe(41);
  engine.asked.length = 0;
  for (const forged of [own.cursor, cursor.slice(0, 64) + own.cursor, `${cursor}A`]) {
    expect((await signing.get(`q=otter&cursor=${forged}`)).error.code).toBe("invalid-cursor");
  }
  expect((await other.get(`q=otter&cursor=${cursor}`)).error.code).toBe("invalid-cursor");
  expect(engine.asked).toEqual([]);
});

test("a call stops at maxRequests, and its cursor goes on from there", async () => {
  const fetch = vi.fn(async (address: string) => {
    const at = Number(new URL(address).searchParams.get("at"));
    return Response.json({ hits: [hit(at, { description: at < 7 ? "video" : "" })], next: at < 8 ? at + 1 : null });
  });
  const server = setUp([overHttp(SERVICE)], { fetch, maxRequests: 3 });
  const stopped = await server.get("q=otter&limit=50");
  expect([numbersOf(stopped.results), fetch.mock.calls.length]).toEqual([[0, 1, 2], 3]);
  expect(stopped.warnings).toMatchObject([{ code: "stalled", message: expect.stringContaining("at most 3 requests") }]);
  const filtered = search(remote({ url }), "otter -video", { fetch: server.fetch });
  expect([numbersOf(await filtered.all()), filtered.warnings]).toEqual([[7, 8], []]);
});

test("a later page's failure keeps the results so far, and the cursor retries it", async () => {
  const before = vi.fn().mockReturnValueOnce(0).mockRejectedValueOnce(new SearchError("http", "down"));
  const { get } = setUp([listing(range(1, 20), { before })]);
  const partial = await get("q=otter&limit=20");
  expect([partial.results.length, partial.warnings[0].error.code]).toEqual([10, "http"]);
  expect(numbersOf((await get(`q=otter&cursor=${partial.cursor}`)).results)).toEqual(range(11, 20));
});

test("a call ends at its deadline, and stops its request", async () => {
  const fetch = vi.fn<Fetch>(() => new Promise(() => {}));
  const answer = await setUp([overHttp(SERVICE)], { fetch, deadline: 50 }).get("q=otter");
  expect(answer).toMatchObject({ status: 504, error: { code: "timeout", engine: "plain" } });
  expect(fetch.mock.lastCall?.[1].signal?.aborted).toBe(true);
});

test("a key that the service echoes is in no reply", async () => {
  const echo = `https://cdn.test/i?api_key=${encodeURIComponent(SECRET)}&token=public`;
  const hits = [hit(1, { description: `${SECRET} and proxy-word`, imageUrl: echo, raw: "record" })];
  const keyed: Engine = overHttp(SERVICE, { secrets: () => [SECRET] });
  const fetch = async () => Response.json({ hits, warnings: [SECRET] });
  const { get } = setUp([merge([keyed])], { fetch, headers: { authorization: "Bearer proxy-word" } });
  const answer = await get("q=otter&raw=true");
  expect(answer.results[0]).toMatchObject({ imageUrl: "https://cdn.test/i?api_key=***&token=public" });
  expect(JSON.stringify(answer)).not.toMatch(/s3cret|proxy-word|record/);
});

test("bad options are refused at once", () => {
  expect(() => setUp([listing([]), listing([])])).toThrow("if two share a name");
  expect(() => setUp({})).toThrow("the list of engines is not valid");
  expect(() => setUp([listing([])], { secret: "" })).toThrow("secret is not valid");
  expect(() => remote({ url: "ftp://app.test/search" })).toThrow("url is not valid");
});

test("the list gives each engine's type, which engines made of engines inherit if theirs agree", async () => {
  const pictures = listing([], { type: "images" });
  const stories = listing([], { type: "news" });
  const { get } = setUp({ stories, both: merge([cached(pictures), pictures]), mixed: merge([pictures, stories]) });
  expect((await get("")).engines).toEqual([
    { name: "stories", type: "news" },
    { name: "both", type: "images" },
    { name: "mixed", type: "web" },
  ]);
});

test("a call that names no engine gets pictures only where there is nothing else", async () => {
  const pictures = listing(range(1, 2), { type: "images" });
  const stories = listing(range(3, 4), { type: "news" });
  expect(numbersOf((await setUp({ pictures, stories }).get("q=otter")).results)).toEqual([3, 4]);
  expect(numbersOf((await setUp({ pictures }).get("q=otter")).results)).toEqual([1, 2]);
});
