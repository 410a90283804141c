import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "../support/command.ts";
import { CLEAN_ENV, CLI, folder, otters, server, wiki } from "./support.ts";

function launch(program: string, args: string[]) {
  const child = spawn(process.execPath, [program, ...args], { env: { ...process.env, ...CLEAN_ENV } });
  onTestFinished(() => void child.kill("SIGKILL"));
  return { child, exited: once(child, "exit"), stderr: text(child.stderr) };
}

test.each([
  ["SIGTERM", "--json", 143],
  ["SIGINT", "--csv", 130],
] as const)("%s stops a search whose %s nobody reads, and gives a cursor", async (signal, format, code) => {
  const { url } = await server(wiki(otters(100).map((title) => `${title} ${"x".repeat(100_000)}`)));
  const { child, exited, stderr } = launch(CLI, ["-e", "mediawiki", "--url", url, "-n", "all", format, "otter"]);
  await once(child.stdout, "readable");
  await setTimeout(500);
  child.kill(signal);
  expect(await exited).toEqual([code, null]);
  expect(await stderr).toContain("--cursor");
});

test("fossick-mcp ends cleanly when its client stops listening", async () => {
  const { child, exited } = launch(join(ROOT, "dist/mcp.js"), ["--dir", folder({ "a.txt": "otter" })]);
  child.stdout.destroy();
  const params = { protocolVersion: "2025-11-25", capabilities: {}, clientInfo: { name: "test", version: "1" } };
  child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params })}\n`);
  expect(await exited).toEqual([0, null]);
});
