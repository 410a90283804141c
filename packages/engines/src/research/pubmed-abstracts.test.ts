import { cached } from "@fossick/core";
import { expect, test } from "vitest";
import { json, run, type Service, xml } from "../../../../test/support/fixture.ts";
import { fixture as summaries } from "./pubmed.fixture.ts";
import { article, fixture, wholeRecords } from "./pubmed-abstracts.fixture.ts";

test("gives what a summary gives, and the abstract and subjects, in as many requests", async () => {
  const found = run(fixture);
  const added = {
    description: "AIMS: We count CO2. RESULTS: They swim (p < 0.05).",
    subjects: ["Otters"],
    authorNames: [{ family: "Müller", given: "Käthe" }],
  };
  expect(await found.all()).toEqual((await run(summaries).all()).map((paper) => ({ ...paper, ...added })));
  expect(found.sent.map(({ params }) => params.retmode)).toEqual(["json", "xml", "json", "xml"]);
});

const PUB_DATE = /(?<=<PubDate>).*(?=<\/PubDate>)/;
const FORMULA = `<mml:math xmlns:mml="http://www.w3.org/1998/Math/MathML">
  <mml:mrow>
    <mml:mi>x</mml:mi>
    <mml:mo>&lt;</mml:mo>
    <mml:mn>3</mml:mn>
  </mml:mrow>
</mml:math>`;

test.each([
  [PUB_DATE, "<Year>1990</Year><Season>Spring</Season>", { published: "1990" }],
  [PUB_DATE, "<Year>1990</Year><Month>4</Month>", { published: "1990-04" }],
  [PUB_DATE, "<MedlineDate>1998 Dec-1999 Jan</MedlineDate>", { published: expect.stringMatching(/^1998(-12)?$/) }],
  [PUB_DATE, "<MedlineDate>Winter 1998-1999</MedlineDate>", { published: "1998" }],
  [
    /<ArticleTitle>.*<\/ArticleTitle>/,
    "<ArticleTitle>[Not Available].</ArticleTitle><VernacularTitle>Les loutres.</VernacularTitle>",
    { title: "Les loutres." },
  ],
  [
    /<LastName>.*<\/Initials>/,
    '<LastName>Roux</LastName></Author><Author ValidYN="N"><LastName>Rous</LastName>',
    { authors: ["Roux"] },
  ],
  [
    /<AbstractText L.*\s.*/,
    '<AbstractText>10<sup>-3</sup> of Ca<sup>2+</sup> &lt;b&gt;</AbstractText><AbstractText Label="RESULTS"/>',
    { description: "10^-3 of Ca2+ <b>" },
  ],
  [/<LastName>.*<\/Initials>/, "<CollectiveName>The Otter Group</CollectiveName>", { authors: ["The Otter Group"] }],
  [/<Pagination>.*/, '<ELocationID EIdType="pii">e1234</ELocationID>', { pages: "e1234" }],
  [/<AbstractText L.*\s.*/, `<AbstractText>If ${FORMULA} holds.</AbstractText>`, { description: "If x<3 holds." }],
])("reads %s as %s", async (part, replacement, expected) => {
  const service = wholeRecords(1, (id) => article(id).replace(part, replacement));
  expect(await run(fixture, { service }).first()).toMatchObject(expected);
});

test("takes no DOI from the works that a record cites", async () => {
  const service = wholeRecords(1, (id) => article(id).replace(/<ArticleId IdType="pmc">.*/, ""));
  expect(await run(fixture, { service }).first()).not.toHaveProperty("doi");
});

test("reads a chapter of a book", async () => {
  const chapter = (id: string) => `<PubmedBookArticle><BookDocument><PMID>${id}</PMID>
    <Book><BookTitle>Mustelids</BookTitle><PubDate><Year>2020</Year></PubDate></Book>
    <ArticleTitle>Otters</ArticleTitle>
    <AuthorList Type="editors"><Author><LastName>Li</LastName></Author></AuthorList>
    <AuthorList Type="authors"><Author><LastName>Roux</LastName><Initials>A</Initials></Author></AuthorList>
    <Abstract><AbstractText>They swim.</AbstractText></Abstract>
  </BookDocument></PubmedBookArticle>`;
  expect(await run(fixture, { service: wholeRecords(1, chapter) }).first()).toMatchObject({
    title: "Otters",
    venue: "Mustelids",
    published: "2020",
    authors: ["Roux A"],
    description: "They swim.",
  });
});

test("skips an id that has no record, and says so", async () => {
  const found = run(fixture, { service: wholeRecords(5, (id) => (id === "98" ? "" : article(id))) });
  expect(await found.all()).toHaveLength(4);
  expect(found.warnings).toMatchObject([{ code: "skipped" }]);
});

test.each([
  ["rate-limited", () => json({ error: "API rate limit exceeded" }, 429)],
  ["parse", () => xml("<eFetchResult><ERROR>Failed</ERROR></eFetchResult>")],
  ["parse", () => xml("<PubmedArticleSet></PubmedArticleSet>")],
])("reports %s from the second request", async (code, answer) => {
  const service: Service = (sent) => (sent.params.id ? answer() : fixture.service(sent));
  await expect(run(fixture, { service }).all()).rejects.toMatchObject({ code });
});

test("is not answered from a cache of summaries", async () => {
  const entries = new Map<string, string>();
  const store = {
    get: (key: string) => entries.get(key),
    set: (key: string, value: string) => void entries.set(key, value),
  };
  await run(summaries, { engine: cached(summaries.create(), { store }) }).all();
  expect(await run(fixture, { engine: cached(fixture.create(), { store }) }).first()).toHaveProperty("description");
});
