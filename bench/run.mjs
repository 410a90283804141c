// `npm run bench [-- section…]`. Progress and each page's figures go to stderr, and the table to stdout.
import { execFileSync, execSync } from "node:child_process";
import { statSync } from "node:fs";
import { arch, availableParallelism, cpus, loadavg, totalmem, type } from "node:os";
import { join } from "node:path";
import { markdownTable } from "./support/table.mjs";

const SECTIONS = [
  "first-search",
  "warm-search",
  "html",
  "feeds",
  "json",
  "bundles",
  "import",
  "merge",
  "prefetch",
  "queue",
  "text-index",
  "facets",
  "built-index",
  "workerd",
];
const here = import.meta.dirname;

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !SECTIONS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no section named ${JSON.stringify(unknown)}. Choose from: ${SECTIONS.join(", ")}.`);
  process.exit(2);
}

const changedAt = (path) => statSync(join(here, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { cwd: here, stdio: ["ignore", 2, 2] });
}

/** Each section has a process of its own, so that none inherits another's heap or compiled code. */
function measure(section) {
  console.error(`\n${section}`);
  try {
    const file = join(here, "measures", `${section}.mjs`);
    return JSON.parse(execFileSync(process.execPath, [file], { stdio: ["ignore", "pipe", 2] }));
  } catch {
    process.exitCode = 1;
    return [{ measure: section, fossick: "failed; see above" }];
  }
}

const [load] = loadavg();
const rows = (asked.length > 0 ? asked : SECTIONS).flatMap(measure);
const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`\n${markdownTable(rows)}\n`);
console.log(`${machine}; ${type()} ${arch()}; Node ${process.versions.node}; load at the start ${load.toFixed(2)}.`);
