import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { search } from "@fossick/core";
import { staticIndex } from "@fossick/text-index";
import { expect, test } from "vitest";
import { folder, lines, run, server, wiki } from "./support.ts";

const NOTES = {
  "a.md":
    "---\ntitle: A\ntags: [sea, 'salt, coarse']\nyear: 999\ndraft: false\ndate: 2024-03-01 23:30:00 -0100\n---\nAn otter.",
  "trips/b.md": "+++\ntitle = 'B'\ntags = ['sea', 'sky']\nyear = 2021\ndraft = true\ndate = 2024-03-01\n+++\nAn otter.",
  "trips/far/c.md": "---\ntitle: C\ntags: sky\nyear: 2020\n---\nA heron.",
  "d.txt": "An otter.",
};

test.each([
  [["--where", "tags=salt, coarse"], "A"],
  [["--where", "tags=sky", "--where", "tags = sea", "--order-by", "year"], "A C B"],
  [["--where", "tags+=sky", "--where", "tags+=sea"], "B"],
  [["--where", "tags!=sky", "--order-by", "year:desc"], "A d.txt"],
  [["--where", "year>=1000", "--where", "year<2021"], "C"],
  [["--where", "draft=true"], "B"],
  [["--where", "title!=d.txt", "--order-by", "title:desc"], "C B A"],
  [["--where", "date=2024-03-02"], "A"],
  [["--where", "folder=trips", "otter"], "B"],
  [["--where", '{"folder":"trips/far"}'], "C"],
  [["--order-by", "year:desc", "--offset", "1", "-n", "2"], "C A"],
])("a folder with %j gives %s", async (args, titles) => {
  const { stdout } = await run(["--dir", folder(NOTES), "--ndjson", ...args]);
  expect(lines(stdout).map(({ title }) => title)).toEqual(titles.split(" "));
});

const VAULT = {
  "a.md": "---\ntitle: A: the plan\ntags: [sea, sky]\nplaces:\n  - cove\nmood: 10\nyear: 1990\n---\n",
  "b.md": "---\ntitle: B\ntags: sky, sand\nmood: 7\nyear: unknown\n---\n",
  "template.md": "---\ntitle: T\nmood: <% mood %>\nyear: '{{year}}'\n---\n",
};

test.each([
  [["--where", "tags=sky", "--order-by", "mood"], ["B", "A: the plan"], ""],
  [["--where", "places=cove", "--where", "mood>9"], ["A: the plan"], ""],
  [["--order-by", "year", "-n", "3"], ["A: the plan", "B", "T"], /year is compared as text, .*b\.md it is "unknown"/],
])("untidy front matter with %j gives %j", async (args, titles, warning) => {
  const { stdout, stderr } = await run(["--dir", folder(VAULT), "--ndjson", ...args]);
  expect(lines(stdout).map(({ title }) => title)).toEqual(titles);
  expect(stderr).toEqual(warning && expect.stringMatching(warning));
});

test("facets are printed after the results, or alone, and front matter can be a column", async () => {
  const notes = ["--dir", folder(NOTES)];
  expect(await run([...notes, "--facets", "folder,year:1", "-n", "0"])).toMatchObject({
    stdout: "folder: . (2), trips (2), trips/far (1)\nyear: 999 (1), …; from 999 to 2021\n",
    stderr: "4 results in all.\n",
  });
  const { facets } = JSON.parse((await run([...notes, "--facets", "draft", "--json", "otter"])).stdout);
  expect(facets.draft.values).toEqual([false, true].map((value) => ({ value, count: 1 })));
  const table = await run([...notes, "--facets", "tags", "--csv", "--fields", "year", "heron"]);
  expect([table.stdout.endsWith(",2020\n"), table.stderr]).toEqual([true, "tags: sky (1)\n"]);
});

test.each([
  [["--where", "year"], "--where must be a test"],
  [["--where", "year=soon"], 'year is a number, and "soon" is none'],
  [["--where", "colour=red"], "--where colour is not valid"],
  [["--order-by", "colour"], "--order-by colour is not valid"],
])("%j is bad usage", async (args, message) => {
  expect(await run(["--dir", folder(NOTES), ...args])).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("an engine that can't filter is not asked", async () => {
  const { url, requests } = await server(wiki(["Otter"]));
  const { code } = await run(["-e", "mediawiki", "--url", url, "--where", "tags=sea", "otter"]);
  expect([code, requests]).toEqual([1, []]);
});

test("a folder's cursor outlives an edit, and fits no other query or folder", async () => {
  const root = folder(NOTES);
  const read = (dir: string, ...args: string[]) => run(["--dir", dir, "--json", ...args]);
  const { results, cursor } = JSON.parse((await read(root, "otter", "-n", "1")).stdout);
  writeFileSync(join(root, "e.md"), "---\nmood: calm\n---\nA walrus.");
  const rest = JSON.parse((await read(root, "otter", "--cursor", cursor)).stdout).results;
  expect([...results, ...rest].map(({ title }) => title).sort()).toEqual(["A", "B", "d.txt"]);
  const others = [
    await read(root, "heron", "--cursor", cursor),
    await read(folder(NOTES), "otter", "--cursor", cursor),
  ];
  expect(others.map(({ code }) => code)).toEqual([2, 2]);
});

test("--write-index gives a site's own addresses, main content and sections", async () => {
  const page = (main: string, head = "") =>
    `<title>Marsh</title>${head}<nav>Walrus</nav><main>${main}<aside>Walrus</aside></main><footer>Walrus</footer>`;
  const cwd = folder({
    "site/index.html": page("<h1>Home</h1><p>An otter."),
    "site/a b/index.html": page(
      '<h1>Guide</h1><p>First.<section id="tides"><h2>Tides<a href="#tides">¶</a></h2>An otter swims.',
    ),
    "site/page.html": page("<h1>Page</h1>An otter."),
    "site/page.md": "An otter.",
    "site/notes/README.md": "# Notes\nAn otter.",
    "site/notes/kelp.md": "---\ntags: [sea]\n---\n# Kelp\nAn otter.",
    "site/moved.md": "---\npermalink: elsewhere/\n---\nAn otter.",
    "site/draft.md": "---\ndraft: True\n---\nAn otter.",
    "site/404/index.html": page("An otter."),
    "site/hidden.html": page("An otter.", '<meta name="robots" content="noindex">'),
    "site/404.html": page("An otter."),
    "site/robots.txt": "otter",
    "out/mine.json": "{}",
  });
  const write = () => run(["--dir", "site", "--write-index", "out", "--url", "/docs"], { cwd });
  expect(await write()).toMatchObject({ code: 0, stdout: "", stderr: expect.stringContaining("Indexing 6 pages") });
  const fetch = async (url: string) => new Response(readFileSync(join(cwd, new URL(url).pathname)));
  const find = (query: string, options = {}) =>
    search(staticIndex({ url: "https://site.example/out/" }), query, { fetch, ...options }).all();

  const paths = (await find("otters")).map(({ url }) => url.replace("https://site.example/docs", ""));
  expect(paths.sort()).toEqual(["/", "/a%20b/", "/elsewhere/", "/notes/", "/notes/kelp", "/page.html"]);
  expect(await find("walrus")).toEqual([]);
  expect(await find("swims")).toMatchObject([
    { title: "Guide", matchedSections: [{ heading: "Tides", url: "https://site.example/docs/a%20b/#tides" }] },
  ]);
  expect(await find("", { where: { tags: "sea" } })).toMatchObject([{ title: "Kelp" }]);

  const before = readdirSync(join(cwd, "out"));
  rmSync(join(cwd, "site/notes"), { recursive: true });
  await write();
  expect(before.filter((name) => !existsSync(join(cwd, "out", name)))).not.toEqual([]);
  expect([existsSync(join(cwd, "out/mine.json")), (await find("otter")).length]).toEqual([true, 4]);
});
