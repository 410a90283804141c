// What users stored with a release must open in every later one. Add samples for a new format; never change these.
import { readdirSync, readFileSync } from "node:fs";
import { remote } from "@fossick/client";
import { cached, type Engine, search } from "@fossick/core";
import { countEngine } from "@fossick/core/testing";
import { fallback, merge } from "@fossick/research";
import { afterEach, expect, test, vi } from "vitest";
import { createSearchHandler } from "../../packages/worker-adapter/src/index.ts";
import { run } from "../support/fixture.ts";
import { fixtures } from "../support/fixtures.ts";

const sample = (name: string) => JSON.parse(readFileSync(new URL(name, import.meta.url), "utf8"));
afterEach(() => vi.useRealTimers());

/** For each engine: a cursor taken inside its second page, if it has one, and the URL of the result that comes next. */
const cursors: Record<string, [cursor: string, next: string]> = Object.assign(
  {},
  ...readdirSync(import.meta.dirname)
    .filter((name) => name.startsWith("cursors-1"))
    .map(sample),
);

const two = () => [countEngine(25, { name: "a" }), countEngine(25, { name: "b" })];
const endpoint = createSearchHandler({ engines: two(), origins: "*", secret: "a secret for the samples" });
const combined: Record<string, () => Engine> = {
  merge: () => merge(two()),
  fallback: () => fallback(two()),
  cached: () => cached(countEngine(25)),
  remote: () => remote({ url: "https://endpoint.example/" }),
};

function open(name: string, cursor?: string) {
  const fixture = new Map(fixtures).get(name);
  if (fixture) return run(fixture, { cursor });
  return search(combined[name](), "otter", { cursor, fetch: (url, init) => endpoint(new Request(url, init)) });
}

test.each(Object.entries(cursors))("a cursor of format 1 resumes %s", async (name, [cursor, next]) => {
  const [whole, rest] = [await open(name).all(), await open(name, cursor).all()];
  expect(rest[0].url).toBe(next);
  expect(rest).toEqual(whole.slice(rest[0].rank - 1));
});

test("every engine has a sample", () => {
  expect(Object.keys(cursors).sort()).toEqual([...fixtures.map(([name]) => name), ...Object.keys(combined)].sort());
});

test("a cache entry of version 1 is found under its key, and answers without a request", async () => {
  vi.useFakeTimers({ now: new Date("2026-12-21"), toFake: ["Date"] });
  const fixture = new Map(fixtures).get("wikipedia");
  const store = new Map<string, string>(Object.entries(sample("cache-entries-1.json")));
  const found = run(fixture, { engine: cached(fixture.create(), { store }) });
  expect(await found.all()).toEqual(await run(fixture).all());
  expect(found.sent).toEqual([]);
});
