// Every engine with `filterFields` agrees with a plain evaluation. FOSSICK_ARTWORKS names a file of real records to try as
// well: the artworks of Tate's collection, one JSON object a line.
import { readFileSync } from "node:fs";
import { elasticsearch, meilisearch, solr } from "@fossick/engines";
import { buildIndex, local, staticIndex } from "@fossick/text-index";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startMeilisearch } from "../support/meilisearch.ts";
import { startOpenSearch } from "../support/opensearch-server.ts";
import { awkwardCollection, type Collection, compareFilters, valuesIn } from "../support/random-filters.ts";
import { startSolr } from "../support/solr.ts";

function artworks(file: string): Collection {
  const records = readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const documents = records.map(({ text, ...record }) => ({
    ...record,
    title: record.id,
    words: text.includes("canvas") ? "canvas" : "",
  }));
  const keywords = ["artist", "classification", "medium", "movements", "subjects"].map((name) => [name, "keyword"]);
  const types = { ...Object.fromEntries(keywords), year: "number", inscribed: "boolean", "size.width": "number" };
  return { documents, types, words: ["canvas"] };
}

const COLLECTIONS = { "awkward values": awkwardCollection() };
if (process.env.FOSSICK_ARTWORKS) COLLECTIONS.artworks = artworks(process.env.FOSSICK_ARTWORKS);

// One index holds them all.
const DOCUMENTS = Object.entries(COLLECTIONS).flatMap(([set, { documents }]) =>
  documents.map((fields) => ({ ...fields, set })),
);
const filterFields = Object.assign({ set: "keyword" }, ...Object.values(COLLECTIONS).map(({ types }) => types));
const NAMES = Object.keys(filterFields);

const OWN_DOCUMENTS = { documents: DOCUMENTS.map((fields) => ({ ...fields, text: fields.words })), filterFields };

const embedded = async () => ({ engine: local(OWN_DOCUMENTS) });

async function built() {
  const files = await buildIndex(OWN_DOCUMENTS);
  const fetch = async (url) => new Response(files.get(new URL(url).pathname.slice(1)));
  return { engine: staticIndex({ url: "https://index.example/", fetch }) };
}

async function realMeilisearch() {
  const server = await startMeilisearch();
  const settings = {
    searchableAttributes: ["words"],
    filterableAttributes: NAMES,
    sortableAttributes: NAMES,
    rankingRules: ["sort", "words", "typo", "proximity", "attribute", "exactness"],
    faceting: { maxValuesPerFacet: 10_000 },
    pagination: { maxTotalHits: 5000 },
  };
  const documents = DOCUMENTS.map((fields) => ({ ...fields, day: fields.day && Date.parse(fields.day) / 1000 }));
  const url = await server.addIndex("all", documents, settings);
  const engine = meilisearch({
    url,
    apiKey: server.searchKey,
    filterFields,
    settings,
    ceiling: 5000,
    dateUnit: "seconds",
  });
  return { server, engine, spell: (text) => text.trim().toLowerCase(), excuses: /ignores case|differ only in case/ };
}

async function realSolr() {
  const endings = { keyword: "_s", number: "_d", boolean: "_b", date: "_dt" };
  const isList = (name: string) => DOCUMENTS.some((fields) => Array.isArray(fields[name]));
  const pathOf = (name: string) =>
    name === "stock" ? "stock_i" : name + endings[filterFields[name]] + (isList(name) ? "s" : "");
  const paths = NAMES.map((name) => [name, pathOf(name)]);
  const server = await startSolr(
    DOCUMENTS.map((fields) => ({
      ...Object.fromEntries(paths.map(([name, path]) => [path, valuesIn(fields, name)])),
      id: fields.id,
      link_s: fields.url,
      words_t: fields.words,
    })),
  );
  const engine = solr({
    url: server.index,
    fields: { url: "link_s", title: "id" },
    searchFields: { text: "words_t" },
    filterFields: Object.fromEntries(paths.map(([name, field]) => [name, { type: filterFields[name], field }])),
  });
  return { server, engine };
}

async function realOpenSearch() {
  const mapping = Object.fromEntries(
    NAMES.map((name) => [name, { type: filterFields[name].replace("number", "double") }]),
  );
  const server = await startOpenSearch({ ...mapping, stock: { type: "integer" } }, DOCUMENTS);
  return { server, engine: elasticsearch({ url: server.index, searchFields: { text: "words" }, filterFields }) };
}

describe.each([
  ["local", embedded],
  ["staticIndex", built],
  ["Meilisearch", realMeilisearch],
  ["Solr", realSolr],
  ["OpenSearch", realOpenSearch],
])("%s", (_name, start) => {
  let index: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    index = await start();
  });
  afterAll(() => index?.server?.stop());

  test.each(Object.keys(COLLECTIONS))("agrees with a plain evaluation on %s", async (set) => {
    const { engine, spell, excuses } = index;
    const runs = set === "artworks" ? 150 : 400;
    const warnings = await compareFilters({ engine, collection: COLLECTIONS[set], runs, scope: [{ set }], spell });
    expect(warnings.filter((message) => !excuses?.test(message))).toEqual([]);
  });
});
