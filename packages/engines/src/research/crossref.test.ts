import { expect, test } from "vitest";
import { failure, firstOf, paramsSent } from "../../../../test/support/first-page.ts";
import { html, json, run } from "../../../../test/support/fixture.ts";
import { fixture, workList, works } from "./crossref.fixture.ts";

test("sends the author, dates and address, and joins the caller's filter to its own", async () => {
  const changes = { query: 'otter author:"Zoé Marchand" after:2020', to: "2024", contact: "mailto:ann@example.org" };
  expect(await paramsSent(fixture, { ...changes, params: { filter: "type:book", sort: "issued" } })).toEqual({
    query: "otter",
    "query.author": "Zoé Marchand",
    filter: "from-pub-date:2020-01-01,until-pub-date:2024-12-31,type:book",
    select: expect.stringMatching(/^DOI,URL,title,.*subtitle,volume,issue,page/),
    mailto: "ann@example.org",
    sort: "issued",
    offset: "0",
    rows: "3",
  });
  expect(await paramsSent(fixture, { contact: "https://social.example/@ann" })).not.toHaveProperty("mailto");
});

test.each([
  ["sea otter", ["unsupported"]],
  ["sea OR otter", []],
  ["otter -beaver after:2020", []],
])("warns only where several words are required: %s", async (query, codes) => {
  const found = run(fixture, { query });
  expect(await found.all()).toHaveLength(5);
  expect(found.warnings.map(({ code }) => code)).toEqual(codes);
});

test("reads a work", async () => {
  expect(await run(fixture).first()).toEqual({
    ...firstOf("crossref"),
    url: "https://doi.org/10.1000/otter1",
    title: "Otter DNA in the Rhône & Saône, part 1",
    id: "10.1000/otter1",
    description: "We count. They swim.",
    score: 19,
    published: "2024-03",
    authors: ["Zoé Marchand", "The Otter Group"],
    authorNames: [{ family: "Marchand", given: "Zoé" }, { organisation: "The Otter Group" }],
    doi: "10.1000/otter1",
    venue: "Rivers & Lakes",
    subtitle: "A Census",
    volume: "12",
    issue: "3",
    pages: "221-228",
    subjects: ["Ecology"],
    citations: 7,
    pdfUrl: "https://press.example/1.pdf",
  });
});

test("keeps a work that has only a DOI", async () => {
  const service = () => workList([{ DOI: "10.1000/a#b", issued: { "date-parts": [[null]] } }]);
  const [url, doi] = ["https://doi.org/10.1000/a%23b", "10.1000/a#b"];
  expect(await run(fixture, { service }).all()).toEqual([{ ...firstOf("crossref"), url, title: url, id: doi, doi }]);
});

test("names a work by its subtitle if it has no title, and gives an article's number as its pages", async () => {
  const service = () => workList([{ DOI: "10.1000/a", title: [], subtitle: ["Otters"], "article-number": "e12" }]);
  const result = await run(fixture, { service }).first();
  expect(result).toMatchObject({ title: "Otters", pages: "e12" });
  expect(result).not.toHaveProperty("subtitle");
});

test("pages by offset to the total", async () => {
  const found = run(fixture);
  await found.all();
  expect(found.sent.map(({ params }) => params.offset)).toEqual(["0", "3"]);
  expect([found.total, found.cursor]).toEqual([5, undefined]);
});

test("asks for nothing past the ceiling", async () => {
  const found = run(fixture, { service: works(20_000), pageSize: 900, limit: Infinity });
  expect(await found.all()).toHaveLength(10_000);
  expect(found.sent.at(-1)?.params).toMatchObject({ offset: "9900", rows: "100" });
  expect(found.warnings).toMatchObject([{ code: "ceiling" }]);
}, 30_000);

const failed = (type: string, status: number) => json({ status: "failed", message: [{ type }] }, status);

test.each([
  ["invalid-option", "filter-not-available", failed("filter-not-available", 400)],
  ["http", "route-not-found", failed("route-not-found", 404)],
  ["rate-limited", "429", html("", 429)],
])("reports %s", async (code, words, response) => {
  expect(await failure(fixture, response)).toMatchObject({ code, message: expect.stringContaining(words) });
});
