import { expect, test } from "vitest";
import { failure, firstOf, paramsSent } from "../../../../test/support/first-page.ts";
import { json, run, SECRET } from "../../../../test/support/fixture.ts";
import { articles, fixture, summary } from "./pubmed.fixture.ts";
import { pubmed } from "./pubmed.ts";

test("asks for ids by relevance, then for their summaries", async () => {
  const found = run(fixture, { contact: "Ann <ann@example.org>", from: "2020", language: "de-CH", params: { a: 1 } });
  await found.first();
  const common = { db: "pubmed", retmode: "json", tool: "fossick", email: "ann@example.org", api_key: SECRET };
  const dates = { datetype: "pdat", mindate: "2020/01/01", maxdate: "2999/12/31" };
  const term = '(otter) AND "German"[Language]';
  expect(found.sent.map(({ params }) => params)).toEqual([
    { ...common, ...dates, term, sort: "relevance", retstart: "0", retmax: "3", a: "1" },
    { ...common, id: "99,98,97" },
  ]);
});

test.each(["https://mirror.example/e", "https://mirror.example/e/", "https://mirror.example/e/esearch.fcgi"])(
  "finds both tools from %s",
  async (url) => {
    const found = run(fixture, { engine: pubmed({ url }) });
    await found.first();
    expect(found.sent.map((sent) => sent.url.pathname)).toEqual(["/e/esearch.fcgi", "/e/esummary.fcgi"]);
  },
);

test.each([
  ['title:"sea otter" author:Roux -river', '"sea otter"[Title] AND Roux[Author] NOT river'],
  ["(cat OR dog) covid-19", "(cat OR dog) AND covid-19"],
  ["cats or dogs", 'cats AND "or" AND dogs'],
  ["otter[pt] #1 immun*", '"otter pt" AND "#1" AND immun*'],
  ['author:"Smith J" -author:"Roux, A"', "Smith J[Author] NOT Roux A[Author]"],
  ['author:"Food and Drug Administration"', '"Food and Drug Administration"[Author]'],
])("writes %s", async (query, term) => {
  expect(await paramsSent(fixture, { query })).toMatchObject({ term });
});

test.each([
  ["nb", '(otter) AND "Norwegian"[Language]', 0],
  ["el", '(otter) AND "gre"[Language]', 0],
  ["xx", "otter", 1],
  ["sw", "otter", 1],
])("asks for the language %s only if PubMed has it", async (language, term, warnings) => {
  const found = run(fixture, { language });
  await found.first();
  expect([found.sent[0].params.term, found.warnings.length]).toEqual([term, warnings]);
});

test("reads an article", async () => {
  expect(await run(fixture).first()).toEqual({
    ...firstOf("pubmed"),
    url: "https://pubmed.ncbi.nlm.nih.gov/99/",
    title: "β-Carotene in Lutra lutra & kin, case 99.",
    id: "99",
    published: "2024-03-05",
    authors: ["Müller K"],
    authorNames: [{ family: "Müller", given: "K" }],
    workType: "journal-article",
    doi: "10.1000/otter99",
    pmid: "99",
    pmcid: "PMC799",
    venue: "Journal of otter medicine",
    volume: "12",
    issue: "3",
    pages: "221-8",
    urls: ["https://pmc.ncbi.nlm.nih.gov/articles/PMC799/"],
  });
});

test.each([
  [{ pubdate: "2019 Spring" }, { published: "2019" }],
  [{ pubdate: "1998 Nov-Dec" }, { published: "1998-11" }],
  [{ title: "CO&lt;sub&gt;2&lt;/sub&gt; at p &lt; 0.05" }, { title: "CO2 at p < 0.05" }],
  [{ pages: "", elocationid: "pii: e1234. doi: 10.1000/otter" }, { pages: "e1234" }],
  [{ title: "", booktitle: "Otters" }, { title: "Otters" }],
])("reads %j", async (changes, expected) => {
  const service = articles(1, {}, (uid) => ({ ...summary(uid), ...changes }));
  expect(await run(fixture, { service }).first()).toMatchObject(expected);
});

test("keeps the search's order across pages", async () => {
  const found = run(fixture);
  expect((await found.all()).map(({ id }) => id)).toEqual(["99", "98", "97", "96", "95"]);
  expect([found.sent.length, found.total, found.cursor]).toEqual([4, 5, undefined]);
});

test("makes one request when nothing is found", async () => {
  const found = run(fixture, { service: articles(0, { warninglist: { outputmessages: ["No items found."] } }) });
  expect([await found.all(), found.sent.length, found.warnings]).toEqual([[], 1, []]);
});

test.each([
  [{ errorlist: { phrasesnotfound: ["xq9"] } }, "xq9, which PubMed does not know"],
  [{ warninglist: { quotedphrasesnotfound: ['"sea otter"'] } }, '"sea otter", which PubMed does not know'],
  [{ warninglist: { quotedphrasesnotfound: ['"sea otter"[All Fields]'] } }, "sea otter, which PubMed does not know"],
  [{ warninglist: { phrasesignored: ["the"] } }, "the, which PubMed ignores"],
  [{ errorlist: { fieldsnotfound: ["Visit example.org"] } }, "a field, which PubMed does not know"],
])("says why it found nothing, also under strict: %j", async (notices, why) => {
  const found = run(fixture, { query: 'the xq9 "Sea Otter"', service: articles(0, notices), strict: true });
  expect(await found.all()).toEqual([]);
  expect(found.warnings).toMatchObject([{ code: "unsupported", message: `pubmed: found nothing for ${why}.` }]);
});

test("posts a query that is too long for an address", async () => {
  const native = Array.from({ length: 120 }, (_, n) => `выдра${n}`).join(" OR ");
  const found = run(fixture, { query: { native } });
  await found.first();
  expect([found.sent[0].method, found.sent[0].url.search, found.sent[0].params.term]).toEqual(["POST", "", native]);
});

test("skips an id that has no summary, and says so", async () => {
  const found = run(fixture, {
    service: articles(5, {}, (uid) => (uid === "98" ? { uid, error: "no" } : summary(uid))),
  });
  expect(await found.all()).toHaveLength(4);
  expect(found.warnings).toMatchObject([{ code: "skipped" }]);
});

test("reports a term that the service dropped", async () => {
  const changes = { query: "otter xq9", service: articles(5, { errorlist: { phrasesnotfound: ["xq9"] } }) };
  const found = run(fixture, changes);
  await found.all();
  expect(found.warnings).toMatchObject([{ code: "unsupported", message: expect.stringContaining("xq9") }]);
  await expect(run(fixture, { ...changes, strict: true }).all()).rejects.toMatchObject({ code: "unsupported" });
});

test.each([
  ["rate-limited", 429, { error: "API rate limit exceeded", "api-key": "192.0.2.1" }],
  ["rate-limited", 200, { error: "API rate limit exceeded" }],
  ["auth", 400, { error: "API key invalid", "api-key": "192.0.2.1" }],
  ["invalid-query", 200, { esearchresult: { ERROR: "Invalid query" } }],
  ["http", 200, { esearchresult: { ERROR: "Search Backend failed at 192.0.2.1" } }],
  ["parse", 200, { esearchresult: { count: "5", idlist: [] } }],
  // The second request gets this too, and it has no summaries.
  ["parse", 200, { esearchresult: { count: "1", idlist: ["1"] } }],
])("reports %s from HTTP %i %j", async (code, status, body) => {
  const error = await failure(fixture, json(body), { service: () => json(body, status) });
  expect(error.code).toBe(code);
  expect(error.message).not.toContain("192.0.2.1");
});
