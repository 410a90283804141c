// Runs a project's scripts in Node, Deno or Bun.
import { join } from "node:path";
import { runProgram } from "../../support/command.ts";
import { freePort, startServer } from "../../support/debian.ts";
import { type Project, program } from "./project.ts";

export type Runtime = "node" | "deno" | "bun";

/** None of them may download anything. Deno may reach loopback alone. */
function command(runtime: Runtime, file: string, flags: string[]) {
  if (runtime === "node") return [process.execPath, ...flags, file];
  if (runtime === "bun") return [program("bun"), "--no-install", ...flags, file];
  const offline = ["--cached-only", "--node-modules-dir=manual", "--no-lock", "--allow-net=127.0.0.1"];
  return [program("deno"), "run", ...offline, ...flags, file];
}

export const quietEnvironment = ({ folder }: Project) => ({
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  DENO_DIR: join(folder, ".deno"),
});

export interface ScriptSettings {
  /** For the runtime, such as `--allow-env`. */
  flags?: string[];
  /** For the script. */
  args?: string[];
}

/** Runs a file of the project to its end. */
export function runScript(project: Project, runtime: Runtime, file: string, settings: ScriptSettings = {}) {
  const { flags = [], args = [] } = settings;
  const [name, ...rest] = command(runtime, file, flags);
  return runProgram(name, [...rest, ...args], { cwd: project.folder, env: quietEnvironment(project) });
}

/** Starts the server whose source is made for a free port. */
export async function startScript(project: Project, runtime: Runtime, source: (port: number) => string) {
  const port = await freePort();
  const file = project.write(`server-${port}.js`, source(port));
  return startServer(command(runtime, file, []), port, { cwd: project.folder, env: quietEnvironment(project) });
}
