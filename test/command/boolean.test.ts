import { expect, test } from "vitest";
import { folder, run, start } from "./support.ts";

test("--boolean reads a strategy, from one argument or several", async () => {
  const { stdout } = await run([
    "-e",
    "arxiv",
    "--explain",
    "--boolean",
    "sea otter[ti] OR kelp[mesh]",
    "NOT",
    "video",
  ]);
  expect(stdout).toContain('(ti:"sea otter" OR all:kelp) ANDNOT all:video');
  expect(stdout).toMatch(/loses: +the tag \[mesh\].*\n +notes: +the nearest fields/);
});

test.each([
  [["--boolean", "a AND (b"], "the bracket at position 7 is never closed"],
  [["--strategy", "missing.txt"], "missing.txt can't be read"],
  [["--strategy", "-", "otter"], "the whole query"],
  [["--boolean", "--native", "a"], "not both"],
])("%j is refused", async (args, message) => {
  const { code, stderr } = await run(["--explain", ...args]);
  expect(stderr).toContain(message);
  expect(code).toBe(2);
});

const STRATEGY = "1. exp Otters/\r\n2. “sea otter”.ti.\r\n3. or/1-2\r\n";
const SENT = 'Otters[mh] OR "sea otter"[ti]';

test("--strategy reads a file as Windows saves it", async () => {
  const cwd = folder({ "otters.txt": Buffer.from(`\ufeff${STRATEGY}`, "utf16le") });
  expect((await run(["-e", "pubmed", "--explain", "--strategy", "otters.txt"], { cwd })).stdout).toContain(SENT);
});

test.each(["--strategy -", "--boolean"])("%s reads stdin", async (flags) => {
  const { child, ended } = start(["-e", "pubmed", "--explain", ...flags.split(" ")]);
  child.stdin.end(STRATEGY);
  expect((await ended).stdout).toContain(SENT);
});
