import { expect, test } from "vitest";
import { run } from "./support.ts";

test("--sort reaches the engines that can sort, and is reported by the others", async () => {
  const { stdout } = await run(["-e", "arxiv,duckduckgo", "--sort", "oldest", "--explain", "--json", "otter"]);
  expect(JSON.parse(stdout).parts).toMatchObject([{ parameters: { sort: "oldest" } }, { lost: ["sort oldest"] }]);
});

test("--sort takes only an order by date", async () => {
  const { code, stderr } = await run(["-e", "arxiv", "--sort", "best", "--explain", "otter"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("newest or oldest")]);
});
