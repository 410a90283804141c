// Workers that each fetch one page of results from loopback and answer with them as JSON, and what they cost to run.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { bundleWorker, startIsolate } from "./isolate.mjs";
import { pagesOf } from "./pages.mjs";

/** The engines that every HTML peer reads. */
export const HTML_ENGINES = ["duckduckgo", "brave", "bing"];

/** Serves an engine's first page, whatever is asked. */
export async function servePage(engine) {
  const [{ query, type, bytes }] = pagesOf(engine);
  const server = createServer((_request, response) => response.writeHead(200, { "content-type": type }).end(bytes));
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return { engine, query, url: `http://127.0.0.1:${server.address().port}/search` };
}

/** `/idle` does nothing. Any other path answers with what `find` gives. */
const worker = (code) =>
  bundleWorker(`${code}
  export default {
    async fetch(request) {
      return Response.json(request.url.endsWith("/idle") ? [] : await find(request));
    },
  };`);

const fossickSource = ({ engine, query, url }) => `
  import { search } from "fossick";
  import { ${engine} } from "fossick/engines";
  const engine = ${engine}({ url: "${url}" });
  async function find(request) {
    // A first search is paced, as a user's is. Those that follow it can't wait seconds for their turns.
    const pace = request.url.endsWith("/first");
    for await (const page of search(engine, ${JSON.stringify(query)}, { pace }).pages()) return page.results;
  }`;

/** Each takes a served page, and gives the folder of a bundled Worker. */
export const WORKERS = {
  empty: () => worker("const find = () => [];"),
  fossick: (page) => worker(fossickSource(page)),
  warmedUp: (page) => worker(`${fossickSource(page)} import { warmUp } from "fossick/worker"; await warmUp([engine]);`),
  cheerio: ({ engine, url }) =>
    worker(`import { withCheerio } from "./bench/peers/cheerio.mjs";
    const find = async () => withCheerio.${engine}(await (await fetch("${url}")).text());`),
  htmlRewriter: ({ engine, url }) =>
    worker(`import { withHtmlRewriter } from "./bench/peers/html-rewriter.mjs";
    const find = async () => withHtmlRewriter("${engine}", await fetch("${url}"));`),
  bareJson: ({ url }) => worker(`const find = async () => (await (await fetch("${url}")).json()).query.search;`),
};

/** In a new process: the CPU time up to the end of an idle request, that of the search after it, and its results. */
export async function firstSearch(folder) {
  const isolate = await startIsolate(folder);
  await isolate.get("/idle");
  const startUp = await isolate.cpuTime();
  const results = await isolate.get("/first");
  const search = (await isolate.cpuTime()) - startUp;
  await isolate.stop();
  return { startUp, search, results };
}

/** The mean CPU time of the next `count` searches in a running isolate. */
export async function laterSearches(isolate, count) {
  const before = await isolate.cpuTime();
  for (let i = 0; i < count; i++) await isolate.get("/later");
  return ((await isolate.cpuTime()) - before) / count;
}

/** Throws unless every Worker found fossick's titles, and its addresses if it reads them. */
export function checkSameResults({ fossick, ...others }) {
  assert.ok(fossick.length > 0, "fossick found nothing");
  for (const [name, results] of Object.entries(others)) {
    const fields = ["title", "url"].filter((field) => field in results[0]);
    const valuesOf = (result) => fields.map((field) => result[field]);
    assert.deepEqual(results.map(valuesOf), fossick.map(valuesOf), `${name} and fossick disagree`);
  }
}
