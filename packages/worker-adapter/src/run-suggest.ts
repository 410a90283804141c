import { SearchError, suggest, type TransportOptions } from "@fossick/core";
import { abortable, amendError } from "@fossick/core/internal";
import { type Budget, countRequests, pastDeadline } from "@fossick/serving";
import type { SuggestCall } from "./search-call.ts";

/** Milliseconds. Both are inside a client's own default timeout for suggestions, so that it learns the cause. */
const LONGEST_WAIT = 2000;
const LONGEST_CALL = 4500;

/** Runs one call for suggestions, with less patience than a search has. */
export async function runSuggest(call: SuggestCall, transport: TransportOptions, budget: Budget): Promise<string[]> {
  const { engine, text, options } = call;
  const { fetch } = countRequests(engine, transport, budget);
  const maxWait = Math.min(transport.maxWait ?? Infinity, LONGEST_WAIT);
  const deadline = Math.min(budget.deadline, LONGEST_CALL);
  try {
    return await abortable([transport.signal], deadline, (signal) =>
      suggest(engine, text, { ...transport, ...options, fetch, signal, maxWait, retries: 0 }),
    );
  } catch (thrown) {
    const late = thrown instanceof SearchError && pastDeadline(thrown, engine, { ...budget, deadline });
    if (!late) throw thrown;
    // No option raises the limit that suggestions have of their own.
    throw deadline === LONGEST_CALL ? amendError(late, { remedy: "Try again." }) : late;
  }
}
