import {
  type Engine,
  type Query,
  type Result,
  type Search,
  SearchError,
  type SearchOptions,
  search,
  type TransportOptions,
  type Warning,
} from "@fossick/core";
import { abortable } from "@fossick/core/internal";
import { type Budget, countRequests, pastDeadline } from "./budget.ts";

/** What a visitor asked for. */
export interface SearchCall {
  engine: Engine;
  query: Query;
  /** The only options that a visitor may set. */
  options: Pick<SearchOptions, "language" | "region" | "safeSearch" | "from" | "to" | "sort" | "strict" | "pageSize">;
  limit: number;
  /** The most pages to read. */
  pages: number;
  cursor: string | undefined;
  /** The engines, query and filters as text, for a cursor's signature. */
  identity: string;
}

export interface Outcome {
  results: Result[];
  total: number | undefined;
  warnings: Warning[];
  cursor: string | undefined;
  correction: string | undefined;
  /** The cursor for a caller that passes on only so many of the results. */
  cursorAfter(count: number): string | undefined;
}

/** It fills the caller's list, so that what was read before a failure is kept. */
async function readPages(found: Search, mostPages: number, results: Result[]): Promise<void> {
  let pages = 0;
  for await (const page of found.pages()) {
    results.push(...page.results);
    pages += 1;
    if (pages >= mostPages) break;
  }
}

/** Runs one call's search. A failure after some results is a warning, and the cursor retries that page. */
export async function runSearch(call: SearchCall, transport: TransportOptions, budget: Budget): Promise<Outcome> {
  const { engine, query, limit, cursor } = call;
  const requests = countRequests(engine, transport, budget);
  const ended = new AbortController();
  const options = { ...transport, ...call.options, limit, cursor, fetch: requests.fetch, signal: ended.signal };
  const found = search(engine, query, options);
  const start = found.cursor;
  const results: Result[] = [];

  /** Throws the failure instead, if the call has nothing to show. */
  function warnOf(thrown: unknown): Warning {
    if (!(thrown instanceof SearchError)) throw thrown;
    const late = pastDeadline(thrown, engine, budget);
    const error = late ?? thrown;
    const isOutOfBudget = late !== undefined || requests.areSpent();
    // Pages that a local filter emptied are progress too, which the next call must not have to repeat.
    const hasProgress = results.length > 0 || (isOutOfBudget && found.cursor !== start);
    if (!hasProgress) throw error;
    const about = { engine: error.engine ?? engine.name, message: error.message };
    return isOutOfBudget ? { code: "stalled", ...about } : { code: "engine-failed", ...about, error };
  }

  function cursorAfter(count: number): string | undefined {
    found.seek(count);
    return found.cursor;
  }

  const warnings: Warning[] = [];
  try {
    await abortable([transport.signal], budget.deadline, () => readPages(found, call.pages, results));
  } catch (thrown) {
    warnings.push(warnOf(thrown));
  } finally {
    ended.abort();
  }
  const { total, correction } = found;
  return { results, total, warnings: [...found.warnings, ...warnings], cursor: found.cursor, correction, cursorAfter };
}
