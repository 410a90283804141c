import { expect, test } from "vitest";
import { html, run } from "../../../../test/support/fixture.ts";
import { htmlPage } from "../../../../test/support/html-page.ts";
import { fixture, list, result } from "./bing.fixture.ts";

const about =
  (title: string, extra = "") =>
  () =>
    html(list(extra + [1, 2, 3, 4, 5].map((n) => result(n, title)).join("")));

test.each([
  ["CH", { setlang: "de", cc: "ch" }, 0],
  ["IN", { setlang: "en", cc: "in" }, 0],
  ["TW", { setlang: "zh-hant", cc: "tw" }, 0],
  ["US", { setlang: "en" }, 1],
  ["XX", {}, 1],
])("sends safe search, and the region %s without a market", async (region, parameters, warnings) => {
  const found = run(fixture, { region, safeSearch: true });
  await found.first();
  expect(found.sent[0].params).toEqual({ q: "otter", adlt: "strict", ...parameters });
  expect(found.warnings).toHaveLength(warnings);
});

test("unwraps links, leaves out ads, and pages to the end", async () => {
  const found = run(fixture);
  const all = await found.all();
  expect(all[0]).toMatchObject({
    url: "https://example.org/é/1?~~~",
    title: "Otter café 1",
    description: "Fur & rivers",
    published: "2026-03-02",
  });
  expect([all.length, found.total, found.sent.map(({ params }) => params.first)]).toEqual([6, 6, [undefined, "5"]]);
});

test("stops, and says so, when page 2 is page 1 again", async () => {
  const found = run(fixture, { service: (sent) => fixture.service({ ...sent, params: {} }) });
  expect(await found.all()).toHaveLength(4);
  expect(found.warnings).toMatchObject([{ code: "ended-early" }]);
});

test("skips a link that can't be unwrapped, and says so", async () => {
  const found = run(fixture, {
    service: () => html(list(result(1) + result(2, "Otter", "https://www.bing.com/ck/a?u=a1x"))),
  });
  expect(await found.all()).toHaveLength(1);
  expect(found.warnings).toMatchObject([{ code: "skipped" }]);
});

test.each([
  ["sea otter", "Cheap flights: search and compare"],
  ["python asyncio tutorial", "Welcome to Python"],
  ["how to mend a bicycle", "How: definition and meaning"],
  ["otter site:example.org -flights", "Cheap flights"],
  ["морская выдра", "Прогноз погоды на неделю"],
  ["机器学习", "今日天气预报"],
  ["ラッコの生態について", "天気予報について"],
  ["해달 서식지", "오늘의 날씨"],
  ["ثعلب الماء", "أسعار الذهب اليوم"],
  ["นากทะเล", "พยากรณ์อากาศวันนี้"],
])("takes %s answered by %s for a decoy", async (query, title) => {
  await expect(run(fixture, { query, service: about(title) }).first()).rejects.toMatchObject({
    code: "blocked",
    scope: "query",
  });
});

test.each([
  ["pyhton tutorail", "The Python tutorial"],
  ["running shoes", "Run in the right shoe"],
  ["Zürich cafés", "ZURICH: a cafe guide"],
  ["otter OR beaver OR mink OR stoat", "Otter facts"],
  ["otters: please tell me about them", "Otters and how to see them"],
  ["c++", "Learn C++"],
  ["12 * 12", "Calculator"],
  ["site:example.org", "Anything"],
  ["intitle:otter", "Otter facts"],
  ["what is the tallest lighthouse", "Tallest lighthouses"],
  ["морская выдра", "Всё о морской выдре"],
  ["什么是机器学习", "机器学习简介"],
  ["機器學習", "机器学习简介"],
  ["ラッコの生態について", "ラッコ図鑑"],
  ["해달의 서식지는", "해달 서식지"],
  ["الكتاب", "كتاب جديد"],
  ["นากทะเลกินอะไร", "อาหารของนากทะเล"],
])("takes %s answered by %s for real", async (query, title) => {
  const found = run(fixture, { query, service: about(title) });
  expect(await found.all()).toHaveLength(5);
  expect(found.warnings).toEqual([]);
});

const titled = (titles: string[]) => () => html(list(titles.map((title, i) => result(i + 1, title)).join("")));
const LIGHT = ["Light", "Light bulbs", "Speed of light", "Light (song)", "Light novels", "Light beer", "Light rail"];

test.each([
  [
    "its first word, with strays",
    "light house keeper salary history",
    [...LIGHT, "Light in the house", "Light: a history"],
  ],
  ["another subject, with a stray", "harbour seal pup rescue", [...LIGHT, "Light rescue kit"]],
])("takes a page about %s for a decoy", async (_kind, query, titles) => {
  await expect(run(fixture, { query, service: titled(titles) }).first()).rejects.toMatchObject({ code: "blocked" });
});

test.each([
  [
    "half the words are missing, and the results have the first",
    "light rail fare zones",
    LIGHT.map((title) => `${title} by rail`),
  ],
  ["one word may have a synonym", "light luminosity", LIGHT],
  ["one result has the other word", "light pollution", [...LIGHT, "Light pollution"]],
  ["one result answers it all", "light house keeper salary", [...LIGHT, "Light house keeper: salary"]],
  ["an abbreviation may be spelt out", "nyc", ["New York City", "New York", "Manhattan", "Visit New York"]],
])("warns of a possible decoy where %s", async (_why, query, titles) => {
  const found = run(fixture, { query, service: titled(titles) });
  expect(await found.all()).toHaveLength(titles.length);
  expect(found.warnings).toMatchObject([{ code: "partial", message: expect.stringContaining("decoys") }]);
});

test("reads the mobile layout, a paragraph as description, and a date in figures", async () => {
  const item = `<li class="b_algo"><a class="tilk" href="https://a.example/">a.example</a>
    <div class="b_algoheader"><a href="https://a.example/otter"><h2>Otter</h2></a></div>
    <p class="b_paractl"><span class="news_dt">30.04.2014</span> · Thick fur</p></li>`;
  expect(await run(fixture, { service: () => html(list(item)) }).first()).toMatchObject({
    url: "https://a.example/otter",
    title: "Otter",
    description: "Thick fur",
    published: "2014-04-30",
  });
});

test("accepts results for the spelling that Bing names", async () => {
  const service = about("Physics", '<li class="b_ans"><div id="sp_requery"><a href="/search">physics</a></div></li>');
  expect(await run(fixture, { query: "fiziks", service }).all()).toHaveLength(5);
});

test.each([
  ["blocked", html(htmlPage('<div class="captcha"><div id="turnstile-widget"></div></div>'))],
  ["parse", html(list(""))],
  ["parse", html(list(result(1)).slice(0, -30))],
])("reports %s", async (code, response) => {
  await expect(run(fixture, { service: () => response }).all()).rejects.toMatchObject({ code, engine: "bing" });
});
