// `local` beside the last release, MiniSearch and Orama. Memory is what the index adds to the documents themselves.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { RELEASE_FOLDER, RELEASE_NAME } from "../support/release.mjs";
import { report, sizeBeside, timeBeside } from "../support/table.mjs";

const PROGRAM = resolve(import.meta.dirname, "../peers/text-indexes.mjs");
const TODAY = { name: "fossick", folder: resolve(import.meta.dirname, "../..") };
const OTHERS = {
  [RELEASE_NAME]: { name: "fossick", folder: RELEASE_FOLDER },
  MiniSearch: { name: "MiniSearch" },
  Orama: { name: "Orama" },
};

const measure = (settings) =>
  JSON.parse(execFileSync(process.execPath, ["--expose-gc", PROGRAM, JSON.stringify(settings)]));

function rowsAt(size) {
  const of = `${size.toLocaleString("en-US")} documents`;
  const ours = measure({ ...TODAY, size, match: "best" });
  const rows = Object.entries(OTHERS).flatMap(([name, other]) => {
    const theirs = measure({ ...other, size, match: "best" });
    return [
      timeBeside(`Indexing ${of} to a first result, CPU time`, ours.build, name, theirs.build),
      sizeBeside(`Memory of an index of ${of}`, ours.memory, name, theirs.memory),
      timeBeside(`A query of ${of}, any word, CPU time`, ours.query, name, theirs.query),
    ];
  });
  const [exact, theirs] = [TODAY, OTHERS.MiniSearch].map((each) => measure({ ...each, size, match: "exact" }));
  rows.push(timeBeside(`A query of ${of}, every word, CPU time`, exact.query, "MiniSearch", theirs.query));
  return rows.sort((one, other) => one.measure.localeCompare(other.measure));
}

report([2000, 20_000].flatMap(rowsAt));
