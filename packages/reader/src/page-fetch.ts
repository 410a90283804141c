import { type Fetch, SearchError, type TransportOptions } from "@fossick/core";
import { remember } from "@fossick/core/internal";
import { withRobots } from "@fossick/transport";
import { readAllowance } from "./address/allowance.ts";
import { guardedFetch } from "./address/guarded-fetch.ts";
import { kindOfType, mediaTypeOf, noPdfReader, notText } from "./media-type.ts";

interface Rules {
  allowPrivate: boolean | readonly string[] | undefined;
  robots: boolean;
  readsPdf: boolean;
}

const MOST_RULES = 100;

/** Kept between calls, since each remembers robots.txt files and, on Node, holds connections. */
const composed = new WeakMap<Fetch, Map<string, Fetch>>();

/** A file that can't be read is not downloaded. */
function refusingBinaries(fetch: Fetch, readsPdf: boolean): Fetch {
  return async (url, init) => {
    const response = await fetch(url, init);
    const type = mediaTypeOf(response.headers);
    const kind = kindOfType(type);
    const isReadable = kind === "pdf" ? readsPdf : kind !== "binary";
    if (!response.ok || isReadable) return response;
    await response.body?.cancel();
    throw kind === "pdf" ? noPdfReader() : notText(type);
  };
}

/** The guard is innermost, so that robots.txt and its redirects pass through it too. */
function compose(fetch: Fetch, { allowPrivate, robots, readsPdf }: Rules): Fetch {
  const guarded = guardedFetch(fetch, readAllowance(allowPrivate));
  return refusingBinaries(robots ? withRobots(guarded) : guarded, readsPdf);
}

/** The `fetch` that pages are read with. */
export function pageFetch(fetch: Fetch, rules: Rules): Fetch {
  const byRules = composed.get(fetch) ?? new Map<string, Fetch>();
  const key = JSON.stringify(rules);
  const known = byRules.get(key) ?? compose(fetch, rules);
  remember(byRules, key, known, MOST_RULES);
  composed.set(fetch, byRules);
  return known;
}

/** A request for a page. */
export interface Stop {
  url: URL;
  headers: TransportOptions["headers"];
}

export interface HostVisit {
  fetch: Fetch;
  /** The request that `fetch` refused, because a redirect had led to another host. */
  onward?: Stop;
}

/**
 * The core follows redirects within one turn at the first host. Stopping them at its border lets the next host keep its
 * own pace, and keeps that host's refusal from cooling down a resolver or a link shortener that only led to it.
 */
export function visitHost(host: string, fetch: Fetch): HostVisit {
  const visit: HostVisit = {
    async fetch(address, init) {
      const url = new URL(address);
      if (url.host === host) return fetch(address, init);
      // The core has already taken out the headers that stay with their origin.
      visit.onward = { url, headers: init.headers as Stop["headers"] };
      throw new SearchError("http", "the page is at another host");
    },
  };
  return visit;
}
