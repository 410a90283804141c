// A page that was loaded before a deployment calls the new server, and a new page may call an old one.
import type { Fetch } from "@fossick/core";
import { describe, expect, test } from "vitest";
import { json, play } from "../support/fixture.ts";
import { BOTH_WAYS, type Build, IS_FIRST_RELEASE, released, today } from "./support/builds.ts";
import { ENGINES, outline, start } from "./support/searches.ts";

const SERVER = "https://server.test/";
const OPEN = { origins: "*", pace: false, rateLimit: false };

const calling =
  (handler: (request: Request) => Promise<Response>): Fetch =>
  (url, init) =>
    handler(new Request(url, init));

const lists = (build: Build) => [build.countEngine(25, { name: "a" }), build.countEngine(12, { name: "b" })];
const endpoint = (build: Build, options: object = {}) =>
  calling(build.createSearchHandler({ ...OPEN, engines: lists(build), ...options }));

describe.each(BOTH_WAYS)("$way", ({ client, server }) => {
  const remoteSearch = (fetch: Fetch, { query = "otter", engine, headers, ...options }: Record<string, unknown> = {}) =>
    client.search(client.remote({ url: SERVER, engine, headers }), query, { fetch, retries: 0, ...options });

  describe.each(ENGINES)("$name", (sample) => {
    const serving = () => ({ ...OPEN, engines: [sample.create(server)], fetch: play(sample.service) });

    test("through the search endpoint", async () => {
      const fetch = calling(server.createSearchHandler(serving()));
      const found = start(client, sample, { engine: client.remote({ url: SERVER }), fetch });
      expect(await found.all()).toEqual(await start(server, sample).all());
    });

    test("through the relay", async () => {
      const fetch = client.viaRelay(SERVER, { fetch: calling(server.createRelay(serving())) });
      expect(await start(client, sample, { fetch }).all()).toEqual(await start(client, sample).all());
    });
  });

  test.each([
    [undefined, 37],
    ["b", 12],
    [["a", "b"], 37],
  ])("the engine %j is read to its end through signed cursors", async (engine, count) => {
    const fetch = endpoint(server, { secret: "sixteen characters or more" });
    const first = remoteSearch(fetch, { engine, limit: 7 });
    const results = [...(await first.all()), ...(await remoteSearch(fetch, { engine, cursor: first.cursor }).all())];
    expect(new Set(results.map(({ url }) => url)).size).toBe(count);
    expect(results.map(({ rank }) => rank)).toEqual(Array.from({ length: count }, (_, i) => i + 1));
  });

  test.each([["sea otter"], [{ text: "sea otter" }], [{ native: "sea otter" }]])(
    "the query %j and its filters reach the server's engine",
    async (query) => {
      const filters = { language: "de", region: "CH", safeSearch: "strict", from: "2020-01-02", to: "2021-03-04" };
      const asks: unknown[] = [];
      const engine = server.defineEngine({
        name: "listener",
        filters: Object.keys(filters),
        page(ask) {
          asks.push(ask);
          return { hits: [], total: 0 };
        },
      });
      const found = remoteSearch(endpoint(server, { engines: [engine] }), { query, ...filters });
      expect([await found.all(), found.total]).toEqual([[], 0]);
      expect(asks).toMatchObject([{ text: "sea otter", filters }]);
    },
  );

  test.each(["auth", "blocked", "http", "network", "parse", "quota", "rate-limited", "timeout", "invalid-query"])(
    "the failure %s keeps its code",
    async (code) => {
      const fetch = endpoint(server, { engines: [server.failingEngine(code)], retries: 0 });
      const error = await remoteSearch(fetch, { pace: false })
        .all()
        .catch((thrown: unknown) => thrown);
      expect(error).toBeInstanceOf(client.SearchError);
      expect(error).toMatchObject({ code, reason: "this engine is set up to fail" });
    },
  );

  test.skipIf(IS_FIRST_RELEASE)("suggestions, an order by date and a strategy reach the server's engine", async () => {
    const asks: unknown[] = [];
    const engine = server.defineEngine({
      name: "listener",
      sorts: ["newest"],
      dialect: { not: "NOT $", or: " OR ", brackets: true },
      suggestions: { complete: ({ text }) => [`${text}er`] },
      page(ask) {
        asks.push(ask);
        return { hits: [], total: 0 };
      },
    });
    const fetch = endpoint(server, { engines: [engine] });
    expect(await client.suggest(client.remote({ url: SERVER }), "ott", { fetch })).toEqual(["otter"]);
    await remoteSearch(fetch, { query: client.booleanQuery("otter NOT mink"), sort: "newest", strict: true }).all();
    expect(asks).toMatchObject([{ text: expect.stringMatching(/otter.* NOT mink/), sort: "newest" }]);
  });

  test("a warning arrives with its error", async () => {
    const found = remoteSearch(endpoint(server, { engines: [...lists(server), server.failingEngine("parse")] }));
    await found.first();
    expect(found.warnings).toMatchObject([{ code: "engine-failed", engine: "failing", error: { code: "parse" } }]);
  });

  test("the authorize hook sees the client's headers", async () => {
    const fetch = endpoint(server, { authorize: (request: Request) => request.headers.get("x-pass") === "open" });
    await expect(remoteSearch(fetch).first()).rejects.toMatchObject({ code: "auth" });
    await expect(remoteSearch(fetch, { headers: { "x-pass": "open" } }).first()).resolves.toMatchObject({ rank: 1 });
  });

  test("the relay passes on a service's refusal, and refuses another service", async () => {
    const service = play(() => json({}, 429, { "retry-after": "600" }));
    const relay = server.createRelay({ ...OPEN, engines: [server.arxiv()], fetch: service });
    const options = { fetch: client.viaRelay(SERVER, { fetch: calling(relay) }), pace: false, retries: 0 };
    const failureOf = (engine: unknown) =>
      client
        .search(engine, "otter", options)
        .first()
        .catch((thrown: unknown) => thrown);
    expect(await failureOf(client.arxiv())).toMatchObject({ code: "rate-limited", retryAt: expect.any(Date) });
    expect(await failureOf(client.crossref())).toBeInstanceOf(client.SearchError);
    expect(service.sent).toHaveLength(1);
  });

  test("durablePacer shares turns and cool-downs through a PacerObject", async () => {
    const objects = new Map();
    function get(name: string) {
      const kept = new Map();
      const storage = { get: async (key) => kept.get(key), put: async (key, value) => void kept.set(key, value) };
      if (!objects.has(name)) objects.set(name, new server.PacerObject({ storage }));
      return { fetch: calling((request) => objects.get(name).fetch(request)) };
    }
    const pacer = client.durablePacer({ idFromName: (name: string) => name, get });
    expect(await pacer.reserve("a.example", 600_000)).toBe(0);
    expect(await pacer.reserve("a.example", 600_000)).toBeGreaterThan(500_000);
    const coolDown = { code: "blocked", until: Date.now() + 600_000 };
    await pacer.setCoolDown("engine", coolDown);
    expect(await pacer.getCoolDown("engine")).toMatchObject(coolDown);
  });
});

describe.each([undefined, "sixteen characters or more"])("with the secret %j", (secret) => {
  test.each([released, today])(
    "a released page's cursor outlives the server's upgrade, read by $name",
    async (page) => {
      const read = (client: Build, server: Build, options: object) =>
        client.search(client.remote({ url: SERVER }), "otter", { fetch: endpoint(server, { secret }), ...options });
      const first = read(released, released, { limit: 23, pageSize: 10 });
      await first.all();
      const rest = { cursor: first.cursor, pageSize: 10 };
      const expected = outline(await read(released, released, rest).all());
      expect(expected).toHaveLength(14);
      expect(outline(await read(page, today, rest).all())).toEqual(expected);
    },
  );
});

test.each([
  "",
  "q=otter&limit=3",
  "q=otter&engine=b&pages=2&pageSize=4",
  "text=sea+otter&engine=a&language=de",
  "q=otter+site:example.org&engine=a&explain",
  "q=otter&engine=unknown",
  "q=otter&cursor=damaged",
  "limit=3",
])("a plain GET of ?%s has the released status and fields", async (query) => {
  async function answerOf(build: Build) {
    const response = await endpoint(build)(`${SERVER}?${query}`, {});
    // Wording may be improved, and a cursor is opaque.
    const isFree = (key: string) => ["message", "reason", "remedy", "cursor"].includes(key);
    const body = JSON.parse(await response.text(), (key, value) => (isFree(key) ? typeof value : value));
    return { status: response.status, type: response.headers.get("content-type"), body };
  }
  expect(await answerOf(today)).toMatchObject(await answerOf(released));
});

test.runIf(IS_FIRST_RELEASE)(
  "an endpoint without suggestions runs no search, and the error names the remedy",
  async () => {
    const asked: unknown[] = [];
    const engine = released.defineEngine({ name: "listener", page: (ask) => ({ hits: [], total: asked.push(ask) }) });
    const fetch = endpoint(released, { engines: [engine] });
    const failure = { code: "unsupported", message: expect.stringContaining("Update fossick on the server") };
    await expect(today.suggest(today.remote({ url: SERVER }), "ott", { fetch })).rejects.toMatchObject(failure);
    expect(asked).toEqual([]);
  },
);
