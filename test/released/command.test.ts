// Scripts written for the released command: its flags, output fields, exit codes and routes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFile } from "../support/scratch.ts";
import { type Build, released, today } from "./support/builds.ts";

/** A line of help such as `  -n, --limit <number>`. */
const FLAG_LINE = /^ +(?:(-\w), )?(--[\w-]+)( <)?/gm;

function flagsIn(help: string) {
  return [...help.matchAll(FLAG_LINE)].flatMap(([, short, long, value]) =>
    [short, long].filter(Boolean).map((flag) => (value ? [flag, "1"] : [flag])),
  );
}

function notesFolder() {
  const folder = scratchFile("notes");
  mkdirSync(folder);
  for (const name of ["one", "two"]) writeFileSync(join(folder, `${name}.md`), `# Otter ${name}\n\nOtters swim.\n`);
  return folder;
}

const withBoth = <T>(work: (build: Build) => Promise<T>) => Promise.all([work(released), work(today)]);

test.each(["search", "engines", "doctor", "book", "books", "serve"])("%s takes every released flag", async (name) => {
  const [before, now] = await withBoth(async (build) => flagsIn((await build.fossick("help", name)).stdout));
  expect(before.length).toBeGreaterThan(2);
  expect(now).toEqual(expect.arrayContaining(before));
  // With --help among them, the flags are read and nothing is run.
  const forReading = before.filter(([flag]) => ["--read", "--allow-private"].includes(flag));
  for (const flags of [forReading, before.filter((flag) => !forReading.includes(flag))]) {
    expect(await today.fossick(name, ...flags.flat(), "--help")).toMatchObject({ code: 0, stderr: "" });
  }
});

test("a search's JSON, NDJSON and CSV keep their fields", async () => {
  const folder = notesFolder();
  const outputs = (format: string) =>
    withBoth(async (build) => (await build.fossick("--dir", folder, "otter", "-n", "1", format)).stdout);
  const fieldsOf = (text: string) => Object.keys(JSON.parse(text));

  for (const format of ["--json", "--ndjson"]) {
    const [before, now] = await outputs(format);
    expect(fieldsOf(now)).toEqual(expect.arrayContaining(fieldsOf(before)));
  }
  // Scripts read columns by position, so new ones go last.
  const [before, now] = (await outputs("--csv")).map((table) => table.split(/\r?\n/)[0].split(","));
  expect(before).toContain("title");
  expect(now.slice(0, before.length)).toEqual(before);
});

test("a cursor over a folder resumes, although its files are now read differently", async () => {
  const folder = notesFolder();
  const files = {
    "matter.md":
      "---\ntitle: 'Otter notes'\ntags: [a, b]\n---\n# Kelp #\n- **An** [otter](a.md) &amp; `<T>` <b>x</b>\n```\n# no\n```",
    "underlined.md": "Otter guide\n===\n\n| a | b |\n|---|---|\n| otter | <https://a.example> |",
    "guide.rst": "Otter guide\n===========\n\nOtters.",
    "page.html": "<title>Otter page</title><h1>Kelp</h1><p>An otter.",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const read = async (build: Build, ...more: string[]) =>
    JSON.parse((await build.fossick("--dir", folder, "otter", "--json", ...more)).stdout);
  const urlsOf = ({ results }) => results.map(({ url }) => url);

  const [whole, first] = [await read(released), await read(released, "-n", "2")];
  const second = await read(today, "-n", "2", "--cursor", first.cursor);
  const rest = await read(today, "--cursor", second.cursor);
  // It holds a position, and a better reader may rank the rest in another order.
  expect([first, second, rest].flatMap(urlsOf).sort()).toEqual(urlsOf(whole).sort());
  expect(urlsOf(whole)).toHaveLength(6);
});

test("the list of engines keeps its names and fields", async () => {
  const [before, now] = await withBoth(async (build) => {
    const engines: { name: string }[] = JSON.parse((await build.fossick("engines", "--json")).stdout);
    return engines.flatMap((engine) => Object.keys(engine).map((field) => `${engine.name}.${field}`));
  });
  expect(before).toContain("wikipedia.name");
  expect(before.filter((field) => !now.includes(field))).toEqual([]);
});

test("no results, a failed search and bad usage keep their exit codes", async () => {
  const [folder, har] = [notesFolder(), scratchFile("empty.har")];
  writeFileSync(har, JSON.stringify(released.record().har()));
  const codes = await withBoth(async (build) => [
    (await build.fossick("--dir", folder, "zebra")).code,
    (await build.fossick("-e", "wikipedia", "--replay", har, "otter")).code,
    (await build.fossick("--no-such-flag")).code,
  ]);
  expect(codes).toEqual([
    [0, 1, 2],
    [0, 1, 2],
  ]);
});

test("serve keeps its routes, and answers the released client", async () => {
  const server = spawn(process.execPath, [today.command, "serve", "--dir", notesFolder(), "--port", "0"]);
  onTestFinished(() => void server.kill());
  const [greeting] = await once(server.stdout, "data");
  const [url] = `${greeting}`.match(/http:\/\/(127\.0\.0\.1|localhost):\d+/);

  const results = await released.search(released.remote({ url: `${url}/search` }), "otter").all();
  expect(results.map(({ title }) => title).sort()).toEqual(["Otter one", "Otter two"]);
  expect(await (await fetch(`${url}/`)).text()).toMatch(/<!doctype html>/i);
  expect(await (await fetch(`${url}/relay`)).json()).toMatchObject({ error: { code: "unsupported" } });
});
