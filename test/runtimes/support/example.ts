// An example as a user has it: its folder and the tarball, outside the checkout, and the commands of its README.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect } from "vitest";
import { ROOT, runProgram } from "../../support/command.ts";
import { scratchFolder, startServer } from "../../support/debian.ts";
import { packInto } from "./project.ts";

const SHELL_BLOCK = /^```sh\n(.*?)^```/gms;
/** "Save the server as `server.mjs`", and the next block of code. */
const SAVED_FILE = /Save [^`]*`([^`]+)`.*?^```\w+\n(.*?)^```/gms;

export const OFFLINE_WRANGLER = {
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  // The check for updates is part of the banner.
  WRANGLER_HIDE_BANNER: "true",
};

type Variables = Record<string, string>;
/** Text in a command, and what takes its place: a free port for a fixed one, or a value for a placeholder. */
type Replacements = Record<string, string | number>;
type Settings = { env?: Variables; replace?: Replacements };

function replaceIn(text: string, replace: Replacements = {}) {
  return Object.entries(replace).reduce((changed, [old, value]) => changed.replaceAll(old, `${value}`), text);
}

function commandsIn(readme: string) {
  const blocks = [...readme.matchAll(SHELL_BLOCK)].map(([, block]) => block.replaceAll("\\\n", ""));
  return blocks.flatMap((block) => block.trim().split("\n"));
}

/** Undoes what npm and Vitest have set, so that the checkout's programs can't stand in for ones that a README forgot. */
function usersEnvironment(folder: string) {
  const path = `${process.env.PATH}`.split(delimiter).filter((each) => !each.includes("node_modules"));
  return {
    PATH: path.join(delimiter),
    NODE_ENV: undefined,
    NODE_PATH: undefined,
    NO_COLOR: "1",
    // Keeps a developer's own sign-ins, such as wrangler's, out of reach.
    XDG_CONFIG_HOME: join(folder, ".config"),
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
  };
}

export type Example = ReturnType<typeof follow>;

export function openExample(name: string, settings: Settings = {}) {
  const folder = scratchFolder();
  cpSync(join(ROOT, "examples", name), folder, { recursive: true });
  return follow(readFileSync(join(folder, "README.md"), "utf8"), folder, settings);
}

/** A guide under docs/, in a folder that holds only the files that it says to save. */
export function openGuide(name: string, settings: Settings = {}) {
  const folder = scratchFolder();
  const guide = readFileSync(join(ROOT, "docs", name), "utf8");
  for (const [, file, code] of guide.matchAll(SAVED_FILE)) {
    writeFileSync(join(folder, file), replaceIn(code, settings.replace));
  }
  return follow(guide, folder, settings);
}

/** `run` and `start` each take the page's next command, which must hold `expected`. `close` fails if any is left. */
function follow(instructions: string, folder: string, settings: Settings) {
  packInto(folder);
  const commands = commandsIn(instructions);
  const env = { ...usersEnvironment(folder), ...settings.env };
  const servers: { stop(): void }[] = [];

  function nextCommand(expected: string, replace: Replacements = {}) {
    const command = commands.shift() ?? "";
    expect(command).toContain(expected);
    return replaceIn(command, { ...settings.replace, ...replace });
  }

  /** Runs any command in the folder, whatever its exit code. */
  const shell = (command: string, more: Variables = {}) =>
    runProgram("sh", ["-c", command], { cwd: folder, env: { ...env, ...more } });

  async function run(expected: string, replace?: Replacements) {
    const command = nextCommand(expected, replace);
    const { code, stdout, stderr } = await shell(command);
    expect(code, `${command}\n${stdout}${stderr}`).toBe(0);
    return { command, stdout, stderr };
  }

  async function start(expected: string, port: number) {
    const server = await startServer(["sh", "-c", nextCommand(expected)], port, { cwd: folder, env });
    servers.push(server);
    return server;
  }

  function close() {
    for (const server of servers) server.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    expect(commands, "commands of the README that were not run").toEqual([]);
  }

  return { folder, shell, run, start, close };
}
