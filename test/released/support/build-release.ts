// The suite's global set-up: builds the released commit from git history, once, with its own lockfile's packages.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../support/command.ts";

const COMMIT = "d7822e2";

export const RELEASE = join(ROOT, ".released", COMMIT);

function sourceArchive() {
  try {
    return execFileSync("git", ["archive", COMMIT], { cwd: ROOT, maxBuffer: 2 ** 28, stdio: "pipe" });
  } catch (cause) {
    const remedy = "Use a git clone, and if it is shallow, run git fetch --unshallow.";
    throw new Error(`The released commit ${COMMIT} is not in this checkout's history. ${remedy}`, { cause });
  }
}

export function setup() {
  const finished = join(RELEASE, ".built");
  if (existsSync(finished)) return;
  const input = sourceArchive();
  rmSync(RELEASE, { recursive: true, force: true });
  mkdirSync(RELEASE, { recursive: true });
  execFileSync("tar", ["-x"], { cwd: RELEASE, input });
  execFileSync("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd: RELEASE });
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: RELEASE });
  // Biome refuses to run in a tree that holds a second root configuration.
  rmSync(join(RELEASE, "biome.json"));
  writeFileSync(finished, "");
}
