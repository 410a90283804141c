// Solr and OpenSearch, each with an English title, which drops stop words and stems, beside a plain body.

import { type Query, search } from "@fossick/core";
import { elasticsearch, solr } from "@fossick/engines";
import { booleanQuery } from "@fossick/research";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startOpenSearch } from "../support/opensearch-server.ts";
import { compareWithTree, queriesOf, randomDocuments, textLeaves, WORDS } from "../support/random-queries.ts";
import { startSolr } from "../support/solr.ts";

const DOCUMENTS = [
  ...randomDocuments(),
  { id: 101, title: "The Lord of the Rings", body: "hobbit journey", day: "1954-07-29T00:00:00Z" },
  { id: 102, title: "Rings", body: "lord of nothing video", day: "2024-12-31T23:30:00Z" },
  { id: 103, title: "Vitamin A", body: "diet" },
  { id: 104, title: "Vitamin D", body: "diet" },
  { id: 105, title: "Notes", body: "std::vector in C++ and a/b AND {!x}", german: "Der Herr der Ringe" },
];
/** The last has no title, and so gives no result. */
const WALRUSES = [201, 202, 203].map((id) => ({ id, title: id < 203 ? "Walrus" : undefined, body: "walrus" }));
const fields = { url: "https://docs.example/{id}" };

async function realSolr() {
  const server = await startSolr(
    [...DOCUMENTS, ...WALRUSES].map(({ id, title, body, german, day }) => ({
      id: `${id}`,
      title_txt_en: title,
      body_t: body,
      german_txt_de: german,
      day_dt: day,
    })),
  );
  const engine = solr({
    url: server.index,
    fields: { ...fields, title: "title_txt_en", description: "body_t", published: "day_dt" },
    searchFields: { text: "title_txt_en body_t german_txt_de", title: "title_txt_en", date: "day_dt" },
  });
  return { server, engine, byId: { sort: "id asc" } };
}

async function realOpenSearch() {
  const mapping = {
    id: { type: "integer" },
    title: { type: "text", analyzer: "english" },
    body: { type: "text" },
    german: { type: "text", analyzer: "german" },
    day: { type: "date" },
  };
  const server = await startOpenSearch(mapping, [...DOCUMENTS, ...WALRUSES]);
  const searchFields = { text: "title body german", title: "title", date: "day" };
  return { server, engine: elasticsearch({ url: server.index, fields, searchFields }), byId: { sort: "id" } };
}

const idOf = ({ url }) => Number(url.split("/").at(-1));

describe.each([
  ["Solr", realSolr],
  ["OpenSearch", realOpenSearch],
])("%s", (_name, start) => {
  let index: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    index = await start();
  });
  afterAll(() => index?.server.stop());

  const ids = async (query: Query) =>
    (await search(index.engine, query, { pace: false, strict: true }).all()).map(idOf).sort((a, b) => a - b);

  test("random queries find what their trees mean", async () => {
    const documents = [...DOCUMENTS, ...WALRUSES.filter(({ title }) => title)];
    await compareWithTree({ engine: index.engine, documents, queries: queriesOf(textLeaves(WORDS), 300), idOf });
  });

  test.each([
    ["the lord of the rings", [101, 102]],
    ["the lord -video", [101]],
    ["the hobbit lord", [101]],
    ["lord hobbit", [101]],
    ['the "lord of the rings"', [101]],
    ["the hobb*", [101]],
    ["(the lord hobbit) OR (vitamin d)", [101, 104]],
    ["der herr der ringe", [105]],
    ["std::vector C++ a/b {!x}", [105]],
    [{ text: "a/b AND" }, [105]],
    ["lord before:2024", [101]],
    ["lord after:2024-12-31 before:2025", [102]],
    [booleanQuery("lord[ti] OR diet AND hobb* OR vitamin d NOT video"), [101, 104]],
  ])("%j", async (query, expected) => expect(await ids(query)).toEqual(expected));

  test("takes a strategy of nearly 20,000 characters", async () => {
    const misses = Array.from({ length: 250 }, (_, n) => `${"x".repeat(70)}${n}`);
    expect(await ids(booleanQuery([...misses, "hobbit"].join(" OR ")))).toEqual([101]);
  });

  test("pages to the total, and resumes from a cursor", async () => {
    const options = { pace: false, pageSize: 7 };
    const whole = search(index.engine, "kelp", options);
    const results = await whole.all();
    expect([results.length, whole.page > 2, whole.warnings]).toEqual([whole.total, true, []]);
    const head = search(index.engine, "kelp", { ...options, limit: 10 });
    await head.all();
    expect(await search(index.engine, "kelp", { ...options, cursor: head.cursor }).all()).toEqual(results.slice(10));
  });

  test.each([
    ["newest", [102, 101]],
    ["oldest", [101, 102]],
  ] as const)("gives the %s first", async (sort, expected) => {
    const found = search(index.engine, "lord", { pace: false, strict: true, pageSize: 1, sort });
    expect((await found.all()).map(idOf)).toEqual(expected);
  });

  test("a last page that holds only an unreadable document is a warning", async () => {
    const found = search(index.engine, "walrus", { pace: false, pageSize: 2, params: index.byId });
    expect((await found.all()).map(idOf)).toEqual([201, 202]);
    expect(found.warnings).toMatchObject([{ code: "skipped" }]);
  });
});
