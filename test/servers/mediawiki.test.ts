import { search, suggest } from "@fossick/core";
import { mediawiki, openSearch } from "@fossick/engines";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { lines, run } from "../command/support.ts";
import { runModule } from "../support/command.ts";
import { OTTERS } from "../support/debian.ts";
import { startMediawiki } from "../support/mediawiki.ts";

let wiki: Awaited<ReturnType<typeof startMediawiki>>;
let url: string;
let everyTitle: string[];

const titlesOf = (results: { title: string }[]) => results.map(({ title }) => title);

beforeAll(async () => {
  wiki = await startMediawiki();
  url = `${wiki.url}/api.php`;
  everyTitle = titlesOf(await search(mediawiki({ url }), "river", { pageSize: 50 }).all());
});
afterAll(() => wiki?.stop());

describe("the library", () => {
  test("pages through 45 hits", async () => {
    const results = search(mediawiki({ url }), "river", { pageSize: 10 });
    const found = await results.all();
    expect(titlesOf(found).sort()).toEqual(OTTERS.map((n) => `Otter ${n}`).sort());
    expect([results.total, results.page, results.cursor, results.warnings]).toEqual([45, 5, undefined, []]);
    expect(found[0].description).toContain("river & café");
    expect(await (await fetch(found[0].url)).text()).toContain(`${found[0].title} lives by the river`);
  });

  test("suggests titles, by its API and by its OpenSearch description", async () => {
    const titles = [4, 40, 41].map((n) => `Otter ${n}`);
    const described = openSearch({ url: `${wiki.url}/opensearch_desc.php` });
    const options = { limit: 3, timeout: 60_000 };
    expect(await suggest(mediawiki({ url }), "otter 4", options)).toEqual(titles);
    expect(await suggest(described, "otter 4", options)).toEqual(titles);
    expect(await suggest(mediawiki({ url }), "zebra", options)).toEqual([]);
  });

  test("resumes in mid-page in a second process", async () => {
    const results = search(mediawiki({ url }), "river", { pageSize: 10 });
    const first = [];
    for await (const result of results) if (first.push(result) === 13) break;
    const { stdout } = await runModule(`
      import { search } from "fossick";
      import { mediawiki } from "fossick/engines";
      const rest = search(mediawiki({ url: "${url}" }), "river", { cursor: "${results.cursor}" });
      console.log(JSON.stringify(await rest.all()));`);
    expect(titlesOf([...first, ...JSON.parse(stdout)])).toEqual(everyTitle);
  });

  test("finds words by their start", async () => {
    const results = search(mediawiki({ url }), "rive*", { pageSize: 50 });
    expect(titlesOf(await results.all()).sort()).toEqual([...everyTitle].sort());
    expect(results.warnings).toEqual([]);
  });

  test("reports an empty search as empty", async () => {
    const results = search(mediawiki({ url }), "walrus");
    expect([await results.all(), results.total, results.warnings]).toEqual([[], 0, []]);
  });
});

describe("the command", () => {
  const onWiki = (...args: string[]) => run(["-e", "mediawiki", "--url", url, ...args]);

  test("pages through 45 hits", async () => {
    const { code, stdout, stderr } = await onWiki("-n", "all", "--ndjson", "river");
    const counts = expect.stringMatching(/^mediawiki, [\d-]{10}: 45 records of 45 for: river\n$/);
    expect([code, stderr, lines(stdout).length]).toEqual([0, counts, 45]);
    expect(titlesOf(lines(stdout))).toEqual(everyTitle);
  });

  test("gives the same 45 when read 13 at a time, in four processes", async () => {
    const pages: string[][] = [];
    let cursor: string | null = null;
    do {
      const { stdout } = await onWiki("-n", "13", "--json", "river", ...(cursor ? ["--cursor", cursor] : []));
      const page = JSON.parse(stdout);
      pages.push(titlesOf(page.results));
      cursor = page.cursor;
    } while (cursor && pages.length < 9);
    expect(pages.map((page) => page.length)).toEqual([13, 13, 13, 6]);
    expect(pages.flat()).toEqual(everyTitle);
  });

  test("reports an empty search as empty", async () => {
    expect(await onWiki("walrus")).toEqual({ code: 0, stdout: "", stderr: "No results.\n" });
  });

  test("fails when pointed at the wiki's pages instead of its API", async () => {
    const { code, stdout } = await run(["-e", "mediawiki", "--url", `${wiki.url}/index.php`, "river"]);
    expect([code, stdout]).toEqual([1, ""]);
  });
});
