import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { ROOT, runProgram } from "../support/command.ts";
import {
  answer,
  CLEAN_ENV,
  CLI,
  folder,
  lines,
  NO_NETWORK,
  otters,
  parametersOf,
  run,
  server,
  start,
  wiki,
} from "./support.ts";

async function onWiki(titles: string[], engine = "mediawiki") {
  const site = await server(wiki(titles));
  return { ...site, args: ["-e", engine, "--url", `${site.url}/api.php`] };
}

describe("results", () => {
  test("ten are printed, and the cursor on stderr goes on from the eleventh", async () => {
    const { args, url, requests } = await onWiki(otters(15));
    const first = await run([...args, "river"]);
    expect(first.stdout).toContain(`1.  Otter 1\n    ${url}/index.php?title=Otter_1\n    By the river & café\n`);
    expect(first.stdout.match(/^\d+\./gm)).toHaveLength(10);
    expect(requests).toHaveLength(1);
    const [, cursor] = /^10 results of 15\. For more, add: --cursor (\S+)\n$/.exec(first.stderr) ?? [];
    const second = await run([...args, "river", "--ndjson", "--cursor", cursor]);
    expect(lines(second.stdout).map(({ title }) => title)).toEqual(otters(15).slice(10));
    expect(second).toMatchObject({ code: 0, stderr: "" });
  });

  test("--json is one document with the total, the cursor and the warnings", async () => {
    const { args } = await onWiki(otters(5));
    const { stdout, stderr } = await run([...args, "--json", "-n2", "--region", "CH", "river"]);
    expect(JSON.parse(stdout)).toMatchObject({
      results: [{ rank: 1 }, { rank: 2 }],
      total: 5,
      cursor: expect.any(String),
      warnings: [{ code: "unsupported", engine: "mediawiki" }],
    });
    expect(stderr).toMatch(/^warning: mediawiki: .*region/);
  });

  test("an empty search is a success", async () => {
    const { args } = await onWiki([]);
    expect(await run([...args, "walrus"])).toEqual({ code: 0, stdout: "", stderr: "No results.\n" });
    const { stdout } = await run([...args, "walrus", "--json"]);
    expect(JSON.parse(stdout)).toEqual({ results: [], total: 0, cursor: null, warnings: [] });
  });

  test("a failure on page 2 keeps page 1, closes the JSON and gives a cursor that goes on", async () => {
    let broken = true;
    const { url } = await server((request, response) =>
      (broken && parametersOf(request.url).get("sroffset") !== "0" ? answer(404) : wiki(otters(30)))(request, response),
    );
    const args = ["-e", "mediawiki", "--url", url, "-n", "all", "--json", "river"];
    const failed = await run(args);
    const { results, cursor, error } = JSON.parse(failed.stdout);
    expect([failed.code, results.length, error.code, error.status]).toEqual([1, 20, "http", 404]);
    expect(failed.stderr).toMatch(/^fossick: mediawiki: .*404/);
    broken = false;
    expect(JSON.parse((await run([...args, "--cursor", cursor])).stdout).results).toHaveLength(10);
  });

  test("they are written before the next page comes, and a closed pipe is no error", async () => {
    let close = () => {};
    const closed = new Promise<void>((resolve) => (close = resolve));
    const { url, requests } = await server(async (request, response) => {
      if (parametersOf(request.url).get("sroffset") !== "0") await closed;
      wiki(otters(500))(request, response);
    });
    const args = [CLI, "-e", "mediawiki", "--url", url, "-n", "all", "river"];
    const child = spawn(process.execPath, args, { env: { ...process.env, ...CLEAN_ENV } });
    const stderr = child.stderr.toArray();
    await once(child.stdout, "data");
    await once(child.stdout.destroy(), "close");
    close();
    expect(await once(child, "exit")).toEqual([0, null]);
    expect(await stderr).toEqual([]);
    expect(requests.length).toBeLessThanOrEqual(2);
  });

  test("--debug logs requests to stderr alone", async () => {
    const { args, url } = await onWiki(otters(1));
    const { stdout, stderr } = await run([...args, "--debug", "--ndjson", "river"]);
    expect(stderr).toContain(`debug: mediawiki: GET ${url}/api.php?`);
    expect(lines(stdout)).toHaveLength(1);
  });
});

describe("hostile titles", () => {
  const TITLES = ["\x1b]0;owned\x07\x1b[2J\x9b31m a\u202etxt.exe", '=HYPERLINK("x")', "+1", "@a", "-2+3", "a;=1", "-5"];
  const CONTROL = /[^\P{Cc}\n]|\u202e/u;

  test.each([[[]], [["--json"]], [["--ndjson"]], [["--csv"]]])("send no control character with %j", async (format) => {
    const { stdout } = await run([...(await onWiki(TITLES)).args, ...format, "river"]);
    expect(stdout).toContain("txt.exe");
    expect(stdout).not.toMatch(CONTROL);
  });

  test("are unchanged in JSON, and are no formulas in CSV", async () => {
    const { args } = await onWiki(TITLES);
    expect(lines((await run([...args, "--ndjson", "x"])).stdout).map(({ title }) => title)).toEqual(TITLES);
    const { stdout } = await run([...args, "--csv", "--bom", "x"]);
    const titles = parse<{ title: string }>(stdout, { columns: true, bom: true }).map(({ title }) => title);
    expect(titles.slice(1)).toEqual([`'=HYPERLINK("x")`, "'+1", "'@a", "'-2+3", "a;=1", "-5"]);
    expect(stdout).toMatch(/^\ufeffrank,title,url,.*"a;=1"/s);
  });
});

test("colour is for a terminal without NO_COLOR", async () => {
  const args = [
    "--import",
    "data:text/javascript,process.stdout.isTTY=true",
    CLI,
    "--dir",
    folder({ "a.txt": "otter" }),
  ];
  const onTerminal = async (NO_COLOR: string) =>
    (await runProgram(process.execPath, [...args, "otter"], { env: { NO_COLOR, TERM: "xterm" } })).stdout;
  expect(await onTerminal("")).toContain("\x1b[1ma.txt\x1b[0m");
  expect(await onTerminal("")).toContain("\x1b[33motter\x1b[0m");
  expect(await onTerminal("1")).toMatch(/^1\. {2}a\.txt\n/);
});

test.each([
  [["otter", "-video", "-news", "-ebay"], "otter -video -news -ebay"],
  [["-video", "otter"], "otter -video"],
  [["sea otter"], "sea otter"],
  [["sea otter", "-river bank", "title:big pup"], '"sea otter" -"river bank" intitle:"big pup"'],
  [["cats OR dogs", "pets"], "cats OR dogs pets"],
  [["-40", "degrees"], '"-40" degrees'],
  [['boils at -195.8 "at -1 bar"'], 'boils at "-195.8" "at -1 bar"'],
  [["windows", '-"11"', "-3d"], 'windows -"11" -3d'],
  [["--", "vitamin", "-c"], "vitamin -c"],
  [["engines"], "engines"],
  [["--native", "insource:/a b/", "-40"], "insource:/a b/ -40"],
])("the words %j are sent as %s", async (words, sent) => {
  const { args, requests } = await onWiki([], "wikipedia");
  await run([...args, ...words]);
  expect(parametersOf(requests[0]).get("srsearch")?.split(" ").sort()).toEqual(sent.split(" ").sort());
});

test.each([
  [[], "give some words"],
  [["-e", "wikipdia", "x"], "Did you mean wikipedia?"],
  [["-e", "mediawiki", "x"], "give its address with --url"],
  [["--limt", "3", "x"], "Did you mean --limit?"],
  [["-z", "x"], "there is no option -z"],
  [["x", "-n"], "-n needs a value"],
  [["x", "--cursor", "--json"], "--cursor needs a value"],
  [["x", "--cursor="], "--cursor needs a value"],
  [["x", "-n", "-3"], "--limit must be a whole number from 1"],
  [["x", "--json=yes"], "takes no value"],
  [["x", "--json", "--csv"], "choose one of --json and --csv"],
  [["x", "--url", "user:hunter2@example"], "--url must be a whole address, such as https://example.org/search.\n"],
  [["x", "--url", "arxiv=http://127.0.0.1"], "arxiv, which is not in use"],
  [["x", "--timeout", "soon"], "--timeout must be"],
  [["x", "--from", "2024-13"], "from is not valid"],
  [["x", "--dir", ".", "-e", "wikipedia"], "--dir searches offline"],
])("%j is bad usage", async (args, message) => {
  const { code, stdout, stderr } = await run(["--explain", ...args]);
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
});

test("a remedy names the command's option, not the library's", async () => {
  const problem = async (...args: string[]) => (await run(["--dir", "docs", ...args, "otter"])).stderr;
  expect(await problem("--lang", "english")).toContain("--lang is not valid");
  expect((await run(["-e", "wikipedia", "--explain", "--encoding", "gbk", "x"])).stderr).toContain("only to the files");
  expect(await problem("--strict", "lang:de")).toContain("drop --strict");
});

test("fossick help is the help, and not a search", async () => {
  const help = (...args: string[]) => start(["help", ...args], ["--import", NO_NETWORK]).ended;
  expect((await help()).stdout).toMatch(/^Usage: fossick \[options]/);
  expect((await help("books")).stdout).toMatch(/^Usage: fossick books/);
});

test("a damaged cursor is bad usage, and nothing is sent or written", async () => {
  const { args, requests } = await onWiki(otters(1));
  expect(await run([...args, "--json", "--cursor", "1abc", "x"])).toMatchObject({ code: 2, stdout: "" });
  expect(requests).toEqual([]);
});

test("--version is the package's, and every option in the help is in the manual", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect((await run(["--version"])).stdout).toBe(`${version}\n`);
  const manual = readFileSync(join(ROOT, "docs/command.md"), "utf8");
  for (const command of [[], ["doctor"], ["engines"], ["book"], ["books"], ["serve"]]) {
    const options = (await run([...command, "--help"])).stdout.match(/--[a-z-]+/g) ?? [];
    expect(options).toContain("--help");
    expect(options.filter((option) => !manual.includes(option))).toEqual([]);
  }
});

test("a service's correction is printed as plain text, and is in the JSON", async () => {
  const body = { query: { searchinfo: { totalhits: 0, suggestion: "sea \u202eotter" }, search: [] } };
  const { url } = await server(answer(200, JSON.stringify(body), "application/json"));
  const args = ["-e", "mediawiki", "--url", url, "sea oter"];
  const [text, json] = await Promise.all([run(args), run([...args, "--json"])]);
  expect(text).toMatchObject({ code: 0, stdout: "", stderr: "No results.\nDid you mean: sea otter\n" });
  expect(JSON.parse(json.stdout).correction).toMatch(/^sea .?otter$/);
});
