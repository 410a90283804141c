// Builds each released commit from git history, once, with its own lockfile's packages.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { ROOT } from "../../support/command.ts";

/** Each release's commit, oldest first. The suite runs once for each. */
export const RELEASES = { "0.1.0": "d7822e2", "0.2.0": "df05d1d" };

export type Version = keyof typeof RELEASES;

function sourceArchive(commit: string) {
  try {
    return execFileSync("git", ["archive", commit], { cwd: ROOT, maxBuffer: 2 ** 28, stdio: "pipe" });
  } catch (cause) {
    const remedy = "Use a git clone, and if it is shallow, run git fetch --unshallow.";
    throw new Error(`The released commit ${commit} is not in this checkout's history. ${remedy}`, { cause });
  }
}

/** The folder of a release's package, built first if need be. */
export function builtRelease(version: Version) {
  const cwd = join(ROOT, ".released", RELEASES[version]);
  const finished = join(cwd, ".built");
  if (existsSync(finished)) return cwd;
  const input = sourceArchive(RELEASES[version]);
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  execFileSync("tar", ["-x"], { cwd, input });
  execFileSync("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd });
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd });
  // Biome refuses to run in a tree that holds a second root configuration.
  rmSync(join(cwd, "biome.json"));
  writeFileSync(finished, "");
  return cwd;
}

/** The suite's global set-up. */
export function setup(project: TestProject) {
  builtRelease(project.getProvidedContext().release);
}
