// The query compiler against a server that implements the operators, so the documents show what it understood.
import { type Dialect, explain, type Query, search } from "@fossick/core";
import { openSearch } from "@fossick/engines";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { OTTERS } from "../support/debian.ts";
import { startOmega } from "../support/omega.ts";
import { compareWithTree, queriesOf, randomDocuments, textLeaves, WORDS } from "../support/random-queries.ts";

const omega = await startOmega();
afterAll(() => omega.stop());

const XAPIAN: Dialect = {
  phrase: true,
  and: " AND ",
  or: " OR ",
  andNot: " AND NOT ",
  brackets: true,
  prefix: false,
  fields: { title: "title:$" },
  quote: /^(AND|OR|NOT|XOR|NEAR|ADJ)$|^[+-]|[():*]/,
};

const engine = (dialect: Dialect, server = omega) =>
  openSearch({
    url: `${server.url}/cgi-bin/omega?FMT=opensearch&DEFAULTOP=and&P={searchTerms}&HITSPERPAGE={count}&TOPDOC={startIndex}`,
    indexOffset: 0,
    dialect,
  });

async function documents(query: Query, dialect = XAPIAN) {
  const results = await search(engine(dialect), query, { pace: false, strict: true }).all();
  return results.map(({ title }) => Number(title.split(" ")[1])).sort((a, b) => a - b);
}

const atSea = OTTERS.filter((n) => n % 3 === 0);
const inland = OTTERS.filter((n) => n % 3);

test.each([
  ['"sea otter"', atSea],
  ['"otter sea"', []],
  ["river -sea", inland],
  ['river -"sea otter"', inland],
  ["7 OR 8", [7, 8]],
  ["sea 7 OR 9 OR 12", [9, 12]],
  ["(sea 9) OR (river 10)", [9, 10]],
  ["title:12", [12]],
  ['title:"otter 12"', [12]],
  ["title:river", []],
  ["sea -title:3", atSea.slice(1)],
])("the server alone answers %s", async (query, expected) => {
  expect(explain(engine(XAPIAN), query)).toMatchObject({ local: [], lost: [] });
  expect(await documents(query)).toEqual(expected);
});

test("operators in literal text are words, and native text is untouched", async () => {
  expect(await documents({ text: "river -sea" })).toEqual(atSea);
  expect(await documents({ text: "7 OR 8" })).toEqual([]);
  expect(await documents({ native: "river NOT sea" })).toEqual(inland);
});

test("what a dialect lacks is enforced locally, with the same documents", async () => {
  expect(explain(engine({}), "river -sea")).toMatchObject({ sent: "river", local: ["-sea"] });
  expect(await documents("river -sea", {})).toEqual(inland);
  expect(await documents("title:12", {})).toEqual([12]);
});

test("random queries find what their trees mean", async () => {
  const documents = randomDocuments();
  const server = await startOmega(documents);
  onTestFinished(server.stop);
  // Omega's templates, as shipped, have wildcards turned off.
  const leaves = textLeaves(WORDS).filter((leaf) => !leaf.endsWith("*"));
  const idOf = ({ url }) => Number(/(\d+)\.html/.exec(url)[1]);
  await compareWithTree({ engine: engine(XAPIAN, server), documents, queries: queriesOf(leaves, 300), idOf });
});
