// Runs the user's own parts through the library.
import assert from "node:assert/strict";
import { cached, explain, fallback, login, logout, merge, type Result, SearchError, search } from "fossick";
import { checkEngine, failingEngine } from "fossick/testing";
import { archive, notes, numbered, socket } from "./own-engines.ts";
import { LoggingPacer, mapStore, parsers, SlowStore, services } from "./own-parts.ts";

const options = { fetch: services, pace: false, retries: 0 };
const titles = (results: Result[]): string[] => results.map(({ title }) => title);
const FIVE = ["Otter 1", "Otter 2", "Otter 3", "Otter 4", "Otter 5"];

async function useEngines(): Promise<void> {
  await checkEngine(notes(), { query: "otter", fetch: services, empty: { query: "zebra" } });
  assert.equal(explain(notes(), '"sea otter" -video title:diet').sent, '"sea otter" NOT video name:diet');

  const found = search(archive("an-archive-key"), "otter", options);
  const urls = (await found.all()).map(({ url }) => url);
  assert.deepEqual(urls, ["https://archive.example/null", "https://archive.example/second"]);
  assert.match(found.warnings[0].message, /one shard/);
  await assert.rejects(search(archive(), "otter", options).all(), { code: "auth" });
  await login(archive("an-archive-key"), { username: "ann", password: "a password" }, options);
  await logout(archive("an-archive-key"), options);

  const parsed = await search(archive("an-archive-key"), "otter", { ...options, parsers }).first();
  assert.equal(parsed?.title, "From the user's parser");

  assert.equal((await search(socket, "otter", { timeout: 9000 }).first())?.title, "Within 9000 ms");
  const mixed = merge([fallback([failingEngine("http"), notes()]), socket]);
  assert.equal((await search(mixed, "otter", options).all()).length, 6);
}

async function useEngineOfEngines(): Promise<void> {
  const first = search(numbered(notes()), "otter", options);
  const read = [await first.nextResult(), await first.nextResult(), await first.nextResult()];
  assert.deepEqual(
    read.map((note) => note?.title),
    ["1: Otter 1", "1: Otter 2", "2: Otter 3"],
  );
  const rest = await search(numbered(notes()), "otter", { ...options, cursor: first.cursor }).all();
  assert.deepEqual(titles(rest), ["2: Otter 4", "3: Otter 5"]);
}

async function usePacer(): Promise<void> {
  const pace = new LoggingPacer();
  const found = search(notes(), "otter", { ...options, pace });
  assert.deepEqual(titles(await found.all()), FIVE);
  assert.deepEqual(pace.turns, Array(3).fill(["notes.example", 20]));
  assert.deepEqual(found.warnings, []);

  await assert.rejects(search(notes(), "forbidden", { ...options, pace }).all(), SearchError);
  assert.ok([...pace.coolDowns.values()].some(({ code, until }) => code === "blocked" && until > Date.now()));
  await assert.rejects(search(notes(), "otter", { ...options, pace }).all(), { code: "blocked" });
}

async function useStores(): Promise<void> {
  const slow = new SlowStore();
  for (const store of [slow, mapStore]) {
    const engine = cached(notes(), { store, ttl: 60_000 });
    await search(engine, "otter", options).all();
    const offline = () => Promise.reject(new Error("The store should have answered."));
    assert.deepEqual(titles(await search(engine, "otter", { ...options, fetch: offline }).all()), FIVE);
  }
  assert.deepEqual(
    [...slow.entries.values()].map(({ ttl }) => ttl),
    [60_000, 60_000, 60_000],
  );
}

await useEngines();
await useEngineOfEngines();
await usePacer();
await useStores();
console.log("done");
