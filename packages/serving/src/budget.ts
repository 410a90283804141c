import { type Engine, type Fetch, SearchError, type TransportOptions } from "@fossick/core";
import { everyEngine } from "@fossick/core/combine";
import { findFetch } from "@fossick/core/request";

/** What one call of the search endpoint may spend. */
export interface Budget {
  /** Whose budget it is, for messages. */
  name: string;
  maxRequests?: number;
  deadline: number;
}

export interface CountedRequests {
  /** It refuses every request past the budget. */
  fetch: Fetch;
  /** Whether it has refused one. */
  areSpent(): boolean;
}

function defaultMaxRequests(engine: Engine): number {
  const services = everyEngine([engine]).filter(({ engines = [] }) => engines.length === 0);
  return Math.max(10, 5 * services.length);
}

export function countRequests(engine: Engine, transport: TransportOptions, budget: Budget): CountedRequests {
  const { maxRequests = defaultMaxRequests(engine) } = budget;
  let requests = 0;
  const areSpent = (): boolean => requests > maxRequests;
  return {
    areSpent,
    async fetch(url, init) {
      requests += 1;
      if (areSpent()) {
        const reason = `${budget.name} makes at most ${maxRequests} requests a call`;
        throw new SearchError("too-large", reason, { remedy: "Raise its maxRequests." });
      }
      const fetch = findFetch(transport.fetch);
      return fetch(url, init);
    },
  };
}

/** The error to report if `thrown` is the call's own deadline, which unlike a request's timeout names no engine. */
export function pastDeadline(thrown: SearchError, engine: Engine, { name, deadline }: Budget): SearchError | undefined {
  if (thrown.code !== "timeout" || thrown.engine) return undefined;
  return new SearchError("timeout", `${name} stopped after ${deadline} ms`, {
    engine: engine.name,
    remedy: "Try again, or raise its deadline.",
  });
}
