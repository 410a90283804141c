// A user's project: a scratch folder in which the packed package is installed.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { ROOT } from "../../support/command.ts";
import { scratchFolder } from "../../support/debian.ts";

const SUITE = resolve(import.meta.dirname, "..");

const npm = (cwd: string, ...args: string[]) =>
  execFileSync("npm", [...args, "--no-audit", "--no-fund"], { cwd, encoding: "utf8", stdio: "pipe" });

function installTools() {
  const changedAt = (path: string) => statSync(join(SUITE, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) npm(SUITE, "ci", "--include=dev");
}

/** The path of a package of this suite's, installed first if need be. */
export function toolPath(name: string) {
  installTools();
  return join(SUITE, "node_modules", name);
}

export const program = (name: "workerd" | "deno" | "bun") => toolPath(`.bin/${name}`);

/** Loads a package of this suite's. A static import would fail before it is installed. */
export function tool(name: string) {
  installTools();
  return createRequire(join(SUITE, "package.json"))(name);
}

/** Packs the package as it is built into a folder, and gives the tarball's name. */
export function packInto(folder: string): string {
  const [{ filename }] = JSON.parse(npm(ROOT, "pack", "--json", "--ignore-scripts", "--pack-destination", folder));
  return filename;
}

export type Project = ReturnType<typeof installPackage>;

/** Packs the package as it is built, and installs it beside a copy of programs/. `remove` deletes the folder. */
export function installPackage() {
  const folder = scratchFolder();
  const filename = packInto(folder);

  /** Writes a file, and gives its path. */
  function write(name: string, text: string) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  }

  /** Bundles a module's source for a browser or a Worker, where a Node import is an error. Gives each file's text by name. */
  async function bundle(source: string, options: BuildOptions = {}) {
    const { outputFiles = [] } = await build({
      stdin: { contents: source, resolveDir: folder },
      absWorkingDir: folder,
      bundle: true,
      format: "esm",
      platform: "browser",
      outdir: "out",
      entryNames: "main",
      write: false,
      logLevel: "silent",
      ...options,
    });
    return Object.fromEntries(outputFiles.map(({ path, text }) => [path.replace(/.*[/\\]/, ""), text]));
  }

  write("package.json", '{ "private": true, "type": "module" }');
  cpSync(join(SUITE, "programs"), folder, { recursive: true });
  npm(folder, "install", `./${filename}`, "--ignore-scripts", "--prefer-offline");
  return {
    folder,
    write,
    bundle,
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}
