// Cursors and cache entries that version 0.2.0 wrote. Never edit or regenerate them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import * as testing from "../../packages/core/src/testing/index.ts";
import * as engines from "../../packages/entries/src/engines.ts";
import * as index from "../../packages/entries/src/index.ts";
import * as worker from "../../packages/worker-adapter/src/index.ts";
import { fossick as runCommand } from "../support/command.ts";
import { CACHED, searchesWith, suggestWith } from "./core-0.2.0/searches.ts";

const fossick = { ...index, ...engines, ...testing, ...worker };
const sample = (name: string) => JSON.parse(readFileSync(new URL(`core-0.2.0/${name}.json`, import.meta.url), "utf8"));
const outline = (results) => results.map(({ rank, url }) => `${rank} ${url}`).join(" ");

test.each(Object.entries(sample("cursors")))("the cursor of %s resumes", async (name, { cursor, rest }) => {
  expect(outline(await searchesWith(fossick)[name]({ cursor }).all())).toBe(rest);
});

test.each(CACHED)("the kept pages of %s answer", async (name) => {
  const { entries, results } = sample("cache-entries")[name];
  const store = new Map(Object.entries(entries));
  const writes = vi.spyOn(store, "set");
  const found = searchesWith(fossick)[name]({ limit: 5 }, (engine) => fossick.cached(engine, { store }));
  expect(await found.all()).toMatchObject(results);
  expect(writes).not.toHaveBeenCalled();
});

test("kept suggestions answer", async () => {
  const store = new Map(Object.entries(sample("suggestions")));
  expect(await suggestWith(fossick, store, [])).toEqual(["otter", "ottawa"]);
});

test("the command's cursor over a folder resumes", async () => {
  const folder = join(import.meta.dirname, "core-0.2.0/folder");
  const { stdout } = await runCommand(["--dir", folder, "otter", "--json", "--cursor", sample("folder-cursor").cursor]);
  expect(JSON.parse(stdout).results).toMatchObject([3, 4].map((rank) => ({ rank, title: `Note ${rank}` })));
});
