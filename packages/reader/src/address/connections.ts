// `#connections` everywhere but on Node. These runtimes don't tell which address they connect to.
import type { Fetch } from "@fossick/core";

/** What a request may connect to. */
export interface ConnectionRules {
  allowsIp(address: string): boolean;
  /** The error for a host that leads to any other address. */
  refusal(host: string): Error;
}

/** A `dispatcher` for Node's `fetch` that keeps to the rules; `undefined` where there can be none. */
export function checkedDispatcher(_rules: ConnectionRules): object | undefined {
  return undefined;
}

/** `fetch`, made to fail on a compressed body that is cut short. Deno's and Workers' do so by themselves. */
export function fetchWhole(fetch: Fetch, url: string, init: RequestInit): Promise<Response> {
  return fetch(url, init);
}
