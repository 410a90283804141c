import { search } from "@fossick/core";
import { countEngine } from "@fossick/core/testing";
import { merge } from "@fossick/research";
import { local } from "@fossick/text-index";
import { describe, expect, test, vi } from "vitest";
import { serve } from "../../../client/src/endpoint.fixture.ts";
import { instantSearchClient } from "./instant-search-client.ts";

const documents = [
  {
    title: "Otters & <minks>",
    genre: "Drama",
    tags: ["x", "-y"],
    price: -1.5,
    draft: true,
    code: "10",
    maker: { name: "Otters Films" },
  },
  { title: "River otter", genre: "a:b", tags: ["x", "z"], price: 3, draft: false, code: "true" },
  { title: "Kelp", genre: "Drama", tags: ['say "hi"'], price: 8, draft: false, code: "010" },
  { title: "Holts", genre: "dream", description: "one two three four five six otter eight nine ten eleven twelve" },
].map((fields, i) => ({ url: `https://films.example/${i + 1}`, id: `${i + 1}`, ...fields }));
const filterFields = {
  genre: "keyword",
  tags: "keyword",
  code: "keyword",
  price: "number",
  draft: "boolean",
  unused: "number",
} as const;
const films = local({ documents, filterFields });
const TAGS = { highlightPreTag: "__ais-highlight__", highlightPostTag: "__/ais-highlight__" };

const inPage = (engine) => ({ search: (query, options) => search(engine, query, options) });
const throughEndpoint = (engine) => serve([engine]).client;

describe.each([
  ["in the page", inPage],
  ["through a client", throughEndpoint],
])("%s", (_name, searcherOf) => {
  async function ask(params?: object, indexName = "films", engine = films) {
    const { results } = await instantSearchClient(searcherOf(engine)).search([{ indexName, params }]);
    return results[0];
  }
  const ids = async (params: object, indexName?: string) =>
    (await ask(params, indexName)).hits.map(({ objectID }) => +objectID);

  test("browses when it is given nothing", async () => {
    expect(await ask()).toMatchObject({
      nbHits: 4,
      nbPages: 1,
      page: 0,
      hitsPerPage: 20,
      query: "",
      index: "films",
      exhaustiveNbHits: true,
    });
  });

  test.each([
    [{ facetFilters: [["genre:Drama", "genre:a:b"]] }, [1, 2, 3]],
    [{ facetFilters: ["tags:x", "tags:z"] }, [2]],
    [{ facetFilters: 'tags:say "hi"' }, [3]],
    [{ facetFilters: ["tags:-x"] }, [3, 4]],
    [{ facetFilters: ["tags:--y"] }, [2, 3, 4]],
    [{ facetFilters: [["tags:\\-y"]] }, [1]],
    [{ facetFilters: [["price:\\-1.5", "price:8"]] }, [1, 3]],
    [{ facetFilters: [["draft:false"]] }, [2, 3]],
    [{ facetFilters: [["code:10", "code:true"]] }, [1, 2]],
    [
      {
        facetFilters: [
          ["tags:x", "tags:z"],
          ["tags:z", 'tags:say "hi"'],
        ],
      },
      [2],
    ],
    [{ facetFilters: ["unused:1"] }, []],
    [{ facetFilters: ["unused:-1"] }, [1, 2, 3, 4]],
    [{ numericFilters: ["price>=-2.5", "price<=3"] }, [1, 2]],
    [{ numericFilters: ["price>=-2.5", "price > 0", "price!=8"] }, [2]],
    [{ numericFilters: [["price=3", "price=8"]] }, [2, 3]],
    [{ query: "otter -river" }, [2]],
  ])("%j finds the right films, counted or not", async (params, expected) => {
    expect((await ids(params)).sort()).toEqual(expected);
    expect((await ids({ ...params, facets: Object.keys(filterFields) })).sort()).toEqual(expected);
  });

  test("counts obey every filter, and a range has its field under facets", async () => {
    const params = {
      facets: ["genre", "draft", "price"],
      facetFilters: [["genre:Drama", "genre:dream"]],
      numericFilters: ["price>0"],
    };
    const { facets, facets_stats } = await ask(params);
    expect(facets).toEqual({ genre: { Drama: 1 }, draft: { false: 1 }, price: { 8: 1 } });
    expect(facets_stats).toEqual({ price: { min: 8, max: 8 } });
  });

  test("a further request of a batch only counts", async () => {
    const result = await ask({
      facets: "genre",
      hitsPerPage: 0,
      page: 0,
      maxValuesPerFacet: 1,
      analytics: false,
      tagFilters: "",
    });
    expect([result.hits, result.nbHits, result.facets]).toEqual([[], 4, { genre: { Drama: 2 } }]);
  });

  test("an index's name gives the order, and pages count from 0", async () => {
    expect(await ids({}, "films:price:desc")).toEqual([3, 2, 1, 4]);
    expect(await ask({ page: 1, hitsPerPage: 3 }, "films:price:asc")).toMatchObject({
      hits: [{ objectID: "4" }],
      page: 1,
      nbPages: 2,
    });
  });

  test("pages stop at the engine's ceiling", async () => {
    expect(await ask({ query: "otter", hitsPerPage: 10 }, "list", { ...countEngine(95), ceiling: 30 })).toMatchObject({
      nbHits: 95,
      nbPages: 3,
    });
  });

  test("highlights are unescaped, nested, and there when browsing", async () => {
    const [hit] = (await ask({ query: "otters", facetFilters: ["genre:Drama"], ...TAGS })).hits;
    expect(hit._highlightResult).toMatchObject({
      title: { value: "__ais-highlight__Otters__/ais-highlight__ & <minks>", matchLevel: "full" },
      maker: { name: { value: "__ais-highlight__Otters__/ais-highlight__ Films" } },
      tags: [{ value: "x", matchLevel: "none" }, { value: "-y" }],
    });
    expect((await ask(TAGS)).hits[1]).toMatchObject({
      _highlightResult: { title: { value: "River otter" } },
      _snippetResult: { title: { value: "River otter" } },
    });
    const forgiving = local({ documents, match: "best" });
    expect((await ask({ query: "rivver" }, "films", forgiving)).hits[0]._highlightResult.title.value).toBe(
      "<mark>River</mark> otter",
    );
  });

  test("a snippet is cut round the match, and attributes can be chosen", async () => {
    const params = {
      attributesToSnippet: ["description:4"],
      attributesToHighlight: ["title"],
      attributesToRetrieve: ["genre"],
    };
    expect((await ask({ query: "otter", facetFilters: ["genre:dream"], ...params })).hits).toEqual([
      {
        objectID: "4",
        genre: "dream",
        _highlightResult: { title: expect.anything() },
        _snippetResult: { description: expect.objectContaining({ value: "…six <mark>otter</mark> eight nine…" }) },
      },
    ]);
  });

  test("searches among a facet's values", async () => {
    const params = {
      facetName: "genre",
      facetQuery: "DR",
      maxFacetHits: 5,
      facetFilters: [["draft:false", "draft:true"]],
    };
    const [{ facetHits }] = await instantSearchClient(searcherOf(films)).searchForFacetValues([
      { indexName: "films", params },
    ]);
    expect(facetHits).toEqual([{ value: "Drama", highlighted: "<mark>Dr</mark>ama", count: 2 }]);
    const { facetName: facet, ...rest } = params;
    const asSearch = { type: "facet", facet, indexName: "films", params: rest };
    expect((await instantSearchClient(searcherOf(films)).search([asSearch])).results).toMatchObject([{ facetHits }]);
  });

  test.each([
    [{ filters: "price > 3" }, "films", /filters.*Use facetFilters/],
    [{ attributesToRetrieve: ["*", "-price"] }, "films", /attribute -price/],
    [{ aroundLatLng: "1,2" }, "films", /aroundLatLng/],
    [{ facetFilters: [["genre:Drama", "tags:x"]] }, "films", /across fields/],
    [{ facetFilters: [["tags:-x", "tags:z"]] }, "films", /exclusion/],
    [{ numericFilters: [["price<1", "price>5"]] }, "films", /alternative ranges/],
    [{ numericFilters: ["price:1 TO 5"] }, "films", /numeric filter/],
    [{ facetFilters: ["price:3", "price:cheap"] }, "films", /price/],
    [{ facetFilters: ["colour:red"] }, "films", /colour/],
    [{}, "films_price_asc", /films:year:desc/],
  ])("%j of %s is an error", (params, indexName, message) => expect(ask(params, indexName)).rejects.toThrow(message));

  test("an engine that can't browse has no hits until words are typed, and says so", async () => {
    const web = (name) => ({ name, page: () => ({ hits: [{ url: `https://${name}.example/`, title: name }] }) });
    for (const engine of [web("one"), merge([web("one"), web("two")])]) {
      const onWarning = vi.fn();
      const adapter = instantSearchClient(searcherOf(engine), { onWarning });
      const { results } = await adapter.search([{ indexName: "web", params: { query: "" } }]);
      expect(results).toMatchObject([{ hits: [], nbHits: 0, nbPages: 0, exhaustiveNbHits: false }]);
      expect(onWarning).toHaveBeenCalledOnce();
      await expect(adapter.search([{ indexName: "web", params: { facets: ["genre"] } }])).rejects.toThrow(/genre/);
    }
  });

  test("what an engine without filterFields can't give is an error", async () => {
    vi.spyOn(console, "warn").mockImplementation(() => {});
    await expect(ask({ query: "otter", facets: ["genre"] }, "list", countEngine(5))).rejects.toThrow(/counts of genre/);
    await expect(ask({ query: "otter" }, "list:price:asc", countEngine(5))).rejects.toThrow(/order by price/);
    await expect(ask({ query: "otter", facetFilters: ["draft:-true"] }, "list", countEngine(5))).rejects.toThrow(
      /draft/,
    );
    vi.restoreAllMocks();
  });
});

test("a second index is an error, since it would show the first one's results", async () => {
  const batch = ["films", "books"].map((indexName) => ({ indexName }));
  await expect(instantSearchClient(inPage(films)).search(batch)).rejects.toThrow(/books beside films/);
});

test("a field's type is asked for only when no count has shown it", async () => {
  const { client, fetch } = serve([films]);
  const adapter = instantSearchClient(client);
  for (const params of [{ facets: ["draft"] }, { facetFilters: ["draft:true", "genre:Drama"] }])
    await adapter.search([{ indexName: "films", params }]);
  expect(fetch).toHaveBeenCalledTimes(2);
});

test("toQuery can make the last word a prefix", async () => {
  const adapter = instantSearchClient(inPage(films), { toQuery: (text) => `${text}*` });
  const { results } = await adapter.search([{ indexName: "films", params: { query: "river ott " } }]);
  expect(results[0].hits).toMatchObject([
    { _highlightResult: { title: { value: "<mark>River</mark> <mark>otter</mark>" } } },
  ]);
});

test("warnings are passed on", async () => {
  const onWarning = vi.fn();
  const engine = { name: "shaky", page: () => ({ hits: [], warnings: ["one shard is down"] }) };
  await instantSearchClient(inPage(engine), { onWarning }).search([{ indexName: "films", params: { query: "otter" } }]);
  expect(onWarning.mock.calls).toMatchObject([[{ code: "partial" }]]);
});

test("a bare engine is refused, with the way to use one", () => {
  expect(() => instantSearchClient(films)).toThrow(/search\(engine, query, options\)/);
});
