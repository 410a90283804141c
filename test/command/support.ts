import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import type { RequestListener } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { fossick, ROOT } from "../support/command.ts";
import { type Fixture, play } from "../support/fixture.ts";
import { listen } from "../support/loopback.ts";

const PROXY_VARIABLES = ["http_proxy", "https_proxy", "all_proxy", "no_proxy"];
/** So that the tests don't depend on the settings of whoever runs them. */
export const CLEAN_ENV = {
  FOSSICK_CONFIG: "",
  ...Object.fromEntries(
    [...PROXY_VARIABLES, ...PROXY_VARIABLES.map((name) => name.toUpperCase()), "ISBNDB_API_KEY", "NO_COLOR"].map(
      (name) => [name, undefined],
    ),
  ),
};

export const run = (args: string[], { env = {}, cwd }: { env?: NodeJS.ProcessEnv; cwd?: string } = {}) =>
  fossick(args, { env: { ...CLEAN_ENV, ...env }, ...(cwd && { cwd }) });

export const CLI = join(ROOT, "dist/cli.js");

/** Starts the command, for a test that feeds or interrupts it. */
export function start(args: string[], nodeFlags: string[] = []) {
  const child = spawn(process.execPath, [...nodeFlags, CLI, ...args], {
    env: { ...process.env, ...CLEAN_ENV, TERM: "xterm" },
  });
  const ended = Promise.all([once(child, "exit"), text(child.stdout), text(child.stderr)]);
  return { child, ended: ended.then(([[code], stdout, stderr]) => ({ code, stdout, stderr })) };
}

export const lines = (ndjson: string) =>
  ndjson
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** A loopback server that lasts for one test. */
export async function server(listener: RequestListener) {
  const started = await listen(listener);
  onTestFinished(async () => void (await started.close()));
  return started;
}

/** A loopback server that plays an engine's fixture. */
export async function serving({ service }: Fixture) {
  const listener: RequestListener = async (request, response) => {
    const init = { method: request.method, headers: request.headers as HeadersInit, body: await text(request) };
    const reply = await play(service)(`http://${request.headers.host}${request.url}`, init);
    response.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text());
  };
  return { ...(await server(listener)), listener };
}

/** A temporary folder of files that lasts for one test. */
export function folder(files: Record<string, string | Buffer> = {}) {
  const root = mkdtempSync(join(tmpdir(), "fossick-command-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

export const parametersOf = (path = "") => new URL(path, "http://127.0.0.1").searchParams;

export const otters = (count: number) => Array.from({ length: count }, (_, i) => `Otter ${i + 1}`);

/** Answers as MediaWiki's search does, with these titles. */
export const wiki =
  (titles: string[]): RequestListener =>
  (request, response) => {
    const parameters = parametersOf(request.url);
    const offset = Number(parameters.get("sroffset"));
    const end = offset + Math.min(Number(parameters.get("srlimit")), 20);
    const search = titles.slice(offset, end).map((title) => ({ title, snippet: "By the <b>river</b> &amp; café" }));
    const more = end < titles.length ? { sroffset: end } : undefined;
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify({ continue: more, query: { searchinfo: { totalhits: titles.length }, search } }));
  };

export const answer =
  (status: number, body = "", type = "text/html"): RequestListener =>
  (_request, response) => {
    response.writeHead(status, { "content-type": type }).end(body);
  };

/** For `node --import`: any attempt to open a connection ends the process with code 9. */
export const NO_NETWORK = `data:text/javascript,import net from "node:net";
  globalThis.fetch = net.Socket.prototype.connect = () => process.exit(9);`;

/** Runs `fossick serve` on a free port, for one test. `stop` is Ctrl-C, and gives the exit code. */
export async function startPlayground(args: string[], { program = [CLI, "serve"], env = {} } = {}) {
  const child = spawn(process.execPath, [...program, "--port", "0", ...args], {
    env: { ...process.env, ...CLEAN_ENV, ...env },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const [exited, stderr] = [once(child, "exit"), text(child.stderr)];
  const failed = exited.then(async () => Promise.reject(new Error(await stderr)));
  const [greeting] = await Promise.race([once(child.stdout, "data"), failed]);
  const stop = async () => child.kill("SIGINT") && (await exited)[0];
  return { url: `${/http:\/\/[\d.:]+/.exec(greeting)}`, stop };
}
