import { chmodSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runProgram } from "../support/command.ts";
import { folder, lines, NO_NETWORK, run } from "./support.ts";

async function find(root: string, ...args: string[]) {
  const outcome = await run(["--dir", ".", "--ndjson", "-n", "all", ...args], { cwd: root });
  const results = lines(outcome.stdout);
  return { ...outcome, results, titles: results.map(({ title }) => title).sort() };
}

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const bytes = (text: string) => Buffer.from(text, "latin1");

test("Markdown, text and HTML are searched without their markup, and shown by their paths", async () => {
  const root = folder({
    "guide/a.md": "```sh\n# no heading\n```\n# The `Otter<T>` guide\nAn **otter** [swims](https://example.org/eel).",
    "b.markdown": '---\ntitle: "Front: matter"\ntags: [mustelid]\n---\n# Heading\nAn otter.',
    "c.md": "Underlined\n===\nAn otter.",
    "D.HTM": "<TITLE>Otters &amp; co</TITLE><script>eel()</script><P>An otter",
    "e.txt": "An otter.",
    "f.js": "otter",
    ".git/g.txt": "otter",
    "node_modules/h.md": "otter",
  });
  const titles = ["Front: matter", "Otters & co", "The Otter<T> guide", "Underlined", "e.txt"];
  expect(await find(root, "otter")).toMatchObject({ titles, stderr: "" });
  expect((await find(root, "eel")).titles).toEqual([]);
  expect((await find(root, "mustelid")).titles).toEqual(["Front: matter"]);
  expect((await run(["--dir", "guide", "swims"], { cwd: root })).stdout).toBe(
    `1.  The Otter<T> guide\n    ${join("guide", "a.md")}\n    # no heading An otter swims.\n\n`,
  );
});

const TITLED = [
  ["a.md", "---\ntitle: >-\n  Folded\n  title\n---\nAn otter.", "Folded title", "An otter."],
  ["a.md", "---\nTitle: 1.10 # a comment\n...\nAn otter.", "1.10", "An otter."],
  ["a.md", "---\ntitle: Not: YAML\ntags: [otter\n---\n# Heading", "Not: YAML", "Heading"],
  ["a.md", "---\nseo:\n  title: Inner\n---\n# Heading\nAn otter.", "Heading", "An otter."],
  ["a.md", "---\nAn otter.\n\n---\n# Heading", "Heading", "An otter."],
  ["a.md", "+++\ntitle = 'Hugo'\ntags = ['otter']\n+++\nBody.", "Hugo", "Body."],
  [
    "a.md",
    "# [Name][n] [![CI](b.svg)](u) {#id}\n[An](a_(b) 't') [otter].\n\n[n]: /x\n[otter]: /y",
    "Name",
    "An otter.",
  ],
  ["a.md", '<h1 align="center">Centred</h1>\n[An](u) otter.\n\n## Use', "Centred", "An otter. Use"],
  ["a.md", "_An_ [[Sea otter|otter]][^1] in_a <b>row</b><!-- c -->\n\n[^1]: Note", "a", "An otter in_a row Note"],
  [
    "a.rst",
    ".. _top:\n\n=====\n The ``x`` guide\n=====\n\nAn `otter <https://a.example>`_.",
    "The x guide",
    "An otter.",
  ],
  ["a.rst", "Guide\n~~~~~\n\n.. note:: An **otter**.\n\nMore\n----", "Guide", "An otter. More"],
  [
    "a.adoc",
    "// c\n:toc:\n----\n= code\n----\n= The *guide*\n\nAn https://a.example[otter].",
    "The guide",
    "= code An otter.",
  ],
  ["a.adoc", "Old form\n========\n\nAn otter.", "Old form", "An otter."],
  [
    "a.mdx",
    'import {\n  Tabs } from "@theme/Tabs";\n\nexport const n = 1;\n\n# Page\n> [!NOTE]\n> An otter.\n\nimport duty\n\n    import a from "b"',
    "Page",
    'An otter. import duty import a from "b"',
  ],
  [
    "a.rst",
    ".. A licence,\n\n   continued.\n\nGuide\n=====\n\n.. figure:: a.png\n   :width: 20\n\n   An otter.\n\n.. code-block:: sh\n\n   swim\n\n.. [1] Note",
    "Guide",
    "An otter. swim Note",
  ],
  [
    "a.adoc",
    "ifdef::env[]\n= Guide\nendif::[]\ninclude::parts/a.adoc[tag=b]\n\nAn https://a.example[otter^] link:b.html[swims,window=_blank].",
    "Guide",
    "An otter swims.",
  ],
];

test("titles come from front matter or the first heading, and link syntax is left out", async () => {
  const files = Object.fromEntries(TITLED.map(([name, source], i) => [`${i + 10}/${name}`, source]));
  const { results } = await find(folder(files), "otter");
  const read = results.sort((a, b) => a.url.localeCompare(b.url)).map(({ title, description }) => [title, description]);
  expect(read).toEqual(TITLED.map((row) => row.slice(2)));
});

test("a file is found by its name, and a long one says under which heading", async () => {
  const root = folder({ "Packing_list.md": "# Boots\n\nWax them.\n\n## Monday\n\nA flask.", "index.md": "# Home" });
  expect((await find(root, "packing")).results).toMatchObject([
    { title: "Boots", description: "Wax them. Monday A flask." },
  ]);
  expect((await find(root, "index")).titles).toEqual([]);
  expect((await run(["--dir", root, "flask"])).stdout).toContain("Under: Monday\n");
});

test("an exact search that finds nothing shows the closest matches, to a reader alone", async () => {
  const cwd = folder({ "a.txt": "Use proxies." });
  const output = async (...args: string[]) => (await run(["--dir", ".", ...args, "proxy"], { cwd })).stdout;
  const found = "1.  a.txt\n    a.txt\n    Use proxies.\n\n";
  const outputs = [output(), output("--match", "best"), output("--match", "exact"), output("--ndjson")];
  expect(await Promise.all(outputs)).toEqual([
    `The closest matches, as --match best finds them:\n\n${found}`,
    found,
    "",
    "",
  ]);
  expect(await find(cwd, "--match", "fuzzy", "proxy")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("exact or best"),
  });
});

test("a file reads the same however it was saved", async () => {
  const text = "# Café “€”\n\nAn otter.\n";
  const { results, stderr } = await find(
    folder({
      "bom.md": `\ufeff${text}`,
      "crlf.md": text.replaceAll("\n", "\r\n"),
      "cr.md": text.replaceAll("\n", "\r"),
      "le.md": utf16(`\ufeff${text}`),
      "be.md": utf16(`\ufeff${text}`).swap16(),
      "unmarked.md": utf16(text),
      "ansi.md": bytes("# Caf\xe9 \x93\x80\x94\n\nAn otter.\n"),
      "meta.html": bytes("<meta charset=iso-8859-1><title>Caf\xe9 \x93\x80\x94</title>An otter."),
      "stale.html": "<meta charset=iso-8859-1><title>Café “€”</title>An otter.",
    }),
    "otter",
  );
  expect(results.map(({ title, description }) => [title, description])).toEqual(
    Array(9).fill(["Café “€”", "An otter."]),
  );
  expect(stderr).toMatch(/^warning: \S*ansi\.md is not UTF-8, so it was read as windows-1252.*\n$/);
});

test("a legacy encoding comes from <meta>, or else from --encoding", async () => {
  const otter = "\xe2\xfb\xe4\xf0\xe0";
  const root = folder({
    "a.html": bytes(`<!-- ${"x".repeat(2000)} --><meta charset="windows-1251"><title>Page</title>${otter}`),
    "b.txt": bytes(otter),
  });
  expect((await find(root, "выдра")).titles).toEqual(["Page"]);
  expect(await find(root, "--encoding", "cp1251", "выдра")).toMatchObject({ titles: ["Page", "b.txt"], stderr: "" });
  expect((await find(root, "--encoding", "klingon", "выдра")).code).toBe(2);
});

test.runIf(process.platform === "linux")("odd names and link loops give each file once", async () => {
  const names = ["a #1?.txt", "100%.txt", "-n.txt", "海獺.txt", "back\\slash.txt", "new\nline\x1b[2J.txt"];
  const root = folder(Object.fromEntries(names.map((name) => [`in/${name}`, "otter"])));
  writeFileSync(bytes(`${root}/caf\xe9.txt`), "otter");
  symlinkSync(root, join(root, "in/loop"));
  symlinkSync(join(root, "in/100%.txt"), join(root, "alias.txt"));
  symlinkSync(folder({ "far.txt": "otter" }), join(root, "outside"));
  const { stdout, stderr } = await run(["--dir", ".", "otter"], { cwd: root });
  expect(stdout.match(/^\d+\./gm)).toHaveLength(8);
  for (const path of [...names.slice(0, 5).map((name) => `in/${name}`), "caf%E9.txt", "outside/far.txt"]) {
    expect(stdout).toContain(`${path}\n`);
  }
  expect([stdout.includes("\x1b"), stderr]).toEqual([false, ""]);
});

test.runIf(process.platform === "linux")("what can't be read is named, and the rest is searched", async () => {
  const root = folder({
    "good.txt": "otter",
    "binary.txt": bytes("\x7fELF\x02\x01\0\0\0\0\0\0otter!"),
    "deep.html": `${"<div>".repeat(100_000)}otter`,
    "locked.txt": "walrus",
  });
  chmodSync(join(root, "locked.txt"), 0);
  symlinkSync("self.md", join(root, "self.md"));
  symlinkSync("gone", join(root, "dangling.md"));
  await runProgram("mkfifo", [join(root, "pipe.txt")]);
  const { code, titles, stderr } = await find(root, "otter");
  expect([code, titles]).toEqual([0, ["good.txt"]]);
  const locked = process.getuid?.() ? ["locked.txt"] : [];
  const leftOut = stderr.match(/\w+\.\w+(?= was left out)/g)?.sort();
  expect(leftOut).toEqual(["binary.txt", "dangling.md", "deep.html", ...locked, "pipe.txt", "self.md"]);
});

test("a missing or empty folder is bad usage, not an empty search", async () => {
  const root = folder({ "a.pdf": "otter" });
  expect(await find(root, "otter")).toMatchObject({ code: 2, stderr: expect.stringContaining("no Markdown, text") });
  expect(await find(root, "--dir", "gone", "otter")).toMatchObject({
    code: 2,
    stderr: "fossick: --dir gone can't be read: no such file or directory.\n",
  });
});

const start = (args: string[], env = {}) =>
  runProgram(process.execPath, ["--import", NO_NETWORK, join(ROOT, "scripts/start.mjs"), ...args], { env });

test("npm start searches the docs without the network, and shows how to search the web", async () => {
  const { code, stdout } = await start([]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^1\. .*\n {4}(docs.[\w-]+|README)\.md\n/m);
  expect(stdout).toContain('npm start -- "lighthouse keepers"');
});

test("npm start passes arguments on, with paths from where it was called", async () => {
  const { stdout } = await start(["--dir", "notes", "otter"], { INIT_CWD: folder({ "notes/a.txt": "otter" }) });
  expect(stdout).toBe(`1.  a.txt\n    ${join("notes", "a.txt")}\n    otter\n\n`);
});
