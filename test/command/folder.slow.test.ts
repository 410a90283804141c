import { expect, test } from "vitest";
import { folder, lines, run } from "./support.ts";

const RUNS = [
  "[",
  "[a](",
  "[[",
  "<http:",
  "<a ",
  " #",
  "*",
  "`",
  "_a ",
  "\r",
  " ",
  "---\n",
  "&a",
  "<<",
  "link:",
  "{{",
  "{% ",
  "%%",
  "==a ",
  "<rt>",
  ":::",
];

test.each(["md", "rst", "adoc"])("pathological text in .%s files is read in linear time", async (kind) => {
  const files = RUNS.map((piece, i) => [`${i}.${kind}`, `# ${piece.repeat(300_000)}x otter`]);
  const { stdout } = await run(["--dir", folder(Object.fromEntries(files)), "--ndjson", "-n", "all", "otter"]);
  expect(lines(stdout)).toHaveLength(RUNS.length);
});
