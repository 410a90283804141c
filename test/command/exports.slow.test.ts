import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { libraries } from "./libraries.ts";
import { folder, lines, parametersOf, run } from "./support.ts";

const read = (path: string) => readFileSync(path, "utf8");
const countsIn = (stderr: string) => stderr.split("\n").filter((line) => / records? /.test(line));

describe("--out", () => {
  test("after a spent quota, --resume gives what one run gives, and fetches no page twice", async () => {
    const { args, north, south, cwd } = await libraries(300);
    const whole = await run([...args, "--out", "whole.bib"], { cwd });
    expect(whole).toMatchObject({ code: 0, stdout: "" });
    expect(whole.stderr).toContain("Merged 600 records (north 300, south 300): 150 duplicates, 450 written.");
    expect(read(join(cwd, "whole.bib")).match(/^@/gm)).toHaveLength(450);

    north.answered.length = south.answered.length = 0;
    south.allowance = 2;
    const stopped = await run([...args, "--out", "parts.bib"], { cwd });
    expect(stopped).toMatchObject({ code: 1, stderr: expect.stringContaining("run the same command with --resume") });
    south.allowance = Infinity;
    const resumed = await run([...args, "--out", "parts.bib", "--resume"], { cwd });
    expect([resumed.code, countsIn(resumed.stderr)]).toEqual([0, countsIn(whole.stderr)]);
    expect(read(join(cwd, "parts.bib"))).toBe(read(join(cwd, "whole.bib")));
    for (const { answered } of [north, south]) expect(answered).toEqual([0, 50, 100, 150, 200, 250]);

    expect(readdirSync(cwd).sort()).toEqual(["config.json", "parts.bib", "parts.bib.journal", "whole.bib"]);
    const again = await run([...args, "--out", "parts.bib", "--resume"], { cwd });
    expect([again.code, countsIn(again.stderr), north.answered.length]).toEqual([0, countsIn(whole.stderr), 6]);
  });

  test("overwrites nothing unasked, and resumes no other search", async () => {
    const { args, south, cwd } = await libraries(100);
    writeFileSync(join(cwd, "mine.csv"), "mine");
    writeFileSync(join(cwd, "diary.csv.journal"), "Dear diary\n");
    south.allowance = 1;
    await run([...args, "--out", "begun.csv"], { cwd });
    const begun = read(join(cwd, "begun.csv"));
    const refusals = [
      [["--out", "mine.csv"], "mine.csv exists."],
      [["--out", "mine.csv", "--resume"], "mine.csv.journal is missing"],
      [["--out", "diary.csv"], "is no journal"],
      [["--out", "begun.csv"], "To finish that export, add --resume"],
      [["--out", "begun.csv", "--resume", "walrus"], "another search"],
      [["--out", "begun.csv", "--resume", "--ris"], "another search"],
      [["--out", "new.csv", "--seen", "./new.csv"], "a file each"],
      [["--out", "no/such.csv"], "can't be written"],
    ] as const;
    for (const [more, message] of refusals) {
      expect(await run([...args, ...more], { cwd })).toMatchObject({
        code: 2,
        stderr: expect.stringContaining(message),
      });
    }
    const left = ["mine.csv", "diary.csv.journal", "begun.csv"].map((name) => read(join(cwd, name)));
    expect(left).toEqual(["mine", "Dear diary\n", begun]);
  });

  test("leaves no files if nothing was fetched", async () => {
    const { args, north, south, cwd } = await libraries(10);
    north.allowance = south.allowance = 0;
    expect((await run([...args, "--out", "a.json"], { cwd })).code).toBe(1);
    expect(["a.json", "a.json.journal"].filter((name) => existsSync(join(cwd, name)))).toEqual([]);
  });
});

describe("a whole export", () => {
  test("says at once and at the end that a service holds some back", async () => {
    const { args, cwd } = await libraries(300, { ceiling: 100 });
    const { stdout, stderr } = await run([...args, "--json"], { cwd });
    expect(stderr).toMatch(/^warning: (north|south) has 300 results, and gives only the first 100\./);
    expect(stderr).toMatch(/^north, \d{4}-\d\d-\d\d: 100 records of 300 \(it gives only the first 100\) for: otter$/m);
    expect(JSON.parse(stdout).counts.services.south).toEqual({
      query: "otter",
      parameters: {},
      total: 300,
      ceiling: 100,
    });
  });

  test("asks for the largest page, except of a recording that did not", async () => {
    const { args, north, cwd } = await libraries(60);
    const { stdout } = await run([...args, "--ndjson", "--record", "today.har"], { cwd });
    expect(north.requests.map((path) => parametersOf(path).get("take"))).toEqual(["50", "50"]);
    expect((await run([...args, "--ndjson", "--replay", "today.har"], { cwd })).stdout).toBe(stdout);

    await run([...args, "-n", "500", "--record", "released.har"], { cwd });
    const { _largestPages, ...log } = JSON.parse(read(join(cwd, "released.har"))).log;
    writeFileSync(join(cwd, "released.har"), JSON.stringify({ log }));
    expect(parametersOf(north.requests.at(-1)).get("take")).not.toBe("50");
    expect(lines((await run([...args, "--ndjson", "--replay", "released.har"], { cwd })).stdout)).toHaveLength(90);
  });

  test("prints a cursor for the engine that was left out", async () => {
    const { args, south, cwd } = await libraries(100);
    south.allowance = 1;
    const first = await run([...args, "--ndjson"], { cwd });
    const [, cursor] = /To ask it later, add: --cursor (\S+)/.exec(first.stderr) ?? [];
    south.allowance = Infinity;
    const rest = await run([...args, "--ndjson", "--cursor", cursor], { cwd });
    expect(new Set(lines(first.stdout + rest.stdout).map(({ url }) => url)).size).toBe(150);
  });
});

describe("--seen", () => {
  test("gives each result once, whatever the format", async () => {
    const cwd = folder({ "notes/a.txt": "otter" });
    const news = (...more: string[]) => run(["--dir", "notes", "--seen", "seen", "otter", ...more], { cwd });
    expect((await news("--csv")).stdout).toContain("a.txt");
    expect(await news()).toEqual({ code: 0, stdout: "", stderr: "0 new results among 1.\n" });
    copyFileSync(join(cwd, "notes/a.txt"), join(cwd, "notes/b.txt"));
    expect(JSON.parse((await news("--json")).stdout).results).toMatchObject([{ title: "b.txt" }]);
    writeFileSync(join(cwd, "seen"), "damaged");
    expect(await news("--csv")).toMatchObject({ code: 2, stderr: expect.stringContaining("seen") });
    expect(read(join(cwd, "seen"))).toBe("damaged");
  });

  test("loses nothing to an export that has to be resumed", async () => {
    const { args, south, cwd } = await libraries(100);
    const news = (...more: string[]) => run([...args, "--seen", "seen", "--out", ...more], { cwd });
    south.allowance = 1;
    expect((await news("monday.ndjson")).code).toBe(1);
    south.allowance = Infinity;
    await news("monday.ndjson", "--resume");
    await news("tuesday.ndjson");
    expect(["monday", "tuesday"].map((day) => lines(read(join(cwd, `${day}.ndjson`))).length)).toEqual([150, 0]);
  });
});
