// A wrapper changes only what it says it changes. Every ability of engines, and every wrapper, belongs in this test.
import { remote } from "@fossick/client";
import {
  budgeted,
  cached,
  defineEngine,
  type Engine,
  type Result,
  type SearchOptions,
  scoped,
  search,
  suggest,
} from "@fossick/core";
import { searchTypeOf } from "@fossick/core/combine";
import { fieldTraits } from "@fossick/core/fields";
import { fallback, merge } from "@fossick/research";
import { createSearchHandler } from "@fossick/worker-adapter";
import fc from "fast-check";
import { expect, test } from "vitest";

const RUNS = { seed: 25, numRuns: Number(process.env.RUNS ?? 100) };

const row = fc.record({
  page: fc.nat(12),
  anchor: fc.constantFrom("", "", "#one", "#two"),
  id: fc.nat(40),
  isbn13: fc.constantFrom(undefined, undefined, "9780000000002"),
  published: fc.integer({ min: 1990, max: 2020 }),
  changed: fc.integer({ min: 1990, max: 2020 }),
  size: fc.option(fc.nat(5), { nil: undefined }),
  colour: fc.constantFrom("red", "green", "blue"),
});

const service = fc.record({
  rows: fc.array(row, { maxLength: 30, size: "max" }),
  knownBy: fc.constantFrom("address", "address or id", "own keys"),
  pageSize: fc.integer({ min: 1, max: 9 }),
  jumps: fc.boolean(),
  sortedBy: fc.constantFrom("published" as const, "changed" as const),
  type: fc.constantFrom("web" as const, "news" as const),
  roughTotal: fc.boolean(),
});

type Service = typeof service extends fc.Arbitrary<infer T> ? T : never;

/** An engine with every ability. It lists each result once, by its own idea of the same. */
function engineOf({ rows, knownBy, pageSize, jumps, sortedBy, type, roughTotal }: Service): Engine {
  const all = rows.map(({ page, anchor, id, published, changed, ...rest }, index) => ({
    ...rest,
    url: `https://docs.example/${page}${anchor}`,
    title: `Result ${index}`,
    id: knownBy === "address" ? undefined : `${id}`,
    published: `${published}`,
    changed: `${changed}`,
  }));
  const keysOf = ({ url, id }: Pick<Result, "url" | "id">) =>
    knownBy === "own keys" ? [`${id}`] : [url, `${id ?? url}`];
  const documents = all.filter(
    (one, at) => !all.slice(0, at).some((other) => keysOf(other).some((key) => keysOf(one).includes(key))),
  );
  return defineEngine({
    name: "docs",
    ...{ type, sortedBy, roughTotal },
    sorts: ["newest"],
    ...fieldTraits({ colour: "keyword", size: "number" }),
    keys: knownBy === "own keys" ? keysOf : undefined,
    pageAt: jumps ? (offset) => ({ position: offset, offset }) : undefined,
    suggestions: { complete: ({ text }) => [`${text} manual`], interval: 0 },
    page({ position, sort, where = [], facets, orderBy }) {
      const matches = documents.filter(({ colour }) => where.every(({ anyOf }) => anyOf.includes(colour)));
      if (sort) matches.sort((one, other) => other[sortedBy].localeCompare(one[sortedBy]));
      if (orderBy) matches.sort((one, other) => (one.size ?? 99) - (other.size ?? 99));
      const end = position + pageSize;
      return {
        hits: matches.slice(position, end).map((hit) => ({ ...hit, orderValue: orderBy && hit.size })),
        next: end < matches.length ? end : undefined,
        total: matches.length,
        facets: facets && { colour: { values: [{ value: "any", count: matches.length }], more: false } },
        correction: "otters",
        warnings: [{ code: "skipped", engine: "docs", message: "docs: an entry was left out." }],
      };
    },
  });
}

const handlers = new Map<string, (request: Request) => Promise<Response>>();
const fetch = (url: string, init: RequestInit) => handlers.get(url)?.(new Request(url, init)) as Promise<Response>;

function behindAHandler(engine: Engine) {
  const url = `http://127.0.0.1/${handlers.size}`;
  handlers.set(url, createSearchHandler({ engines: [engine], origins: "*", rateLimit: false, fetch }));
  return remote({ url });
}

const WRAPPERS: Record<string, (engine: Engine) => Engine> = {
  budgeted: (engine) => budgeted(engine, { requests: 1e9, per: 60_000 }),
  cached: (engine) => cached(engine),
  fallback: (engine) => fallback([engine]),
  merge: (engine) => merge([engine]),
  scoped: (engine) => scoped(engine, { where: { colour: ["red", "green", "blue"] } }),
  remote: behindAHandler,
};

const nest = fc.array(fc.constantFrom(...Object.keys(WRAPPERS)), { minLength: 1, maxLength: 4 });
const wrapped = (engine: Engine, names: string[]) => names.reduce((inner, name) => WRAPPERS[name](inner), engine);

const asked = fc.record(
  {
    order: fc.constantFrom({ sort: "newest" }, { orderBy: { field: "size" } }),
    where: fc.constantFrom({ colour: "red" }, { colour: ["green", "blue"] }),
    facets: fc.constant(["colour"]),
    offset: fc.nat(12),
  },
  { requiredKeys: [] },
);

/** Reads `step` results at a time, each run with a new search from the last one's cursor. */
async function read(engine: Engine, options: SearchOptions, step: number) {
  const results: Result[] = [];
  let counted = 0;
  const onEvent: SearchOptions["onEvent"] = (event) => {
    if (event.type === "page" && event.engine === "docs") counted += event.count;
  };
  for (let cursor: string | undefined; ; ) {
    const found = search(engine, "otter", { ...options, fetch, onEvent, cursor, limit: step });
    results.push(...(await found.all()));
    cursor = found.cursor;
    if (cursor) continue;
    const { total, isTotalExact, facets, correction, retryCursor } = found;
    const warnings = found.warnings.map(({ message }) => message);
    const delivered = results.map(({ title, url, engine, rank }) => ({ title, url, engine, rank }));
    const fields = new Set(results.flatMap(Object.keys));
    return { told: { delivered, total, isTotalExact, facets, correction, retryCursor, warnings }, counted, fields };
  }
}

test("a nest of wrappers gives what the bare engine does, straight through or across cursors", async () => {
  const property = fc.asyncProperty(
    service,
    nest,
    asked,
    fc.integer({ min: 1, max: 12 }),
    async (spec, names, { order, ...rest }, step) => {
      const options = { ...order, ...rest } as SearchOptions;
      const bare = engineOf(spec);
      const engine = wrapped(bare, names);
      const { told } = await read(bare, options, Infinity);
      // This engine does not say that its corrections keep to a scope.
      if (names.includes("scoped")) told.correction = undefined;
      const straight = await read(engine, options, Infinity);
      expect(straight.told).toEqual(told);
      expect([...straight.fields].filter((field) => field.startsWith("~"))).toEqual([]);
      expect((await read(engine, options, step)).told).toEqual(told);
    },
  );
  await fc.assert(property, RUNS);
});

test("a nest of wrappers has the engine's type and suggestions, and tells of each of its pages once", async () => {
  const property = fc.asyncProperty(service, nest, async (spec, names) => {
    const bare = engineOf(spec);
    const engine = wrapped(bare, names);
    // This suggester can't keep to a scope.
    const expected = names.includes("scoped") ? [] : ["ot manual"];
    expect(await suggest(engine, "ot", { fetch })).toEqual(expected);
    // A server's events and type stay on the server.
    if (names.includes("remote")) return;
    expect(searchTypeOf(engine)).toBe(spec.type);
    expect((await read(engine, {}, Infinity)).counted).toBe((await read(bare, {}, Infinity)).counted);
  });
  await fc.assert(property, RUNS);
});

test("a sorted merge follows each engine's own date, whatever is wrapped around it", async () => {
  const property = fc.asyncProperty(service, nest, async (spec, names) => {
    const hits = [2018, 2010, 2002].map((year) => ({
      url: `https://news.example/${year}`,
      title: "News",
      published: `${year}`,
    }));
    const news = defineEngine({ name: "news", sorts: ["newest"], page: () => ({ hits }) });
    const found = await search(merge([wrapped(engineOf(spec), names), news]), "otter", { sort: "newest", fetch }).all();
    const dates = found.map((hit) => (hit.engine === "docs" ? hit[spec.sortedBy] : hit.published));
    expect(dates).toEqual(dates.toSorted().reverse());
  });
  await fc.assert(property, RUNS);
});
