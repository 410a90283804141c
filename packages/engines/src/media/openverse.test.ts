import { expect, test } from "vitest";
import { json, run } from "../../../../test/support/fixture.ts";
import { fixture, pages } from "./openverse.fixture.ts";

test("sends the query and the format", async () => {
  const found = run(fixture, { query: '"sea otter" -toy a|b filetype:png' });
  await found.first();
  expect(found.sent[0].params).toEqual({ q: '"sea otter" -toy "a|b"', page: "1", page_size: "3", extension: "png" });
});

test.each([
  ["off", "true"],
  ["moderate", undefined],
  ["strict", undefined],
])("sends safe search %s", async (safeSearch, mature) => {
  const found = run(fixture, { safeSearch });
  await found.first();
  expect([found.sent[0].params.mature, found.warnings]).toEqual([mature, []]);
});

test("sends a format in lower case", async () => {
  const found = run(fixture, { query: "otter filetype:PNG" });
  await found.first();
  expect(found.sent[0].params.extension).toBe("png");
});

test("warns when a page before the last is empty", async () => {
  const dead = () => json({ result_count: 9, page_count: 3, results: [] });
  const service = (request) => (request.params.page === "2" ? dead() : pages(9)(request));
  const found = run(fixture, { service });
  expect(await found.all()).toHaveLength(3);
  expect(found.warnings.map(({ code }) => code)).toEqual(["ended-early"]);
});

test("gives each picture with its page, credit and licence", async () => {
  const all = await run(fixture).all();
  expect(all[0]).toMatchObject({
    media: "image",
    url: "https://photos.example/album/1",
    imageUrl: "https://files.example/1.jpg",
    thumbnailUrl: "https://thumbs.example/1/",
    width: 1024,
    height: 683,
    creator: "Ann & Bo",
    creatorUrl: "https://photos.example/ann",
    licenseUrl: "https://licences.example/",
    attribution: "By Ann & Bo.",
    tags: ["otter"],
  });
  expect(all.map(({ license }) => license).slice(0, 3)).toEqual(["CC BY-SA 2.0", "Public Domain Mark 1.0", "CC0 1.0"]);
  expect(all).toHaveLength(5);
});

test.each([
  [240, 20, 240, ["ceiling"]],
  [240, 7, 238, ["ceiling"]],
  [230, 20, 230, []],
])("of %i results in pages of %i, gives %i and never asks too deep", async (total, pageSize, count, warnings) => {
  const found = run(fixture, { service: pages(total), pageSize });
  expect(await found.all()).toHaveLength(count);
  expect(found.warnings.map(({ code }) => code)).toEqual(warnings);
});

test.each([
  ["invalid-option", 400, {}],
  ["invalid-option", 401, {}],
  ["rate-limited", 429, { "x-ratelimit-available-anon_sustained": "150" }],
  ["quota", 429, { "x-ratelimit-available-anon_sustained": "0" }],
])("%s for HTTP %i", async (code, status, headers) => {
  const service = () => json({ detail: "No." }, status, headers);
  await expect(run(fixture, { service }).first()).rejects.toMatchObject({ code, status });
});
