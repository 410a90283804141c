import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { RELEASE_FOLDER, RELEASE_NAME } from "../support/release.mjs";
import { report, timeBeside } from "../support/table.mjs";
import { interleave, mapValues, median } from "../support/timing.mjs";

// A project that has all the contenders installed.
const project = mkdtempSync(join(tmpdir(), "fossick-import-"));
const install = (name, from) => symlinkSync(resolve(import.meta.dirname, from), join(project, "node_modules", name));
mkdirSync(join(project, "node_modules"));
install("fossick", "../..");
install("released", RELEASE_FOLDER);
for (const name of ["duck-duck-scrape", "@plust"]) install(name, `../node_modules/${name}`);

// A file, as a user's program is. Under --eval, the first import would also pay for starting Node's file loader.
const program = join(project, "program.mjs");
writeFileSync(
  program,
  `const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  await Promise.all(process.argv.slice(2).map((name) => import(name)));
  const [time, { user, system }] = [performance.now() - start, process.cpuUsage(cpuBefore)];
  console.log(JSON.stringify({ time, cpu: (user + system) / 1000 }));`,
);

/** The time, and the CPU time, that a new process takes over the imports alone. Nothing imported is called. */
const importing = (names) => () => JSON.parse(execFileSync(process.execPath, [program, ...names]));

const contenders = {
  fossick: importing(["fossick", "fossick/engines"]),
  release: importing(["released", "released/engines"]),
  "duck-duck-scrape": importing(["duck-duck-scrape"]),
  "@plust/search-sdk": importing(["@plust/search-sdk"]),
};
const medians = (runs) => ({ time: median(runs.map(({ time }) => time)), cpu: median(runs.map(({ cpu }) => cpu)) });
const { fossick, release, ...peers } = mapValues(await interleave(contenders, { warmUp: 2, rounds: 45 }), medians);
rmSync(project, { recursive: true });

const measure = "Importing `fossick` and `fossick/engines`";

report([
  ...Object.entries(peers).map(([name, { time }]) => timeBeside(measure, fossick.time, name, time)),
  timeBeside(`${measure}, CPU time`, fossick.cpu, RELEASE_NAME, release.cpu),
]);
