import type { Fetch } from "@fossick/core";
import { createSearchHandler, type SearchHandlerOptions } from "@fossick/worker-adapter";
import { vi } from "vitest";
import { createClient } from "./create-client.ts";

export const url = "https://api.test/search";

/** A handler, a `fetch` that reaches it, and a client that uses that. */
export function serve(engines: SearchHandlerOptions["engines"], options: Partial<SearchHandlerOptions> = {}) {
  const handler = createSearchHandler({ engines, origins: "*", rateLimit: false, pace: false, retries: 0, ...options });
  const fetch = vi.fn<Fetch>((address, init) => handler(new Request(address, init)));
  return { handler, fetch, client: createClient({ url, fetch }) };
}
