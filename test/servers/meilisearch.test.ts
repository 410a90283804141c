import { type Query, type SearchOptions, search } from "@fossick/core";
import { checkEngine } from "@fossick/core/testing";
import { type MeilisearchOptions, meilisearch } from "@fossick/engines";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fossick } from "../support/command.ts";
import { OTTERS, otterText } from "../support/debian.ts";
import { startMeilisearch } from "../support/meilisearch.ts";

const CHINESE = "我们今天下午一起去北京大学图书馆看书然后回家吃饭睡觉休息";
const documents = [
  ...OTTERS.map((n) => ({ id: n, n, title: `Page ${n}`, body: otterText(n), date: `${1980 + n}-06-01` })),
  { id: 100, title: "Long", body: `${"before ".repeat(300)}walrus ${"after ".repeat(300)}` },
  { id: 102, title: "Chinese", body: CHINESE },
  { id: 101, title: "Letters", body: "one two three four five six seven eight nine ten" },
];

let server: Awaited<ReturnType<typeof startMeilisearch>>;

beforeAll(async () => {
  server = await startMeilisearch();
  await server.addIndex("pages", documents, { filterableAttributes: ["n"] });
  await server.addIndex("shallow", documents, { pagination: { maxTotalHits: 30 } });
});
afterAll(() => server?.stop());

const engine = (options: Partial<MeilisearchOptions> = {}, index = "pages") =>
  meilisearch({
    url: `${server.url}/indexes/${index}`,
    apiKey: server.searchKey,
    fields: { url: "https://site.example/{id}" },
    ...options,
  });

async function find(query: Query, options: SearchOptions = {}) {
  const found = search(engine(), query, options);
  const ids = (await found.all()).map(({ id }) => Number(id)).sort((a, b) => a - b);
  return { ids, warnings: found.warnings.map(({ code }) => code) };
}

const AT_SEA = OTTERS.filter((n) => n % 3 === 0);

test("conforms", () =>
  checkEngine(engine(), { query: "otter", empty: { query: "narwhal" }, options: { pageSize: 7 } }));

test.each<[Query, number[], string[]?]>([
  ["otter", OTTERS],
  ["otter floats", AT_SEA],
  ["otter narwhal", []],
  ['"sea otter"', AT_SEA],
  ['"otter sea"', []],
  ["river -sea", OTTERS.filter((n) => n % 3 !== 0)],
  [{ text: "river -sea" }, AT_SEA],
  [{ text: 'sea" river' }, AT_SEA],
  ["cafe & flo", AT_SEA],
  ["walrsu", [100]],
  ["walr*", [100], ["unsupported"]],
  ["otter after:2024", [44, 45]],
  ["one two three four five six seven eight nine ten", [101]],
  ["one two three four five six seven eight nine ten narwhal", [101], ["unsupported"]],
  ["one-two three four five six seven eight nine ten narwhal", [101], ["unsupported"]],
  [`${CHINESE} narwhal`, [102], ["unsupported"]],
  ["北京大学图书馆", [102]],
  ['"one two" three four five six seven eight nine ten narwhal', []],
])("finds %j", async (query, ids, warnings = []) => {
  expect(await find(query)).toEqual({ ids, warnings });
});

test("an empty query lists every document, and punctuation is not taken for one", async () => {
  expect((await find("")).ids).toHaveLength(documents.length);
  await expect(find(":)")).rejects.toMatchObject({ code: "invalid-query" });
});

test("the description is cut round the match", async () => {
  expect((await search(engine(), "walrus").first())?.description).toMatch(/^…(before )+walrus( after)+…$/);
});

test("params filter, and loosen the matching", async () => {
  expect((await find("otter", { params: { filter: "n > 43" } })).ids).toEqual([44, 45]);
  expect((await find("walrus narwhal", { params: { matchingStrategy: "last" } })).ids).toEqual([100]);
});

test("the index's limit on results is reported", async () => {
  const found = search(engine({ ceiling: 30 }, "shallow"), "otter");
  expect(await found.all()).toHaveLength(30);
  expect([found.total, found.warnings.map(({ code }) => code)]).toEqual([undefined, ["ceiling"]]);
});

test("failures name their cause", async () => {
  const failure = (...given: Parameters<typeof search>) => expect(search(...given).all()).rejects;
  await failure(engine({ apiKey: undefined }), "otter").toMatchObject({ code: "auth" });
  await failure(engine({ apiKey: "wrong" }), "otter").toMatchObject({ code: "auth" });
  await failure(engine({}, "missing"), "otter").toThrow(/no such index.*url/);
  await failure(engine({ url: server.url }), "otter").toThrow(/no such index.*url/);
  await failure(engine(), "otter", { params: { filter: "title = x" } }).toThrow(/invalid_search_filter/);
  await failure(engine({ fields: {} }), "otter").toThrow(/absolute url.*MEILISEARCH_FIELDS/);
});

test("it lets a page in a browser call it with a key", async () => {
  const headers = {
    origin: "https://app.example",
    "access-control-request-method": "POST",
    "access-control-request-headers": "authorization,content-type",
  };
  const preflight = await fetch(`${engine().url}`, { method: "OPTIONS", headers });
  expect(preflight.headers.get("access-control-allow-origin")).toBe("*");
  expect(preflight.headers.get("access-control-allow-headers")).toContain("authorization");
});

test("the command searches it", async () => {
  const env = { MEILISEARCH_API_KEY: server.searchKey, MEILISEARCH_FIELDS: "url=https://site.example/{id}" };
  const args = ["-e", "meilisearch", "--url", `${server.url}/indexes/pages`, "--proxy=", "walrus"];
  expect((await fossick(args, { env })).stdout).toContain("1.  Long\n    https://site.example/100\n");
});
