// Random filters, facets, orders and offsets, and what they mean, worked out in the plainest way.
import { type Engine, search } from "@fossick/core";
import fc from "fast-check";
import { expect } from "vitest";

type Types = Record<string, "keyword" | "number" | "boolean" | "date">;

export interface Collection {
  documents: Record<string, unknown>[];
  types: Types;
  /** Words that every engine finds in exactly the documents whose `words` hold them. */
  words: string[];
}

const KEYWORDS = [
  ...[
    "Drama",
    "Dream",
    "drift",
    "Zoo",
    "Étude",
    "日本",
    "🦦 pup",
    "a b",
    "a,b",
    "a:b",
    "line\nbreak",
    "10",
    "9",
    "true",
  ],
  ...[
    'say "hi"',
    "it's",
    "back\\slash",
    "ends\\",
    '\\" OR x',
    "(x)",
    "[1 TO 2]",
    "*",
    "a*",
    "?",
    "OR",
    "NOT",
    "-x",
    "/x/",
  ],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: Solr's macros look like this.
  ...["{!lucene}x", "${q}", "${nope:Drama}", "$x", "<b>", "100%", "a&b=c", "__proto__", "null", "a.b", "#@~"],
];
const NUMBERS = [-1e21, -20, -1.5, 0, 1e-7, 0.1, 1, 4, 5, 6, 9.99, 10, 1990, 1e21];
const WHOLE_NUMBERS = [-3, 0, 1, 2, 7, 1990, 2147483647];
const TIMES = [
  "1969-12-31T23:59:59Z",
  "2023-12-31T23:59:59Z",
  "2024-01-01T00:00:00Z",
  "2024-02-29T12:00:00Z",
  "2025-06-01T08:30:00Z",
];

const maybe = (value) => fc.option(value, { nil: undefined, freq: 4 });
const some = (values, maxLength = 3) => fc.array(fc.constantFrom(...values), { maxLength });

export function awkwardCollection(): Collection {
  const document = fc.record({
    words: fc.subarray(["otter", "kelp"]).map((words) => words.join(" ")),
    kind: maybe(fc.constantFrom(...KEYWORDS)),
    tags: maybe(some(KEYWORDS, 5)),
    price: maybe(fc.constantFrom(...NUMBERS)),
    sizes: maybe(some(NUMBERS)),
    stock: maybe(fc.constantFrom(...WHOLE_NUMBERS)),
    sold: maybe(fc.boolean()),
    day: maybe(fc.constantFrom(...TIMES)),
  });
  const documents = fc.sample(document, { seed: 27, numRuns: 150, unbiased: true }).map((fields, i) => ({
    id: `r${i}`,
    url: `https://shop.example/r${i}`,
    title: `Item ${i}`,
    ...fields,
  }));
  const types: Types = {
    kind: "keyword",
    tags: "keyword",
    price: "number",
    sizes: "number",
    stock: "number",
    sold: "boolean",
    day: "date",
  };
  return { documents, types, words: ["otter", "kelp"] };
}

const listOf = (value) => [value ?? []].flat();
export const valuesIn = (document, path: string) =>
  listOf(path.split(".").reduce((parent, name) => parent?.[name], document));

function searchesOf({ documents, types, words }: Collection) {
  const names = Object.keys(types);
  const valueFor = (name: string) => {
    const held = fc.constantFrom(...documents.flatMap((document) => valuesIn(document, name)).slice(0, 3000));
    const others = {
      keyword: ["absent", ...KEYWORDS],
      number: [-2.5, 0.5, 5, 1850, 1899.5],
      boolean: [true, false],
      date: ["1969", "2023", "2024", "2024-02", "2024-02-29", "2023-12-31"],
    }[types[name]];
    return fc.oneof({ arbitrary: held, weight: 3 }, { arbitrary: fc.constantFrom(...others), weight: 2 });
  };
  const values = Object.fromEntries(names.map((name) => [name, valueFor(name)]));
  function filterOf(name: string) {
    const value = values[name];
    const list = (maxLength: number) => fc.array(value, { maxLength });
    const kinds = [
      value,
      list(12),
      list(12),
      fc.record({ not: value }),
      fc.record({ all: list(2) }),
      fc.record({ any: list(12), not: list(3) }),
    ];
    if (types[name] === "number" || types[name] === "date") {
      const bounds = [["gt"], ["lte"], ["gte", "lt"], ["gt", "lte"], ["gte", "lte"], ["gt", "lt", "not"]];
      kinds.push(...bounds.map((keys) => fc.record(Object.fromEntries(keys.map((key) => [key, value])))));
    }
    return fc.oneof(...kinds);
  }
  function facetOf(name: string) {
    const limit = fc.constantFrom(1, 3, 10, 60);
    if (types[name] !== "keyword") return fc.record({ limit });
    const start = fc.tuple(values[name], fc.nat(3)).map(([value, length]) =>
      [...value]
        .slice(0, length + 1)
        .join("")
        .toUpperCase(),
    );
    return fc.oneof(fc.record({ limit }), fc.record({ limit, prefix: start }));
  }
  const byField = (make, maxLength: number) => {
    const entries = names.map((name) => fc.tuple(fc.constant(name), make(name)));
    return fc.array(fc.oneof(...entries), { maxLength }).map(Object.fromEntries);
  };
  return fc.record({
    query: fc.constantFrom("", "", ...words),
    where: byField(filterOf, 2),
    within: fc.oneof(fc.constant([]), fc.constant([]), fc.tuple(byField(filterOf, 1))),
    facets: byField(facetOf, 3),
    orderBy: maybe(fc.record({ field: fc.constantFrom(...names), direction: fc.constantFrom("asc", "desc") })),
    offset: fc.constantFrom(0, 0, 0, 1, 7, 20, 140),
    limit: fc.constantFrom(0, 1, 7, 20),
  });
}

/** The first and the last moment of a year, month, day or time. */
function periodOf(text: string) {
  const start = new Date(text);
  const end = new Date(text);
  if (text.length === 4) end.setUTCFullYear(end.getUTCFullYear() + 1);
  else if (text.length === 7) end.setUTCMonth(end.getUTCMonth() + 1);
  else if (text.length === 10) end.setUTCDate(end.getUTCDate() + 1);
  else return [+start, +start];
  return [+start, +end - 1];
}

const compare = (one, other) => Number(one > other) - Number(one < other);

/** `spell` gives the form in which an engine compares keywords. */
function evaluator({ documents, types }: Collection, spell: (text: string) => string) {
  const comparable = (name: string, value) => {
    if (types[name] === "date") return Date.parse(value);
    return types[name] === "keyword" ? spell(value) : value;
  };
  const valuesOf = (document, name: string) => valuesIn(document, name).map((value) => comparable(name, value));

  function meets(document, name: string, filter, ignoresChoice = false) {
    const held = valuesOf(document, name);
    const span = (value) =>
      types[name] === "date" ? periodOf(value) : [comparable(name, value), comparable(name, value)];
    const has = (value) => held.some((one) => one >= span(value)[0] && one <= span(value)[1]);
    const { any, all, not, gt, gte, lt, lte } =
      typeof filter === "object" && !Array.isArray(filter) ? filter : { any: filter };
    if (!listOf(all).every(has) || listOf(not).some(has)) return false;
    if (ignoresChoice) return true;
    if (any !== undefined && !listOf(any).some(has)) return false;
    const inRange = (one) =>
      (gt === undefined || one > span(gt)[1]) &&
      (gte === undefined || one >= span(gte)[0]) &&
      (lt === undefined || one < span(lt)[0]) &&
      (lte === undefined || one <= span(lte)[1]);
    return [gt, gte, lt, lte].every((bound) => bound === undefined) || held.some(inRange);
  }

  const matches = ({ query, where, within }, facet?: string) =>
    documents.filter(
      (document) =>
        `${document.words}`.includes(query) &&
        Object.entries(where).every(([name, filter]) => meets(document, name, filter, name === facet)) &&
        within.flatMap(Object.entries).every(([name, filter]) => meets(document, name, filter)),
    );

  function facet(asked, name: string) {
    const { limit, prefix = "" } = asked.facets[name];
    const held = matches(asked, name).flatMap((document) => [...new Set(valuesOf(document, name))]);
    const counts = new Map();
    for (const value of held.filter((value) => `${value}`.toLowerCase().startsWith(prefix.toLowerCase()))) {
      counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    const sorted = [...counts].sort(([a, countOfA], [b, countOfB]) => countOfB - countOfA || compare(a, b));
    const extremes =
      types[name] === "number" && held.length > 0 ? { min: Math.min(...held), max: Math.max(...held) } : {};
    return { counts, top: sorted.slice(0, limit), rest: { more: sorted.length > limit, ...extremes } };
  }

  const placeOf = (document, { field, direction }) =>
    valuesOf(document, field)
      .sort(compare)
      .at(direction === "asc" ? 0 : -1);
  function places(asked) {
    const all = matches(asked).map((document) => placeOf(document, asked.orderBy));
    const present = all.filter((place) => place !== undefined).sort(compare);
    if (asked.orderBy.direction === "desc") present.reverse();
    return [...present, ...all.filter((place) => place === undefined)];
  }
  return { comparable, matches, facet, placeOf, places };
}

interface Trial {
  engine: Engine;
  collection: Collection;
  runs: number;
  /** Keeps a search to the collection, in an index that holds others too. */
  scope?: object[];
  /** For an engine that takes several spellings of a keyword for one. */
  spell?: (text: string) => string;
}

/** Checks random searches. It gives the warnings that came, by which an engine may excuse its order or its results. */
export async function compareFilters({ engine, collection, runs, scope = [], spell }: Trial) {
  const exact = evaluator(collection, (text) => text);
  const plain = spell ? evaluator(collection, spell) : exact;
  const byUrl = new Map(collection.documents.map((document) => [document.url, document]));
  const warnings: string[] = [];
  let delivered = 0;

  async function check(asked) {
    const { query, offset, limit, orderBy, ...fields } = asked;
    const found = search(engine, query, {
      ...fields,
      within: [...scope, ...asked.within],
      orderBy,
      offset,
      limit,
      pace: false,
    });
    const hits = await found.all();
    const documents = hits.map(({ url }) => byUrl.get(url));
    const said = found.warnings.map(({ message }) => message);
    warnings.push(...said);
    delivered += hits.length;

    const allowed = new Set(exact.matches(asked));
    expect(documents.filter((document) => !allowed.has(document))).toEqual([]);
    expect(new Set(documents).size).toBe(hits.length);
    for (const name of Object.keys(asked.facets)) {
      const { counts, top, rest } = plain.facet(asked, name);
      const { values, ...others } = found.facets[name];
      const listed = values.map(({ value, count }) => [plain.comparable(name, value), count]);
      expect(others).toEqual(rest);
      // Which values tie at the cut depends on their spelling.
      if (spell)
        expect(listed).toEqual(
          top.map(([, count], i) => [listed[i]?.[0], counts.get(listed[i]?.[0]) === count ? count : "another count"]),
        );
      else expect(listed).toEqual(top);
    }
    if (said.some((message) => message.includes("other spellings were left out"))) return;

    const total = plain.matches(asked).length;
    expect(found.total).toBe(total);
    expect(hits.map(({ rank }) => rank)).toEqual(
      Array.from({ length: Math.min(limit, total - offset) }, (_, i) => offset + i + 1),
    );
    if (!orderBy) return;
    expect(hits.map(({ orderValue }) => orderValue)).toEqual(
      documents.map((document) => exact.placeOf(document, orderBy)),
    );
    if (said.some((message) => message.includes("can't honour the order"))) return;
    expect(hits.map(({ orderValue }) => orderValue)).toEqual(exact.places(asked).slice(offset, offset + limit));
  }

  await fc.assert(fc.asyncProperty(searchesOf(collection), check), {
    seed: Number(process.env.SEED ?? 27),
    numRuns: runs,
    unbiased: true,
  });
  expect(delivered).toBeGreaterThan(runs);
  return warnings;
}
