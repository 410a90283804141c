import { expect, test } from "vitest";
import { html, numbers, run, type Sent, xml } from "../../../../test/support/fixture.ts";
import { feed, fixture, item, link } from "./google-news.fixture.ts";

test("writes operators and dates into the query", async () => {
  const found = run(fixture, { query: '"sea otter" -site:example.org title:pup', from: "2026-03", to: "2026-03" });
  await found.first();
  expect(found.sent[0].params).toEqual({
    q: '"sea otter" -site:example.org intitle:pup after:2026-03-01 before:2026-04-01',
    hl: "en-US",
    gl: "US",
    ceid: "US:en",
  });
});

test.each([
  [{ language: "de" }, "de DE DE:de"],
  [{ region: "CH", language: "fr" }, "fr CH CH:fr"],
  [{ region: "BR" }, "pt-BR BR BR:pt-419"],
  [{ language: "es-MX" }, "es-419 MX MX:es-419"],
  [{ language: "zh-Hant" }, "zh-TW TW TW:zh-Hant"],
  [{ region: "PH" }, "en-PH PH PH:en"],
  [{ region: "IN" }, "en-IN IN IN:en"],
  [{ region: "IN", language: "hi" }, "hi IN IN:hi"],
  [{ language: "no" }, "no NO NO:no"],
])("chooses the edition for %j", async (options, edition) => {
  const found = run(fixture, options);
  await found.first();
  const { hl, gl, ceid } = found.sent[0].params;
  expect(`${hl} ${gl} ${ceid}`).toBe(edition);
});

test.each([
  [{ language: "qqq" }, "US:en", "language qqq"],
  [{ region: "IS" }, "US:en", "region IS"],
  [{ region: "KE", language: "sw" }, "KE:en", "language sw"],
  [{ region: "FR", language: "de" }, "DE:de", "region FR"],
])("invents no edition for %j", async (options, ceid, lost) => {
  const found = run(fixture, { ...options, service: () => xml(feed(item(1), ceid.slice(3))) });
  await found.all();
  expect(found.sent[0].params.ceid).toBe(ceid);
  expect(found.warnings).toMatchObject([{ code: "unsupported", message: expect.stringContaining(lost) }]);
});

test.each([
  ["en-US", 1],
  ["de", 0],
])("asked for German and sent %s, it gives %i warnings", async (language, count) => {
  const found = run(fixture, { language: "de", service: () => xml(feed(item(1), language)) });
  await found.all();
  expect(found.warnings).toHaveLength(count);
});

test("takes the publisher off the headline, and lists the other stories", async () => {
  expect(await run(fixture).first()).toEqual({
    url: link(1),
    title: "Otters - café 1",
    id: "Story1",
    published: "2026-03-03T09:30:00Z",
    publisher: "River - Post",
    publisherUrl: "https://post.example",
    related: [{ url: link("1b"), title: "Seals & otters" }],
    engine: "googleNews",
    rank: 1,
    normalizedScore: 1000,
  });
});

test.each([
  [3, []],
  [100, ["ceiling"]],
])("a feed of %i is the only page, with the warnings %j", async (count, codes) => {
  const found = run(fixture, { service: () => xml(feed(numbers(0, count, count).map(item).join(""))) });
  expect(await found.all()).toHaveLength(count);
  expect(found.sent).toHaveLength(1);
  expect(found.warnings.map(({ code }) => code)).toEqual(codes);
});

const consent = ({ url }: Sent) =>
  url.host === "consent.google.com"
    ? html("<html>Before you continue</html>")
    : html("", 302, { location: "https://consent.google.com/m" });

test.each([
  ["blocked", () => html("<html>Sorry</html>", 503)],
  ["blocked", consent],
  ["rate-limited", () => html("", 429)],
  ["parse", () => xml(feed(item(1).replaceAll("item>", "story>")))],
])("reports %s", async (code, service) => {
  await expect(run(fixture, { service }).all()).rejects.toMatchObject({ code, engine: "googleNews" });
});
