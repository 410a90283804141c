import { merge } from "@fossick/research";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { overHttp, range } from "../../../../test/support/listing.ts";
import { objectPacer, pacedService } from "../../../../test/support/paced.ts";
import { type Pacer, SearchError, search } from "../index.ts";
import { localPacer } from "./local-pacer.ts";

beforeEach(() => vi.useFakeTimers({ toFake: ["Date", "setTimeout", "clearTimeout"] }));
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const pass = (time: number) => vi.advanceTimersByTimeAsync(time);

describe.each([
  ["the local pacer", () => localPacer],
  ["the Durable Object", objectPacer],
])("%s", (_name, makePacer) => {
  test("gives an abandoned search's turn to the next", async () => {
    const pace = makePacer();
    const { read, sent } = pacedService({ interval: 3000 });
    for (const n of range(1, 15)) {
      const stop = new AbortController();
      read(`typed${n}`, { pace, signal: stop.signal });
      await pass(20);
      stop.abort();
    }
    read("last", { pace });
    await pass(10_000);
    expect(sent).toEqual([
      { query: "typed1", time: 0 },
      { query: "last", time: 3000 },
    ]);
  });

  test("moves a search up when those before it leave", async () => {
    const pace = makePacer();
    const { read, sent } = pacedService({ interval: 1000 });
    const stop = new AbortController();
    for (const n of range(1, 20)) read(`left${n}`, { pace, signal: stop.signal });
    read("stayed", { pace });
    await pass(300);
    stop.abort();
    await pass(30_000);
    expect(sent.slice(1)).toEqual([{ query: "stayed", time: 1000 }]);
  });

  test("takes nothing for merges that pass their deadline", async () => {
    const pace = makePacer();
    const { read, engine, times } = pacedService({ interval: 3000 });
    for (const n of range(1, 30)) read(`late${n}`, { pace }, merge([engine], { deadline: 100 }));
    await pass(200);
    read("next", { pace });
    await pass(10_000);
    expect(times()).toEqual([0, 3000]);
  });

  test("serves searches in the order in which they came", async () => {
    const pace = makePacer();
    const { read, sent } = pacedService({ interval: 200 });
    for (const n of range(1, 12)) {
      read(`${n}`, { pace });
      await pass(7);
    }
    await pass(3000);
    expect(sent).toEqual(range(1, 12).map((n) => ({ query: `${n}`, time: (n - 1) * 200 })));
  });

  test.each([
    [{ size: 4 }, 6000, [0, 0, 0, 0, 6, 12, 18, 24, 30, 36, 60, 60]],
    [{ size: 4, perSecond: 2 }, 4000, [0, 0, 1, 1, 4, 8]],
  ])("lets a burst of %j go, and keeps every minute to the limit", async (burst, interval, seconds) => {
    const pace = makePacer();
    const { read, times } = pacedService({ interval, burst });
    for (const n of seconds.keys()) read(`${n}`, { pace });
    await pass(61_000);
    expect(times().map((time) => Math.floor(time / 1000))).toEqual(seconds);
  });

  test("stalls neither turns nor cool-downs when the clock is set back", async () => {
    const pace = makePacer();
    const { read, sent } = pacedService({ interval: 1000, coolDown: 5000 }, (query) => {
      if (query === "refused") throw new SearchError("blocked", "a captcha");
    });
    await read("refused", { pace });
    vi.setSystemTime(Date.now() - 3_600_000);
    expect(await read("early", { pace })).toMatchObject({ code: "blocked", retryAt: new Date(Date.now() + 5000) });
    await pass(5000);
    read("later", { pace });
    await pass(1000);
    expect(sent.map(({ query }) => query)).toEqual(["refused", "later"]);
  });

  test("a ticket that was late has its place back", async () => {
    const pace = makePacer();
    const ask = async (id: string) =>
      (await pace.askTurn("late.example", { id, interval: 60_000, gaps: [60_000], maxWait: 1e9 })).wait;
    for (const id of ["gone", "slow", "prompt"]) await ask(id);
    await pass(1000);
    expect([await ask("prompt"), await ask("slow"), await ask("prompt")]).toEqual([59_000, 59_000, 119_000]);
  });

  test("in Workers, a queue full of visitors who vanished refuses nobody", async () => {
    vi.stubGlobal("navigator", { userAgent: "Cloudflare-Workers" });
    const pace = makePacer();
    const { read, sent } = pacedService({ interval: 3000 });
    for (const n of range(1, 20)) read(`vanished${n}`, { pace, maxWait: 30_000 });
    await pass(50);
    // As Workers does to a request whose visitor hangs up.
    vi.clearAllTimers();
    read("stayed", { pace, maxWait: 30_000 });
    await pass(5000);
    expect(sent.slice(1)).toEqual([{ query: "stayed", time: 3000 }]);
  });
});

test("the Durable Object keeps the rate through an eviction", async () => {
  const pace = objectPacer();
  const { read, times } = pacedService({ interval: 6000, burst: { size: 2 } });
  for (const query of ["a", "b", "c"]) {
    read(query, { pace });
    await pass(10);
    pace.evict();
  }
  await pass(7000);
  expect(times()).toEqual([0, 10, 6000]);
});

test("a turn that was given to a search as it was aborted is free again", async () => {
  const stop = new AbortController();
  const shared = objectPacer();
  const aborting: Pacer = {
    ...shared,
    async askTurn(host, ticket) {
      const answer = await shared.askTurn(host, ticket);
      stop.abort("gone");
      return answer;
    },
  };
  const { read, sent } = pacedService({ interval: 60_000 });
  expect(await read("gone", { pace: aborting, signal: stop.signal })).toBe("gone");
  await pass(10);
  await read("next", { pace: shared });
  expect(sent).toEqual([{ query: "next", time: 10 }]);
});

test("a pause that one key has earned holds back that key alone", async () => {
  const { read, engine, sent } = pacedService({}, (query) => ({ pause: query === "first" ? 40_000 : 0 }));
  const withKey = (key: string) => ({ ...engine, secrets: () => [key] });
  await read("first", {}, withKey("key-of-ann"));
  read("ann", {}, withKey("key-of-ann"));
  read("bob", {}, withKey("key-of-bob"));
  await pass(50_000);
  expect(sent.slice(1)).toEqual([
    { query: "bob", time: 0 },
    { query: "ann", time: 40_000 },
  ]);
});

test.each(["throws", "aborts"])("a request uses no turn if onEvent %s on hearing of it", async (what) => {
  const engine = overHttp(`https://${what}.example/`, { interval: 5000 });
  const stop = new AbortController();
  function stopIt() {
    if (what === "throws") throw new Error("my own mistake");
    stop.abort();
  }
  const fetch = vi.fn(async () => new Response(null, { status: 404 }));
  await expect(search(engine, "otter", { fetch, signal: stop.signal, onEvent: stopIt }).all()).rejects.toThrow();
  expect(fetch).not.toHaveBeenCalled();
  await expect(search(engine, "kelp", { fetch, maxWait: 0 }).all()).rejects.toMatchObject({ status: 404 });
});
