import { expect, test } from "vitest";
import { run } from "./support.ts";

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
  [["--boolean", "--native", "a"], "not both"],
])("%j is refused", async (args, message) => {
  const { code, stderr } = await run(["--explain", ...args]);
  expect(stderr).toContain(message);
  expect(code).toBe(2);
});
