// Two tenants behind one endpoint in real workerd. Whatever one of them asks, no word of the other's comes back.
import { createClient } from "@fossick/client";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { range } from "../support/listing.ts";
import { startMeilisearch } from "../support/meilisearch.ts";
import { installPackage, type Project } from "./support/project.ts";
import { startWorkerd } from "./support/workerd.ts";

/** Each word begins as one of the other tenant's does, so that a prefix or a typo could lead from one to the other. */
const PEOPLE = {
  ann: { tenant: "acme", words: ["walrus", "marmot", "pelican", "lobster"], years: 1900 },
  bo: { tenant: "globex", words: ["walnut", "marble", "pelvis", "lobelia"], years: 2000 },
};
type Name = keyof typeof PEOPLE;
const otherThan = (name: Name): Name => (name === "ann" ? "bo" : "ann");
const COUNT = 24;
const ENGINES = ["indexInside", "indexOutside", "notesInside", "notesOutside"];

const documents = Object.values(PEOPLE).flatMap(({ tenant, words, years }) =>
  range(1, COUNT).map((n) => ({
    id: `${tenant}-${n}`,
    url: `https://docs.example/${tenant}/${n}`,
    title: `Report on ${words[n % 4]}`,
    text: `A shared note about ${words[(n + 1) % 4]}`,
    tenant,
    topic: words[n % 4],
    year: years + n,
  })),
);

let project: Project;
let meilisearch: Awaited<ReturnType<typeof startMeilisearch>>;
let worker: Awaited<ReturnType<typeof startWorkerd>>;

beforeAll(async () => {
  project = installPackage();
  meilisearch = await startMeilisearch();
  const settings = {
    filterableAttributes: ["tenant", "topic", "year"],
    sortableAttributes: ["year"],
    rankingRules: ["sort", "words", "typo", "proximity", "attribute", "exactness"],
    faceting: { maxValuesPerFacet: 1000 },
  };
  const url = await meilisearch.addIndex("documents", documents, settings);
  const given = JSON.stringify({ url, apiKey: meilisearch.searchKey, settings, documents });
  worker = await startWorkerd(
    project,
    `import { tenantsHandler } from "./tenants.js"; export default { fetch: tenantsHandler(${given}) };`,
  );
});
afterAll(async () => {
  await Promise.all([worker?.stop(), meilisearch?.stop()]);
  project?.remove();
});

const allWords = Object.values(PEOPLE).flatMap(({ tenant, words }) => [tenant, ...words]);
const word = fc.constantFrom(...allWords, "report", "shared");
const typed = fc.oneof(
  word,
  fc.tuple(word, fc.integer({ min: 2, max: 5 })).map(([each, length]) => each.slice(0, length)),
  word.map((each) => `${each.slice(0, -1)}x`),
);
const query = fc.oneof(
  fc.constant(""),
  typed,
  fc.tuple(typed, fc.constantFrom(" ", " OR ", " -", "* ", " tenant:"), typed).map((parts) => parts.join("")),
);
const value = fc.oneof(
  word,
  word.map((each) => `x" OR tenant = "${each}`),
  fc.constant("\\"),
);
const choice = fc.oneof(value, fc.array(value, { maxLength: 3 }), fc.record({ not: value }));
const optional = { requiredKeys: [] };
const filter = fc.record(
  { tenant: choice, topic: choice, year: fc.record({ gte: fc.constantFrom(1910, 2005) }) },
  optional,
);
const facets = fc.oneof(
  fc.constant(["tenant", "topic", "year"]),
  fc.record({ topic: fc.record({ prefix: fc.constantFrom("wal", "m") }), tenant: fc.constant({}) }),
);
const call = fc.record({
  engine: fc.subarray(ENGINES),
  query,
  options: fc.record(
    {
      where: filter,
      within: fc.array(filter, { maxLength: 1 }),
      facets,
      orderBy: fc.record({ field: fc.constant("year"), direction: fc.constantFrom("asc", "desc") }),
      offset: fc.constantFrom(0, 3, 22),
      stream: fc.boolean(),
    },
    optional,
  ),
});

/** A client, and the text of every reply that it has had. */
function signIn(name: Name, engine: string[]) {
  const replies: string[] = [];
  async function recording(url: string, init: RequestInit) {
    const response = await fetch(url, init);
    const text = await response.text();
    replies.push(text);
    return new Response(text, { status: response.status, headers: response.headers });
  }
  return {
    replies,
    recording,
    client: createClient({ url: worker.url, engine, headers: { authorization: name }, fetch: recording }),
  };
}

/** Cursors and keys are random letters, which may spell anything. */
const readable = (reply: string) => reply.replace(/"(start|cursor|retryCursor)":"[^"]*"|"keys":\[.*?\]\]/g, "");

test("each tenant finds all of their own documents, in every engine", async () => {
  for (const [name, { tenant }] of Object.entries(PEOPLE)) {
    for (const engine of ENGINES) {
      const found = signIn(name, [engine]).client.search("report", { facets: ["tenant"] });
      expect((await found.all()).map((result) => [result.url.split("/")[3], result.engine])).toEqual(
        Array(COUNT).fill([tenant, engine]),
      );
      expect([found.total, found.facets.tenant.values, found.warnings]).toEqual([
        COUNT,
        [{ value: tenant, count: COUNT }],
        [],
      ]);
    }
  }
  expect(await signIn("ann", ["notesInside"]).client.suggest("wal")).toContain("walrus");
});

test("neither sees a word of the other's, in results, facets, suggestions, corrections, errors or explanations", async () => {
  const seen = { results: 0, suggestions: 0, refusedCursors: 0 };
  const property = fc.asyncProperty(call, async ({ engine, query, options }) => {
    const asked = JSON.stringify([query, options]);
    // The second asks just what the first has put in the cache.
    for (const name of ["ann", "bo"] as const) {
      const { client, replies, recording } = signIn(name, engine);
      const found = client.search(query, { ...options, limit: 5 });
      const results = await found.all().catch((error) => (error.code === "invalid-query" ? [] : Promise.reject(error)));
      if (results.length > 0 && found.cursor) {
        const next = { ...options, limit: 5, cursor: found.cursor };
        results.push(...(await client.search(query, next).all()));
        const stolen = signIn(otherThan(name), engine).client.search(query, next);
        await expect(stolen.all()).rejects.toMatchObject({ code: "invalid-cursor" });
        seen.refusedCursors++;
      }
      const suggestions = await client.suggest(query, { where: options.where }).catch(() => []);
      const form = new URLSearchParams({ q: query, explain: "", where: JSON.stringify(options.where ?? {}) });
      await recording(`${worker.url}/?${form}`, { headers: { authorization: name } });
      seen.results += results.length;
      seen.suggestions += suggestions.length;

      const [own, other] = [PEOPLE[name], PEOPLE[otherThan(name)]];
      const secrets = [other.tenant, ...other.words];
      // A message may quote what the visitor sent. Nothing else may have such a word.
      const told = readable(replies.join()).toLowerCase();
      expect(secrets.filter((each) => told.includes(each) && !asked.includes(each))).toEqual([]);
      const shown = JSON.stringify([results, found.facets, suggestions.map((each) => each.split(" ").at(-1))]);
      expect(secrets.filter((each) => shown.includes(each) && !query.includes(each))).toEqual([]);
      expect(results.filter(({ url }) => !url.includes(own.tenant))).toEqual([]);
      expect(found.total ?? 0).toBeLessThanOrEqual(COUNT * (engine.length || ENGINES.length));
      const years = found.facets?.year;
      expect([years?.min, years?.max].filter((year) => year && (year < own.years || year > own.years + COUNT))).toEqual(
        [],
      );
    }
  });
  await fc.assert(property, { seed: 28, numRuns: 150 });
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(10);
});
