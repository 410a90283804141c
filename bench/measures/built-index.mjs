// `staticIndex` beside Pagefind. Neither's script is counted among the bytes, but Pagefind's WebAssembly is.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import * as pagefind from "pagefind";
import { buildIndex } from "../../dist/indexer.js";
import { library, queriesOver } from "../support/library.mjs";
import { report, sizeBeside, timeBeside } from "../support/table.mjs";
import { mapValues, median } from "../support/timing.mjs";

const PROGRAM = resolve(import.meta.dirname, "../peers/built-indexes.mjs");
const VISITORS = 6;

const BUILDERS = {
  async fossick(documents, folder) {
    for (const [name, bytes] of await buildIndex({ documents, match: "best" }))
      writeFileSync(join(folder, name), bytes);
  },
  async Pagefind(documents, folder) {
    const { index } = await pagefind.createIndex();
    for (const { url, title, text } of documents) {
      await index.addCustomRecord({ url, content: `${title}. ${text}`, meta: { title }, language: "en" });
    }
    await index.writeFiles({ outputPath: folder });
    await pagefind.close();
    copyFileSync(join(folder, "pagefind.js"), join(folder, "pagefind.mjs"));
  },
};

async function measure(name, documents) {
  const folder = mkdtempSync(join(tmpdir(), "fossick-index-"));
  const visit = (queries) =>
    JSON.parse(execFileSync(process.execPath, ["--expose-gc", PROGRAM, JSON.stringify({ name, folder, queries })]));
  try {
    const start = performance.now();
    await BUILDERS[name](documents, folder);
    const build = performance.now() - start;
    const queries = queriesOver(documents, 20);
    const visits = queries.slice(0, VISITORS).map((query) => visit([query]));
    const { later, memory } = visit(queries);
    const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    ).length;
    return {
      ...mapValues(visits[0], (_, key) => median(visits.map((each) => each[key]))),
      build,
      later,
      memory,
      files,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function rowsAt(size) {
  const documents = library(size).map(({ url, title, text }) => ({ url, title, text }));
  const ours = await measure("fossick", documents);
  const theirs = await measure("Pagefind", documents);
  const of = `a built index of ${size.toLocaleString("en-US")} documents`;
  const countBeside = (measure, count, _name, other) => ({
    measure,
    fossick: `${count}`,
    beside: `Pagefind: ${other}`,
    ratio: `${(count / other).toFixed(2)}×`,
  });
  const row = (beside, measure, key) => beside(measure, ours[key], "Pagefind", theirs[key]);
  return [
    row(timeBeside, `Writing ${of}`, "build"),
    row(countBeside, "Its files", "files"),
    row(sizeBeside, "Downloaded for the first ten results", "bytes"),
    row(countBeside, "Requests for them", "requests"),
    row(timeBeside, "CPU time for them", "first"),
    row(timeBeside, "CPU time for each later query", "later"),
    row(sizeBeside, "Memory of the process after 20 queries", "memory"),
  ];
}

report([...(await rowsAt(2000)), ...(await rowsAt(20_000))]);
