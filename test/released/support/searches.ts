// Searches that either build can make: one for each released engine, and engines made of engines.
import type { Engine, Query, Result, Search, SearchOptions } from "@fossick/core";
import { play, type Service } from "../../support/fixture.ts";
import { type Build, IS_FIRST_RELEASE, released } from "./builds.ts";

export interface Sample {
  name: string;
  create(build: Build): Engine;
  query: Query;
  options?: SearchOptions;
  service: Service;
}

function sampleOf(name: string): Sample {
  const { query, options, service } = released.fixtures[name];
  return { name, create: (build) => build.fixtures[name].create(), query, options, service };
}

export const ENGINES = Object.keys(released.fixtures).map(sampleOf);

const wikipedia = sampleOf("wikipedia");
const duckduckgo = sampleOf("duckduckgo");
const twoServices: Service = (sent) => (sent.url.host.includes("wikipedia") ? wikipedia : duckduckgo).service(sent);

const combined = (name: string, create: Sample["create"], options?: SearchOptions): Sample => ({
  name,
  create,
  query: "otter",
  options,
  service: twoServices,
});
const services = (build: Build) => [build.wikipedia(), build.duckduckgo()];
const lists = (build: Build) => [build.countEngine(25, { name: "a" }), build.countEngine(12, { name: "b" })];
const documents = Array.from({ length: 7 }, (_, i) => ({ url: `https://example.org/${i}`, title: `Otter ${i}` }));

export const COMBINED = [
  combined("merge of two services", (build) => build.merge(services(build)), { pageSize: 3 }),
  combined("merge of long lists", (build) => build.merge(lists(build))),
  combined("merge with weights", (build) => build.merge(lists(build), { weights: [1, 3] })),
  combined("merge with a failing engine", (build) => build.merge([build.failingEngine("http"), ...lists(build)])),
  combined("fallback", (build) => build.fallback(services(build)), { pageSize: 3 }),
  combined("fallback to its second engine", (build) => build.fallback([build.failingEngine("http"), ...lists(build)])),
  combined("cached", (build) => build.cached(build.wikipedia()), { pageSize: 3 }),
  combined("merge of a fallback and a cache", (build) =>
    build.merge([build.fallback(services(build)), build.cached(build.countEngine(15))]),
  ),
  combined("local", (build) => build.local({ documents }), { pageSize: 3 }),
];

const filters = { language: "de", region: "CH", safeSearch: "strict", from: "2001", to: "2030-06" } as const;

/** A cursor and a cache key are bound to the query and these options. */
export const VARIED: Sample[] = [
  { ...wikipedia, name: "a query with operators", query: '"sea otter" OR lutra -video' },
  { ...wikipedia, name: "a text query", query: { text: "sea otter" } },
  { ...wikipedia, name: "a native query", query: { native: "intitle:otter" } },
  { ...wikipedia, name: "a query beyond ASCII", query: "Flußotter ラッコ" },
  { ...wikipedia, name: "params", options: { pageSize: 3, params: { srsort: "last_edit_desc" } } },
  { ...wikipedia, name: "params that look secret", options: { pageSize: 3, params: { sortKey: "a", api_key: "b" } } },
  { ...wikipedia, name: "headers", options: { pageSize: 3, headers: { "x-tenant": "a" } } },
  combined("filters", (build) => build.countEngine(15), filters),
];

if (!IS_FIRST_RELEASE) {
  const papers = ["arxiv", "crossref", "open-alex"].map(sampleOf);
  const serviceAt = (host: string) => papers.find((sample) => new URL(sample.create(released).url).host === host);
  const ofPapers = (name: string, options: SearchOptions): Sample => ({
    name,
    create: (build) => build.merge(papers.map(({ create }) => create(build))),
    query: "otter",
    options,
    service: (sent) => serviceAt(sent.url.host).service(sent),
  });
  COMBINED.push(
    ofPapers("merge of papers", { pageSize: 3 }),
    ofPapers("merge by date", { pageSize: 3, sort: "newest" }),
    combined("cache of a merge", (build) => build.cached(build.merge(lists(build)), { namespace: "lists" })),
    combined("merge of merges", (build) => build.merge([build.merge(lists(build)), build.countEngine(8)])),
    combined("local's best matches", (build) => build.local({ documents, match: "best" }), { pageSize: 3 }),
  );
  VARIED.push({ ...wikipedia, name: "an order by date", options: { pageSize: 3, sort: "newest" } });
}

/** Starts a sample's search with one build. Its `fetch` is always a stand-in. */
export function start(build: Build, sample: Sample, changes: SearchOptions & { engine?: Engine } = {}): Search {
  const { engine = sample.create(build), ...options } = changes;
  const fetch = play(sample.service);
  return build.search(engine, sample.query, { pace: false, retries: 0, fetch, ...sample.options, ...options });
}

/** Which results came, and in what order. Their other fields may be corrected or added to. */
export const outline = (results: Result[]) => results.map(({ rank, url }) => `${rank} ${url}`);
