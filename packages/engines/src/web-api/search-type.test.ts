import { explain, search } from "@fossick/core";
import { describe, expect, test } from "vitest";
import { json, play, run } from "../../../../test/support/fixture.ts";
import { variants as brave, fixture as braveWeb } from "./brave-api.fixture.ts";
import { braveApi } from "./brave-api.ts";
import { variants as searx } from "./searxng.fixture.ts";
import { searxng } from "./searxng.ts";
import { variants as serp, fixture as serpWeb } from "./serp-api.fixture.ts";
import { serpApi } from "./serp-api.ts";
import { variants as serperVariants } from "./serper.fixture.ts";
import { serper } from "./serper.ts";

const thumbnailUrl = "https://img.example/small.png";

describe.each([
  ["braveApi", brave, braveApi, ["/images/search", "/videos/search", "/news/search"]],
  ["serper", serperVariants, serper, ["dev/images", "dev/videos", "dev/news"]],
  ["serpApi", serp, serpApi, ["engine=google_images", "engine=google_videos", "engine=google_news"]],
  ["searxng", searx, searxng, ["categories=images", "categories=videos", "categories=news"]],
])("%s", (_name, { images, videos, news }, create, addresses) => {
  test("gives each picture of a page, with its size", async () => {
    const found = run(images);
    const all = await found.all();
    expect(all[1]).toMatchObject({
      media: "image",
      url: "https://example.org/album/1",
      title: "Otter café 2",
      imageUrl: "https://img.example/2.png",
      thumbnailUrl,
      width: 800,
      height: 600,
    });
    expect([all.length, found.warnings]).toEqual([5, []]);
    expect(found.sent[0].url.href).toContain(addresses[0]);
  });

  test("gives a video's duration, channel and date", async () => {
    const found = run(videos);
    const all = await found.all();
    const published = expect.stringMatching(/^2025-03-04/);
    expect(all[0]).toMatchObject({ media: "video", duration: 116, channel: "River Films", thumbnailUrl, published });
    expect([all.length, found.warnings]).toEqual([5, []]);
    expect(found.sent[0].url.href).toContain(addresses[1]);
  });

  test("gives a story's publisher and date", async () => {
    const found = run(news);
    const all = await found.all();
    const published = expect.stringMatching(/^2025-03-04/);
    expect(all[0]).toMatchObject({
      publisher: expect.stringMatching(/^(River Post|example.org)$/),
      thumbnailUrl,
      published,
    });
    expect([all.length, found.warnings]).toEqual([5, []]);
    expect(found.sent[0].url.href).toContain(addresses[2]);
  });

  test("sends or reports safe search for every type", async () => {
    for (const fixture of [images, videos, news]) {
      const found = run(fixture, { safeSearch: "strict" });
      await found.first();
      const isSent = /safe(search)?=(strict|active|2)/.test(found.sent[0].url.search);
      expect(found.warnings.some(({ message }) => message.includes("safeSearch"))).toBe(!isSent);
    }
  });

  test("refuses the cursor of another type", async () => {
    const found = run(videos);
    await found.nextResult();
    await expect(run(news, { cursor: found.cursor }).first()).rejects.toMatchObject({ code: "invalid-cursor" });
  });

  test("refuses a type that there is not", () => expect(() => create({ type: "maps" })).toThrow(/type is not valid/));
});

test.each([
  ["braveApi", brave.images, braveWeb.service],
  ["serpApi", serp.images, serpWeb.service],
  ["serper", serperVariants.images, () => json({ searchParameters: { type: "search" }, organic: [], images: [] })],
])("%s doesn't take the answer to a web search for one of images", async (_name, fixture, service) => {
  await expect(run(fixture, { service }).first()).rejects.toMatchObject({ code: "parse" });
});

test("Brave's images have one page, no dates and no moderate safe search", async () => {
  const found = run(brave.images, { safeSearch: "moderate", from: "2024", pageSize: 4 });
  await found.all();
  expect(found.sent.map(({ params }) => params)).toEqual([
    { q: "otter", count: "4", safesearch: "strict", spellcheck: "false" },
  ]);
  expect(found.warnings.map(({ code }) => code)).toEqual(["unsupported", "ceiling"]);
});

test("says when Brave's own safe search hid results", async () => {
  const found = run(brave.images, {
    service: () => json({ type: "images", query: { show_strict_warning: true }, results: [] }),
  });
  await found.all();
  expect(found.warnings).toMatchObject([{ code: "partial", message: expect.stringContaining("safe search") }]);
});

test("SerpApi's images take their dates as parameters", () => {
  expect(explain(serp.images.create(), "otter after:2024")).toMatchObject({
    sent: "otter",
    parameters: { from: "2024-01-01" },
  });
});

test("Serper's bare copyright holder becomes a notice", async () => {
  expect(await run(serperVariants.images).first()).toMatchObject({ creator: "Ann", license: "© Ann" });
});

test("SearXNG asks only the engines that are named, and knows a picture under a category", async () => {
  const url = "https://search.example/";
  const named = run(searx.images, { engine: searxng({ url, type: "images", engines: ["flickr"] }) });
  await named.first();
  expect(named.sent[0].params).not.toHaveProperty("categories");
  expect(await run(searx.images, { engine: searxng({ url, categories: ["images"] }) }).all()).toHaveLength(5);
});

test("a picture without a page stands for itself, and an entry without a picture is skipped", async () => {
  const results = [
    { url: "", title: "", img_src: "https://img.example/1.png" },
    { url: "https://example.org/", title: "Otter", img_src: "data:image/png;base64,AAAA" },
  ];
  const fetch = play(({ params }) => json({ results: params.pageno === "1" ? results : [] }));
  const found = search(searx.images.create(), "otter", { fetch });
  expect(await found.all()).toMatchObject([{ url: "https://img.example/1.png" }]);
  expect(found.warnings).toMatchObject([{ code: "skipped" }]);
});

test("filetype: is that of the picture, not of its page", async () => {
  expect(await run(searx.images, { query: "otter filetype:png" }).all()).toHaveLength(5);
  expect(await run(searx.images, { query: "otter filetype:jpg" }).all()).toEqual([]);
});
