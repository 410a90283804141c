import type { Engine } from "../engine/engine.ts";
import type { Fetch, Query, SearchOptions } from "../options.ts";
import type { Search } from "../search.ts";
import { search } from "../search.ts";
import { SearchError, type SearchErrorCode } from "../search-error.ts";
import { resultFault } from "./result-fault.ts";

/** A query and a stand-in for the service, on which to try an engine. */
export interface ConformanceSample {
  /** A query with two or more results, best over several pages. */
  query: Query;
  /** Plays the service. Leave it out for an engine that makes no HTTP requests. */
  fetch?: Fetch;
  /** How to get the service's "no results": another query, another `fetch`, or both. */
  empty: { query?: Query; fetch?: Fetch };
  /** Further options for each search, such as a small `pageSize`. */
  options?: SearchOptions;
}

/** One thing that every engine must do, as a test. */
export interface ConformanceCheck {
  name: string;
  /** Rejects, saying what is wrong, if the engine fails the check. */
  run(): Promise<void>;
}

/** A reply that an engine must not take for an answer. */
interface NonAnswer {
  name: string;
  status: number;
  body: string;
  /** The failures that it may be reported as. */
  codes: SearchErrorCode[];
}

/** Starts a search on the engine under test, by default for the sample's query. */
type StartSearch = (options?: SearchOptions, query?: Query) => Search;

const MOST_RESULTS = 200;
const UNRELATED_PAGE = "<html><head><title>Hello</title></head><body><p>Hello</p></body></html>";
const CHALLENGE_PAGE = '<html><body><form id="challenge-form"></form></body></html>';

const NON_ANSWERS: NonAnswer[] = [
  { name: "an empty body", status: 200, body: "", codes: ["parse", "blocked"] },
  { name: "an empty object", status: 200, body: "{}", codes: ["parse", "blocked"] },
  { name: "an unrelated page", status: 200, body: UNRELATED_PAGE, codes: ["parse", "blocked"] },
  { name: "a challenge", status: 200, body: CHALLENGE_PAGE, codes: ["blocked"] },
  { name: "HTTP 500", status: 500, body: "Oops", codes: ["http"] },
  { name: "HTTP 429", status: 429, body: "Slow down", codes: ["rate-limited", "blocked", "quota"] },
];

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

async function checkResults(start: StartSearch): Promise<void> {
  const found = start();
  const results = await found.all();
  if (results.length < 2) throw new Error("the sample query must have two or more results");
  for (const [index, result] of results.entries()) {
    const fault = resultFault(result);
    if (fault) throw new Error(`result ${index + 1} ${fault}`);
  }
  const problem = found.warnings.find(({ code }) => code === "skipped" || code === "ended-early");
  if (problem) throw new Error(problem.message);
}

async function checkRepeating(start: StartSearch): Promise<void> {
  const first = await start().all();
  const second = await start().all();
  if (!isSame(first, second)) throw new Error("a second search differs, so the engine keeps state");
}

async function checkResuming(start: StartSearch): Promise<void> {
  let cursor: string | undefined;
  for (const expected of await start().all()) {
    const resumed = start({ cursor });
    if (!isSame(await resumed.nextResult(), expected)) {
      throw new Error(`result ${expected.rank} differs when it is read through a cursor`);
    }
    cursor = resumed.cursor;
  }
}

async function checkNoResults(start: StartSearch, { empty, fetch }: ConformanceSample): Promise<void> {
  const found = start({ fetch: empty.fetch ?? fetch }, empty.query);
  const first = await found.first();
  if (first || found.cursor || found.total) throw new Error("the empty sample has results, a total or a cursor");
}

async function checkRefusing(start: StartSearch, { status, body, codes }: NonAnswer): Promise<void> {
  let outcome = "an answer";
  try {
    await start({ fetch: async () => new Response(body, { status }) }).all();
  } catch (error) {
    if (error instanceof SearchError) outcome = error.code;
  }
  if (!codes.some((code) => code === outcome)) throw new Error(`expected ${codes.join(" or ")}, and got ${outcome}`);
}

/**
 * The checks that every engine must pass, for any test runner.
 *
 * @example for (const { name, run } of conformanceChecks(notes(), sample)) test(name, run);
 */
export function conformanceChecks(engine: Engine, sample: ConformanceSample): ConformanceCheck[] {
  const defaults = { pace: false, retries: 0, limit: MOST_RESULTS, ...sample.options, fetch: sample.fetch };
  const start: StartSearch = (options, query = sample.query) => search(engine, query, { ...defaults, ...options });
  const nonAnswers = sample.fetch ? NON_ANSWERS : [];
  return [
    { name: "gives plain, complete results", run: () => checkResults(start) },
    { name: "gives the same results again", run: () => checkRepeating(start) },
    { name: "resumes from a cursor at every result", run: () => checkResuming(start) },
    { name: "reports no results as no results", run: () => checkNoResults(start, sample) },
    ...nonAnswers.map((reply) => ({ name: `refuses ${reply.name}`, run: () => checkRefusing(start, reply) })),
  ];
}

/** Runs every conformance check, and rejects with a list of those that failed. */
export async function checkEngine(engine: Engine, sample: ConformanceSample): Promise<void> {
  const faults: string[] = [];
  for (const { name, run } of conformanceChecks(engine, sample)) {
    await run().catch((error: Error) => faults.push(`${name}: ${error.message}`));
  }
  if (faults.length > 0) throw new Error(`${engine.name} does not conform:\n${faults.join("\n")}`);
}
