import { type Query, search, suggest } from "@fossick/core";
import { conformanceChecks } from "@fossick/core/testing";
import { wordsOf } from "@fossick/core/text";
import { booleanQuery } from "@fossick/research";
import MiniSearch from "minisearch";
import { describe, expect, test } from "vitest";
import { type LocalDocument, local } from "./index.ts";

const documents = [
  { url: "https://a.example/sea", title: "Sea otter", text: "It floats in kelp.", published: "2024-05-01" },
  { url: "https://a.example/river.pdf", title: "Rivers", text: "An otter swims to the sea.", published: "2025-01-01" },
  { url: "https://b.example/cafe", title: "Café", text: "An otter learns C++ :)", stars: 4 },
  { url: "https://b.example/jp", title: "動物", text: "ラッコは海に住む。" },
];
const find = (query: Query, among: LocalDocument[] = documents) => search(local({ documents: among }), query).all();

describe("conformance", () => {
  const sample = { query: "otter", empty: { query: "walrus" }, options: { pageSize: 2 } };
  for (const { name, run } of conformanceChecks(local({ documents }), sample)) test(name, run);
});

test.each<[Query, string[]]>([
  ["otter sea", ["Rivers", "Sea otter"]],
  ['"sea otter"', ["Sea otter"]],
  ["otter -sea", ["Café"]],
  ["-otter", ["動物"]],
  ["kelp OR swims", ["Rivers", "Sea otter"]],
  ["kelp OR -otter", ["Sea otter", "動物"]],
  ["kelp OR site:b.example", ["Café", "Sea otter", "動物"]],
  ["title:otter", ["Sea otter"]],
  ["otter site:b.example", ["Café"]],
  ["otter filetype:pdf", ["Rivers"]],
  ["sea after:2025", ["Rivers"]],
  ["author:swims", ["Rivers"]],
  ["CAFE", ["Café"]],
  ["C++", ["Café"]],
  [":)", ["Café"]],
  ["otter - kelp", ["Sea otter"]],
  ["ラッコ", ["動物"]],
  [{ text: "kelp OR swims" }, []],
  [{ native: "otter kelp" }, ["Sea otter"]],
  ["otters", []],
  ["flo* OR swi*", ["Rivers", "Sea otter"]],
  ["otter -swi*", ["Café", "Sea otter"]],
  ["title:riv*", ["Rivers"]],
  ['"otter it"', []],
  ['otter -":)"', ["Rivers", "Sea otter"]],
  ["otter -.kelp", ["Café", "Rivers", "Sea otter"]],
  [booleanQuery('(kelp[tiab] OR "otter swi*") NOT sea[ti]'), ["Rivers"]],
])("finds %j", async (query, titles) => {
  expect((await find(query)).map(({ title }) => title).sort()).toEqual(titles);
});

test.each([
  ["newest", ["Rivers", "Sea otter", "Café"]],
  ["oldest", ["Sea otter", "Rivers", "Café"]],
] as const)("puts the %s first, and the undated last", async (sort, titles) => {
  const found = await search(local({ documents }), "otter", { sort, pageSize: 2 }).all();
  expect(found.map(({ title }) => title)).toEqual(titles);
});

test("ranks a title above a body", async () => {
  expect((await find("sea"))[0].title).toBe("Sea otter");
});

test("passes a document's fields on, but not its text", async () => {
  const [result] = await find("cafe");
  expect(result).toMatchObject({ stars: 4, description: "An otter learns C++ :)", engine: "local" });
  expect(result).not.toHaveProperty("text");
});

test("does not search a document's addresses", async () => {
  const among = [{ url: "https://a.example/", title: "Seal", text: "Barks.", imageUrl: "https://a.example/otter.png" }];
  expect(await find("otter", among)).toEqual([]);
  expect((await find("seal", among))[0].description).toBe("Barks.");
});

test.each(["kelp", "café"])("cuts the description around %s", async (word) => {
  const text = `${"before ".repeat(99)}${word} ${"after ".repeat(99)}`;
  const [{ description }] = await find(word, [{ url: "https://a.example/", title: "Long", text }]);
  expect(description).toMatch(new RegExp(`^…(before )+${word}( after)+…$`));
});

test("refuses a cursor made over other documents", async () => {
  const found = search(local({ documents }), "otter");
  await found.nextResult();
  const edited = documents.map((document) => ({ ...document, text: "An otter." }));
  const resumed = search(local({ documents: edited }), "otter", { cursor: found.cursor });
  await expect(resumed.all()).rejects.toMatchObject({ code: "invalid-cursor" });
});

test("resolves relative addresses, and names a document that has none", async () => {
  const relative = [{ url: "otters", title: "Otter" }];
  const engine = local({ documents: new Set(relative), url: "https://a.example/docs/" });
  expect((await search(engine, "otter").first())?.url).toBe("https://a.example/docs/otters");
  expect(() => local({ documents: relative })).toThrow(/document 1 is not valid/);
  expect(() => local({} as never)).toThrow(/documents is not valid/);
});

test("a cursor of version 0.2.0 counts the documents outside the period too", async () => {
  const documents = Array.from({ length: 60 }, (_, i) => ({
    url: `https://a.example/${i}`,
    title: "Otter",
    published: i % 2 ? "2024-01-01" : "2020-01-01",
  }));
  const resumed = { ...local({ documents }), start: 20 };
  const found = await search(resumed, "otter", { from: "2023-01-01" }).all();
  expect(found.map(({ url }) => url)).toEqual(documents.slice(20).flatMap(({ url }, i) => (i % 2 ? url : [])));
});

test("ranks as MiniSearch does, so that released cursors go on where they stopped", async () => {
  const words = ["sea", "otter", "kelp", "river", "seal", "urchin", "tide"];
  const textOf = (seed: number, length: number) =>
    Array.from({ length }, (_, i) => words[((seed * 31 + i * i * seed) % 23) % words.length]).join(" ");
  const many = Array.from({ length: 60 }, (_, id) => ({
    url: `https://a.example/${id}`,
    title: textOf(id + 3, 1 + (id % 3)),
    text: textOf(id, id % 11),
  }));
  const index = new MiniSearch({
    fields: ["title", "text"],
    tokenize: wordsOf,
    searchOptions: { boost: { title: 3 } },
  });
  index.addAll(many.map((document, id) => ({ ...document, id })));
  for (const query of ["otter", "kelp OR sea", "tide OR seal OR river"]) {
    const expected = index.search(query.replaceAll(" OR", "")).map(({ id }) => many[id].url);
    expect(expected.length).toBeGreaterThan(10);
    expect((await find(query, many)).map(({ url }) => url)).toEqual(expected);
  }
});

const notes = [
  ["Proxies", "Requests can go through proxies, over HTTP or SOCKS."],
  ["Cookies", "A cookie file keeps the session. It is not sent through a tunnel."],
  ["Configuration", "Set the timeout of each request in the configuration file, as Müller does."],
  ["Theory", "To be or not to be, in 2024."],
  ["메모", "수달은 강에 산다."],
  ["日記", "東京の水族館でラッコを見た。"],
  ["旅行", "京都のコーラ。"],
].map(([title, text], i) => ({ url: `https://${i < 2 ? "a" : "b"}.example/${i}`, title, text }));

describe("the best match", () => {
  const engine = local({ documents: notes, match: "best" });
  const sample = { query: "request file", empty: { query: "walrus" }, options: { pageSize: 2 } };
  for (const { name, run } of conformanceChecks(engine, sample)) test(name, run);

  test.each<[Query, string[]]>([
    ["proxy", ["Proxies"]],
    ["how do I use a proxy?", ["Proxies"]],
    [{ text: "configuring the timeouts of requests" }, ["Configuration", "Proxies"]],
    [{ native: "walrus proxy" }, ["Proxies"]],
    ["conf", ["Configuration"]],
    ["conf walrus", []],
    ["conf* walrus", ["Configuration"]],
    ["sess site:a.example", ["Cookies"]],
    ["cokie", ["Cookies"]],
    ["tunenl", ["Cookies"]],
    ["confgurasion", ["Configuration"]],
    ["2025", []],
    ["not to be", ["Theory", "Cookies"]],
    ["request -socks", ["Configuration"]],
    ["request -sock", ["Proxies", "Configuration"]],
    ["request site:b.example", ["Configuration"]],
    ['request "cookie file"', ["Cookies"]],
    ['walrus "to be"', ["Theory"]],
    ['"cookie files"', []],
    ["file title:cookies", ["Cookies"]],
    ["walrus (proxy OR tunnels)", ["Proxies", "Cookies"]],
    [booleanQuery("file AND timeout"), ["Configuration"]],
    [booleanQuery("file NOT time*"), ["Cookies"]],
    ["수달의", ["메모"]],
    ["東京のラッコ", ["日記"]],
  ])("finds %j", async (query, titles) => {
    expect((await search(engine, query).all()).map(({ title }) => title)).toEqual(titles);
  });

  test.each([
    ["sea otter", ["a sea otter and a gull", "an otter and a sea gull", "an otter and a big gull"]],
    ["cat", ["cat food", "catalogue food"]],
  ])("ranks the answers to %s", async (query, texts) => {
    const among = [...texts].reverse().map((text, i) => ({ url: `https://a.example/${i}`, title: "Note", text }));
    const found = await search(local({ documents: among, match: "best" }), query).all();
    expect(found.map(({ description }) => description)).toEqual(texts);
  });

  test("cuts the description around another form of the word", async () => {
    const among = [{ url: "https://a.example/", title: "Long", text: `${"the start ".repeat(999)}proxies` }];
    const found = await search(local({ documents: among, match: "best" }), "the proxy").first();
    expect(found?.description).toMatch(/^….* proxies$/);
  });

  test("cuts it around the word that says most", async () => {
    const texts = [`Requests ${"wait ".repeat(99)}for proxies`, "Requests"];
    const among = texts.map((text, i) => ({ url: `https://a.example/${i}`, title: "Note", text }));
    const found = await search(local({ documents: among, match: "best" }), "request proxy").first();
    expect(found?.description).toMatch(/^….* proxies$/);
  });

  test("takes no cursor of an exact search, and no other match", async () => {
    const exact = search(local({ documents: notes }), "file");
    await exact.nextResult();
    await expect(search(engine, "file", { cursor: exact.cursor }).all()).rejects.toMatchObject({
      code: "invalid-cursor",
    });
    expect(() => local({ documents: notes, match: "fuzzy" as never })).toThrow(/match is not valid/);
  });
});

describe.each(["exact", "best"] as const)("matching %s", (match) => {
  const engine = local({ documents: notes, match });

  test.each([
    ["Cokie file -tunel site:tunel.example", "cookie file -tunel site:tunel.example"],
    ["muler", "müller"],
    ["cookie", undefined],
    ["walrus", undefined],
  ])("corrects %s", async (query, correction) => {
    const found = search(engine, query);
    await found.all();
    expect(found.correction).toBe(correction);
  });

  test.each([
    ["co", ["Cookies", "Configuration", "cookie"]],
    ["Cookie se", ["Cookie sent", "Cookie session"]],
    ["mu", ["müller"]],
    ["旅", ["旅行"]],
    ["walrus co", []],
    ["?", []],
  ])("suggests after %s", async (text, suggestions) => {
    expect(await suggest(engine, text)).toEqual(suggestions);
  });

  test("finds nothing among no documents", async () => {
    expect(await search(local({ documents: [], match }), "otter").all()).toEqual([]);
  });
});
