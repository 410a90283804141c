import { Cite } from "@citation-js/core";
import "@citation-js/plugin-bibtex";
import "@citation-js/plugin-ris";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { ISBN, fixture as openLibrary } from "../../packages/engines/src/books/providers/open-library.fixture.ts";
import { fixture as europePmc, records } from "../../packages/engines/src/research/europe-pmc.fixture.ts";
import { fixture as openAlex, work } from "../../packages/engines/src/research/open-alex.fixture.ts";
import { articles, fixture as pubmed } from "../../packages/engines/src/research/pubmed.fixture.ts";
import { json } from "../support/fixture.ts";
import { answer, folder, otters, run, server, serving, start, wiki } from "./support.ts";

const STRATEGY = "(otter*[tiab] OR lutra[tiab]) AND carotene NOT mink[ti]";
const titleOf = (pmid: number) => `β-Carotene in Lutra lutra & kin, case ${pmid}`;
const NO_IDS = { doi: null, ids: {} };

/** Two of PubMed's papers, of which one has no id here, and two abstracts that share their supplement's DOI. */
const WORKS = [
  { ...work(1), ids: {}, title: titleOf(99), doi: "https://doi.org/10.1000/OTTER99", authorships: [] },
  {
    ...work(2),
    ...NO_IDS,
    title: titleOf(97).toUpperCase().replace("Β", "Beta"),
    authorships: [{ author: { display_name: "Käthe Müller" } }],
  },
  { ...work(3), ids: {}, title: "Otters in winter", doi: "https://doi.org/10.1000/supplement" },
  { ...work(4), ids: {}, title: "Herons at night", doi: "https://doi.org/10.1000/supplement" },
];

/** PubMed has 5 papers, and Europe PMC those and 2 more. */
async function databases() {
  const services = {
    pubmed: await serving({ ...pubmed, service: articles(5) }),
    europePmc: await serving({ ...europePmc, service: records(7) }),
    openAlex: await serving({ ...openAlex, service: () => json({ meta: { count: 4 }, results: WORKS }) }),
  };
  const urls = Object.entries(services).flatMap(([name, { url }]) => ["--url", `${name}=${url}/`]);
  return ["-e", "pubmed,europePmc,openAlex", ...urls];
}

describe("a systematic search", () => {
  test("writes each paper once, and ends with its counts", async () => {
    const { code, stdout, stderr } = await run([...(await databases()), "--boolean", STRATEGY, "-n", "all", "--ris"]);
    const papers = new Cite(stdout).data;
    const expected = [93, 94, 95, 96, 97, 98, 99].map((pmid) => `10.1000/otter${pmid}`);
    expect(papers.map(({ DOI }) => DOI.toLowerCase()).sort()).toEqual([
      ...expected,
      "10.1000/supplement",
      "10.1000/supplement",
    ]);
    expect(new Set(stdout.match(/^ID {2}- .+/gm)).size).toBe(9);
    expect(stderr).toMatch(/Merged 16 records \(pubmed 5, europePmc 7, openAlex 4\): 7 duplicates, 9 written\.\n$/);
    expect(code).toBe(0);
  });

  test("counts what lies beyond the limit apart, and names an engine that failed", async () => {
    const down = await server(answer(400));
    const args = [
      ...(await databases()),
      "-e",
      "crossref",
      "--url",
      `crossref=${down.url}`,
      "otter",
      "-n",
      "2",
      "--json",
    ];
    const { stdout, stderr } = await run(args);
    expect(JSON.parse(stdout).counts).toEqual({
      records: { pubmed: 5, europePmc: 7, openAlex: 4, crossref: 0 },
      duplicates: 7,
      written: 2,
      unused: 7,
      failed: ["crossref"],
      services: expect.objectContaining({ pubmed: { query: "otter", parameters: {}, total: 5 } }),
      date: expect.stringMatching(/^\d{4}-\d\d-\d\d$/),
    });
    expect(stderr).toContain("crossref 0 and a failure): 7 duplicates, 2 written, 7 not used in this run.");
  });

  test("a table takes more columns after its own, and warns of one that stays empty", async () => {
    const { url } = await serving(europePmc);
    const { stdout, stderr } = await run([
      "-e",
      "europePmc",
      "--url",
      url,
      "otter",
      "--csv",
      "--fields",
      "authors,doi,venue,isue",
    ]);
    const [header, first] = parse(stdout);
    expect(header.join()).toBe("rank,title,url,description,published,changed,engine,sources,authors,doi,venue,isue");
    expect(first.slice(-4)).toEqual(["Müller K; The Otter Group", "10.1000/otter99", "Journal of otter medicine", ""]);
    expect(stderr).toMatch(/^warning: no result had the field "isue"[^\n]*\n$/);
  });

  test("a long run shows progress on a terminal, and clears it", async () => {
    const { url } = await server(wiki(otters(40)));
    const asTerminal = ["--import", "data:text/javascript,process.stderr.isTTY=true"];
    const { stdout, stderr } = await start(["-e", "wikipedia", "--url", url, "otter", "-n", "30", "--csl"], asTerminal)
      .ended;
    expect(JSON.parse(stdout)).toHaveLength(30);
    expect(stderr).toContain("░ 0/30");
    expect(stderr.split("\r\x1b[K").at(-1)).toMatch(/^30 results of 40\. For more, add: --cursor \S+\n$/);
  });
});

describe("books", () => {
  test("book writes one reference", async () => {
    const { url } = await serving(openLibrary);
    const { stdout } = await run(["book", "--url", url, ISBN, "--bibtex"]);
    expect(new Cite(stdout).data).toMatchObject([{ type: "book", ISBN, author: [{ family: "Écrivain" }] }]);
  });

  test("books writes those that it finds, and names the other rows", async () => {
    const { url } = await serving(openLibrary);
    const cwd = folder({ list: `${ISBN}\n9782070427796\n0596002068\n` });
    const { stdout, stderr } = await run(["books", "list", "--url", url, "--csl"], { cwd });
    const [one, other] = JSON.parse(stdout);
    expect([one.ISBN, other.ISBN, other.id]).toEqual([ISBN, ISBN, `${one.id}-b`]);
    expect(stderr).toContain('warning: left out "9782070427796": not found');
  });
});

test("the listing marks a retracted paper, and no other", async () => {
  const results = [work(1), { ...work(2), is_retracted: true }];
  const { url } = await serving({ ...openAlex, service: () => json({ meta: { count: 2 }, results }) });
  const { stdout } = await run(["-e", "openAlex", "--url", `${url}/`, "otter"]);
  expect(stdout.split(/^2\. /m).map((entry) => /^ +Retracted$/m.test(entry))).toEqual([false, true]);
});
