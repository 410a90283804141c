import { remote } from "@fossick/client";
import { fallback, merge } from "@fossick/research";
import { createSearchHandler, kvStore } from "@fossick/worker-adapter";
import { afterEach, describe, expect, test, vi } from "vitest";
import { hit, listing, namesOf, overHttp, range } from "../../../../test/support/listing.ts";
import { objectPacer, pacedService } from "../../../../test/support/paced.ts";
import { budgeted, cached, type Engine, login, SearchError, search, suggest } from "../index.ts";

const DAY = 86_400_000;
afterEach(() => vi.useRealTimers());

let hosts = 0;
function paid(answer = (): Response => Response.json({ hits: [hit(1)] }), traits: Partial<Engine> = {}) {
  const fetch = vi.fn(async () => answer());
  return { engine: overHttp(`https://paid${++hosts}.example/`, traits), fetch };
}

const outcome = (engine: Engine, options = {}, query = "otter") =>
  search(engine, query, options)
    .all()
    .then(
      () => "ok",
      (error) => error.code ?? error,
    );

async function inTurn(count: number, work: () => Promise<unknown>) {
  const outcomes = [];
  for (const _ of range(1, count)) outcomes.push(await work());
  return outcomes;
}

describe.each([
  ["in memory", () => undefined],
  ["in the Durable Object", objectPacer],
])("%s", (_name, makeStore) => {
  test("200 searches at once send exactly the budget", async () => {
    const { engine, fetch } = paid();
    const capped = budgeted(engine, { requests: 37, per: DAY, store: makeStore() });
    const outcomes = await Promise.all(range(1, 200).map(() => outcome(capped, { fetch })));
    expect(fetch).toHaveBeenCalledTimes(37);
    expect(outcomes.sort()).toEqual([...Array(37).fill("ok"), ...Array(163).fill("quota")]);
  });

  test("the window slides, and retryAt is when a request is allowed again", async () => {
    vi.useFakeTimers({ toFake: ["Date"], now: 0 });
    const store = makeStore();
    const capped = budgeted(listing([1]), { requests: 2, per: 1000, store });
    const at = (time: number) => {
      vi.setSystemTime(time);
      store?.evict();
      return search(capped, "otter")
        .all()
        .then(
          () => "ok",
          ({ retryAt }) => retryAt.getTime(),
        );
    };
    const outcomes = [await at(0), await at(900), await at(999), await at(1000), await at(1001), await at(1900)];
    expect(outcomes).toEqual(["ok", "ok", 1000, "ok", 1900, "ok"]);
  });

  test("a request that is never sent costs nothing", async () => {
    const { engine, read, sent } = pacedService({ interval: 60_000 });
    const capped = budgeted(engine, { requests: 2, per: DAY, store: makeStore() });
    await read("first", {}, capped);
    expect(await inTurn(3, () => outcome(capped, { maxWait: 0 }))).toEqual(Array(3).fill("rate-limited"));
    expect(await inTurn(2, () => outcome(capped, { pace: false }))).toEqual(["ok", "quota"]);
    expect(sent).toHaveLength(2);
  });
});

test("the error names the engine and the remedy, and a fallback moves on", async () => {
  const capped = budgeted(listing([1], { name: "paid" }), { requests: 0, per: DAY });
  await expect(search(capped, "otter").all()).rejects.toThrow(/^paid: its budget of 0 is spent\. Wait until .*Z, or/);
  const found = search(fallback([capped, listing([2])]), "otter");
  expect(namesOf(await found.all())).toEqual(["2"]);
  expect(found.warnings).toMatchObject([{ code: "engine-failed", engine: "paid", error: { code: "quota" } }]);
});

test.each([
  ["retries", () => new Response("", { status: 503, headers: { "retry-after": "0" } })],
  ["redirects", () => new Response(null, { status: 302, headers: { location: "/on" } })],
])("%s count, and start no cool-down for searches outside the budget", async (_name, answer) => {
  let isWell = false;
  const { engine, fetch } = paid(() => (isWell ? Response.json({ hits: [] }) : answer()));
  expect(await outcome(budgeted(engine, { requests: 3, per: DAY }), { fetch, retries: 9 })).toBe("quota");
  expect(fetch).toHaveBeenCalledTimes(3);
  isWell = true;
  expect(await outcome(engine, { fetch })).toBe("ok");
});

test("a refused request leaves its turn to the next search", async () => {
  const { engine, fetch } = paid(undefined, { interval: 60_000 });
  expect(await outcome(budgeted(engine, { requests: 0, per: DAY }), { fetch })).toBe("quota");
  expect(await outcome(engine, { fetch, maxWait: 0 })).toBe("ok");
});

test.each([
  ["outside", (engine: Engine) => cached(budgeted(engine, { requests: 2, per: DAY }))],
  ["inside", (engine: Engine) => budgeted(cached(engine), { requests: 2, per: DAY })],
])("with a cache %s, kept pages and suggestions cost nothing, even once it is spent", async (_name, nest) => {
  const complete = vi.fn(() => ["otter"]);
  const inner = listing([1], { suggestions: { complete } });
  const engine = nest(inner);
  for (const _ of range(1, 3)) expect([await outcome(engine), await suggest(engine, "ot")]).toEqual(["ok", ["otter"]]);
  expect(await outcome(engine, {}, "kelp")).toBe("quota");
  await expect(suggest(engine, "ke")).rejects.toMatchObject({ code: "quota" });
  expect([inner.asked.length, complete.mock.calls.length]).toEqual([1, 1]);
});

test("an engine with a client of its own pays for each page, failed or not, before it runs", async () => {
  const inner = listing(range(1, 50), {
    before(offset) {
      if (offset === 10) throw new SearchError("http", "down");
    },
  });
  const capped = budgeted(inner, { requests: 3, per: DAY });
  expect(await inTurn(2, () => outcome(capped))).toEqual(["http", "quota"]);
  expect(inner.asked).toHaveLength(3);
});

test("an engine that makes several requests for a page or a sign-in pays for each, once", async () => {
  const { engine, fetch } = paid();
  const twice: Engine = {
    name: "twice",
    login: (_credentials, io) => io.send({ url: `${engine.url}` }, () => {}),
    async page(_ask, io) {
      await io.send({ url: `${engine.url}` }, () => {});
      return io.send({ url: `${engine.url}` }, () => ({ hits: [hit(1)] }));
    },
  };
  const capped = budgeted(twice, { requests: 4, per: DAY });
  await login(capped, { username: "ann", password: "a long password" }, { fetch });
  expect(await inTurn(2, () => outcome(capped, { fetch }))).toEqual(["ok", "quota"]);
  expect(fetch).toHaveBeenCalledTimes(4);
});

test("each call of remote counts", async () => {
  const engines = [listing(range(1, 5), { suggestions: { complete: () => ["otter"] } })];
  const handler = createSearchHandler({ engines, origins: "*", rateLimit: false });
  const fetch = vi.fn(async (url: string, init: RequestInit) => handler(new Request(url, init)));
  const capped = budgeted(remote({ url: "https://server.example/" }), { requests: 2, per: DAY });
  expect(await suggest(capped, "ot", { fetch })).toEqual(["otter"]);
  expect(await inTurn(2, () => outcome(capped, { fetch }))).toEqual(["ok", "quota"]);
  expect(fetch).toHaveBeenCalledTimes(2);
});

test("a budget covers every engine inside it, and none beside it", async () => {
  const [one, two, free] = ["one", "two", "free"].map((name) => listing([name], { name }));
  const engine = merge([budgeted(merge([one, two]), { requests: 3, per: DAY }), free]);
  await inTurn(4, () => outcome(engine));
  expect([one.asked.length + two.asked.length, free.asked.length]).toEqual([3, 4]);
});

test.each([false, true])("of two nested budgets, the one that refuses costs the other nothing (%s)", async (flip) => {
  vi.useFakeTimers({ toFake: ["Date"], now: 0 });
  const budgets = [
    { requests: 3, per: DAY },
    { requests: 1, per: 1000 },
  ];
  const [inner, outer] = flip ? budgets.reverse() : budgets;
  const engine = budgeted(budgeted(listing([1]), inner), outer);
  const outcomes = await inTurn(4, async () => {
    vi.setSystemTime(Date.now() + 1000);
    return `${await inTurn(3, () => outcome(engine))}`;
  });
  expect(outcomes).toEqual([...Array(3).fill("ok,quota,quota"), "quota,quota,quota"]);
});

test("in memory, budgets share a count only by name, however often they are made", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const make = (name?: string) => budgeted(listing([1]), { requests: 1, per: DAY, name });
  const outcomes = [];
  for (const name of [undefined, undefined, "ann", "bob", "ann"]) {
    vi.setSystemTime(Date.now() + 3_600_000);
    outcomes.push(await outcome(make(name)));
  }
  expect(outcomes).toEqual(["ok", "ok", "ok", "ok", "quota"]);
});

test("in a store, another size of budget goes on with the same count", async () => {
  const store = objectPacer();
  const make = (requests: number) => budgeted(listing([1]), { requests, per: DAY, store });
  expect([await outcome(make(1)), await outcome(make(2)), await outcome(make(2))]).toEqual(["ok", "ok", "quota"]);
});

test.each([
  ["fails", () => Promise.reject(new Error("redis://ann:hunter22@cache.example is down"))],
  ["hangs", () => new Promise(() => {})],
  ["is of an earlier version", () => null],
])("if the store %s, nothing is sent", async (_name, spendBudget) => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const { engine, fetch } = paid();
  const capped = budgeted(engine, { requests: 9, per: DAY, store: { spendBudget } as never });
  const failing = search(capped, "otter", { fetch })
    .all()
    .catch((error) => error);
  await vi.advanceTimersByTimeAsync(2000);
  const error = await failing;
  expect(error).toMatchObject({
    code: "network",
    engine: "plain",
    reason: expect.stringContaining("can't be counted"),
  });
  expect(`${error.message} ${error.cause}`).not.toContain("hunter22");
  expect(fetch).not.toHaveBeenCalled();
});

test.each([
  [undefined, "the budget"],
  [{ per: DAY }, "requests"],
  [{ requests: 1.5, per: DAY }, "requests"],
  [{ requests: 1, per: "day" }, "per"],
  [{ requests: 1, per: Infinity }, "per"],
  [{ requests: 1, per: DAY, pace: objectPacer() }, "pace"],
  [{ requests: 1, per: DAY, store: null }, "store"],
  [{ requests: 1, per: DAY, store: kvStore({ get: async () => null, put: async () => {} }) }, "store"],
])("a wrong budget is refused at once: %j", (options, name) => {
  expect(() => budgeted(listing([]), options as never)).toThrow(`${name} is not valid`);
});
