import { remote } from "@fossick/client";
import { fallback, merge } from "@fossick/research";
import { expect, test } from "vitest";
import { listing, range, throughCursors } from "../../../../test/support/listing.ts";
import { cached, type Engine, SearchError, search } from "../../../core/src/index.ts";
import { shortHash, writeCursor } from "../../../core/src/paging/cursor.ts";
import { describeSearch } from "../../../core/src/paging/describe-search.ts";
import { createSearchHandler } from "../../../worker-adapter/src/index.ts";

/** All bear one DOI, or none. */
const papers = (host: string, numbers: number[], doi?: string) =>
  numbers.map((n) => ({
    url: `https://${host}.example/${n}`,
    title: `Survey ${n} of the otters of the northern coast`,
    authors: ["Ash A"],
    published: "2020",
    venue: "Otter Letters",
    pages: `${n + 1}`,
    doi,
  }));
const database = (name: string, numbers: number[], doi?: string, traits = {}) =>
  listing(papers(name, numbers, doi), { name, size: 50, ...traits });
const numbersIn = async (engine: Engine, options = {}) => {
  const found = search(engine, "otter", { limit: Infinity, ...options });
  const numbers = (await found.all()).map(({ url }) => Number(url.split("/").at(-1)));
  expect(found.warnings.filter(({ code }) => code !== "engine-failed")).toEqual([]);
  return numbers.sort((one, other) => one - other);
};

/** The second lists the first's papers long after a cursor has forgotten them. */
const overlapping = () => [database("a", range(1, 150), "10.1000/all"), database("b", range(1, 300).reverse())];

test.each([
  ["a merge", () => merge(overlapping())],
  ["a cached merge", () => cached(merge(overlapping()))],
  ["a merge in a fallback", () => fallback([merge(overlapping())])],
  ["a merge in a merge", () => merge([merge(overlapping())])],
])("%s gives each paper once", async (_name, engine) => {
  expect(await numbersIn(engine(), { keep: false })).toEqual(range(1, 300));
});

test("so does a merge on a server", async () => {
  const handler = createSearchHandler({ engines: overlapping(), origins: "*", rateLimit: false });
  const fetch = (url: string, init: RequestInit) => handler(new Request(url, init));
  expect(await numbersIn(remote({ url: "https://server.example/" }), { fetch })).toEqual(range(1, 300));
});

test("many pages of repeats don't end a search", async () => {
  const late = database("b", [...range(41, 80), ...range(1, 40), 81], undefined, { size: 2 });
  expect(await numbersIn(merge([database("a", range(1, 40)), late]))).toEqual(range(1, 81));
});

test("every listing is either delivered or reported as a duplicate", async () => {
  let duplicates = 0;
  await numbersIn(merge(overlapping(), { onDuplicate: () => duplicates++ }));
  expect(duplicates).toBe(150);
});

test("an engine that takes over in a fallback repeats no paper, through cursors too", async () => {
  function before(offset: number) {
    if (offset >= 10) throw new SearchError("http", "down");
  }
  const engine = () =>
    fallback([database("a", range(1, 20), undefined, { size: 5, before }), database("b", range(1, 20))]);
  expect(await numbersIn(engine())).toEqual(range(1, 20));
  expect((await throughCursors(engine, 5)).results).toHaveLength(20);
});

test("a fallback keeps what one engine gives twice", async () => {
  const twice = listing([...papers("a", [1]), ...papers("mirror", [1])]);
  expect(await numbersIn(fallback([twice]))).toEqual([1, 1]);
});

test("a cursor of version 0.1 repeats nothing, and its coarser keys drop one document each", async () => {
  const routes = ["install", "config"].map((page) => ({ url: `https://docs.example/#/${page}`, title: page }));
  const engine = merge([listing([...routes, ...papers("a", [1, 2], "10.1000/ALL")])]);
  const memory = ["docs.example?", "elsewhere.example/1?", "doi:10.1000/all"].map(shortHash);
  const bookmark = { memory, extras: [], place: null, skip: 0, delivered: 2, ahead: 0 };
  const cursor = writeCursor(bookmark, describeSearch(engine, "otter", {}));
  const rest = await search(engine, "otter", { cursor }).all();
  expect(rest.map(({ url }) => url)).toEqual(["https://docs.example/#/config", "https://a.example/2"]);
});

test("a link to a supplement, in a cursor, hides only one of its papers", async () => {
  const link = { url: "https://doi.org/10.1000/all", title: "Redirecting" };
  const filler = { url: "https://filler.example/", title: "Filler" };
  const engine = merge([listing([link, filler, ...papers("a", [1, 2, 3], "10.1000/all")], { size: 1 })]);
  const first = search(engine, "otter", { limit: 2 });
  await first.all();
  expect(await numbersIn(engine, { cursor: first.cursor })).toEqual([2, 3]);
});

/** Papers with as many keys as any can have. */
const fullPapers = (host: string, numbers: number[]) =>
  numbers.map((n) => ({ ...papers(host, [n], `10.1000/${n}`)[0], title: `Tumour ${n} in sea otters`, pmid: n }));

test.each([
  ["its DOI", { url: "https://b.example/1", doi: "10.1000/1", title: "TUMOUR 1 IN SEA OTTERS" }],
  [
    "its DOI, with a subtitle",
    { url: "https://b.example/1", doi: "10.1000/1", title: "Tumour 1 in sea otters: a survey" },
  ],
  ["its DOI, in other spelling", { url: "https://b.example/1", doi: "10.1000/1", title: "Tumor 1 in Sea Otters." }],
  ["a link to its DOI", { url: "https://doi.org/10.1000/1", title: "Tumour 1 in sea otters | Otter Letters" }],
  ["its address", { url: "https://www.a.example/1/", title: "Otter Letters" }],
])("after 120 papers, cursors still know the first by %s", async (_name, again) => {
  const engine = () => merge([listing([...fullPapers("a", range(1, 120)), again], { size: 10 })]);
  expect((await throughCursors(engine, 10)).results).toHaveLength(120);
});

test("cursors know a recent paper by its PMID or its citation alone", async () => {
  const [first, second] = fullPapers("b", [1, 2]).map(({ doi: _doi, pmid: _pmid, ...paper }) => paper);
  const again = [{ url: "https://pubmed.ncbi.nlm.nih.gov/1/", title: first?.title }, second];
  const engine = () => merge([listing([...fullPapers("a", range(1, 30)), ...again], { size: 10 })]);
  expect((await throughCursors(engine, 10)).results).toHaveLength(30);
});

test.each([10, 100])("a cursor over five engines' papers, %i to a page, stays under 2 KB", async (size) => {
  const engines = range(1, 5).map((k) =>
    listing(fullPapers(`e${k}`, range(k * 1000, k * 1000 + 199)), { name: `e${k}`, size }),
  );
  const found = search(merge(engines), "otter", { limit: 950 });
  await found.all();
  expect(found.cursor?.length).toBeLessThan(2048);
});

test("a wiki's section is no route, whatever its name", async () => {
  const page = (anchor: string) => ({ url: `https://en.wikipedia.org/wiki/Internet${anchor}`, title: "Internet" });
  expect(await search(merge([listing([page("")]), listing([page("#TCP/IP")])]), "otter").all()).toHaveLength(1);
});
