import { type Fetch, SearchError, type TransportOptions } from "@fossick/core";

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
