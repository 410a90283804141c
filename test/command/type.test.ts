import { expect, test } from "vitest";
import { fixture as openverse } from "../../packages/engines/src/media/openverse.fixture.ts";
import { fixture as peertube } from "../../packages/engines/src/media/peertube.fixture.ts";
import { fixture as bingNews } from "../../packages/engines/src/news/bing-news.fixture.ts";
import { fixture as googleNews } from "../../packages/engines/src/news/google-news.fixture.ts";
import { fixture as commons } from "../../packages/engines/src/reference/commons.fixture.ts";
import { variants as serper } from "../../packages/engines/src/web-api/serper.fixture.ts";
import type { Fixture } from "../support/fixture.ts";
import { lines, run, serving } from "./support.ts";

async function urlsOf(fixtures: Record<string, Fixture>) {
  const flags = [];
  for (const [name, fixture] of Object.entries(fixtures))
    flags.push("--url", `${name}=${(await serving(fixture)).url}/`);
  return flags;
}

test.each([
  ["images", { openverse, commons }, "image"],
  ["videos", { peertube, commons }, "video"],
  ["news", { bingNews, googleNews }, undefined],
])("--type %s merges engines that need no key", async (type, fixtures, media) => {
  const { code, stdout } = await run(["--type", type, ...(await urlsOf(fixtures)), "--ndjson", "-n", "4", "otter"]);
  const results = lines(stdout);
  expect(code).toBe(0);
  expect(new Set(results.map(({ engine }) => engine))).toEqual(new Set(Object.keys(fixtures)));
  expect(results.map((result) => result.media)).toEqual([media, media, media, media]);
});

test("gives a named engine the type, and shows the picture with its credit", async () => {
  const flags = ["-e", "serper", "--type", "images", ...(await urlsOf({ serper: serper.images }))];
  const { stdout } = await run([...flags, "-n", "1", "otter"], { env: { SERPER_API_KEY: "test-key" } });
  expect(stdout).toContain("https://example.org/album/1\n    https://img.example/1.png\n    800×600 · Ann · © Ann\n");
});

test("a table of videos has their columns", async () => {
  const { stdout } = await run(["-e", "peertube", ...(await urlsOf({ peertube })), "--csv", "-n", "1", "otter"]);
  expect(stdout).toMatch(/,duration,channel,thumbnailUrl,license\n.*,41,River Films,/);
});

test.each([
  [["--type", "image"], "Did you mean"],
  [["--type", "images", "-e", "arxiv"], "arxiv finds no images. These do: braveApi"],
])("refuses %j", async (flags, message) => {
  expect(await run([...flags, "--explain", "otter"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});
