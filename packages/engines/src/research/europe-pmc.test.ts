import { expect, test } from "vitest";
import { failure, firstOf, paramsSent } from "../../../../test/support/first-page.ts";
import { json, run } from "../../../../test/support/fixture.ts";
import { fixture, record } from "./europe-pmc.fixture.ts";

const only = (result: unknown[], rest = {}) => json({ hitCount: result.length, resultList: { result }, ...rest });

test("asks for whole records, with the caller's address", async () => {
  expect(await paramsSent(fixture, { contact: "ann@example.org" })).toEqual({
    query: "otter",
    format: "json",
    resultType: "core",
    pageSize: "3",
    cursorMark: "*",
    email: "ann@example.org",
  });
});

test.each([
  ['title:"sea otter" author:"Roux A" -river', 'TITLE:"sea otter" AND AUTH:"Roux A" NOT river'],
  ["(cat OR dog) covid-19", "(cat OR dog) AND covid-19"],
  ["otter after:2020", "otter AND FIRST_PDATE:[2020-01-01 TO 2999-12-31]"],
  ["diabet* lang:de-CH", "(diabet*) AND LANG:ger"],
  ["do cats or SRC:MED sleep?", 'do AND cats AND "or" AND "SRC:MED" AND sleep'],
])("writes %s", async (query, sent) => {
  expect(await paramsSent(fixture, { query })).toMatchObject({ query: sent });
});

test("posts a query that is too long for an address", async () => {
  const native = Array.from({ length: 120 }, (_, n) => `выдра${n}`).join(" OR ");
  const found = run(fixture, { query: { native } });
  await found.first();
  const [{ method, url, params }] = found.sent;
  expect([method, url.search, params.query]).toEqual(["POST", "", native]);
  expect(url.pathname).toMatch(/\/rest\/searchPOST$/);
});

test("reads a paper", async () => {
  expect(await run(fixture).first()).toEqual({
    ...firstOf("europePmc"),
    url: "https://europepmc.org/article/MED/99",
    title: "β-Carotene in Lutra lutra & kin, case 99.",
    id: "99",
    description: "Aims We count. Results They swim (p < 0.05).",
    published: "2024-03-05",
    authors: ["Müller K", "The Otter Group"],
    authorNames: [{ family: "Müller", given: "Käthe" }, { organisation: "The Otter Group" }],
    workType: "journal-article",
    printed: "2024",
    doi: "10.1000/otter99",
    pmid: "99",
    pmcid: "PMC799",
    venue: "Journal of otter medicine",
    volume: "12",
    issue: "3",
    pages: "221-228",
    subjects: ["Otters"],
    citations: 7,
    pdfUrl: "https://open.example/1.pdf",
  });
});

test("reads a lite record", async () => {
  const lite = { journalTitle: "J Otter Med", journalVolume: "12", issue: "3", pubYear: "2024" };
  const service = () => only([{ id: "PPR1", source: "PPR", title: "Otters", authorString: "Roux A, Li B.", ...lite }]);
  expect(await run(fixture, { service }).first()).toMatchObject({
    url: "https://europepmc.org/article/PPR/PPR1",
    authors: ["Roux A", "Li B"],
    published: "2024",
    venue: "J Otter Med",
    volume: "12",
    issue: "3",
  });
});

test("pages by mark, and spends no request past the end", async () => {
  const found = run(fixture);
  expect(await found.all()).toHaveLength(5);
  expect(found.sent.map(({ params }) => params.cursorMark)).toEqual(["*", "3+Ao/="]);
  expect([found.total, found.cursor, found.warnings]).toEqual([5, undefined, []]);
});

test("stops at a mark that does not change, and says that more was promised", async () => {
  const found = run(fixture, { service: () => only([record(1)], { hitCount: 9, nextCursorMark: "*" }) });
  expect(await found.all()).toHaveLength(1);
  expect([found.sent.length, found.warnings]).toMatchObject([1, [{ code: "ended-early" }]]);
});

test.each([
  [{ code: "invalid-query" }, { errCode: 404, errMsg: "No search criteria provided." }],
  [
    { code: "http", passing: true },
    { errCode: 503, errMsg: "Search is unavailable." },
  ],
  [{ code: "rate-limited" }, { errCode: 429 }],
  [{ code: "parse" }, { version: "6.9", resultList: { result: [] } }],
])("reports %j from HTTP 200", async (expected, body) => {
  expect(await failure(fixture, json(body))).toMatchObject(expected);
});
