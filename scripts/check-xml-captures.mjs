// Reads every recorded XML response with fastXml and with the default parser, and compares the trees and the results.
// Run it after a build, with the folders of captures as its arguments.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { search } from "fossick";
import * as books from "fossick/books";
import * as engines from "fossick/engines";
import { fastXml } from "fossick/parsers";

const factories = { ...engines, ...books };

function xmlCapturesIn(root) {
  const folders = readdirSync(root).map((name) => join(root, name));
  return folders
    .filter((folder) => existsSync(join(folder, "index.json")))
    .flatMap((folder) => {
      const captures = JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));
      return captures.map((capture) => ({ ...capture, path: join(folder, capture.file) }));
    })
    .filter(({ file, response }) => /\.(xml|rss|atom)$/.test(file) || /\bxml\b/.test(response?.contentType));
}

/** XML lets a parser turn every line end into "\n", and only one of the two does. */
async function treeOf({ path }, parsers) {
  const document = await engines.readXml({ text: readFileSync(path, "utf8"), parsers });
  return document.select("*").map((root) => root.outerHtml().replace(/\r\n?/g, "\n"));
}

async function firstPageOf({ path, replay, response }, parsers) {
  // A capture with a `first` is the second reply of two, and its tree is all that is compared.
  if (!replay || replay.first) return undefined;
  const init = { status: response.status, headers: { "content-type": response.contentType ?? "" } };
  const options = { parsers, fetch: async () => new Response(readFileSync(path), init), pace: false, retries: 0 };
  const found = search(factories[replay.engine](replay.options), { native: "sample words" }, options);
  return (await found.pages().next()).value;
}

async function readWith(capture, parsers) {
  const failure = (error) => ({ failure: error.code ?? `${error}` });
  return {
    tree: await treeOf(capture, parsers).catch(failure),
    page: await firstPageOf(capture, parsers).catch(failure),
  };
}

const captures = process.argv.slice(2).flatMap(xmlCapturesIn);
let results = 0;
let faults = 0;
for (const capture of captures) {
  const usual = await readWith(capture, undefined);
  const fast = await readWith(capture, { xml: fastXml });
  results += fast.page?.results?.length ?? 0;
  const differing = Object.keys(usual).filter((part) => !isDeepStrictEqual(usual[part], fast[part]));
  if (differing.length === 0) continue;
  console.error(`FAIL ${capture.path}: the parsers differ on the ${differing.join(" and the ")}`);
  faults++;
}
console.log(`fastXml: ${captures.length} captures, ${results} results, ${faults} faults`);
process.exitCode = faults > 0 || results === 0 ? 1 : 0;
