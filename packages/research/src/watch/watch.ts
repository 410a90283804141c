import {
  type CacheStore,
  type Engine,
  type FilterFields,
  type Query,
  type Result,
  type Search,
  type SearchOptions,
  search,
  type Warning,
} from "@fossick/core";
import {
  checkEngines,
  forwardsQuery,
  innermost,
  inside,
  isWrapper,
  sourcesIn,
  traced,
  wrap,
} from "@fossick/core/combine";
import { checkOption, warning } from "@fossick/core/internal";
import { describeSearch, resultKeys } from "@fossick/core/paging";
import { documentKeys } from "../identity/cursor-keys.ts";
import { mergedRepeats } from "../identity/merged-repeats.ts";
import { partsOf } from "../identity/parts.ts";
import { fingerprint, Seen } from "./seen.ts";

/** Where `watch` keeps what it has seen, and the options of its search. `limit` counts old results as well as new. */
export interface WatchOptions<Context = unknown, Fields extends FilterFields = FilterFields>
  extends Omit<SearchOptions<Context, Fields>, "cursor"> {
  /** `fileStore`, `redisStore`, `kvStore`, `denoKvStore`, or your own `get` and `set`. */
  store: CacheStore;
  /** Keeps apart watches of the same search in one store, such as those of two subscribers. */
  name?: string;
}

/** The results that no earlier run has delivered. Each loop over it is a run. */
export interface Watch<R extends Result = Result> extends AsyncIterable<R> {
  /** Those of the latest run. */
  readonly warnings: Warning[];
  /** The latest run's search, for its `total` and the like. Its `index` counts old results too. */
  readonly search: Search<R>;
}

/** Each save writes the whole state, so a run that has delivered this many goes on to save them in batches. */
const SAVED_SINGLY = 1000;
const BATCH = 100;

/**
 * What tells one watch from another: the innermost engines, as they are asked. Dates, limits and orders are left out,
 * since a script may move them from day to day, and so are caches, budgets and weights.
 */
function describeWatch(engine: Engine, query: Query, options: SearchOptions): unknown {
  const inner = (engine.engines ?? []).map((each) => {
    const [asked, innerOptions] = inside(engine, each, options);
    return describeWatch(asked, query, innerOptions);
  });
  if (inner.length > 0) return isWrapper(engine) ? inner[0] : inner;
  const { where, within, params } = options;
  // An engine that holds its documents itself may count them in its identity, and they are what is watched.
  const identity = "revision" in engine ? undefined : engine.identity;
  return describeSearch({ ...engine, identity }, query, { where, within, params });
}

/** `remote` goes by a result's exact address and title, which is enough within one search but not from day to day. */
function lastingKeys(result: Result): string[] {
  const [{ address, anchor }] = partsOf(result);
  return [`${address}${anchor} ${result.id ?? ""}`];
}

/** One search, with each result as a merge would see it. */
interface Run<R extends Result> {
  found: Search<R>;
  listings: WeakMap<Result, Result>;
}

function newRun<R extends Result>(engine: Engine<R>, query: Query, options: SearchOptions): Run<R> {
  const listings = new WeakMap<Result, Result>();
  const isServer = innermost(engine).every(forwardsQuery);
  const lister = isServer ? { keys: lastingKeys, repeatTest: engine.repeatTest } : engine;
  // A search asks for a result's keys while it still has the note of which engine listed it, which its identity needs.
  function keys(result: Result): string[] {
    listings.set(result, traced(result, lister, 0, true));
    return resultKeys(engine, result);
  }
  return { found: search(wrap(engine, { keys }), query, options), listings };
}

async function* newResults<R extends Result>(engine: Engine<R>, run: Run<R>, seen: Seen): AsyncGenerator<R, void> {
  const { found, listings } = run;
  const memory = { has: () => false, inCursor: (key: string) => seen.wasSeenEarlier(key), keepsAll: false };
  const isOld = mergedRepeats(memory, sourcesIn([engine]));
  let delivered = 0;
  try {
    for await (const result of found) {
      const listing = listings.get(result) ?? result;
      // Before the caller has the result, and might change it.
      const keys = documentKeys(listing);
      if (isOld(listing)) {
        seen.add(keys);
        continue;
      }
      // After a break or a throw, the loop has not finished with it, and nothing below this line runs.
      yield result;
      seen.add(keys);
      delivered++;
      if (seen.maySave && (delivered <= SAVED_SINGLY || delivered % BATCH === 0)) await seen.save();
    }
  } finally {
    await seen.save();
  }

  const warn = (text: string): number => found.warnings.push(warning(engine.name, "partial", text));
  if (seen.overflows) warn("this run saw more than a watch remembers, so its last results will come again");
  const isAllNew = delivered > 0 && delivered === found.index;
  if (isAllNew && !seen.isFirstRun && found.cursor) warn("every result up to the limit was new, so there may be more");
}

/**
 * Searches, and gives only the documents that earlier runs have not delivered, told apart as in `merge`. A result
 * counts as seen once the loop asks for the next, so a crash may repeat one, and never loses one. It remembers at least
 * the 10,000 documents that it found last.
 *
 * @example for await (const hit of watch(arxiv(), "sea otter", { store: fileStore("seen.json") })) console.log(hit.title);
 */
export function watch<R extends Result, Context = unknown, Fields extends FilterFields = FilterFields>(
  engine: Engine<R> & { filterFields?: Fields },
  query: Query,
  options: WatchOptions<Context, NoInfer<Fields>>,
): Watch<R> {
  checkEngines([engine]);
  const { store, name, ...rest } = options ?? {};
  const searchOptions = rest as SearchOptions;
  checkOption(
    typeof store?.get === "function" && typeof store.set === "function",
    "store",
    "an object with get and set",
  );
  checkOption(name === undefined || typeof name === "string", "name", "a string");
  checkOption(searchOptions.cursor === undefined, "cursor", "left out, since a watch starts from the first result");
  let run = newRun(engine, query, searchOptions);
  let hasRun = false;

  return {
    get search() {
      return run.found;
    },
    get warnings() {
      return run.found.warnings;
    },
    async *[Symbol.asyncIterator]() {
      if (hasRun) run = newRun(engine, query, searchOptions);
      hasRun = true;
      const key = `watch:${fingerprint(JSON.stringify([name, describeWatch(engine, query, searchOptions)]))}`;
      yield* newResults(engine, run, await Seen.load(store, key, searchOptions.signal));
    },
  };
}
