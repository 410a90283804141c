import { type BudgetStore, budgeted, cached, SearchError, search } from "@fossick/core";
import { wikipedia } from "@fossick/engines";
import { redisPacer, redisStore, serve } from "@fossick/node-adapter";
import { watch } from "@fossick/research";
import { createSearchHandler } from "@fossick/worker-adapter";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { listing, overHttp, range } from "../support/listing.ts";
import { expectPaced } from "./support/pacing.ts";
import { installPackage, tool, toolPath } from "./support/project.ts";
import { startRedis } from "./support/redis.ts";
import { runScript, startScript } from "./support/scripts.ts";
import { startServices } from "./support/services.ts";
import { checkTypingCrowd, TYPING_INTERVAL } from "./support/typing-crowd.ts";

const HOUR = 3_600_000;
let redis: Awaited<ReturnType<typeof startRedis>>;
beforeAll(async () => {
  redis = await startRedis();
});
afterAll(() => redis?.stop());

async function connect(library: "redis" | "ioredis", url = redis.url) {
  const client =
    library === "redis" ? tool(library).createClient({ url }) : new (tool(library))(url, { lazyConnect: true });
  await client.on("error", () => {}).connect();
  onTestFinished(() => (library === "redis" ? client.destroy() : client.disconnect()));
  return client;
}

describe.each(["redis", "ioredis"] as const)("with a client of %s", (library) => {
  const options = { prefix: `${library}:` };

  test("turns taken at once on two connections are all different", async () => {
    const pacers = [redisPacer(await connect(library), options), redisPacer(await connect(library), options)];
    const waits = await Promise.all(range(0, 39).map((n) => pacers[n % 2].reserve("host", 3_600_000)));
    expect(waits.map((wait) => Math.round(wait / 3_600_000)).sort((a, b) => a - b)).toEqual(range(0, 39));
    expect(await pacers[0].reserve("another host", 0.5)).toBe(0);
  });

  test("a burst that the search endpoint refuses books no turns", async () => {
    const pace = redisPacer(await connect(library), options);
    const engines = [overHttp("https://slow.test/", { interval: 60_000 })];
    const handler = createSearchHandler({
      engines,
      origins: "*",
      pace,
      fetch: async () => Response.json({ hits: [] }),
    });
    const answers = await Promise.all(range(1, 20).map(() => handler(new Request("https://server.test/?q=otter"))));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, ...Array(19).fill(429)]);
    expect(await pace.reserve("slow.test", 0)).toBeLessThanOrEqual(60_000);
  });

  test("a queue is served in order, and whoever leaves it has used no turn", async () => {
    const pacer = redisPacer(await connect(library), options);
    const hours = async (id: string) => {
      const ticket = { id, interval: HOUR, gaps: [0, HOUR], maxWait: 2.5 * HOUR };
      return Math.round((await pacer.askTurn("queued", ticket)).wait / HOUR);
    };
    // Sent together on one connection, so that no ticket can be late.
    const inOrder = (...ids: string[]) => Promise.all(ids.map(hours));
    expect(await inOrder("burst 1", "burst 2", "a", "b", "too far", "b", "a")).toEqual([0, 0, 1, 2, 3, 2, 1]);
    await pacer.leaveQueue("queued", "a");
    expect(await hours("b")).toBe(1);
    await pacer.leaveQueue("queued", "burst 2");
    expect(await inOrder("b", "c")).toEqual([0, 1]);
  });

  test("a late ticket has its place back, a free turn is not kept for one far back, and every key expires", async () => {
    const [client, prefix] = [await connect(library), `${library}-long:`];
    const pacer = redisPacer(client, { prefix });
    const ask = (host: string, id: string) => pacer.askTurn(host, { id, interval: HOUR, gaps: [HOUR], maxWait: 1e12 });
    const hours = async (id: string) => Math.round((await ask("late", id)).wait / HOUR);
    await Promise.all(["gone", "slow", "prompt"].map(hours));
    await new Promise((resolve) => setTimeout(resolve, 700));
    expect(await Promise.all(["prompt", "slow", "prompt"].map(hours))).toEqual([1, 1, 2]);

    const ids = range(0, 999).map(String);
    const answers = await Promise.all(ids.map((id) => ask("long", id)));
    expect(answers.at(-1).askAgainIn).toBeGreaterThan(2000);
    const leaving = ids.slice(0, -1).map((id) => pacer.leaveQueue("long", id));
    const [newcomer] = await Promise.all([ask("long", "new"), ...leaving]);
    expect(newcomer).toEqual({ wait: 0 });
    for (const key of await client.keys(`${prefix}*`)) expect(await client.ttl(key)).toBeGreaterThan(0);
  });

  test("a turn or a cool-down lasts no longer than it was to, as it would if the clock were set back", async () => {
    const client = await connect(library);
    const pacer = redisPacer(client, options);
    await pacer.reserve("set back", 60_000);
    await pacer.setCoolDown("set back", { code: "blocked", until: Date.now() + 60_000 });
    for (const kind of ["turn", "cool-down"]) await client.expire(`${options.prefix}${kind}:set back`, 3660);
    expect(await pacer.reserve("set back", 0)).toBeLessThanOrEqual(60_000);
    await pacer.getCoolDown("set back");
    expect(await client.ttl(`${options.prefix}cool-down:set back`)).toBeLessThanOrEqual(60);
  });

  test("50 visitors who type and hang up, at two servers, cost the last one nothing", async () => {
    const services = await startServices();
    onTestFinished(services.close);
    const engines = [{ ...wikipedia({ url: `${services.url}/wiki` }), interval: TYPING_INTERVAL }];
    const urls = [];
    for (const client of [await connect(library), await connect(library)]) {
      const pace = redisPacer(client, options);
      const server = await serve(createSearchHandler({ engines, origins: "*", rateLimit: false, pace }));
      onTestFinished(server.close);
      urls.push(`${server.url}?`);
    }
    await checkTypingCrowd(urls, services);
  });

  test("a block seen by one instance keeps another away, and a shorter one does not replace it", async () => {
    const [one, other] = [redisPacer(await connect(library), options), redisPacer(await connect(library), options)];
    const fetch = vi.fn(() => Promise.reject(new SearchError("blocked", "a challenge")));
    const engine = overHttp("https://service.test/");
    await expect(search(engine, "otter", { pace: one, fetch }).all()).rejects.toThrow("a challenge");
    await one.setCoolDown("plain service.test", { code: "quota", until: Date.now() + 1000 });
    const cooling = { code: "blocked", reason: expect.stringContaining("cooling down") };
    await expect(search(engine, "otter", { pace: other, fetch }).all()).rejects.toMatchObject(cooling);
    expect(fetch).toHaveBeenCalledOnce();
  });

  test.each([60_000, Infinity])("pages are shared, and expire (ttl %d)", async (ttl) => {
    const [client, prefix] = [await connect(library), `${library}-${ttl}:`];
    const engine = listing(["ラッコ"]);
    const read = () => search(cached(engine, { ttl, store: redisStore(client, { prefix }) }), "otter").all();
    expect(await read()).toEqual(await read());
    expect(engine.asked).toHaveLength(1);
    const [key] = await client.keys(`${prefix}*`);
    expect(await client.ttl(key)).toBeGreaterThan(0);
  });

  test("a budget slides, takes back what was not sent, is one for the store and the pacer, and expires", async () => {
    const client = await connect(library);
    const [store, pacer] = [redisStore(client, options), redisPacer(client, options)];
    const budget = { requests: 2, per: HOUR };
    const spend = (amount: 1 | -1, through: BudgetStore = store) => through.spendBudget("budget:a", budget, amount);
    expect([await spend(-1), await spend(1), await spend(-1), await spend(1), await spend(1, pacer)]).toEqual([
      0, 0, 0, 0, 0,
    ]);
    expect(Math.round((await spend(1)) / 60_000)).toBe(60);
    const key = `${options.prefix}budget:a`;
    expect(await client.ttl(key)).toBeGreaterThan(3500);

    const ago = (minutes: number) => ({ first: 0, last: Date.now() - minutes * 60_000, count: 1 });
    await client.set(key, JSON.stringify([ago(61), ago(40)]));
    expect([await spend(1), Math.round((await spend(1)) / 60_000)]).toEqual([0, 20]);
  });

  test("a watch goes on from what another connection has seen", async () => {
    const day = async (list: number[]) => {
      const titles = [];
      const store = redisStore(await connect(library), options);
      for await (const { title } of watch(listing(list), "otter", { store })) titles.push(title);
      return titles;
    };
    expect([await day([1]), await day([2, 1])]).toEqual([["Title 1"], ["Title 2"]]);
  });

  test("when Redis goes down, a search goes on with warnings", async () => {
    const doomed = await startRedis();
    const client = await connect(library, doomed.url);
    const noticed = new Promise((resolve) => client.once("reconnecting", resolve));
    doomed.stop();
    await noticed;
    const engine = cached(overHttp("https://service.test/"), { store: redisStore(client) });
    const fetch = async () => Response.json({ hits: [{ url: "https://example.org/", title: "Otter" }] });
    const found = search(engine, "otter", { pace: redisPacer(client), fetch });
    expect(await found.all()).toHaveLength(1);
    expect(found.warnings.map(({ code }) => code)).toEqual(["degraded", "degraded"]);
    const capped = budgeted(engine, { requests: 9, per: HOUR, store: redisStore(client) });
    await expect(search(capped, "otter", { fetch }).all()).rejects.toThrow("the budget can't be counted");
    await expect(redisPacer(client).reserve("host", 1)).rejects.toThrow("Redis is not connected");
  });
});

test("what is not a client is refused", () => {
  expect(() => redisPacer("redis://localhost" as never)).toThrow("the Redis client is not valid");
});

test.each(["deno", "bun"] as const)("the pacer works in %s too", async (runtime) => {
  const project = installPackage();
  onTestFinished(project.remove);
  const file = project.write(
    "main.js",
    `import { createRequire } from "node:module";
    import { redisPacer } from "fossick/node";
    const client = await createRequire(import.meta.url)("${toolPath("redis")}").createClient({ url: "${redis.url}" }).connect();
    const pacer = redisPacer(client);
    console.log(JSON.stringify([await pacer.reserve("${runtime}", 60000), await pacer.reserve("${runtime}", 60000) > 0]));
    await client.quit();`,
  );
  const flags = runtime === "deno" ? ["--allow-read", "--allow-env"] : [];
  expect(await runScript(project, runtime, file, { flags })).toEqual({ code: 0, stdout: "[0,true]\n", stderr: "" });
});

test("two instances that share Redis, under 200 concurrent searches, send exactly the budget", async () => {
  const BUDGET = 73;
  const project = installPackage();
  onTestFinished(project.remove);
  // Every third request fails, so that retries are among those counted.
  const flaky = () =>
    services.seen.length % 3 ? Response.json({ query: { search: [] } }) : new Response("", { status: 503 });
  const services = await startServices({ routes: { "/flaky": flaky } });
  onTestFinished(services.close);
  const source = (port: number) => `import { createRequire } from "node:module";
    import { budgeted } from "fossick";
    import { wikipedia } from "fossick/engines";
    import { redisStore, serve } from "fossick/node";
    import { createSearchHandler } from "fossick/worker";
    const client = await createRequire(import.meta.url)("${toolPath("redis")}").createClient({ url: "${redis.url}" }).connect();
    const paid = { ...wikipedia({ url: "${services.url}/flaky" }), interval: 0 };
    const engines = [budgeted(paid, { requests: ${BUDGET}, per: ${HOUR}, store: redisStore(client) })];
    await serve(createSearchHandler({ engines, origins: "*", rateLimit: false }), { port: ${port} });`;
  const instances = [await startScript(project, "node", source), await startScript(project, "node", source)];
  for (const { stop } of instances) onTestFinished(stop);

  const ask = async (n: number) => (await fetch(`${instances[n % 2].url}?q=otter${n}`)).json();
  const answers = await Promise.all(range(1, 200).map(ask));
  expect(services.seen).toHaveLength(BUDGET);
  const refused = answers.filter(({ error }) => error?.code === "quota" && error.retryAt);
  expect(refused.length).toBeGreaterThan(200 - BUDGET);
});

test("four processes together keep to the engine's rate", async () => {
  const [INTERVAL, PROCESSES, EACH] = [200, 4, 5];
  const project = installPackage();
  onTestFinished(project.remove);
  // All start at one moment, so that a slow start can't pass for pacing.
  let [waiting, started, release] = [0, 0, () => {}];
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  async function ready() {
    if (++waiting === PROCESSES) {
      started = Date.now();
      release();
    }
    return released.then(() => new Response());
  }
  const services = await startServices({ routes: { "/ready": ready } });
  onTestFinished(services.close);
  const file = project.write(
    "main.js",
    `import { createRequire } from "node:module";
    import { search } from "fossick";
    import { wikipedia } from "fossick/engines";
    import { redisPacer } from "fossick/node";
    const library = createRequire(import.meta.url)(process.argv[2]);
    const client = library.Redis ? new library.Redis("${redis.url}") : await library.createClient({ url: "${redis.url}" }).connect();
    await client.ping();
    await fetch("${services.url}/ready");
    const engine = { ...wikipedia({ url: "${services.url}/wiki" }), interval: ${INTERVAL} };
    const searches = Array.from({ length: ${EACH} }, () => search(engine, "otter", { pace: redisPacer(client) }));
    console.log(JSON.stringify(await Promise.all(searches.map(async (found) => [(await found.all()).length, found.warnings]))));
    await client.quit();`,
  );
  const runs = range(1, PROCESSES).map((n) =>
    runScript(project, "node", file, { args: [toolPath(n % 2 ? "redis" : "ioredis")] }),
  );
  for (const { stdout, stderr } of await Promise.all(runs)) {
    expect([stderr, JSON.parse(stdout)]).toEqual(["", Array(EACH).fill([5, []])]);
  }
  expectPaced(services.seen.slice(PROCESSES), started, INTERVAL, PROCESSES * EACH);
});
