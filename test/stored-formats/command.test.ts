// What users keep from the command. The samples are never edited.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, lines, run } from "../command/support.ts";

test("a recording and a cursor of the default engines of 0.2.0 still serve", async () => {
  const cwd = join(import.meta.dirname, "command-0.2.0");
  const { args, urls, cursorAfterThree } = JSON.parse(readFileSync(join(cwd, "default.json"), "utf8"));
  const replay = ["--replay", "default.har", "--url", "tavily=http://127.0.0.1/", "-n", "all", "--ndjson"];
  const found = async (...more: string[]) =>
    lines((await run([...args, ...replay, ...more], { cwd })).stdout).map(({ url }) => url);
  expect(await found()).toEqual(urls);
  expect(await found("--cursor", cursorAfterThree)).toEqual(urls.slice(3));
});

test("a configuration file and the journals of 0.3.0 open", async () => {
  const cwd = folder();
  cpSync(join(import.meta.dirname, "command-0.3.0"), cwd, { recursive: true });
  const config = ["--config", "config.jsonc"];
  const explained = await run([...config, "-e", "german,site,tickets", "--explain", "otter"], { cwd });
  expect(explained.stdout.match(/^ {2}\w+$/gm)).toEqual(["  german", "  site", "  tickets"]);

  async function daysAfterResuming(name: string) {
    const args = [...config, "otter", "-n", "all", "--out", name, "--resume"];
    const { code, stderr } = await run(args, { cwd, env: { DAY: "Friday" } });
    expect([code, stderr]).toEqual([0, expect.stringContaining("shelf, 2026-12-25: 6 records of 6 for: otter")]);
    return readFileSync(join(cwd, name), "utf8").match(/\w+day/g);
  }
  expect(await daysAfterResuming("stopped.csv")).toEqual([...Array(4).fill("Monday"), "Friday", "Friday"]);
  expect(await daysAfterResuming("finished.csv")).toEqual(Array(6).fill("Sunday"));
});
