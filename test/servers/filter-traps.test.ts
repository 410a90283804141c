// The ways in which each server would answer a filter with silence, or let a search out of its scope.

import { cached, type Query, type SearchOptions, scoped, search } from "@fossick/core";
import { elasticsearch, meilisearch, solr } from "@fossick/engines";
import { merge } from "@fossick/research";
import { local } from "@fossick/text-index";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { fossick } from "../support/command.ts";
import { startMeilisearch } from "../support/meilisearch.ts";
import { startOpenSearch } from "../support/opensearch-server.ts";
import { startSolr } from "../support/solr.ts";

const FILMS = [
  { id: "1", title: "Swimming otters", tenant: "acme", genre: "Drama", year: 1990, price: 9.99 },
  { id: "2", title: "Otter tales", tenant: "acme", genre: "Comedy", year: 2005, price: 5 },
  { id: "3", title: "Secret otter", tenant: "other", genre: "Drama", year: 2010 },
  { id: "4", title: "Lookalike otter", tenant: "ACME", genre: "drama", year: 1970 },
];
const fields = { url: "https://films.example/{id}" };
const IN_ACME = { within: [{ tenant: "acme" }] };

async function find(engine, query: Query, options: SearchOptions = {}) {
  const sent: string[] = [];
  const counting = (url, init) => sent.push(url) && fetch(url, init);
  const found = search(engine, query, { pace: false, retries: 0, fetch: counting, ...options });
  const hits = await found.all();
  const ids = hits.map(({ url }) => Number(url.split("/").at(-1)));
  const { facets, total, isTotalExact, ceiling } = found;
  const warnings = found.warnings.map(({ message }) => message).join("\n");
  return {
    hits,
    ids: options.orderBy ? ids : ids.sort(),
    facets,
    total,
    isTotalExact,
    ceiling,
    warnings,
    requests: sent.length,
  };
}

function countsInOneRequest(engine: () => unknown) {
  test("results and facets that ignore their own choices come in one request, within the scope", async () => {
    const where = { genre: "Comedy", year: { gte: 1980 } };
    expect(await find(engine(), "", { ...IN_ACME, where, facets: ["genre", "year"] })).toMatchObject({
      ids: [2],
      total: 1,
      isTotalExact: true,
      requests: 1,
      facets: {
        genre: { values: [{ value: "Comedy", count: 1 }, { value: "Drama" }] },
        year: { min: 2005, max: 2005 },
      },
    });
  });

  test("the longest list that a caller may give is applied", async () => {
    const genre = ["Comedy", ...Array.from({ length: 999 }, (_, i) => `genre ${i}`)];
    expect((await find(engine(), "otter", { where: { genre } })).ids).toEqual([2]);
  });

  test("scoped, cached and merged with another engine, it keeps one order across a cursor", async () => {
    const documents = [{ url: "https://films.example/9", title: "Home film", genre: "Comedy", year: 2000 }];
    const others = local({ documents, filterFields: { genre: "keyword", year: "number" } });
    const both = merge([cached(scoped(engine(), { where: { tenant: "acme" } })), others]);
    const options = { orderBy: { field: "year", direction: "desc" }, facets: ["genre"], where: { year: { gt: 1980 } } };
    const first = search(both, "", { ...options, limit: 1, pace: false });
    expect(await first.all()).toMatchObject([{ title: "Otter tales" }]);
    expect(first.facets.genre.values).toEqual([
      { value: "Comedy", count: 2 },
      { value: "Drama", count: 1 },
    ]);
    expect((await find(both, "", { ...options, cursor: first.cursor })).ids).toEqual([9, 1]);
  });

  test("an offset is one request", async () => {
    const found = await find(engine(), "", { orderBy: { field: "year" }, offset: 2, limit: 1 });
    expect(found).toMatchObject({ ids: [2], total: 4, requests: 1, warnings: "" });
  });
}

describe("Meilisearch", () => {
  const filterFields = { tenant: "keyword", genre: "keyword", year: "number", price: "number", day: "date" } as const;
  const attributes = { filterableAttributes: ["tenant", "genre", "year"], sortableAttributes: ["year", "genre"] };
  const byCount = { faceting: { sortFacetValuesBy: { "*": "count" } } };
  /** The commonest genre is the last in the alphabet. */
  const many = Array.from({ length: 1200 }, (_, i) => ({
    id: i,
    title: "Film",
    year: i,
    genre: i < 150 ? `g${i}` : "Zoo",
  }));
  let server: Awaited<ReturnType<typeof startMeilisearch>>;
  beforeAll(async () => {
    server = await startMeilisearch();
    await server.addIndex("films", FILMS, attributes);
    await server.addIndex("many", many, attributes);
    await server.addIndex("counted", many, { ...attributes, ...byCount });
  });
  afterAll(() => server?.stop());
  const engine = (index = "films", options = {}) =>
    meilisearch({ url: `${server.url}/indexes/${index}`, apiKey: server.searchKey, fields, filterFields, ...options });

  countsInOneRequest(engine);

  test("a tenant whose name differs only in case is left out, and the counts are reported", async () => {
    const found = await find(engine(), "", IN_ACME);
    expect(found).toMatchObject({
      ids: [1, 2],
      isTotalExact: false,
      warnings: expect.stringContaining("ignores case in tenant"),
    });
    expect((await find(engine(), "", { where: { tenant: "ACME" }, limit: 1 })).ids).toEqual([4]);
    expect(await find(engine(), "", { where: { tenant: "Acme" } })).toMatchObject({
      ids: [],
      warnings: expect.stringContaining("case"),
    });
    expect((await find(engine(), "", { facets: ["genre"] })).warnings).toContain("genre that differ only in case");
  });

  test("params narrow a filter, and can't widen it", async () => {
    const narrowed = await find(engine(), "", {
      ...IN_ACME,
      params: { filter: "year > 2000 OR tenant = other" },
      where: { year: { gt: 0 } },
      facets: ["year"],
    });
    expect(narrowed).toMatchObject({ ids: [2], facets: { year: { values: [{ value: 2005, count: 1 }] } } });
    await expect(
      find(engine(), "", { ...IN_ACME, params: { filter: "year > 0) OR (year > 0" } }),
    ).rejects.toMatchObject({ code: "invalid-query" });
  });

  test("the cap on a facet's values is reported, unless the commonest survive it", async () => {
    const options = { limit: 0, facets: { genre: { limit: 1 } } };
    expect(await find(engine("many"), "", options)).toMatchObject({
      facets: { genre: { more: true } },
      warnings: expect.stringContaining("only 100 values of genre"),
    });
    expect(await find(engine("counted", { settings: byCount }), "", options)).toMatchObject({
      facets: { genre: { values: [{ value: "Zoo", count: 1050 }], more: true } },
      warnings: "",
    });
  });

  test("values beyond the cap are found by their start, and a number's extremes are whole", async () => {
    const found = await find(engine("many"), "", { limit: 0, facets: { genre: { prefix: "ZO" }, year: { limit: 0 } } });
    expect(found).toMatchObject({
      facets: { genre: { values: [{ value: "Zoo", count: 1050 }], more: false }, year: { min: 0, max: 1199 } },
      warnings: "",
    });
  });

  test("the depth is stated, and a page beyond it is not silently empty", async () => {
    expect(await find(engine("many"), "", { limit: 5 })).toMatchObject({
      total: 1000,
      isTotalExact: false,
      ceiling: 1000,
    });
    expect(await find(engine("many"), "", { offset: 1000, limit: 5 })).toMatchObject({
      ids: [],
      warnings: expect.stringContaining("first 1000"),
    });
  });

  test("an order that the server can't promise is reported", async () => {
    expect((await find(engine(), "otter", { orderBy: { field: "year" } })).warnings).toContain("rankingRules");
    expect((await find(engine(), "", { orderBy: { field: "genre" } })).warnings).toContain("ignores case and accents");
  });

  test.each([
    [{ where: { genre: { not: " " } } }, /genre by an empty value/],
    [{ where: { genre: "x".repeat(469) } }, /over 468 bytes/],
    [{ where: { day: "2024" } }, /dateUnit/],
    [{ where: { price: 5 } }, /filterableAttributes/],
    [{ orderBy: { field: "price" } }, /sortableAttributes/],
  ])("%j is refused", (options, message) => expect(find(engine(), "", options)).rejects.toThrow(message));

  test("says which words a typo matched", async () => {
    expect((await find(engine(), "swiming")).hits).toMatchObject([
      { title: "Swimming otters", matchedWords: ["Swimming"] },
    ]);
  });

  test("the command filters it", async () => {
    const env = {
      MEILISEARCH_API_KEY: server.searchKey,
      MEILISEARCH_FIELDS: `url=${fields.url}`,
      MEILISEARCH_FILTER_FIELDS: "made=number:year",
    };
    const args = ["-e", "meilisearch", "--url", `${server.url}/indexes/films`, "--proxy=", "otter", "--json"];
    const { stdout, stderr } = await fossick([...args, "--where", "made=2005"], { env });
    expect(JSON.parse(stdout || "{}").results, stderr).toMatchObject([{ title: "Otter tales" }]);
  });
});

describe("Solr", () => {
  let server: Awaited<ReturnType<typeof startSolr>>;
  beforeAll(async () => {
    server = await startSolr(
      FILMS.map(({ id, title, tenant, genre, year }) => ({
        id,
        title_txt_en: title,
        tenant_s: tenant,
        genre,
        genre_t: genre,
        year_i: year,
      })),
    );
  });
  afterAll(() => server?.stop());
  const engine = (genre = "genre_str", url = server.index) =>
    solr({
      url,
      fields: { ...fields, title: "title_txt_en" },
      searchFields: { text: "title_txt_en" },
      filterFields: {
        tenant: { type: "keyword", field: "tenant_s" },
        genre: { type: "keyword", field: genre },
        year: { type: "number", field: "year_i" },
      },
    });

  countsInOneRequest(engine);

  test("a macro in a phrase is only text", async () => {
    const plain = solr({
      url: server.index,
      fields: { ...fields, title: "title_txt_en" },
      searchFields: { text: "title_txt_en" },
    });
    // biome-ignore lint/suspicious/noTemplateCurlyInString: Solr's macros look like this.
    const [macro, bare] = ['"${nope:otter} tales"', "${nope:otter}"];
    for (const query of [macro, bare, { text: macro }]) expect((await find(plain, query)).ids).toEqual([]);
    expect((await find(plain, { native: macro })).ids).toEqual([2]);
  });

  test.each<[Query, object, number[]]>([
    [{ native: "otter OR tenant_s:other" }, {}, [1, 2]],
    ["otter", { q: "{!lucene tag=fossick_choice0}*:*", defType: "lucene" }, [1, 2]],
    ["otter", { fq: "year_i:[2000 TO *]" }, [2]],
    ["otter", { q: "*:*", "q.op": "OR", fq: "*:*", sort: "id desc" }, [1, 2]],
  ])("%j with %j stays in its scope", async (query, params, ids) => {
    const found = await find(engine(), query, { ...IN_ACME, params, facets: ["tenant"] });
    expect(found).toMatchObject({ ids, facets: { tenant: { values: [{ value: "acme" }] } } });
  });

  test("a filter in the address is kept, also when the request is too long for one", async () => {
    const filtered = engine("genre_str", `${server.index}/select?fq=year_i:2005&rows=0`);
    const long = { genre: { not: Array.from({ length: 90 }, (_, i) => `${i}`.repeat(50)) } };
    for (const where of [{}, long]) expect((await find(filtered, "", { ...IN_ACME, where })).ids).toEqual([2]);
  });

  test.each([{ json: "{}" }, { "json.filter": "*:*" }, { expand: true }, { fl: "*,x:[subquery]" }])(
    "the params %j are refused",
    (params) => expect(find(engine(), "", { ...IN_ACME, params })).rejects.toMatchObject({ code: "unsupported" }),
  );

  test.each(["genre", "genre_t"])("the text field %s is refused, however it is used", async (field) => {
    for (const options of [
      { where: { genre: { not: "Drama" } } },
      { facets: ["genre"] },
      { orderBy: { field: "genre" } },
    ]) {
      await expect(find(engine(field), "", options)).rejects.toThrow(/by genre.*docValues/);
    }
  });

  test("an unknown field is refused, or reported if it fits a pattern of the schema", async () => {
    await expect(find(engine("gnere"), "", { where: { genre: "Drama" } })).rejects.toThrow(/by genre/);
    for (const options of [{ where: { genre: "Drama" } }, { facets: ["genre"] }, { orderBy: { field: "genre" } }]) {
      expect((await find(engine("gnere_s"), "", options)).warnings).toContain("no document has a value for genre");
    }
  });

  test("a value that the index can't hold is refused", async () => {
    for (const genre of ["", "x".repeat(257)])
      await expect(find(engine(), "", { where: { genre } })).rejects.toMatchObject({ code: "unsupported" });
  });

  test("says which words matched, when it highlights", async () => {
    expect((await find(engine(), "swims", { params: { hl: true } })).hits).toMatchObject([
      { matchedWords: ["Swimming"] },
    ]);
  });
});

describe("OpenSearch", () => {
  let server: Awaited<ReturnType<typeof startOpenSearch>>;
  beforeAll(async () => {
    const mapping = {
      title: { type: "text", analyzer: "english" },
      tenant: { type: "keyword" },
      cast: { type: "nested", properties: { name: { type: "keyword" } } },
      price: { type: "float" },
    };
    server = await startOpenSearch(
      mapping,
      FILMS.map((film) => ({ ...film, cast: [{ name: "Ann" }] })),
    );
  });
  afterAll(() => server?.stop());
  const engine = (genre = "genre.keyword", type = "keyword", url = server.index) =>
    elasticsearch({
      url,
      fields,
      filterFields: { tenant: "keyword", year: "number", price: "number", genre: { type, field: genre } },
    });

  countsInOneRequest(engine);

  test.each<[Query, object, number[]]>([
    [{ native: "otter OR tenant:other" }, {}, [1, 2]],
    ["otter", { query: { range: { year: { gte: 2000 } } } }, [2]],
    ["otter", { post_filter: { term: { year: 2005 } }, sort: "year" }, [2]],
  ])("%j with %j stays in its scope", async (query, params, ids) => {
    const found = await find(engine(), query, { ...IN_ACME, params, facets: ["tenant"] });
    expect(found).toMatchObject({ ids, facets: { tenant: { values: [{ value: "acme", count: ids.length }] } } });
  });

  test("what could replace the filter or its field is refused", async () => {
    const refused = { code: "unsupported" };
    for (const name of ["knn", "runtime_mappings", "derived", "aggs"]) {
      await expect(find(engine(), "", { ...IN_ACME, params: { [name]: "x" } })).rejects.toMatchObject(refused);
    }
    await expect(find(engine("genre.keyword", "keyword", `${server.index}?q=*`), "", IN_ACME)).rejects.toMatchObject(
      refused,
    );
    await expect(find(engine(), "", { where: { genre: "x".repeat(257) } })).rejects.toMatchObject(refused);
  });

  test.each([
    ["genre", "keyword", "Drama"],
    ["gnere", "keyword", "Drama"],
    ["tenant.keyword", "keyword", "acme"],
    ["cast.name", "keyword", "Ann"],
    ["genre.keyword", "number", 5],
  ])("the field %s is refused as a %s", async (field, type, value) => {
    for (const options of [
      { where: { genre: { not: value } } },
      { facets: ["genre"] },
      { orderBy: { field: "genre" } },
    ]) {
      await expect(find(engine(field, type), "", options)).rejects.toThrow(/by genre.*filterFields/);
    }
  });

  test("a filter that finds nothing in a nested object is reported", async () => {
    expect(await find(engine("cast.name"), "", { where: { genre: "Ann" } })).toMatchObject({
      ids: [],
      warnings: expect.stringContaining("nested"),
    });
  });

  test("a float is given as it was stored", async () => {
    const { facets, hits } = await find(engine(), "", {
      facets: ["price"],
      orderBy: { field: "price", direction: "desc" },
    });
    expect(facets.price).toEqual({
      values: [5, 9.99].map((value) => ({ value, count: 1 })),
      more: false,
      min: 5,
      max: 9.99,
    });
    expect(hits.map(({ orderValue }) => orderValue)).toEqual([9.99, 5, undefined, undefined]);
  });

  test("the last page within the window is read, and one beyond it is reported", async () => {
    expect(await find(engine(), "", { offset: 9995, limit: 20 })).toMatchObject({ ids: [], total: 4, ceiling: 10_000 });
    expect((await find(engine(), "", { offset: 10_000, limit: 20 })).ids).toEqual([]);
  });

  test("says which words matched, when it highlights", async () => {
    expect((await find(engine(), "swims", { params: { highlight: { fields: { title: {} } } } })).hits).toMatchObject([
      { matchedWords: ["Swimming"] },
    ]);
  });
});
