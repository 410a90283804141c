import {
  type Engine,
  type Findings,
  type Query,
  type Result,
  type Search,
  SearchError,
  type SearchOptions,
  search,
  type TransportOptions,
  type Warning,
} from "@fossick/core";
import type { ServerOptions } from "@fossick/core/combine";
import { abortable } from "@fossick/core/internal";
import { type Budget, countRequests, pastDeadline } from "./budget.ts";

/** What a visitor asked for. */
export interface SearchCall {
  engine: Engine;
  query: Query;
  options: SearchOptions & ServerOptions;
  limit: number;
  /** The most pages to read. */
  pages: number;
  cursor: string | undefined;
  /** The engines, query and filters as text, for a cursor's signature. */
  identity: string;
}

export interface Outcome extends Findings {
  results: Result[];
  warnings: Warning[];
  cursor: string | undefined;
  retryCursor: string | undefined;
  /** The cursor from which these results can be read again. */
  start: string | undefined;
  /** The number of the last page read. */
  page: number;
  /** The cursor for a caller that passes on only so many of the results. */
  cursorAfter(count: number): string | undefined;
}

function outcomeOf(
  found: Search & Findings,
  start: string | undefined,
  results: Result[],
  moreWarnings: Warning[] = [],
): Outcome {
  const { total, isTotalExact, ceiling, facets, sortedByChange, correction, cursor, page } = found;
  const retryCursor = cursor ? undefined : found.retryCursor;
  const warnings = [...found.warnings, ...moreWarnings];

  function cursorAfter(count: number): string | undefined {
    found.seek(count);
    return found.cursor;
  }

  return {
    results,
    total,
    isTotalExact,
    ceiling,
    facets,
    sortedByChange,
    correction,
    warnings,
    start,
    cursor,
    retryCursor,
    page,
    cursorAfter,
  };
}

/**
 * Runs one call's search. A failure after some results is a warning, and the cursor retries that page. If there is
 * `sendPart`, it is given each page but the last as that comes.
 */
export async function runSearch(
  call: SearchCall,
  transport: TransportOptions,
  budget: Budget,
  sendPart?: (part: Outcome) => Promise<void>,
): Promise<Outcome> {
  const { engine, query, limit, cursor } = call;
  const requests = countRequests(engine, transport, budget);
  const ended = new AbortController();
  const options = { ...transport, ...call.options, limit, cursor, fetch: requests.fetch, signal: ended.signal };
  // A page that is still on its way when a call ends is lost, and paid for again. Only a first answer or a stream is
  // worth that.
  const finishing: ServerOptions = { finishesRounds: cursor !== undefined && !sendPart };
  const found: Search & Findings = search(engine, query, { ...options, ...finishing });
  let start = found.cursor;
  const unsent: Result[] = [];

  async function readPages(): Promise<void> {
    let pages = 0;
    for await (const page of found.pages()) {
      unsent.push(...page.results);
      pages += 1;
      if (!page.hasMore || found.index >= limit) break;
      // A stream's page is a whole round of its engines.
      if (pages >= call.pages && !(sendPart && found.isAwaiting)) break;
      if (!sendPart) continue;
      const part = outcomeOf(found, start, unsent.splice(0));
      start = part.cursor;
      await sendPart(part);
    }
  }

  /** Throws the failure instead, if the call has nothing to show. */
  function warnOf(thrown: unknown): Warning {
    if (!(thrown instanceof SearchError)) throw thrown;
    const late = pastDeadline(thrown, engine, budget);
    const error = late ?? thrown;
    const isOutOfBudget = late !== undefined || requests.areSpent();
    // Pages that a local filter emptied are progress too, which the next call must not have to repeat.
    const hasProgress = found.index > 0 || (isOutOfBudget && found.cursor !== start);
    if (!hasProgress) throw error;
    const about = { engine: error.engine ?? engine.name, message: error.message };
    return isOutOfBudget ? { code: "stalled", ...about } : { code: "engine-failed", ...about, error };
  }

  try {
    await abortable([transport.signal], budget.deadline, readPages);
    return outcomeOf(found, start, unsent);
  } catch (thrown) {
    return outcomeOf(found, start, unsent, [warnOf(thrown)]);
  } finally {
    ended.abort();
  }
}
