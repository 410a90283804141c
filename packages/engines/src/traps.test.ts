// What each service does that its documentation does not lead one to expect.
import { expect, test } from "vitest";
import { json, run, SECRET } from "../../../test/support/fixture.ts";
import { fixture as googleBooks } from "./books/providers/google-books.fixture.ts";
import { fixture as ebay } from "./listings/ebay.fixture.ts";
import { fixture as openverse } from "./media/openverse.fixture.ts";
import { fixture as peertube } from "./media/peertube.fixture.ts";
import { fixture as youtube } from "./media/youtube.fixture.ts";
import { fixture as commons } from "./reference/commons.fixture.ts";
import { fixture as europePmc } from "./research/europe-pmc.fixture.ts";
import { fixture as semanticScholar } from "./research/semantic-scholar.fixture.ts";
import { fixture as searxngFixture } from "./web-api/searxng.fixture.ts";
import { searxng } from "./web-api/searxng.ts";

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

test("openverse is asked for both extensions of a format", async () => {
  const found = run(openverse, { query: "otter filetype:JPEG" });
  await found.first();
  expect(found.sent[0].params.extension).toBe("jpg,jpeg");
});

test.each([
  ["its version alone", () => json({ version: "7.0" })],
  ["a 404", () => new Response("Not found", { status: 404 })],
])("europePmc's answer of %s is a passing failure", async (_kind, service) => {
  await expect(run(europePmc, { service }).first()).rejects.toMatchObject({ code: "http", passing: true });
});

test.each([
  ["Limit 'Searches per day' is exceeded", [{ reason: "rateLimitExceeded" }], "quota"],
  ["Limit 'Searches per day' is exceeded", undefined, "quota"],
  ["Limit 'Searches per minute' is exceeded", [{ reason: "rateLimitExceeded" }], "rate-limited"],
])("youtube's 429 of %j with %j is %s", async (message, errors, code) => {
  const service = () => json({ error: { message, errors } }, 429);
  await expect(run(youtube, { service }).first()).rejects.toMatchObject({ code });
});

test("googleBooks can't sort", async () => {
  const found = run(googleBooks, { sort: "newest" });
  await found.first();
  expect([found.sent[0].params.orderBy, codesOf(found)]).toEqual([undefined, ["unsupported"]]);
});

test("semanticScholar ends at a page that it offered and then refuses, but a first page is no end", async () => {
  const refusal = () => json({ error: "Requested data for this limit and/or offset is not available" }, 400);
  const data = [{ paperId: "a", title: "Otters" }];
  const service = ({ params }) => (params.offset === "0" ? json({ total: 9, next: 1, data }) : refusal());
  expect(await run(semanticScholar, { service }).all()).toHaveLength(1);
  await expect(run(semanticScholar, { service: refusal }).all()).rejects.toMatchObject({ code: "invalid-query" });
});

test.each([
  [{ engines: ["bing_videos"] }, "general", ["unsupported"]],
  [{ categories: ["sciences"] }, "general", ["unsupported"]],
  [{ type: "videos" }, "general", ["unsupported"]],
  [{ engines: ["otter search", "unheard"] }, "general", []],
  [{ categories: ["web"] }, "general", []],
  [{ categories: ["packages"] }, "it", []],
  [{}, "general", []],
])("searxng with %j, answered from the category %s, warns of %j", async (options, category, codes) => {
  const results = [{ url: "https://a.example/", title: "Otter", category, engines: ["otter search"] }];
  const engine = searxng({ url: "https://searx.example/", ...options });
  const found = run(searxngFixture, { engine, service: () => json({ results }) });
  await found.first();
  expect(codesOf(found)).toEqual(codes);
});

test("searxng reads rounded views", async () => {
  const results = [{ url: "https://a.example/", title: "Otter", template: "videos.html", views: "1.2K" }];
  expect(await run(searxngFixture, { service: () => json({ results }) }).first()).toMatchObject({ views: 1200 });
});

test("commons goes on after each page of one file whose history the wiki continues", async () => {
  const service = ({ params }) => {
    const n = Number(params.gsroffset) + 1;
    const imageinfo = [{ url: `https://files.example/${n}.jpg`, descriptionurl: `https://wiki.example/${n}` }];
    const query = { searchinfo: { totalhits: 3 }, pages: [{ pageid: n, title: `File:Otter ${n}.jpg`, imageinfo }] };
    return json({ continue: { iistart: "2020-01-01T00:00:00Z", continue: "||" }, query });
  };
  const found = run(commons, { service, pageSize: 1 });
  expect([(await found.all()).map(({ id }) => id), found.warnings]).toEqual([["1", "2", "3"], []]);
});

test("ebay's relisted item was published when it was first listed", async () => {
  const dates = { itemOriginDate: "2025-01-01T00:00:00Z", itemCreationDate: "2025-06-01T00:00:00Z" };
  const itemSummaries = [{ title: "Otter", itemWebUrl: "https://shop.example/1", ...dates }];
  const service = () => json({ access_token: SECRET, expires_in: 7200, total: 1, itemSummaries });
  const listing = await run(ebay, { service }).first();
  expect(listing).toMatchObject({ published: dates.itemOriginDate, startDate: dates.itemCreationDate });
});

test("peertube reads the list of thumbnails that replaces the single one", async () => {
  const thumbnails = [850, 280].map((width) => ({ width, fileUrl: `https://tube.example/${width}.jpg` }));
  const service = () => json({ total: 1, data: [{ url: "https://tube.example/w/1", name: "Otter", thumbnails }] });
  expect((await run(peertube, { service }).first())?.thumbnailUrl).toBe("https://tube.example/280.jpg");
});
