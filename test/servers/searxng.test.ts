import { type Query, type SearchOptions, search, suggest } from "@fossick/core";
import { searxng } from "@fossick/engines";
import { afterAll, beforeAll, expect, test } from "vitest";
import { OTTERS } from "../support/debian.ts";
import { startMediawiki } from "../support/mediawiki.ts";
import { startSearx } from "../support/searx.ts";

let wiki: Awaited<ReturnType<typeof startMediawiki>> | undefined;
let searx: Awaited<ReturnType<typeof startSearx>>;

beforeAll(async () => {
  wiki = await startMediawiki();
  searx = await startSearx(wiki.url);
}, 300_000);

afterAll(() => {
  searx?.stop();
  wiki?.stop();
});

const find = (query: Query, options?: SearchOptions) => search(searxng({ url: searx.url }), query, options);

test("pages to the end", async () => {
  const found = find("river", { language: "en", region: "GB", safeSearch: "moderate" });
  const results = await found.all();
  expect(results.map(({ title }) => title).sort()).toEqual(OTTERS.map((n) => `Otter ${n}`).sort());
  expect(results[0]).toMatchObject({ sources: ["wiki"], url: expect.stringContaining(`${wiki?.url}/`) });
  expect([found.total, found.cursor, found.warnings]).toEqual([undefined, undefined, []]);
});

test("suggests its own shortcuts, and no words while it has no service to ask", async () => {
  const engine = searxng({ url: searx.url });
  expect(await suggest(engine, "otter !wi", { timeout: 60_000 })).toContain("otter !wiki");
  expect(await suggest(engine, "otter", { timeout: 60_000 })).toEqual([]);
});

test("resumes from a cursor", async () => {
  const first = find('"sea otter"', { limit: 12 });
  const results = [...(await first.all()), ...(await find('"sea otter"', { cursor: first.cursor }).all())];
  expect(results.map(({ title }) => title).sort()).toEqual(
    OTTERS.filter((n) => n % 3 === 0)
      .map((n) => `Otter ${n}`)
      .sort(),
  );
});

test("finds nothing", async () => {
  const found = find("walrus");
  expect([await found.all(), found.warnings]).toEqual([[], []]);
});

// Obeyed as a command, each of these would leave "river" alone to be searched for.
test.each(["!wiki", "?wiki", ":de", "<90"])("%s is a word, unless the query is native", async (word) => {
  expect(await find({ native: `river ${word}` }).first()).toBeDefined();
  expect(await find(`river ${word}`).all()).toEqual([]);
  expect(await find(`"the ${word} river"`).all()).toEqual([]);
});

test("a !!bang leads nowhere", async () => {
  const loopbackOnly = (url: string, init: RequestInit) =>
    url.startsWith(`${searx.url}/`) ? fetch(url, init) : Promise.reject(new Error("left the instance"));
  const options = { fetch: loopbackOnly, retries: 0 };
  expect(await find("!!wikipedia river", options).all()).toEqual([]);
  await expect(find({ native: "!!wikipedia river" }, options).all()).rejects.toMatchObject({
    code: "http",
    status: 302,
  });
});

test("reports a parameter that the instance refuses", async () => {
  await expect(find("river", { params: { time_range: "aeon" } }).all()).rejects.toMatchObject({
    code: "invalid-option",
    status: 400,
  });
});

// Last, since the wiki stays down.
test("the wiki going down is a failure, neither the end nor no results", async () => {
  const found = find("river");
  await found.first();
  wiki?.stop();
  wiki = undefined;
  await expect(found.all()).rejects.toMatchObject({ code: "blocked", message: expect.stringContaining("(wiki)") });
  expect(found.cursor).toBeDefined();
  // searx now rests the wiki, and would answer with a plain empty page.
  await expect(find("river").all()).rejects.toMatchObject({ code: "blocked" });
});
