// Installs and builds when needed, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

const root = resolve(import.meta.dirname, "..");
const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
// npm's output goes to stderr, so that `npm start -s -- --json` stays pipeable.
const run = (command) => execSync(command, { cwd: root, stdio: ["ignore", 2, 2] });

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}

const sourcesIn = (folder, recursive) =>
  readdirSync(join(root, folder), { recursive })
    .filter((path) => /(?<!\.test|\.fixture)\.\w+$/.test(path))
    .map((path) => join(folder, path));
const sources = [
  "package.json",
  ...sourcesIn("packages", true),
  ...sourcesIn("examples/browser", false),
  ...sourcesIn("scripts", false),
];
const builtAt = changedAt("dist/cli.js") && changedAt("node_modules/.fossick-built");
if (sources.some((path) => changedAt(path) > builtAt)) run("node scripts/build.mjs");
