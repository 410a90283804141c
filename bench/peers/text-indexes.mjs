// Indexes in memory. Each takes the documents, and gives a function from a query to its first ten results.
// This program measures one of them, which its argument names, so that none shares a heap with another.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { library, queriesOver } from "../support/library.mjs";
import { cpuTimeOf } from "../support/timing.mjs";

/** Half of them warm the code up. */
const QUERY_COUNT = 180;

async function fossick(folder) {
  const load = (entry) => import(pathToFileURL(`${folder}/dist/${entry}.js`));
  const [{ search }, { local }] = await Promise.all([load("index"), load("engines")]);
  return (documents, match) => {
    const engine = local({ documents, match });
    return (query) => search(engine, query, { limit: 10 }).all();
  };
}

async function miniSearch() {
  const { default: MiniSearch } = await import("minisearch");
  const isLast = (_word, i, words) => i === words.length - 1;
  return (documents, match) => {
    const index = new MiniSearch({ idField: "url", fields: ["title", "text"] });
    index.addAll(documents);
    const options = { boost: { title: 3 }, ...(match === "best" ? { prefix: isLast } : { combineWith: "AND" }) };
    return (query) => index.search(query, options).slice(0, 10);
  };
}

async function orama() {
  const { create, insertMultiple, search } = await import("@orama/orama");
  return async (documents) => {
    const index = create({ schema: { title: "string", text: "string" }, sort: { enabled: false } });
    await insertMultiple(index, documents);
    return async (term) => (await search(index, { term, boost: { title: 3 }, limit: 10 })).hits;
  };
}

function memoryInUse() {
  // Buffers are freed a collection later than the objects that hold them.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const { name, folder, match, size } = JSON.parse(process.argv[2]);
const create = await { fossick, MiniSearch: miniSearch, Orama: orama }[name](folder);
const documents = library(size);
const queries = queriesOver(documents, QUERY_COUNT);

const before = memoryInUse();
let find;
const build = await cpuTimeOf(async () => {
  find = await create(documents, match);
  await find(queries[0]);
});
const warmUp = queries.slice(0, QUERY_COUNT / 2);
const timed = queries.slice(QUERY_COUNT / 2);
for (const query of warmUp) await find(query);
const all = await cpuTimeOf(async () => {
  for (const query of timed) assert.ok((await find(query)).length > 0, `${name} found nothing for ${query}`);
});
const memory = memoryInUse() - before;
// Used once more, so that the collector has not taken what was to be measured.
assert.ok((await find(documents[0].title)).length > 0);
console.log(JSON.stringify({ build, memory, query: all / timed.length }));
