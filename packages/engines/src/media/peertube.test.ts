import { expect, test } from "vitest";
import { json, run } from "../../../../test/support/fixture.ts";
import { fixture } from "./peertube.fixture.ts";
import { peertube } from "./peertube.ts";

test("sends the query and filters", async () => {
  const found = run(fixture, { language: "de-CH", safeSearch: true, from: "2024-03", to: "2025" });
  await found.first();
  expect(found.sent[0].params).toEqual({
    search: "otter",
    start: "0",
    count: "3",
    startDate: "2024-03-01T00:00:00.000Z",
    endDate: "2025-12-31T23:59:59.999Z",
    "languageOneOf[]": "de",
    nsfw: "false",
  });
});

test("safe search off asks for both kinds, not for sensitive videos alone", async () => {
  const found = run(fixture, { safeSearch: false });
  await found.first();
  expect(found.sent[0].params.nsfw).toBe("both");
});

test.each(["https://tube.example", "https://tube.example/api/v1/search/videos"])(
  "searches the instance at %s, and finds paths there",
  async (url) => {
    const found = run(fixture, { engine: peertube({ url }) });
    const [first, second] = await found.all();
    expect(found.sent[0].url.pathname).toBe("/api/v1/search/videos");
    expect(first).toMatchObject({
      media: "video",
      url: "https://home.example/videos/watch/1",
      description: "Otters & rivers",
      duration: 41,
      published: "2025-03-04T05:06:07Z",
      thumbnailUrl: "https://tube.example/thumbnails/1.jpg",
      embedUrl: "https://tube.example/videos/embed/1",
      channel: "River Films",
      license: "CC BY-SA",
      views: 7,
    });
    expect(second.thumbnailUrl).toBe("https://home.example/thumbnails/2.jpg");
    expect(second).not.toHaveProperty("license");
  },
);

test.each([
  ["invalid-option", 400],
  ["rate-limited", 429],
])("%s for HTTP %i", async (code, status) => {
  await expect(run(fixture, { service: () => json({ detail: "No." }, status) }).first()).rejects.toMatchObject({
    code,
  });
});
