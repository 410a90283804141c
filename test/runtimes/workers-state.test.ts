// Pacing, cool-downs and pages shared between the instances of a Worker.
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { range } from "../support/listing.ts";
import { expectPaced } from "./support/pacing.ts";
import { installPackage, type Project, tool } from "./support/project.ts";
import { type Services, startServices } from "./support/services.ts";
import { checkTypingCrowd, TYPING_INTERVAL } from "./support/typing-crowd.ts";
import { COMPATIBILITY_DATE, startWorkerd } from "./support/workerd.ts";

const INTERVAL = 100;
let project: Project;
let services: Services;
beforeAll(async () => {
  project = installPackage();
  services = await startServices();
});
beforeEach(() => {
  services.seen.length = 0;
});
afterAll(async () => {
  await services?.close();
  project?.remove();
});

const source = (options: string) => `
  import { env } from "cloudflare:workers";
  import { budgeted, cached } from "fossick";
  import { wikipedia } from "fossick/engines";
  import { cacheApiStore, createSearchHandler, durablePacer, kvStore } from "fossick/worker";
  export { PacerObject } from "fossick/worker";
  export class Broken { fetch() { throw new Error("down"); } }
  const wiki = { ...wikipedia({ url: "${services.url}/wiki" }), interval: ${INTERVAL} };
  const slow = { ...wiki, interval: 60_000 };
  const typed = { ...wiki, interval: ${TYPING_INTERVAL} };
  const busy = wikipedia({ url: "${services.url}/busy" });
  export default { fetch: createSearchHandler({ origins: "*", engines: { wiki, slow, typed, busy }, ${options} }) };`;

const ask = async (url: string, engine = "wiki") => (await fetch(`${url}?q=otter&engine=${engine}`)).json();

async function start(options: string, instances = 1, PACER = "PacerObject") {
  const worker = await startWorkerd(project, source(options), { instances, durableObjects: { PACER } });
  onTestFinished(worker.stop);
  return worker;
}

test.each([
  ["one instance, by its own memory", "", 1],
  ["four instances, by one Durable Object", "pace: durablePacer(env.PACER)", 4],
])("50 requests at once all finish, and keep to the engine's rate: %s", async (_, options, instances) => {
  const { urls } = await start(options, instances);
  const started = Date.now();
  const answers = await Promise.all(range(1, 50).map((n) => ask(urls[n % instances])));
  expect(answers.map(({ results, warnings }) => [results.length, warnings])).toEqual(Array(50).fill([5, []]));
  expectPaced(services.seen, started, INTERVAL, 50);
});

test.each([
  ["one instance, by its own memory", "", 1],
  ["four instances, by one Durable Object", "pace: durablePacer(env.PACER)", 4],
])("50 visitors who type and hang up cost the last one nothing: %s", async (_, options, instances) => {
  const { urls } = await start(`rateLimit: false, ${options}`, instances);
  await checkTypingCrowd(
    urls.map((url) => `${url}?engine=typed&`),
    services,
  );
});

test.each([
  ["is shared through the Durable Object", "pace: durablePacer(env.PACER)", 1],
  ["is otherwise each instance's own", "", 2],
])("a cool-down %s", async (_, options, requests) => {
  const { urls } = await start(options, 2);
  for (const url of [...urls, ...urls]) expect((await ask(url, "busy")).error.code).toBe("rate-limited");
  expect(services.seen).toHaveLength(requests);
});

test("four instances, under 200 searches at once, send exactly the budget in the Durable Object", async () => {
  const budget = "{ requests: 73, per: 3_600_000, store: durablePacer(env.PACER) }";
  const { urls } = await start(`rateLimit: false, engines: { wiki: budgeted({ ...wiki, interval: 0 }, ${budget}) }`, 4);
  const answers = await Promise.all(range(1, 200).map((n) => ask(urls[n % 4])));
  expect([services.seen.length, answers.filter(({ error }) => error?.code === "quota").length]).toEqual([73, 127]);
});

test("a burst that is refused books no turns in the Durable Object", async () => {
  const { urls } = await start("pace: durablePacer(env.PACER)", 4);
  await Promise.all(range(1, 50).map((n) => ask(urls[n % 4], "slow")));
  const { error } = await ask(urls[0], "slow");
  expect([error.code, services.seen.length]).toEqual(["rate-limited", 1]);
  expect(Date.parse(error.retryAt) - Date.now()).toBeLessThan(60_000);
});

test("when the Durable Object fails, pacing is local, with a warning", async () => {
  const { url } = await start("pace: durablePacer(env.PACER)", 1, "Broken");
  const started = Date.now();
  for (const { results, warnings } of await Promise.all(range(1, 10).map(() => ask(url)))) {
    expect([results.length, warnings]).toMatchObject([5, [{ code: "degraded" }]]);
  }
  expectPaced(services.seen, started, INTERVAL, 10);
});

// Bare workerd has nothing behind KV and the Cache API. Miniflare adds that.
test.each(["kvStore(env.CACHE)", "cacheApiStore()"])("%s keeps pages, also for under a minute", async (store) => {
  const engines = `engines: { wiki: cached(wiki, { ttl: 50_000, store: ${store} }) }`;
  const { "main.js": script } = await project.bundle(source(engines), { external: ["cloudflare:*"] });
  const { Miniflare } = tool("miniflare");
  const settings = { cf: false, modules: true, compatibilityDate: COMPATIBILITY_DATE, kvNamespaces: ["CACHE"] };
  const worker = new Miniflare({ ...settings, script, host: "127.0.0.1" });
  onTestFinished(() => worker.dispose());
  const url = `${await worker.ready}`;
  const first = await ask(url);
  expect([first.results.length, first.warnings]).toEqual([5, []]);
  expect(await ask(url)).toEqual(first);
  expect(services.seen).toHaveLength(1);
});
