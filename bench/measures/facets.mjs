// A filtered search with three facets on 20,000 documents, beside Orama. Both find the documents with a word that the
// query begins.
import assert from "node:assert/strict";
import * as orama from "@orama/orama";
import { local } from "../../dist/engines.js";
import { search } from "../../dist/index.js";
import { library, queriesOver } from "../support/library.mjs";
import { report, timeBeside } from "../support/table.mjs";
import { cpuTimeOf, interleave, mapValues, median } from "../support/timing.mjs";

const documents = library(20_000);
const words = queriesOver(documents, 60).filter((query) => !query.includes(" "));
const subjects = ["s0", "s1", "s2"];

const field = (type, name) => ({ type, field: `facts.${name}` });
const engine = local({
  documents,
  filterFields: {
    author: field("keyword", "author"),
    subjects: field("keyword", "subjects"),
    year: field("number", "year"),
  },
});
const index = orama.create({
  schema: { title: "string", text: "string", facts: { author: "enum", subjects: "enum[]", year: "number" } },
  sort: { enabled: false },
});
await orama.insertMultiple(index, documents);

const decades = Array.from({ length: 8 }, (_, i) => ({ from: 1950 + i * 10, to: 1959 + i * 10 }));
const totalBy = {
  async fossick(word) {
    const where = { subjects, year: { gte: 1970, lte: 2010 } };
    const found = search(engine, word && `${word}*`, { where, facets: ["author", "subjects", "year"], limit: 10 });
    await found.all();
    return found.total;
  },
  async Orama(term) {
    const where = { "facts.subjects": { containsAny: subjects }, "facts.year": { between: [1970, 2010] } };
    const facets = { "facts.author": {}, "facts.subjects": {}, "facts.year": { ranges: decades } };
    return (await orama.search(index, { term, where, facets, limit: 10 })).count;
  },
};
for (const word of ["", ...words]) assert.equal(await totalBy.fossick(word), await totalBy.Orama(word), word);

async function rowFor(measure, queries) {
  const timed = (find) => () =>
    cpuTimeOf(async () => {
      for (const query of queries) await find(query);
    });
  const times = mapValues(await interleave(mapValues(totalBy, timed), { warmUp: 1, rounds: 5 }), median);
  return timeBeside(`${measure}, CPU time`, times.fossick / queries.length, "Orama", times.Orama / queries.length);
}

report([
  await rowFor("A word, two filters and three facets in 20,000 documents", words),
  await rowFor("The same with no word", Array(10).fill("")),
]);
