// What the three servers are sent. test/servers checks what they make of it.
import { scoped } from "@fossick/core";
import { expect, test } from "vitest";
import { html, json, run } from "../../../../test/support/fixture.ts";
import { fixture as elasticsearchFixture } from "./elasticsearch.fixture.ts";
import { elasticsearch } from "./elasticsearch.ts";
import { fixture as meilisearchFixture } from "./meilisearch.fixture.ts";
import { meilisearch } from "./meilisearch.ts";
import { fixture as solrFixture } from "./solr.fixture.ts";
import { solr } from "./solr.ts";

const filterFields = { tenant: "keyword", year: "number" } as const;
const inScope = (engine) => scoped(engine, { where: { tenant: 'a"\\' } });
const SOLR = inScope(solr({ url: "https://solr.example/solr/otters", filterFields }));
const ELASTICSEARCH = inScope(elasticsearch({ url: "https://es.example/otters", filterFields }));
const MEILISEARCH = inScope(meilisearch({ url: "https://meili.example/indexes/otters", filterFields }));

test("Meilisearch gets a scope and the caller's filter as separate elements, and a range as one test", async () => {
  const service = () => json({ hits: [], totalHits: 0 });
  const found = run(meilisearchFixture, {
    engine: MEILISEARCH,
    service,
    where: { year: { gt: 4, lte: 6 } },
    params: { filter: "x = 1" },
  });
  await found.all();
  expect(found.sent[0].json.filter).toEqual(['"tenant" IN ["a\\"\\\\"]', '"year" "4.000000000000001" TO "6"', "x = 1"]);
});

test("Solr gets a scope beside the caller's fq", async () => {
  const found = run(solrFixture, { engine: SOLR, params: { fq: "x:1" } });
  await found.first();
  const { fq, json } = found.sent[0].params;
  expect([fq, JSON.parse(json).filter]).toEqual(["x:1", ['{!lucene}tenant:("a\\"\\\\")']]);
});

test.each([
  "{!join from=genre to=genre}tenant:other",
  'otter AND _qu\\ery_:"{\\!join from=a to=a}*:*"',
  'otter AND \\u005fquery_:"\\u007b!join from=a to=a}*:*"',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: Solr's macros look like this.
  "${json}",
])("Solr is not asked %s within a scope", async (native) => {
  const found = run(solrFixture, { engine: SOLR, query: { native } });
  await expect(found.all()).rejects.toMatchObject({ code: "unsupported" });
  expect(found.sent).toEqual([]);
});

test("Solr is asked again, once, if a field turns out to hold whole numbers", async () => {
  const service = () => json({ error: { code: 400, msg: "Invalid Number: 1.5 for field year" } }, 400);
  const found = run(solrFixture, { engine: SOLR, service, where: { year: { gte: 1.5 } } });
  await expect(found.all()).rejects.toMatchObject({ code: "invalid-query" });
  expect(found.sent.map(({ params }) => JSON.parse(params.json).filter[1])).toEqual([
    '{!lucene}year:(["1.5" TO *])',
    '{!lucene}year:(["2" TO *])',
  ]);
});

test("Elasticsearch gets a scope around the caller's query", async () => {
  const found = run(elasticsearchFixture, { engine: ELASTICSEARCH, params: { query: { match_all: {} } } });
  await found.first();
  const filter = [{ bool: { should: [{ terms: { tenant: ['a"\\'] } }], minimum_should_match: 1 } }];
  expect(found.sent[0].json.query).toEqual({ bool: { must: { match_all: {} }, filter } });
});

const SERVERS = [
  ["Meilisearch", meilisearchFixture, MEILISEARCH, { hits: [], totalHits: 0 }],
  ["Solr", solrFixture, SOLR, { response: { numFound: 0, docs: [] } }],
  ["Elasticsearch", elasticsearchFixture, ELASTICSEARCH, { hits: { total: 0, hits: [] } }],
] as const;

test.each(SERVERS)("a reply of %s without the facets is no answer", async (_name, fixture, engine, body) => {
  await expect(run(fixture, { engine, service: () => json(body), facets: ["year"] }).all()).rejects.toMatchObject({
    code: "parse",
  });
});

test.each(SERVERS)("a proxy's error page in front of %s is told by its status", async (_name, fixture, engine) => {
  for (const [status, code] of [
    [401, "auth"],
    [404, "http"],
    [500, "http"],
    [502, "http"],
  ]) {
    await expect(
      run(fixture, { engine, service: () => html("<h1>No</h1>", status) }).all(),
      `${status}`,
    ).rejects.toMatchObject({ code });
  }
});
