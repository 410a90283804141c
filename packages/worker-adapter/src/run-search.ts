import { type Fetch, type Result, SearchError, search, type TransportOptions, type Warning } from "@fossick/core";
import { abortable, everyEngine } from "@fossick/core/internal";
import type { SearchCall } from "./search-call.ts";

/** What one call may spend. */
export interface Budget {
  maxRequests?: number;
  deadline: number;
}

export interface Outcome {
  results: Result[];
  total: number | undefined;
  warnings: Warning[];
  cursor: string | undefined;
}

/** Runs one call's search. A failure after some results is a warning, and the cursor retries that page. */
export async function runSearch(call: SearchCall, transport: TransportOptions, budget: Budget): Promise<Outcome> {
  const { engine, query, limit, cursor } = call;
  const services = everyEngine([engine]).filter((each) => !each.engines?.[0]).length;
  const { deadline, maxRequests = Math.max(10, 5 * services) } = budget;
  const spent = `the search endpoint makes at most ${maxRequests} requests a call`;
  let requests = 0;
  const counted: Fetch = async (url, init) => {
    const { fetch = globalThis.fetch } = transport;
    if (++requests > maxRequests) throw new SearchError("too-large", spent, { remedy: "Raise its maxRequests." });
    return fetch(url, init);
  };

  const ended = new AbortController();
  const options = { ...transport, ...call.options, limit, cursor, fetch: counted, signal: ended.signal };
  const found = search(engine, query, options);
  const start = found.cursor;
  const results: Result[] = [];
  async function read(): Promise<void> {
    let pages = 0;
    for await (const page of found.pages()) {
      results.push(...page.results);
      if (++pages >= call.pages) break;
    }
  }

  const warnings: Warning[] = [];
  try {
    await abortable([transport.signal], deadline, read);
  } catch (thrown) {
    if (!(thrown instanceof SearchError)) throw thrown;
    const isLate = thrown.code === "timeout" && !thrown.engine;
    const late = { engine: engine.name, remedy: "Try again, or raise its deadline." };
    const error = isLate
      ? new SearchError("timeout", `the search endpoint stopped after ${deadline} ms`, late)
      : thrown;
    const isStop = isLate || requests > maxRequests;
    // Pages that a local filter emptied are progress too, which the next call must not have to repeat.
    if (!results[0] && !(isStop && found.cursor !== start)) throw error;
    const about = { engine: error.engine ?? engine.name, message: error.message };
    warnings.push(isStop ? { code: "stalled", ...about } : { code: "engine-failed", ...about, error });
  } finally {
    ended.abort();
  }
  return { results, total: found.total, warnings: [...found.warnings, ...warnings], cursor: found.cursor };
}
