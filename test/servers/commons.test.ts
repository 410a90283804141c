import { crc32, deflateSync } from "node:zlib";
import { type Result, search } from "@fossick/core";
import { commons } from "@fossick/engines";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startMediawiki } from "../support/mediawiki.ts";

function chunk(type: string, data: Buffer) {
  const body = Buffer.concat([Buffer.from(type), data]);
  const whole = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length, 0);
  whole.writeUInt32BE(crc32(body), whole.length - 4);
  return whole;
}

/** A black picture, 8 pixels high. */
function png(width: number) {
  const header = Buffer.from([0, 0, 0, width, 0, 0, 0, 8, 8, 0, 0, 0, 0]);
  const pixels = deflateSync(Buffer.alloc((width + 1) * 8));
  const signature = Buffer.from("89504e470d0a1a0a", "hex");
  return Buffer.concat([signature, chunk("IHDR", header), chunk("IDAT", pixels), chunk("IEND", Buffer.alloc(0))]);
}

/** The header that says that a file is WebM, with a VP8 video track. */
const WEBM = Buffer.from(
  "1a45dfa39f4286810142f7810142f2810442f381084282847765626d42878102428581028685565f565038",
  "hex",
);

const uploads = [
  ...[1, 2, 3, 4, 5].map((n) => ({ name: `Heron ${n}.png`, bytes: png(n), description: "A grey heron, wading." })),
  { name: "Heron café.png", bytes: png(20), description: "A sign." },
  { name: "Marsh.png", bytes: png(21), description: "A heron in the reeds." },
  { name: "Beaver.png", bytes: png(22), description: "A dam." },
  { name: "Heron census.pdf", bytes: Buffer.from("%PDF-1.4\n%%EOF\n"), description: "Every heron, counted." },
  { name: "Heron flying.webm", bytes: WEBM, description: "A heron takes off." },
];
const HERONS = ["Heron 1", "Heron 2", "Heron 3", "Heron 4", "Heron 5", "Heron café", "Marsh"];

let wiki: Awaited<ReturnType<typeof startMediawiki>>;
let url: string;

beforeAll(async () => {
  wiki = await startMediawiki({ uploads });
  url = `${wiki.url}/api.php`;
});
afterAll(() => wiki?.stop());

const titlesOf = (results: Result[]) => results.map(({ title }) => title).sort();

test.each([2, 20])("finds uploaded pictures by name or description, in pages of %i", async (pageSize) => {
  const found = search(commons({ url }), "heron", { pageSize, pace: false });
  expect(titlesOf(await found.all())).toEqual(HERONS);
  expect(found.warnings).toEqual([]);
});

test("a result leads to the picture and to its page", async () => {
  const [marsh] = await search(commons({ url }), "reeds").all();
  expect(marsh).toMatchObject({
    media: "image",
    title: "Marsh",
    width: 21,
    height: 8,
    description: "A heron in the reeds.",
  });
  expect(Buffer.from(await (await fetch(marsh.imageUrl)).arrayBuffer())).toEqual(png(21));
  expect((await fetch(marsh.thumbnailUrl)).headers.get("content-type")).toBe("image/png");
  expect(await (await fetch(marsh.url)).text()).toContain("A heron in the reeds.");
});

test("resumes from a cursor at every picture", async () => {
  const results: Result[] = [];
  let cursor: string | undefined;
  do {
    const one = search(commons({ url }), "heron", { cursor, limit: 1, pageSize: 3, pace: false });
    results.push(...(await one.all()));
    cursor = one.cursor;
  } while (cursor);
  expect(titlesOf(results)).toEqual(HERONS);
});

test("finds videos, checks an exclusion locally, and knows no results", async () => {
  expect(titlesOf(await search(commons({ url, type: "videos" }), "heron").all())).toEqual(["Heron flying"]);
  expect(titlesOf(await search(commons({ url }), "heron -marsh").all())).toEqual(HERONS.slice(0, -1));
  const none = search(commons({ url }), "zebra");
  expect([await none.all(), none.warnings]).toEqual([[], []]);
});
