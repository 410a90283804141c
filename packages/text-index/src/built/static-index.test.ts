import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { cached, scoped, search, suggest } from "@fossick/core";
import { conformanceChecks } from "@fossick/core/testing";
import { merge } from "@fossick/research";
import { afterEach, describe, expect, test, vi } from "vitest";
import { buildIndex, isIndexFile, local, staticIndex } from "../index.ts";

afterEach(() => vi.useRealTimers());

const url = "https://site.example/search/";
const filterFields = { shelf: "keyword", year: "number" } as const;
const ROOTS = ["otter", "kelp", "proxy", "file", "café", "tide", "река", "searchBox", "C++", ":)", "ラッコ", "the"];

function library(count: number, seed = 1) {
  const random = (below: number) => {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  };
  const word = () => ROOTS[random(ROOTS.length)] + ["", "", "s", "ing", random(4000).toString(26)][random(5)];
  const text = (length: number) => Array.from({ length }, word).join(" ");
  return Array.from({ length: count }, (_, i) => ({
    url: `https://${i % 3 ? "a" : "b"}.example/${i % (count - 5)}${i % 7 ? "" : ".pdf"}`,
    title: text(1 + random(3)),
    text: text(random(60)),
    published: i % 4 ? `${2000 + random(25)}-03-01` : undefined,
    shelf: [`s${random(5)}`, `s${random(9)}`],
    year: 1990 + random(30),
  }));
}

/** A static host, whose files can be replaced. */
function host(files: Map<string, Uint8Array>) {
  const site = {
    files,
    asked: [] as string[],
    async fetch(address) {
      const name = new URL(address).pathname.slice("/search/".length);
      site.asked.push(name);
      return new Response(site.files.get(name), { status: site.files.has(name) ? 200 : 404 });
    },
  };
  return site;
}

const documents = library(500);
const built = {
  exact: await buildIndex({ documents, filterFields }),
  best: await buildIndex({ documents, filterFields, match: "best" }),
};

async function allThatShows(engine, query, options = {}) {
  const found = search(engine, query, { limit: 25, ...options });
  const hits = (await found.all()).map(({ engine: _, ...hit }) => hit);
  const warnings = found.warnings.map(({ code }) => code);
  return { hits, total: found.total, facets: found.facets, correction: found.correction, warnings };
}

describe.each(["exact", "best"] as const)("matching %s, it answers as local does", (match) => {
  const inMemory = local({ documents, filterFields, match });
  const fromFiles = () => staticIndex({ url, fetch: host(built[match]).fetch });

  test.each([
    ["otter"],
    ["proxies filing"],
    ["otter ke"],
    ['"otter kelp" -tide'],
    ["ott* OR река"],
    ['title:"kelp o*"'],
    ["otter site:b.example filetype:pdf"],
    ["kelp after:2015"],
    [":) C++"],
    ["title::)"],
    ["otetr"],
    ["ptter cafee"],
    ["らっこ OR ラッコ OR box"],
    ["aardvark OR zzz OR 0"],
    ["tide", { sort: "oldest" }],
    ["tide", { offset: 33 }],
    ["", { where: { shelf: { any: ["s1", "s2"], not: "s3" } }, facets: ["shelf", "year"], orderBy: { field: "year" } }],
    ["otetr", { within: [{ shelf: "s1" }], facets: ["year"], limit: 0 }],
  ])("for %j %j", async (query, options) => {
    expect(await allThatShows(fromFiles(), query, options)).toEqual(await allThatShows(inMemory, query, options));
  });

  test.each(["o", "kelp ca", "ラ", "otter zz"])("for suggestions after %s", async (text) => {
    const narrow = (engine) => scoped(engine, { where: { shelf: "s8" } });
    expect(await suggest(fromFiles(), text)).toEqual(await suggest(inMemory, text));
    expect(await suggest(narrow(fromFiles()), text)).toEqual(await suggest(narrow(inMemory), text));
  });
});

describe.each([undefined, filterFields])("conformance with the filterFields %j", (given) => {
  const engine = staticIndex({ url, fetch: host(built.exact).fetch, filterFields: given });
  const sample = { query: "otter kelp tide proxy", empty: { query: "walrus" } };
  for (const { name, run } of conformanceChecks(engine, sample)) test(name, run);
});

test("fetches few of the parts, each once, through the search's own fetch", async () => {
  const site = host(built.best);
  const engine = staticIndex({ url: "https://site.example/search" });
  await search(engine, "tide", { fetch: site.fetch, limit: 3 }).all();
  await search(engine, "tide", { fetch: site.fetch, limit: 3 }).all();
  expect(new Set(site.asked).size).toBe(site.asked.length);
  expect(site.asked.length).toBeLessThan(built.best.size / 4);
  expect([...built.best.keys()].every(isIndexFile)).toBe(true);
});

test("works in a cache and in a merge by a field, across a cursor", async () => {
  const options = { orderBy: { field: "year" }, limit: 15 };
  const read = async (engine) => {
    const first = search(merge([cached(engine)]), "otter", options);
    const hits = [...(await first.all())];
    hits.push(...(await search(merge([cached(engine)]), "otter", { ...options, cursor: first.cursor }).all()));
    return hits.map(({ url }) => url);
  };
  const expected = await read(local({ documents, filterFields }));
  expect(await read(staticIndex({ url, fetch: host(built.exact).fetch }))).toEqual(expected);
});

test("resolves a site's own addresses against the index's", async () => {
  const page = {
    url: "/guide/",
    title: "Guide",
    text: "Fur is dense.",
    sections: [{ heading: "Fur", anchor: "fur", start: 0 }],
  };
  const engine = staticIndex({ url, fetch: host(await buildIndex({ documents: [page] })).fetch });
  expect(await search(engine, "dense site:site.example").first()).toMatchObject({
    url: "https://site.example/guide/",
    engine: "static-index",
    matchedSections: [{ heading: "Fur", url: "https://site.example/guide/#fur" }],
  });
});

test("reads a folder on disk, and an index of nothing", async () => {
  const folder = await mkdtemp(join(tmpdir(), "index-"));
  const find = () => search(staticIndex({ url: pathToFileURL(folder) }), "otter").all();
  const write = async (some) => {
    for (const [name, bytes] of await buildIndex({ documents: some })) await writeFile(join(folder, name), bytes);
  };
  try {
    await expect(find()).rejects.toThrow("fossick-index.json is missing");
    await write([]);
    expect(await find()).toEqual([]);
    await write([{ url: "https://a.example/", title: "Otter" }]);
    expect(await find()).toHaveLength(1);
  } finally {
    await rm(folder, { recursive: true });
  }
});

describe("a deploy", async () => {
  const newer = library(400, 7);
  const newFiles = await buildIndex({ documents: newer });

  test("between two searches gives the new answer", async () => {
    const site = host(built.exact);
    const engine = staticIndex({ url, fetch: site.fetch });
    await search(engine, "walrus").all();
    site.files = newFiles;
    expect(await allThatShows(engine, "kelp")).toEqual(await allThatShows(local({ documents: newer }), "kelp"));
  });

  test("is seen within a minute although the old parts are in hand", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const site = host(built.exact);
    const engine = staticIndex({ url, fetch: site.fetch });
    await allThatShows(engine, "kelp");
    site.files = newFiles;
    vi.advanceTimersByTime(61_000);
    expect(await allThatShows(engine, "kelp")).toEqual(await allThatShows(local({ documents: newer }), "kelp"));
  });

  test("is seen behind a cache that keeps the old manifest", async () => {
    const fetch = (address) => host(address.endsWith("fossick-index.json") ? built.exact : newFiles).fetch(address);
    const expected = await allThatShows(local({ documents: newer }), "kelp");
    expect(await allThatShows(staticIndex({ url, fetch }), "kelp")).toEqual(expected);
  });

  test("between two pages is an error, with or without a cursor", async () => {
    const site = host(built.exact);
    const found = search(staticIndex({ url, fetch: site.fetch }), "otter", { pageSize: 1 });
    await found.nextResult();
    site.files = newFiles;
    const resumed = search(staticIndex({ url, fetch: site.fetch }), "otter", { cursor: found.cursor });
    await expect(resumed.all()).rejects.toThrow("built anew");
    await expect(found.all()).rejects.toMatchObject({ code: "invalid-cursor" });
  });
});

describe("a file that a search needs", async () => {
  const read = (site) =>
    allThatShows(staticIndex({ url, fetch: site.fetch }), '"otter kelp" otetr', { facets: ["year"], limit: 1 });
  const sound = host(built.best);
  const expected = await read(sound);
  const names = sound.asked.filter(
    (name, i) => sound.asked.findIndex((each) => each.slice(0, 12) === name.slice(0, 12)) === i,
  );
  const changed = (name, change) =>
    new Map(built.best).set(name, Buffer.from(change(Buffer.from(built.best.get(name)).toString())));

  test.each(names)("is never guessed at: %s", async (name) => {
    const without = new Map(built.best);
    without.delete(name);
    await expect(read(host(without))).rejects.toThrow(`${name} is missing`);
    const oneDigitMore = (text) => text.replace(/\d\D*$/, "1$&");
    for (const change of [oneDigitMore, (text) => text.slice(0, -9), () => "<!doctype html>", () => "null"]) {
      await expect(read(host(changed(name, change)))).rejects.toThrow(`${name} is damaged`);
    }
  });

  test("is asked for again if it came damaged", async () => {
    const site = host(changed(names.at(-1), () => "[]"));
    const fetch = async (address) => {
      const response = await site.fetch(address);
      if (address.endsWith(names.at(-1))) site.files = built.best;
      return response;
    };
    expect(await read({ fetch })).toEqual(expected);
  });

  test("of a later format is told from a damaged one", async () => {
    const site = host(changed("fossick-index.json", (text) => text.replace('"format":1', '"format":2')));
    await expect(read(site)).rejects.toMatchObject({ code: "unsupported", remedy: expect.stringMatching(/Upgrade/) });
  });
});

test("bad options are named", async () => {
  expect(() => staticIndex({} as never)).toThrow("url is not valid");
  expect(() => staticIndex({ url, filterFields: { year: "integer" } as never })).toThrow("filterFields.year");
  await expect(search(staticIndex({ url: "./out" }), "otter").all()).rejects.toThrow("pathToFileURL");
  const mistyped = staticIndex({ url, fetch: host(built.exact).fetch, filterFields: { year: "keyword" } });
  await expect(search(mistyped, "", { where: { year: "1999" } }).all()).rejects.toThrow("built without year");
  await expect(buildIndex({ documents: [{ url: "javascript:1", title: "A" }] })).rejects.toThrow("document 1");
  await expect(buildIndex({ documents: [{ url: "/", title: "A", size: 1n as never }] })).rejects.toThrow("as JSON");
});

describe.each(["local", "staticIndex"])("%s", (kind) => {
  const documents = Array.from({ length: 600 }, (_, i) => ({
    url: `https://a.example/${["docs", "docsearch", "docs/deep"][i % 3]}/${i}${i % 2 ? ".tar.gz" : "?as=a.gz"}`,
    title: "Café",
    published: new Date(Date.UTC(2020, 0, 1 + i)) as never,
  }));
  const open = async () =>
    kind === "local" ? local({ documents }) : staticIndex({ url, fetch: host(await buildIndex({ documents })).fetch });

  test("finds a period that lies behind many pages, in documents dated by a Date", async () => {
    const engine = await open();
    const options = { from: "2021-07-01", to: "2021-07-31", sort: "oldest" } as const;
    const start = search(engine, "cafe", { ...options, limit: 25 });
    const found = [
      ...(await start.all()),
      ...(await search(engine, "cafe", { ...options, cursor: start.cursor }).all()),
    ];
    expect(found.map(({ published }) => new Date(published).getUTCDate())).toEqual(found.map((_, i) => i + 1));
    expect([found.length, start.total, start.warnings]).toEqual([31, 31, []]);
  });

  test.each([
    ["site:a.example", 600],
    ["site:a.example/docs/", 400],
    ["site:a.example/docs*", 600],
    ["site:a.example/docs/deep", 200],
    ["filetype:gz", 300],
    ["filetype:tar.gz", 300],
    ["before:2020-01-11", 10],
  ])("counts %s", async (query, total) => {
    const found = search(await open(), `cafe ${query}`);
    await found.first();
    expect(found.total).toBe(total);
  });
});

test("a host may claim any charset", async () => {
  const files = await buildIndex({ documents: [{ url: "/a", title: "Café" }] });
  const headers = { "content-type": "text/plain; charset=iso-8859-1" };
  const fetch = async (address) => new Response(files.get(address.slice(url.length)), { headers });
  expect((await search(staticIndex({ url, fetch }), "cafe").first())?.title).toBe("Café");
});

test("a merge's deadline stops the fetching of parts", async () => {
  const signals: AbortSignal[] = [];
  function fetch(_address, { signal }) {
    signals.push(signal);
    return new Promise<Response>(() => {});
  }
  const merged = merge([staticIndex({ url, fetch })], { deadline: 200 });
  await expect(search(merged, "otter").first()).rejects.toThrow("no answer in 200 ms");
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
});
