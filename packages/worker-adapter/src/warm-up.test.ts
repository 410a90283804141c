import { cached, defineEngine, type Engine, search } from "@fossick/core";
import { merge } from "@fossick/research";
import { afterEach, expect, test, vi } from "vitest";
import { play, run } from "../../../test/support/fixture.ts";
import { fixtures } from "../../../test/support/fixtures.ts";
import { warmUp } from "./warm-up.ts";
import { SAMPLE_QUERY } from "./warm-up-samples.ts";

const fixtureOf = (name: string) => new Map(fixtures).get(name);

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test.each(["duckduckgo", "bing", "brave", "mojeek", "yahoo", "wikipedia", "arxiv", "google-news", "bing-news"])(
  "a sample is in the format of %s, so that all its reading is run",
  async (name) => {
    const engine = fixtureOf(name).create();
    const reading = vi.spyOn(engine, "parse" in engine ? "parse" : "page");
    await warmUp([engine]);
    const page = await reading.mock.results.at(-1).value;
    expect(page.hits.filter(({ url, title }) => url && title)).toHaveLength(10);
  },
);

test("no engine sends a request, sets a timer, or finds anything else afterwards", async () => {
  const fetch = vi.fn();
  vi.stubGlobal("fetch", fetch);
  const engines = fixtures.map(([, fixture]) => fixture.create());
  const timers = vi.spyOn(globalThis, "setTimeout");
  await warmUp(engines);
  expect([fetch.mock.calls, timers.mock.calls]).toEqual([[], []]);
  for (const [i, [, fixture]] of fixtures.entries()) {
    expect(await run(fixture, { engine: engines[i] }).first()).toEqual(await run(fixture).first());
  }
});

test("it reaches the engines inside others, and leaves no cache entry, turn or cool-down", async () => {
  const fixture = fixtureOf("duckduckgo");
  const [inner, store] = [fixture.create(), new Map()];
  const parse = vi.spyOn(inner, "parse");
  await warmUp([merge([cached(inner, { store }), cached(fixtureOf("bing").create(), { store })])]);
  expect(parse).toHaveBeenCalled();
  expect(store.size).toBe(0);
  const first = await search(inner, SAMPLE_QUERY, { fetch: play(fixture.service), maxWait: 0 }).first();
  expect(first?.title).toBe("Otter café 1");
});

test("an engine with a page of its own is not run", async () => {
  const page = vi.fn(() => ({ hits: [] }));
  await warmUp([defineEngine({ name: "own", page })]);
  expect(page).not.toHaveBeenCalled();
});

test("it takes a list of engines", async () => {
  await expect(warmUp(fixtureOf("bing").create() as unknown as Engine[])).rejects.toMatchObject({
    code: "invalid-option",
  });
});
