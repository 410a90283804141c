import { expect, test } from "vitest";
import { json, run, type Service } from "../../../../test/support/fixture.ts";
import { file, fixture, variants } from "./commons.fixture.ts";
import { commons } from "./commons.ts";

const url = "https://wiki.example/api.php";

test("a format in capitals is written as its MIME type too", async () => {
  const found = run(fixture, { query: "otter filetype:JPG" });
  await found.first();
  expect(found.sent[0].params.gsrsearch).toBe("filetype:bitmap|drawing otter filemime:jpeg");
});

test("asks for pictures alone, writes a format as a MIME type, and reports safe search", async () => {
  const found = run(fixture, { query: "otter -toy filetype:jpg", safeSearch: true });
  await found.first();
  expect(found.sent[0].params).toMatchObject({
    gsrsearch: "filetype:bitmap|drawing otter -toy filemime:jpeg",
    gsrnamespace: "6",
    origin: "*",
  });
  expect(found.warnings).toMatchObject([{ code: "unsupported", message: expect.stringContaining("safeSearch") }]);
});

test("gives pictures in order of rank, with their credit as plain text", async () => {
  const all = await run(fixture).all();
  expect(all.map(({ id }) => id)).toEqual(["1", "2", "3", "4", "5"]);
  expect(all[0]).toMatchObject({
    media: "image",
    url: "https://commons.example/wiki/File:1",
    title: "Otter café 1",
    description: "Otters & rivers",
    imageUrl: "https://files.example/1",
    thumbnailUrl: "https://thumbs.example/1",
    width: 800,
    height: 600,
    creator: "Ann",
    creatorUrl: "https://commons.example/wiki/User:Ann?a=1&b=2",
    license: "CC BY-SA 4.0",
    created: "2024-03-05",
    published: "2025-03-04T05:06:07Z",
  });
  expect(all[1].description).toBe("1984");
});

test("gives a video's file and duration", async () => {
  expect(await run(variants.videos).first()).toMatchObject({
    media: "video",
    videoUrl: "https://files.example/1",
    duration: 8.5,
    channel: "Ann",
  });
});

test("reads the older format, which lists pages by id", async () => {
  const pages = { 7: { ...file(7), index: 2 }, 9: { ...file(9), index: 1 } };
  const all = await run(fixture, { service: () => json({ batchcomplete: "", query: { pages } }) }).all();
  expect(all.map(({ id }) => id)).toEqual(["9", "7"]);
});

test("on a wiki without CirrusSearch, searches names and then descriptions, and leaves out other kinds", async () => {
  const passes = {
    title: [file(1), file(2, "OFFICE"), file(3, "AUDIO")],
    text: [file(1), file(4, "DRAWING", "Holt.svg")],
  };
  const service: Service = ({ params }) => {
    if (params.meta) return json({ batchcomplete: true, query: { extensions: [{ name: "Vector" }] } });
    const [files, offset] = [passes[params.gsrwhat], Number(params.gsroffset)];
    const more = offset + 1 < files.length ? { gsroffset: offset + 1 } : undefined;
    return json({ continue: more, query: { pages: [files[offset]] } });
  };
  const found = run(fixture, { engine: commons({ url }), service, pageSize: 1 });
  expect((await found.all()).map(({ id }) => id)).toEqual(["1", "4"]);
  expect([found.warnings, found.total]).toEqual([[], undefined]);
  expect(found.sent[1].params.gsrsearch).toBe("otter");
});

test("on another wiki with CirrusSearch, a page is one request", async () => {
  const service = () => json({ query: { extensions: [{ name: "CirrusSearch" }], pages: [file(1)] } });
  const found = run(fixture, { engine: commons({ url }), service });
  expect([(await found.all()).length, found.sent.length]).toEqual([1, 1]);
});

test("reports the wiki's own errors", async () => {
  const service = () => json({ error: { code: "ratelimited" } });
  await expect(run(fixture, { service }).first()).rejects.toMatchObject({ code: "rate-limited", engine: "commons" });
});

test("has no news", () => expect(() => commons({ type: "news" })).toThrow(/type is not valid/));
