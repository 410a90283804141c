// A Worker in a workerd process of its own, and the CPU time that the process spends.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { build } from "esbuild";
import { tsImport } from "tsx/esm/api";

assert.equal(process.platform, "linux", "A Worker's CPU time is read from /proc, so this section needs Linux.");

const { toolPath } = await tsImport("../../test/runtimes/support/project.ts", import.meta.url);
const { COMPATIBILITY_DATE } = await tsImport("../../test/runtimes/support/workerd.ts", import.meta.url);

const WORKERD = createRequire(import.meta.url)(toolPath("workerd")).default;
const ROOT = resolve(import.meta.dirname, "../..");

const scratch = mkdtempSync(join(tmpdir(), "fossick-bench-"));
const running = new Set();

process.on("SIGINT", () => process.exit(130));
process.on("exit", () => {
  for (const child of running) child.kill("SIGKILL");
  rmSync(scratch, { recursive: true, force: true });
});

/** The Worker can reach loopback alone. */
const CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [
    (name = "main", worker = (compatibilityDate = "${COMPATIBILITY_DATE}", globalOutbound = "loopback",
      modules = [(name = "main.js", esModule = embed "main.js")])),
    (name = "loopback", network = (allow = ["127.0.0.1/32"]))],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]);`;

/** Bundles a Worker as Wrangler does by default, into one file that is not minified. Gives its folder. */
export async function bundleWorker(source) {
  const folder = mkdtempSync(join(scratch, "worker-"));
  await build({
    stdin: { contents: source, resolveDir: ROOT },
    outfile: join(folder, "main.js"),
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    logLevel: "error",
  });
  writeFileSync(join(folder, "config.capnp"), CONFIG);
  return folder;
}

/** Milliseconds on a CPU, of all the process's threads: the compiler's and the collector's count too. */
function cpuTime(pid) {
  let nanoseconds = 0;
  for (const thread of readdirSync(`/proc/${pid}/task`)) {
    nanoseconds += Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, "utf8"), 10);
  }
  return nanoseconds / 1e6;
}

/** Work that goes on after the answer belongs to the request that caused it. */
async function cpuTimeAtRest(pid) {
  let before;
  let now = cpuTime(pid);
  while (now !== before) {
    await sleep(10);
    [before, now] = [now, cpuTime(pid)];
  }
  return now;
}

/** Starts a bundled Worker. `cpuTime()` is all that its process has spent so far, and `get(path)` the JSON answer. */
export async function startIsolate(folder) {
  const stdio = ["ignore", "inherit", "inherit", "pipe"];
  const child = spawn(WORKERD, ["serve", "--control-fd=3", "config.capnp"], { cwd: folder, stdio });
  running.add(child);
  const exited = once(child, "exit");
  const [listening] = await Promise.race([once(child.stdio[3], "data"), exited]);
  assert.ok(Buffer.isBuffer(listening), "workerd did not start");
  const { port } = JSON.parse(listening);

  return {
    cpuTime: () => cpuTimeAtRest(child.pid),
    async get(path) {
      const response = await fetch(`http://127.0.0.1:${port}${path}`);
      assert.equal(response.status, 200, "the Worker failed");
      return response.json();
    },
    async stop() {
      running.delete(child);
      child.kill("SIGKILL");
      await exited;
    },
  };
}
