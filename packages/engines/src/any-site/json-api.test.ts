import { describe, expect, test } from "vitest";
import { json, numbers, run, SECRET } from "../../../../test/support/fixture.ts";
import { fixture, TICKETS, ticket } from "./json-api.fixture.ts";
import { jsonApi } from "./json-api.ts";

const BASE = "https://tickets.example/find?q={query}";
const using = (changes, options = {}) => run(fixture, { engine: jsonApi({ ...TICKETS, ...changes }), ...options });
const reply = (items: unknown[], more = {}) => json({ data: { items, ...more } });
const numbersOf = (results) => results.map(({ url }) => Number(url.split("/").at(-1)));
const failure = (found) => found.all().catch((thrown) => thrown);

test("fills a result from paths and templates", async () => {
  const found = run(fixture);
  expect(await found.first()).toMatchObject({
    url: "https://tickets.example/1",
    title: "Otter café 1",
    description: "Otters & rivers",
    published: "2026-03-03T09:30:00Z",
    engine: "jsonApi",
  });
  expect([found.total, found.sent[0].headers.get("authorization")]).toEqual([5, `Bearer ${SECRET}`]);
});

test("reads lists, names with dots, fields of the caller's own, and a reply that is the list", async () => {
  const entry = {
    "dc.title": ["Otters", "Loutres"],
    links: [{ href: "/a" }, { href: "/b" }],
    by: [{ name: "Ann" }, { name: "Bo" }],
    n: 7,
  };
  const fields = {
    title: "dc.title",
    url: "links.1.href",
    authors: "by.name",
    id: "n",
    votes: "n",
    odd: "constructor",
  };
  const result = await using({ results: "", total: undefined, fields }, { service: () => json([entry]) }).first();
  expect(result).toMatchObject({
    url: "https://tickets.example/b",
    title: "Otters",
    authors: ["Ann", "Bo"],
    id: "7",
    votes: 7,
  });
  expect(result).not.toHaveProperty("odd");
});

test.each([
  [1_772_530_200_000, "2026-03-03T09:30:00Z"],
  [1999, "1999"],
  [20240305, "2024-03-05"],
  ["5 March 2024", "2024-03-05"],
  ["lately", undefined],
])("reads the date %j", async (opened, published) => {
  expect((await using({}, { service: () => reply([{ ...ticket(1), opened }]) }).first()).published).toBe(published);
});

test("an entry that lacks part of its address is skipped with a warning, and a value can't change an address", async () => {
  const items = [{ ...ticket(1), id: "a b?c#d" }, { subject: "No id" }];
  const found = using({}, { service: () => reply(items, { count: 2 }) });
  expect((await found.all()).map(({ url }) => url)).toEqual(["https://tickets.example/a%20b%3Fc%23d"]);
  expect(found.warnings).toMatchObject([{ code: "skipped" }]);
});

describe.each([
  ["an offset from 1", { url: `${BASE}&at={offset}&n={limit}`, start: 1 }, ({ params }) => params.at - 1, 3],
  ["a number", { url: `${BASE}&p={page}&n={limit}` }, ({ params }) => (params.p - 1) * 3, 3],
  ["a number from 0, without a limit", { url: `${BASE}&p={page}`, start: 0 }, ({ params }) => params.p * 3, 3],
  ["a number, without a total", { url: `${BASE}&p={page}`, total: undefined }, ({ params }) => (params.p - 1) * 3, 4],
  [
    "a number and a flag",
    { url: `${BASE}&p={page}`, total: undefined, next: "data.token" },
    ({ params }) => (params.p - 1) * 3,
    3,
  ],
  [
    "a token",
    { url: `${BASE}&after={cursor}`, total: undefined, next: "data.token" },
    ({ params }) => Number(params.after?.slice(2) ?? 0),
    3,
  ],
  [
    "a token in a body",
    { url: BASE, body: { page: { after: "{cursor}" } }, next: "data.token", start: "&+0" },
    (sent) => Number(sent.json.page.after.slice(2)),
    3,
  ],
])("paging by %s", (_kind, changes, offsetOf, requests) => {
  const service = (sent) => {
    const offset = offsetOf(sent);
    return reply(numbers(offset, 3, 8).map(ticket), { count: 8, token: offset + 3 < 8 ? `&+${offset + 3}` : null });
  };

  test("reads everything", async () => {
    const found = using(changes, { service });
    expect([numbersOf(await found.all()), found.sent.length, found.warnings]).toEqual([numbers(0, 8, 8), requests, []]);
  });

  test("resumes from a cursor", async () => {
    const first = using(changes, { service, limit: 4 });
    await first.all();
    expect(numbersOf(await using(changes, { service, cursor: first.cursor }).all())).toEqual([5, 6, 7, 8]);
  });
});

test("a query stays a value, in an address and in a body", async () => {
  const native = 'a&take=9#"{apiKey}" $& {limit}';
  const body = {
    q: "{query}",
    text: "about {query}",
    size: "{limit}",
    graph: "{ hits {id} }",
    tags: ["{query}", 1, null],
  };
  const found = using({ body, apiKey: SECRET }, { query: { native } });
  await found.first();
  expect(found.sent[0]).toMatchObject({ method: "POST", params: { q: native, take: "3" } });
  expect(found.sent[0].json).toEqual({
    q: native,
    text: `about ${native}`,
    size: 3,
    graph: body.graph,
    tags: [native, 1, null],
  });
  const inPath = using({ url: "https://tickets.example/find/{query}/all" }, { query: { native: ".." } });
  expect([(await failure(inPath)).code, inPath.sent]).toEqual(["invalid-query", []]);
});

test("puts the key where it is told to, and needs one then", async () => {
  const changes = {
    url: `${TICKETS.url}&k={apiKey}`,
    headers: { "X-Key": "Key {apiKey}" },
    keyVariable: "TICKETS_KEY",
  };
  const found = using({ ...changes, apiKey: SECRET });
  await found.first();
  const { params, headers } = found.sent[0];
  expect([params.k, headers.get("x-key"), headers.get("authorization")]).toEqual([SECRET, `Key ${SECRET}`, null]);
  expect((await failure(using({ ...changes, keyVariable: undefined }))).code).toBe("auth");
  const keyless = using(changes);
  expect([await failure(keyless), keyless.sent]).toMatchObject([{ code: "auth", variable: "TICKETS_KEY" }, []]);
});

test.each([
  [{ data: { rows: [], count: 3 } }, "there is no list at data.items: data is an object with rows, count"],
  [{ error: SECRET }, "there is no list at data.items: the reply is an object with error"],
  [{ data: { items: "none" } }, "there is no list at data.items: data.items is a string"],
  [{ data: { items: null } }, "there is no list at data.items: data.items is null"],
  [[], "there is no list at data.items: the reply is a list"],
  [
    { data: { items: [{ id: 1, name: "Otter" }] } },
    "no entry has a title at subject: the first is an object with id, name",
  ],
])("%j is no answer", async (body, reason) => {
  expect(await failure(using({}, { service: () => json(body) }))).toMatchObject({ code: "parse", reason });
});

test("a total of 0 needs no list", async () => {
  expect(await using({}, { service: () => json({ data: { count: 0 } }) }).all()).toEqual([]);
});

test("a cursor is bound to the description, and not to the key", async () => {
  const first = using({ apiKey: "one" }, { limit: 1 });
  await first.all();
  const { cursor } = first;
  expect(await using({ apiKey: "two" }, { cursor }).all()).toHaveLength(4);
  expect((await failure(using({ body: { closed: true } }, { cursor }))).code).toBe("invalid-cursor");
});

test.each([
  ["url", { url: "https://{query}.example/" }],
  ["url", { url: "https://tickets.example/find" }],
  ["url", { url: `${BASE}&n={size}` }],
  ["url", { url: `${BASE}&p={page}&at={offset}` }],
  ["next", { url: `${BASE}&after={cursor}` }],
  ["next", { url: BASE, next: "token" }],
  ["method", { method: "GET", body: {} }],
  ["headers", { headers: { "x-query": "{query}" } }],
  ["results", { results: undefined }],
  ["fields", { fields: { title: 1 } }],
  ["fields", { fields: { engine: "source" } }],
  ["maxPageSize", { maxPageSize: 0 }],
])("blames %s for %j", (option, changes) => {
  expect(() => jsonApi({ ...TICKETS, ...changes })).toThrow(
    expect.objectContaining({ code: "invalid-option", option }),
  );
});

test("takes a token out of the next page's address, and refuses what is no token", async () => {
  const changes = { url: `${BASE}&after={cursor}`, next: "data.next" };
  const link = `https://other.example/find?key=${SECRET}&after=a%2Bb`;
  const found = using(changes, {
    service: ({ params }) => (params.after ? reply([ticket(2)]) : reply([ticket(1)], { next: link })),
  });
  expect(numbersOf(await found.all())).toEqual([1, 2]);
  expect(found.sent[1].url.href).toBe("https://tickets.example/find?q=otter&after=a%2Bb");
  const odd = using(changes, { service: () => reply([ticket(1)], { next: { token: "a" } }) });
  expect(await failure(odd)).toMatchObject({ code: "parse", option: "next" });
});

test("warns when an offset has counted on larger pages than the service gives", async () => {
  const service = ({ params }) => reply(numbers((params.p - 1) * 2, 2, 20).map(ticket), { count: 20 });
  const warningsAt = async (offset) => {
    const found = using({ url: `${BASE}&p={page}&n={limit}` }, { service, offset, limit: 6 });
    await found.all();
    return found.warnings.map(({ code }) => code);
  };
  expect([await warningsAt(0), await warningsAt(6)]).toEqual([[], ["partial"]]);
});
