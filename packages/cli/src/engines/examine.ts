import { type Engine, type Search, SearchError, type SearchErrorCode, type SearchEvent, search } from "@fossick/core";
import { describeFailure } from "../describe-error.ts";
import type { Network } from "../network/with-network.ts";

interface Verdict {
  status: string;
  problem?: string;
}

/** Times are in milliseconds, without the pauses that keep to the service's rate. */
export interface Checkup extends Verdict {
  engine: string;
  /** The pages that were read. */
  pages: { results: number; time: number }[];
  time: number;
  warnings: string[];
}

const STATUSES: Partial<Record<SearchErrorCode, string>> = {
  blocked: "blocked",
  parse: "changed layout",
  auth: "refused",
  "rate-limited": "rate-limited",
  quota: "out of quota",
  network: "unreachable",
  timeout: "timed out",
};

class Stopwatch {
  total = 0;
  #started = performance.now();

  leaveOut(time: number): void {
    this.#started += time;
  }

  /** The time since the last lap. */
  lap(): number {
    const time = Math.max(0, Math.round(performance.now() - this.#started));
    this.#started = performance.now();
    this.total += time;
    return time;
  }
}

/** Reads up to two pages into `pages`, so that the first is kept if the second fails. */
async function readTwoPages(
  results: Search,
  query: string,
  pages: Checkup["pages"],
  watch: Stopwatch,
): Promise<Verdict> {
  let hasMore = true;
  for await (const page of results.pages()) {
    if (page.results.length === 0) break;
    hasMore = page.hasMore;
    pages.push({ results: page.results.length, time: watch.lap() });
    if (pages.length === 2) return { status: "ok" };
  }
  if (pages.length === 0) return { status: "no results", problem: `nothing found for "${query}"` };
  if (hasMore && results.warnings.some(({ code }) => code === "ended-early")) {
    return { status: "changed layout", problem: "the second page had nothing new" };
  }
  return { status: "ok" };
}

function judgeFailure(error: unknown, { key }: Engine, pagesRead: number): Verdict {
  if (!(error instanceof SearchError)) throw error;
  if (key?.missing) return { status: "no key", problem: `set ${key.variable}` };
  const where = pagesRead > 0 ? "on page 2, " : "";
  return { status: STATUSES[error.code] ?? "failed", problem: where + describeFailure(error) };
}

/** Runs a query that is known to have many results, and its second page. */
export async function examine(engine: Engine, query: string | undefined, network: Network): Promise<Checkup> {
  if (query === undefined) {
    const problem = "give it a knownQuery in the configuration file";
    return { engine: engine.name, status: "no query", pages: [], time: 0, warnings: [], problem };
  }
  const watch = new Stopwatch();
  function onEvent(event: SearchEvent): void {
    if (event.type === "wait") watch.leaveOut(event.time);
    network.onEvent?.(event);
  }
  const { timeout = 20_000, retries = 0 } = network;
  const results = search(engine, query, { ...network, timeout, retries, onEvent, pageSize: 10 });
  const pages: Checkup["pages"] = [];
  const { status, problem } = await readTwoPages(results, query, pages, watch).catch((error) =>
    judgeFailure(error, engine, pages.length),
  );
  watch.lap();
  const warnings = results.warnings.map(({ message }) => message);
  return { engine: engine.name, status, pages, time: watch.total, warnings, problem };
}
