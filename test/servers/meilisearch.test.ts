import { join } from "node:path";
import { type Query, type SearchOptions, search } from "@fossick/core";
import { checkEngine } from "@fossick/core/testing";
import { type MeilisearchOptions, meilisearch } from "@fossick/engines";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { fossick } from "../support/command.ts";
import { condaEnvironment } from "../support/conda.ts";
import { freePort, OTTERS, otterText, scratchFolder, startServer } from "../support/debian.ts";

const MASTER_KEY = "a-master-key-for-the-tests";
const documents = [
  ...OTTERS.map((n) => ({ id: n, n, title: `Page ${n}`, body: otterText(n), date: `${1980 + n}-06-01` })),
  { id: 100, title: "Long", body: `${"before ".repeat(300)}walrus ${"after ".repeat(300)}` },
  { id: 101, title: "Letters", body: "one two three four five six seven eight nine ten" },
];

let server: Awaited<ReturnType<typeof startServer>>;
let searchKey: string;

async function call(method: string, path: string, body?: object) {
  const headers = { authorization: `Bearer ${MASTER_KEY}`, "content-type": "application/json" };
  return (await fetch(server.url + path, { method, headers, body: JSON.stringify(body) })).json();
}

async function change(method: string, path: string, body: object) {
  const { taskUid } = await call(method, path, body);
  const isDone = async () => expect((await call("GET", `/tasks/${taskUid}`)).status).toBe("succeeded");
  await vi.waitFor(isDone, { timeout: 120_000, interval: 100 });
}

beforeAll(async () => {
  const program = join(await condaEnvironment("meilisearch=1.5.1"), "bin/meilisearch");
  const port = await freePort();
  const options = ["--no-analytics", "--http-addr", `127.0.0.1:${port}`, "--master-key", MASTER_KEY];
  server = await startServer([program, ...options], port, { folder: scratchFolder() });
  for (const name of ["pages", "shallow"]) await change("POST", `/indexes/${name}/documents?primaryKey=id`, documents);
  await change("PATCH", "/indexes/pages/settings", { filterableAttributes: ["n"] });
  await change("PATCH", "/indexes/shallow/settings", { pagination: { maxTotalHits: 30 } });
  ({ key: searchKey } = await call("POST", "/keys", { actions: ["search"], indexes: ["*"], expiresAt: null }));
});
afterAll(() => server?.stop());

const engine = (options: Partial<MeilisearchOptions> = {}, index = "pages") =>
  meilisearch({
    url: `${server.url}/indexes/${index}`,
    apiKey: searchKey,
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
  const env = { MEILISEARCH_API_KEY: searchKey, MEILISEARCH_FIELDS: "url=https://site.example/{id}" };
  const args = ["-e", "meilisearch", "--url", `${server.url}/indexes/pages`, "--proxy=", "walrus"];
  expect((await fossick(args, { env })).stdout).toContain("1.  Long\n    https://site.example/100\n");
});
