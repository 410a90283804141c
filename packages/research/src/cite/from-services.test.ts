// From a service's reply to the reference.
import { search } from "@fossick/core";
import { crossref, europePmc, openAlex, pubmed, semanticScholar } from "@fossick/engines";
import { expect, test } from "vitest";
import { merge } from "../combine.ts";
import { toBibtex, toCsl, toRis } from "./index.ts";

/** Like the services, it gives only the fields that are asked for. */
function asAsked(record, url: URL) {
  const asked = (url.searchParams.get("select") ?? url.searchParams.get("fields"))?.split(",") ?? [];
  return Object.fromEntries(Object.entries(record).filter(([name]) => name === "paperId" || asked.includes(name)));
}

const REPLIES = {
  crossref: (work, url) => ({
    message: { items: [asAsked({ DOI: "10.1000/1", title: ["Otters"], ...work }, url)], "total-results": 1 },
  }),
  openalex: (work, url) => ({
    meta: { count: 1 },
    results: [asAsked({ id: "https://openalex.org/W1", title: "Otters", ...work }, url)],
  }),
  semanticscholar: (paper, url) => ({ total: 1, data: [asAsked({ paperId: "1", title: "Otters", ...paper }, url)] }),
  ebi: (record) => ({ hitCount: 1, resultList: { result: [{ id: "1", source: "MED", title: "Otters", ...record }] } }),
  esearch: () => ({ esearchresult: { count: "1", idlist: ["1"] } }),
  esummary: (summary) => ({ result: { 1: { title: "Otters", ...summary } } }),
};

function firstFrom(engine, record) {
  async function fetch(url: string) {
    if (url.includes("efetch")) return new Response(`<PubmedArticleSet>${record}</PubmedArticleSet>`);
    const [, reply] = Object.entries(REPLIES).find(([name]) => url.includes(name));
    return Response.json(reply(record, new URL(url)));
  }
  return search(engine, "otter", { fetch, pace: false }).first();
}

const year = (...parts: number[]) => ({ "date-parts": [parts] });
const person = (family: string, given: string) =>
  `<Author><LastName>${family}</LastName><ForeName>${given}</ForeName></Author>`;

const CHAPTER = {
  type: "book-chapter",
  "container-title": ["Notes on Coasts", "Kelp Forests"],
  editor: [{ given: "Ana", family: "Ruiz Gil" }],
  publisher: "Ash & Berg",
  ISBN: ["9780596002060"],
  subject: ["Otters, Sea", "Kelp"],
  "updated-by": [{ type: "correction" }, { type: "retraction" }],
};

test.each([
  [
    "Crossref's names",
    crossref(),
    {
      author: [
        { given: "Wei", family: "LI" },
        { given: "J", family: "van der Berg", suffix: "Jr." },
        { name: "Kelp Lab" },
      ],
    },
    {
      author: [
        { family: "LI", given: "Wei" },
        { family: "Berg", "non-dropping-particle": "van der", given: "J.", suffix: "Jr." },
        { literal: "Kelp Lab" },
      ],
    },
  ],
  [
    "a later volume",
    crossref(),
    { issued: year(2019, 10), "published-print": year(2020, 3) },
    { issued: year(2020, 3) },
  ],
  [
    "a journal named like a meeting",
    crossref(),
    { type: "journal-article", "container-title": ["Workshop Notes"], editor: [{ family: "Ash" }] },
    expect.toSatisfy((item) => item.type === "article-journal" && !item.editor),
  ],
  [
    "a retracted chapter",
    crossref(),
    CHAPTER,
    {
      type: "chapter",
      "container-title": "Kelp Forests",
      "collection-title": "Notes on Coasts",
      editor: [{ family: "Ruiz Gil", given: "Ana" }],
      publisher: "Ash & Berg",
      ISBN: "9780596002060",
      note: "Retracted",
    },
  ],
  ["OpenAlex's marks", openAlex(), { type: "dissertation", is_retracted: true }, { type: "thesis", note: "Retracted" }],
  [
    "OpenAlex's conference",
    openAlex(),
    { type: "article", primary_location: { source: { type: "conference", display_name: "KELP" } } },
    { type: "paper-conference" },
  ],
  [
    "Semantic Scholar's conference",
    semanticScholar(),
    { venue: "KELP", publicationTypes: ["JournalArticle", "Conference"] },
    { type: "paper-conference" },
  ],
  [
    "Europe PMC's record",
    europePmc(),
    {
      authorList: { author: [{ fullName: "Study KH", lastName: "Study", initials: "KH" }] },
      firstPublicationDate: "2019-12-02",
      journalInfo: { volume: "3", dateOfPublication: "2020 Feb", yearOfPublication: 2020 },
      pubTypeList: { pubType: ["Retracted Publication"] },
    },
    { author: [{ family: "Study", given: "K. H." }], issued: year(2020, 2), note: "Retracted" },
  ],
  [
    "Europe PMC's chapter",
    europePmc(),
    {
      source: "NBK",
      bookOrReportDetails: { comprisingTitle: "Kelp Forests", publisher: "Berg", isbn13: "9780596002060" },
    },
    { type: "chapter", "container-title": "Kelp Forests", publisher: "Berg", ISBN: "9780596002060" },
  ],
  [
    "Europe PMC's book",
    europePmc(),
    { source: "NBK", bookOrReportDetails: { publisher: "Berg" } },
    { type: "book", publisher: "Berg" },
  ],
  ["Europe PMC's thesis", europePmc(), { source: "ETH" }, { type: "thesis" }],
  ["Europe PMC's preprint", europePmc(), { source: "PPR" }, { type: "article" }],
  [
    "PubMed's summary",
    pubmed(),
    {
      authors: [
        { name: "Press ML Jr", authtype: "Author" },
        { name: "Kelp UK", authtype: "CollectiveName" },
        { name: "Ash A", authtype: "Editor" },
      ],
      doctype: "chapter",
      booktitle: "Kelp Forests",
      pubtype: ["Retracted Publication"],
    },
    {
      type: "chapter",
      author: [{ family: "Press", given: "M. L.", suffix: "Jr" }, { literal: "Kelp UK" }],
      editor: [{ family: "Ash", given: "A." }],
      note: "Retracted",
    },
  ],
  [
    "PubMed's whole chapter",
    pubmed({ abstracts: true }),
    `<PubmedBookArticle><BookDocument><PMID>1</PMID>
      <Book><Publisher><PublisherName>Berg</PublisherName></Publisher><BookTitle>Kelp Forests</BookTitle>
        <AuthorList Type="editors">${person("Ash", "Ann")}</AuthorList></Book>
      <ArticleTitle>Otters</ArticleTitle><AuthorList Type="authors">${person("LI", "Wei")}</AuthorList>
    </BookDocument></PubmedBookArticle>`,
    {
      type: "chapter",
      "container-title": "Kelp Forests",
      publisher: "Berg",
      author: [{ family: "LI", given: "Wei" }],
      editor: [{ family: "Ash", given: "Ann" }],
    },
  ],
])("cites %s", async (_name, engine, record, item) => {
  expect(toCsl(await firstFrom(engine, record))).toMatchObject([item]);
});

test("a chapter that two engines list is one reference, with its book, subjects and databases", async () => {
  const paper = await firstFrom(merge([openAlex(), crossref()]), { ...CHAPTER, doi: "https://doi.org/10.1000/1" });
  expect(toRis(paper).split("\r\n")).toEqual(
    expect.arrayContaining([
      "TY  - CHAP",
      "A2  - Ruiz Gil, Ana",
      "T2  - Kelp Forests",
      "KW  - Otters, Sea",
      "KW  - Kelp",
      "N1  - Retracted",
      "DB  - OpenAlex; Crossref",
    ]),
  );
  expect(toBibtex(paper)).toMatch(
    /^@incollection.*editor = \{\{Ruiz Gil\}, Ana\}.*booktitle.*Kelp Forests.*Retracted/s,
  );
});

test("authors that the caller has changed are the ones cited", async () => {
  const paper = await firstFrom(crossref(), { author: [{ given: "Wei", family: "LI" }] });
  expect(toCsl({ ...paper, authors: ["Ann Ash"] })[0].author).toEqual([{ family: "Ash", given: "Ann" }]);
});

const li = (given: string) => ({ family: "Li", given });

test.each([
  ["a longer list", ["Kelp Group", "Wei LI"], [li("Wei")], [{ literal: "Kelp Group" }, li("Wei")]],
  ["another order", ["Wei Li", "Na Li"], [li("Na"), li("Wei")], [li("Wei"), li("Na")]],
  ["the same initials", ["Li WH", "Li WH"], [li("Wei"), li("Wen")], [li("Wei"), li("Wen")]],
  ["another person", ["Li Wang"], [li("Wei")], [{ family: "Wang", given: "Li" }]],
  ["a fuller name", ["Ana Ruiz Gil"], [{ family: "Ruiz Gil", given: "A" }], [{ family: "Ruiz Gil", given: "Ana" }]],
])("authors and their parts from different engines: %s", (_name, authors, authorNames, cited) => {
  expect(toCsl({ url: "https://a.example/", title: "Otters", authors, authorNames })[0].author).toEqual(cited);
});

test("writes what Zotero's importers read", () => {
  const paper = { url: "https://a.example/", title: "p < 0.05", arxivId: "2101.00001", venue: "Kelp Conference" };
  expect(toBibtex(paper)).toMatch(/p \$<\$ 0.05.*eprinttype = \{arxiv\}/s);
  expect(toRis(paper)).toContain("C3  - Kelp Conference");
});
