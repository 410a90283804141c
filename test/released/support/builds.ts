// The two built packages, each with the release's fixtures: the services are played as the release knew them.
import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";
import { inject } from "vitest";
import { ROOT, runProgram } from "../../support/command.ts";
import type { Fixture } from "../../support/fixture.ts";
import { builtRelease } from "./build-release.ts";

const RELEASE = realpathSync(builtRelease(inject("release")));

/** The first release had no suggestions, order by date or Boolean strategies. */
export const IS_FIRST_RELEASE = inject("release") === "0.1.0";

const ENGINES = join(RELEASE, "packages/engines/src");
const FIXTURE_FILES = readdirSync(ENGINES, { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".fixture.ts"))
  .sort();

/** Gives the fixtures a built package's engines in place of the source files beside them. */
const builtEngines = (urlOf: (entry: string) => string): Plugin => ({
  name: "built-engines",
  setup({ onResolve }) {
    onResolve({ filter: /^@fossick\/core$/ }, () => ({ path: urlOf("."), external: true }));
    onResolve({ filter: /^\.\/[\w-]+\.ts$/ }, ({ resolveDir }) => ({
      path: urlOf(relative(ENGINES, resolveDir).startsWith("books") ? "./books" : "./engines"),
      external: true,
    }));
  },
});

async function loadFixtures(urlOf: (entry: string) => string): Promise<Record<string, Fixture>> {
  const exports = FIXTURE_FILES.map((path) => `export * as "${basename(path, ".fixture.ts")}" from "./${path}";`);
  const { outputFiles } = await build({
    stdin: { contents: exports.join("\n"), resolveDir: ENGINES },
    plugins: [builtEngines(urlOf)],
    bundle: true,
    format: "esm",
    write: false,
  });
  const files = await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString("base64")}`);
  const fixtures = {};
  for (const [name, { fixture, variants = {} }] of Object.entries(files)) {
    fixtures[name] = fixture;
    for (const [type, variant] of Object.entries(variants)) fixtures[`${name}-${type}`] = variant;
  }
  return fixtures;
}

async function loadBuild(name: string, root: string) {
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const urlOf = (entry: string) => pathToFileURL(join(root, manifest.exports[entry].default)).href;
  const load = (entry: string) => import(urlOf(entry));
  const command = join(root, manifest.bin.fossick);
  return {
    name,
    root,
    manifest,
    load,
    command,
    fossick: (...args: string[]) => runProgram(process.execPath, [command, ...args]),
    fixtures: await loadFixtures(urlOf),
    ...(await load(".")),
    ...(await load("./engines")),
    ...(await load("./books")),
    ...(await load("./node")),
    ...(await load("./worker")),
    ...(await load("./testing")),
  };
}

export type Build = Awaited<ReturnType<typeof loadBuild>>;

export const released = await loadBuild("the release", RELEASE);
export const today = await loadBuild("today's build", ROOT);

/** Each build calling the other. */
export const BOTH_WAYS = [
  { way: "a released client and today's server", client: released, server: today },
  { way: "today's client and a released server", client: today, server: released },
];
