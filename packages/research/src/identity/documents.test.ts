import { merge } from "@fossick/research";
import { describe, expect, test } from "vitest";
import { listing, range, throughCursors } from "../../../../test/support/listing.ts";
import { search } from "../../../core/src/index.ts";

const PAPER = {
  title: "Kelp forests shelter young sea otters from storms",
  authors: ["Zoé van der Müller", "Bo Berg"],
  published: "2021-03-04",
  venue: "Journal of Coastal Ecology",
  volume: "12",
  pages: "221-228",
};

/** Each listing in an engine of its own, at an address of its own unless it gives one. */
const enginesFor = (listings: object[]) =>
  listings.map((fields, i) =>
    listing([{ url: `https://db${i}.example/1`, title: `Page ${i}`, ...fields }], { name: `db${i}` }),
  );

const countOf = async (...listings: object[]) => (await search(merge(enginesFor(listings)), "otter").all()).length;

/** The second listing comes pages after the first, so that only a cursor can know of that. */
async function countThroughCursors(one: object, other: object) {
  const filler = range(1, 4).map((n) => ({ url: `https://filler.example/${n}`, title: `Filler ${n}` }));
  const first = { url: "https://db0.example/1", title: "Page 0", ...one };
  const second = { url: "https://db1.example/1", title: "Page 1", ...other };
  const engine = () => merge([listing([first], { name: "a" }), listing([...filler, second], { name: "b", size: 2 })]);
  return (await throughCursors(engine, 1)).results.length - filler.length;
}

async function expectCount(count: number, one: object, other: object) {
  const counts = [
    countOf(one, other),
    countOf(other, one),
    countThroughCursors(one, other),
    countThroughCursors(other, one),
  ];
  expect(await Promise.all(counts)).toEqual([count, count, count, count]);
}

describe("addresses", () => {
  test.each([
    ["https://en.wikipedia.org/wiki/C%2B%2B", "https://en.m.wikipedia.org/wiki/C++"],
    ["https://de.wiktionary.org/wiki/K%c3%b6ln_(Stadt)", "https://de.m.wiktionary.org/wiki/Köln %28Stadt%29"],
    ["https://a.example/guide#install", "https://a.example/guide#:~:text=a/b"],
    ["https://a.example/guide.pdf#page=2", "https://a.example/guide.pdf"],
    ["https://a.example/#/", "https://a.example/"],
    ["https://a.example/#/install#linux", "https://a.example/#!/install/"],
    ["http://arxiv.org/abs/2101.00001v2", "https://arxiv.org/pdf/2101.00001v1.pdf"],
    ["https://arxiv.org/abs/math.GT/0309136", "https://doi.org/10.48550/arXiv.math/0309136"],
    ["https://pubmed.ncbi.nlm.nih.gov/123/", "https://europepmc.org/article/MED/123"],
    ["https://www.ncbi.nlm.nih.gov/pmc/articles/PMC77/", "https://pmc.ncbi.nlm.nih.gov/articles/PMC77"],
    ["https://doi.org/10.1000/A%281%29", "http://dx.doi.org/10.1000/a(1)"],
  ])("%s is %s", (url, other) => expectCount(1, { url }, { url: other }));

  test.each([
    ["https://a.example/#/install", "https://a.example/#/config"],
    ["https://a.example/#!install", "https://a.example/"],
    ["https://a.example/app#id=1", "https://a.example/app#id=2"],
    ["https://a.example/#page=install", "https://a.example/#page=config"],
    ["https://a.example/help/#t=install.htm", "https://a.example/help/#t=config.htm"],
    ["https://a.example/a%2Fb", "https://a.example/a/b"],
    ["https://m.example.org/a", "https://example.org/a"],
    ["https://en.wikipedia.org/wiki/Otter", "https://de.m.wikipedia.org/wiki/Otter"],
    ["https://pubmed.ncbi.nlm.nih.gov/77/", "https://pmc.ncbi.nlm.nih.gov/articles/PMC77/"],
  ])("%s is not %s", (url, other) => expectCount(2, { url }, { url: other }));

  test("any of a listing's addresses joins it", () =>
    expectCount(
      1,
      { urls: ["https://www.home.example/1/"] },
      { urls: ["https://other.example/", "http://home.example/1"] },
    ));
});

describe("ids", () => {
  test.each([
    [{ pmid: "123" }, { url: "https://pubmed.ncbi.nlm.nih.gov/123/" }],
    [{ pmid: "123" }, { pmid: 123 }],
    [{ arxivId: "2101.00001" }, { doi: "10.48550/ARXIV.2101.00001" }],
    [{ isbn13: "9780596002060" }, { isbn13: "9780596002060" }],
  ])("%j is %j", (one, other) => expectCount(1, one, other));

  test("one listing joins two that share nothing", async () => {
    expect(await countOf({ pmid: "1" }, { arxivId: "2101.00001" }, { pmid: "1", arxivId: "2101.00001" })).toBe(1);
  });
});

describe("under one DOI", () => {
  const under = (title: string, more = {}) => ({ doi: "10.1000/supplement", title, ...more });

  test.each([
    ["Otters in winter.", "OTTERS IN <i>WINTER</i>"],
    ["Otters in winter: a review", "Otters in winter"],
    ["Otters in winter: a review", "Otters in winter - A review"],
    ["The μ-opioid receptor in otters", "The mu-opioid receptor in otters"],
    ["TNF-α in otters. [Russian]", "TNF-alpha in otters"],
  ])("%j is %j", (title, other) =>
    expectCount(1, under(title), under(other, { doi: "https://doi.org/10.1000/SUPPLEMENT" })),
  );

  test.each([
    ["Otters in winter", "Herons at night"],
    ["Diet of otters in type 1 lakes", "Diet of otters in type 2 lakes"],
    ["The OTTER trial: results in men", "The OTTER trial: results in women"],
    ["Hyperglycemia in captive sea otters", "Hypoglycemia in captive sea otters"],
    ["Otters in winter", "Otters in winter. Part 2"],
    ["Influenza A virus in wild sea otters", "Influenza B virus in wild sea otters"],
    ["Survival of otters with HER2+ tumours", "Survival of otters with HER2- tumours"],
    ["Switching otters from clams to squid", "Switching otters from squid to clams"],
  ])("%j is not %j, even at one address", async (title, other) => {
    await expectCount(2, under(title), under(other));
    const url = "https://doi.org/10.1000/supplement";
    await expectCount(2, under(title, { url }), under(other, { url }));
    const urls = ["https://publisher.example/supplement"];
    await expectCount(2, under(title, { urls }), under(other, { urls }));
  });

  test("a title and subtitle may change places", async () => {
    expect(await countOf(under("Otters in winter: a review"), under("A review: otters in winter"))).toBe(1);
  });

  test("letters with one title and page are told apart by their PMIDs", async () => {
    const letter = (pmid: string, author: string) => under(PAPER.title, { pmid, authors: [author], pages: "88-9" });
    await expectCount(2, letter("1", "Ash A"), letter("2", "Berg B"));
    await expectCount(1, letter("1", "Ash A"), under(PAPER.title));
  });

  test.each([
    [1, "Kelp forests shleter young sea otters from storms"],
    [1, "Kelp forests shelter young sea otters from winter storms"],
    [1, `RETRACTED: ${PAPER.title}`],
    [1, "Kelp forests shelter young sea ot…"],
    [2, `${PAPER.title}. Part 2`],
    [2, `${PAPER.title}: authors' reply`],
    [2, "Herons at night"],
  ])("a full-length paper makes %i with %j", (count, title) =>
    expectCount(count, { ...PAPER, doi: "10.1000/1" }, { ...PAPER, doi: "10.1000/1", title }),
  );

  test.each(["S12", "S12-3", "S1-S556"])("one author's two abstracts on %s are two", (pages) => {
    const about = (subject: string) => under(`Hibernation in ${subject}`, { authors: ["Ash A"], pages });
    return expectCount(2, about("bats"), about("bears"));
  });

  test("a preprint joins the paper that it became, whatever its title", async () => {
    const preprint = under("Otters in winter", { arxivId: "2101.00001", authors: ["Ada Ash"] });
    expect(await countOf(preprint, under("Cold tolerance in Lutra", { authors: ["Ash A"] }))).toBe(1);
    expect(await countThroughCursors(preprint, under("Cold tolerance in Lutra", { authors: ["Ash A"] }))).toBe(1);
    await expectCount(2, preprint, under("Herons at night", { authors: ["Berg B"] }));
  });

  test("a link to it joins one paper, and makes no one paper of two", async () => {
    const link = { url: "https://doi.org/10.1000/supplement", title: "Otters in winter | Coastal Press" };
    await expectCount(1, link, under("Otters in winter"));
    expect(await countOf(link, under("Otters in winter"), under("Herons at night"))).toBe(2);
    expect(await countOf(under("Otters in winter"), under("Herons at night"), link)).toBe(2);
  });
});

describe("by title", () => {
  test.each([
    { title: "[KELP FORESTS SHELTER YOUNG SEA-OTTERS FROM STORMS]." },
    { authors: ["van der Muller Z", "Berg B"], pages: "221-8", venue: "J Coast Ecol" },
    { authors: ["Mueller, Zoe van der"], pages: "221 -- 228", volume: "12 Suppl 1" },
    { authors: ["van der Muller ZJPM", "Berg B"] },
    { published: "2020" },
    { pages: undefined, volume: undefined },
    { doi: "10.1000/1" },
  ])("a paper is the same with %j, through cursors too", (change) => expectCount(1, PAPER, { ...PAPER, ...change }));

  test.each([
    { title: `${PAPER.title}: a ten-year survey` },
    { title: "Kelp forests shleter young sea otters from storms" },
    { title: "Kelp forests shelter young sea ot…" },
    { title: `Tangwälder schützen junge Seeotter [${PAPER.title}]` },
    { authors: ["Berg, B.", "Müller, Z."] },
    { authors: undefined },
    { volume: "1" },
    { pages: "Nov-19" },
  ])("a paper is the same with %j", async (change) => {
    expect(await countOf(PAPER, { ...PAPER, ...change })).toBe(1);
  });

  test.each([
    { authors: ["Ada Ash"] },
    { authors: ["Zoé Ash"] },
    { published: "2018" },
    { pages: "301-309" },
    { title: `Erratum: ${PAPER.title}` },
    { title: `${PAPER.title}: authors' reply` },
    { title: `${PAPER.title}. Part II` },
    { title: "Kelp forests shelter old sea otters from storms" },
    { title: "Kelp forests do not shelter young sea otters from storms" },
    { pages: undefined, volume: undefined, venue: "Symposium on Marine Mammals" },
    { pages: undefined, volume: "40" },
  ])("it is another with %j", (change) => expectCount(2, PAPER, { ...PAPER, ...change }));

  test.each([
    [{ doi: "10.1000/1" }, { doi: "10.1000/2" }],
    [{ pmid: "1" }, { pmid: "2" }],
    [
      { title: "Editorial", pages: "1-2" },
      { title: "Editorial", pages: "1-2" },
    ],
    [
      { kind: "edition", isbn13: "9780596002060" },
      { kind: "edition", isbn13: "9782070427796" },
    ],
  ])("%j and %j are two", (one, other) => expectCount(2, { ...PAPER, ...one }, { ...PAPER, ...other }));

  test("without a page to compare, another spelling is tolerated and another word is not", async () => {
    const about = (subject: string) => ({
      ...PAPER,
      pages: undefined,
      title: `Dietary ${subject} in young sea otters`,
    });
    expect(await countOf(about("haemoglobin"), about("hemoglobin"))).toBe(1);
    await expectCount(2, about("nitrate"), about("nitrite"));
  });

  test("papers with other titles and authors are two, though they name one landing page", async () => {
    const urls = ["https://repository.example/theses"];
    const other = { ...PAPER, title: "Herons at night", authors: ["Ada Ash"], urls };
    await expectCount(2, { ...PAPER, urls }, other);
    await expectCount(1, other, { url: urls[0] });
  });

  test("web pages are never joined, with one another or with a paper", async () => {
    const { title, authors, published } = PAPER;
    await expectCount(2, { title, authors, published }, { title, authors, published });
    await expectCount(2, { title, authors, published }, PAPER);
  });

  test("a listing that is like two papers joins only one", async () => {
    const vague = { ...PAPER, pages: undefined };
    const other = { ...PAPER, pages: "301-309" };
    expect([await countOf(vague, PAPER, other), await countOf(PAPER, other, vague)]).toEqual([2, 2]);
  });
});
