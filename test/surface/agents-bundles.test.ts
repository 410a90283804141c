import { expect, test } from "vitest";
import { bundleSize } from "../../bench/bundle-size.mjs";

test("the reader keeps to its budget, and holds nothing of Node's or of a browser's", async () => {
  const { code, total } = await bundleSize('export * from "fossick/read";', { bundler: "esbuild" });
  expect(total).toBeLessThanOrEqual(80_000);
  expect(code).not.toMatch(/node:dns|document\.createElement/);
});

test("only fossick/pdf holds the PDF parser, and loads it on first use", async () => {
  const pdf = await bundleSize('export * from "fossick/pdf";', { bundler: "esbuild" });
  const others = await bundleSize('export * from "fossick/read"; export { searchTools } from "fossick/agents";', {
    bundler: "esbuild",
  });
  expect(pdf.total - pdf.initial).toBeGreaterThan(400_000);
  expect(others.total).toBeLessThan(pdf.total / 3);
});

test("the MCP SDK is loaded only by a request", async () => {
  const { initial, total } = await bundleSize('export * from "fossick/agents";', { bundler: "esbuild" });
  const tools = await bundleSize('export { searchTools } from "fossick/agents";', { bundler: "rollup" });
  expect(total - initial).toBeGreaterThan(50_000);
  expect(tools.code).not.toContain("jsonrpc");
});
