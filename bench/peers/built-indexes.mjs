// Indexes that are built once. This program searches the files of one of them as a new visitor's page would, from a
// folder that stands for the host, and tells what the first ten results cost.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { cpuTimeOf } from "../support/timing.mjs";

const BASE = "https://library.example/search/";
const { name, folder, queries } = JSON.parse(process.argv[2]);

const fetched = [];
globalThis.fetch = async (url) => {
  const bytes = readFileSync(join(folder, new URL(url, BASE).pathname.slice("/search/".length)));
  fetched.push(bytes);
  return new Response(bytes);
};
// Node loads its Response on first use, which a browser need not do.
await new Response("").text();

async function fossick() {
  const [{ search }, { staticIndex }] = await Promise.all([
    import("../../dist/index.js"),
    import("../../dist/engines.js"),
  ]);
  const engine = staticIndex({ url: BASE });
  return (query) => search(engine, query, { limit: 10 }).all();
}

async function pagefind() {
  const library = await import(pathToFileURL(join(folder, "pagefind.mjs")));
  await library.options({ basePath: BASE });
  return async (query) =>
    Promise.all((await library.search(query)).results.slice(0, 10).map((result) => result.data()));
}

const find = await { fossick, Pagefind: pagefind }[name]();
const findEach = async (some) => {
  for (const query of some) assert.ok((await find(query)).length > 0, `${name} found nothing for ${query}`);
};
const first = await cpuTimeOf(() => findEach(queries.slice(0, 1)));
const bodies = fetched.splice(0);
const later = (await cpuTimeOf(() => findEach(queries.slice(1)))) / Math.max(1, queries.length - 1);
globalThis.gc();
const { heapUsed, external } = process.memoryUsage();
// A host compresses what is not compressed already.
const bytes = bodies.reduce((sum, body) => sum + Math.min(body.length, gzipSync(body).length), 0);
console.log(JSON.stringify({ first, later, bytes, requests: bodies.length, memory: heapUsed + external }));
