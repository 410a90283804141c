// What the release writes, today's build reads.
import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { SITE } from "../../packages/engines/src/scraping/scrape.fixture.ts";
import { json, play } from "../support/fixture.ts";
import { httpServer, scratchFile } from "../support/scratch.ts";
import { type Build, IS_FIRST_RELEASE, released, today } from "./support/builds.ts";
import { COMBINED, ENGINES, outline, type Sample, start, VARIED } from "./support/searches.ts";

const ISBN = "9780596002060";

/** The release's cursor after each result but the last. */
async function releasedCursors(sample: Sample) {
  const found = start(released, sample);
  const results = [];
  const cursors = [];
  for await (const result of found) {
    results.push(result);
    cursors.push(found.cursor);
  }
  return { results, cursors: cursors.slice(0, -1) };
}

test("the release has a fixture for each of its engines", () => {
  expect(ENGINES).toHaveLength(IS_FIRST_RELEASE ? 36 : 57);
});

describe.each([...ENGINES, ...COMBINED, ...VARIED])("$name", (sample) => {
  test("resumes from the release's cursor at every result", async () => {
    const { results, cursors } = await releasedCursors(sample);
    expect(cursors).not.toEqual([]);
    for (const [i, cursor] of cursors.entries()) {
      const rest = await start(today, sample, { cursor }).all();
      expect(outline(rest), `after result ${i + 1}`).toEqual(outline(results.slice(i + 1)));
    }
  });

  test("resumes from where the release's limit stopped it", async () => {
    const first = start(released, sample, { limit: 1 });
    await first.all();
    const rest = (build: Build) => start(build, sample, { cursor: first.cursor }).all();
    expect(outline(await rest(today))).toEqual(outline(await rest(released)));
  });
});

test("a form's sort key, which the first release took for a secret, binds only today's cursors", async () => {
  const sample = ENGINES.find(({ name }) => name === "scrape") as Sample;
  const site = (build: Build, sortKey: string) =>
    build.scrape({ ...SITE, url: SITE.url.split("?")[0], form: { q: "{query}", sortKey, csrf_token: sortKey } });
  async function resume(writer: Build, sortKey: string) {
    const first = start(writer, sample, { engine: site(writer, "date") });
    await first.nextResult();
    return start(today, sample, { engine: site(today, sortKey), cursor: first.cursor }).first();
  }
  expect(await resume(released, "date")).toMatchObject({ rank: 2 });
  expect(await resume(today, "date")).toMatchObject({ rank: 2 });
  await expect(resume(today, "name")).rejects.toMatchObject({ code: "invalid-cursor" });
});

// A page with a failed engine is never kept.
const CACHEABLE = [...ENGINES, ...COMBINED, ...VARIED].filter(({ name }) => !/failing|second engine/.test(name));

test.each(CACHEABLE)("the release's cache entries answer for $name", async (sample) => {
  const store = new Map<string, string>();
  const read = (build: Build, fetch = play(sample.service)) =>
    start(build, sample, { engine: build.cached(sample.create(build), { store }), fetch }).all();
  const results = await read(released);
  expect(store.size).toBeGreaterThan(0);

  const writes = vi.spyOn(store, "set");
  const fetch = play(sample.service);
  expect(await read(today, fetch)).toMatchObject(results);
  expect({ requests: fetch.sent.length, writes: writes.mock.calls.length }).toEqual({ requests: 0, writes: 0 });
});

test.skipIf(IS_FIRST_RELEASE)("the release's kept suggestions answer", async () => {
  const store = new Map<string, string>();
  const suggest = (build: Build, fetch: unknown) =>
    build.suggest(build.cached(build.wikipedia(), { store }), "ott", { fetch, pace: false, language: "de" });
  await suggest(
    released,
    play(() => json(["ott", ["Otter", "Ottawa"]])),
  );
  expect(
    await suggest(
      today,
      play(() => json(["ott", []])),
    ),
  ).toEqual(["Otter", "Ottawa"]);
});

test("the release's entries are found in KV and the Cache API", async () => {
  const kept = new Map();
  const namespace = { get: async (key) => kept.get(key) ?? null, put: async (key, value) => kept.set(key, value) };
  const open = async (name: string) => ({
    match: async (url: string) => kept.get(`${name} ${url}`),
    put: async (url: string, response: Response) => kept.set(`${name} ${url}`, response),
  });
  vi.stubGlobal("caches", { open });
  for (const storeOf of [(build: Build) => build.kvStore(namespace), (build: Build) => build.cacheApiStore()]) {
    await storeOf(released).set("fossick:1:ab", "a page", 1000);
    expect(await storeOf(today).get("fossick:1:ab")).toBe("a page");
  }
  vi.unstubAllGlobals();
});

test.each(ENGINES)("the release's recording of $name replays", async (sample) => {
  const recorder = released.record(play(sample.service));
  const results = await start(released, sample, { fetch: recorder }).all();
  const replayed = start(today, sample, { fetch: today.replay(JSON.stringify(recorder.har())) });
  expect(outline(await replayed.all())).toEqual(outline(results));
});

test.each(["open-library", "google-books", "isbndb", "sru"])("the recording of a %s look-up replays", async (name) => {
  const find = (build: Build, fetch: unknown) =>
    build.books([build.fixtures[name].create()], { fetch, pace: false, retries: 0 }).find(ISBN);
  const recorder = released.record(play(released.fixtures[name].service));
  const { url, title } = await find(released, recorder);
  expect(await find(today, today.replay(recorder.har()))).toMatchObject({ url, title, isbn13: ISBN });
});

test("the command reads the released command's cursor, recording and cookie file", async () => {
  const cookies: unknown[] = [];
  const server = await httpServer(async (request, response) => {
    cookies.push(request.headers.cookie);
    const reply = await play(released.fixtures.wikipedia.service)(`${server.url}${request.url}`, {});
    response.writeHead(200, { "content-type": "application/json", "set-cookie": "visit=1; Max-Age=600" });
    response.end(await reply.text());
  });
  const [har, jar] = [scratchFile("search.har"), scratchFile("cookies.txt")];
  async function run(build: Build, ...flags: string[]) {
    const search = ["otter", "-e", "mediawiki", "--url", `${server.url}/w/api.php`, "--proxy", "", "-n", "2", "--json"];
    const { code, stdout, stderr } = await build.fossick(...search, ...flags);
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  }

  const first = await run(released, "--record", har, "--cookies", jar);
  expect(readFileSync(jar, "utf8")).toContain("visit");
  cookies.length = 0;
  expect(outline((await run(today, "--replay", har)).results)).toEqual(outline(first.results));
  expect(cookies).toEqual([]);

  const second = await run(today, "--cursor", first.cursor, "--cookies", jar);
  expect(second.results.map(({ rank }) => rank)).toEqual([3, 4]);
  expect(cookies[0]).toBe("visit=1");
});
