import { expect, test } from "vitest";
import { bundleSize } from "../../bench/bundle-size.mjs";

test("the reader keeps to its budget, and holds nothing of Node's or of a browser's", async () => {
  const { code, total } = await bundleSize('export * from "fossick/read";', { bundler: "esbuild" });
  expect(total).toBeLessThanOrEqual(70_000);
  expect(code).not.toMatch(/node:dns|document\.createElement/);
});

test("the MCP SDK is loaded only by a request", async () => {
  const { initial, total } = await bundleSize('export * from "fossick/agents";', { bundler: "esbuild" });
  const tools = await bundleSize('export { searchTools } from "fossick/agents";', { bundler: "rollup" });
  expect(total - initial).toBeGreaterThan(50_000);
  expect(tools.code).not.toContain("jsonrpc");
});
