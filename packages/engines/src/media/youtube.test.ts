import { expect, test } from "vitest";
import { json, run, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { fixture } from "./youtube.fixture.ts";
import { youtube } from "./youtube.ts";

const failure = (status: number, reason: string, message = "No.") =>
  json({ error: { message, errors: [{ reason }] } }, status);

test("sends the query and filters, and the key in a header", async () => {
  const filters = { region: "CH", language: "de-CH", safeSearch: "off", from: "2024", to: "2025" };
  const found = run(fixture, { query: "otter OR mink -toy", ...filters });
  await found.first();
  expect(found.sent[0].params).toEqual({
    part: "snippet",
    type: "video",
    q: "otter|mink -toy",
    maxResults: "50",
    publishedAfter: "2024-01-01T00:00:00Z",
    publishedBefore: "2025-12-31T23:59:59Z",
    regionCode: "CH",
    relevanceLanguage: "de",
    safeSearch: "none",
  });
  expect(found.sent.map(({ headers }) => headers.get("x-goog-api-key"))).toEqual([SECRET, SECRET]);
  expect(found.warnings).toMatchObject([{ code: "unsupported", message: expect.stringContaining("preference") }]);
});

test("builds addresses, decodes entities, and gives each video its own duration", async () => {
  const all = await run(fixture).all();
  expect(all[0]).toMatchObject({
    media: "video",
    url: "https://www.youtube.com/watch?v=video-1",
    title: "Otter's café 1",
    description: "Otters & <rivers>",
    channel: "River Films",
    channelUrl: "https://www.youtube.com/channel/river",
    thumbnailUrl: "https://thumbs.example/1.jpg",
    published: "2025-03-04T05:06:07Z",
    views: 7,
  });
  expect(all.map(({ duration }) => duration)).toEqual([61, 62, 63, 64, 65]);
});

test("asks for a full page however few results are wanted, since each page costs the same", async () => {
  const found = run(fixture, { limit: 2 });
  expect(await found.all()).toHaveLength(2);
  expect(found.sent[0].params.maxResults).toBe("50");
});

test("without details, a page is one request", async () => {
  const found = run(fixture, { engine: youtube({ apiKey: SECRET, details: false }) });
  expect([(await found.all()).length, found.sent.length]).toEqual([5, 2]);
});

test("keeps a page whose details fail, and says so", async () => {
  const service: Service = (sent) => (sent.params.id ? failure(403, "quotaExceeded") : fixture.service(sent));
  const found = run(fixture, { service, limit: 3 });
  expect(await found.all()).toHaveLength(3);
  expect(found.warnings).toMatchObject([{ code: "partial", message: expect.stringContaining("durations") }]);
});

test.each([
  ["auth", 400, "keyInvalid", undefined],
  ["auth", 400, "badRequest", "API key not valid. Please pass a valid API key."],
  ["auth", 403, "accessNotConfigured", undefined],
  ["quota", 403, "quotaExceeded", undefined],
  ["rate-limited", 403, "rateLimitExceeded", undefined],
  ["invalid-cursor", 400, "invalidPageToken", undefined],
  ["invalid-option", 400, "invalidRegionCode", undefined],
  ["http", 503, "backendError", undefined],
])("%s for HTTP %i and %s", async (code, status, reason, message) => {
  await expect(run(fixture, { service: () => failure(status, reason, message) }).first()).rejects.toMatchObject({
    code,
  });
});
