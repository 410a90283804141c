// Runs the Node adapter's tests on newer versions of Node: 22 and 24, or those given as arguments.
// Each comes from npm into a scratch folder, since at 185 MB they are too large to be devDependencies.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";

const root = resolve(import.meta.dirname, "..");
const SUITES = {
  unit: [
    "packages/node-adapter",
    "packages/transport",
    "packages/reader/src/address",
    "test/stored-formats/node.test.ts",
  ],
  slow: ["packages/node-adapter", "test/command/network.test.ts"],
  servers: ["proxies", "curl-cookies", "sign-in", "gopher"].map((name) => `test/servers/${name}.test.ts`),
};

/** Gives the path of the program, and its exact version. */
function installNode(major, folder) {
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  // The package's install script is what fetches the program for this platform.
  const flags = ["--ignore-scripts=false", "--no-audit", "--no-fund", "--no-package-lock"];
  execFileSync("npm", ["install", `node@${major}`, "--prefix", folder, ...flags], { cwd: folder, stdio: "inherit" });
  const node = join(folder, "node_modules", "node", "bin", "node");
  const version = execFileSync(node, ["--version"], { encoding: "utf8" }).trim();
  if (!version.startsWith(`v${major}.`)) throw new Error(`npm installed ${version}`);
  return { node, version };
}

function passes(node, project, paths) {
  const env = { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH };
  const vitest = [join(root, "node_modules", "vitest", "vitest.mjs"), "run", "--project", project, ...paths];
  try {
    execFileSync(node, vitest, { cwd: root, env, stdio: "inherit" });
    return true;
  } catch {
    return false;
  }
}

function testOn(major) {
  const folder = mkdtempSync(join(tmpdir(), `fossick-node-${major}-`));
  try {
    const { node, version } = installNode(major, folder);
    return Object.entries(SUITES).map(([project, paths]) => ({
      name: `Node ${version}, ${project}`,
      passed: passes(node, project, paths),
    }));
  } catch (error) {
    return [{ name: `Node ${major} could not be installed (${error.message})`, passed: false }];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const majors = process.argv.length > 2 ? process.argv.slice(2) : ["22", "24"];
if (!majors.every((major) => /^\d+$/.test(major))) refuse("Give major versions of Node, such as 22 24.");
// vitest passes over a path that matches nothing, as long as another matches.
for (const path of Object.values(SUITES).flat()) {
  if (!existsSync(join(root, path))) refuse(`${path} is gone: update the list in this script.`);
}

const outcomes = majors.flatMap(testOn);
for (const { name, passed } of outcomes) console.log(`${passed ? "passed" : "FAILED"}: ${name}`);
process.exitCode = outcomes.every(({ passed }) => passed) ? 0 : 1;
