import { checkOption } from "../checks.ts";
import type { Fetch } from "../options.ts";
import { SearchError } from "../search-error.ts";

/** The caller's `fetch`, or else the global one as it is now, since a test or a polyfill may have replaced it. */
export function findFetch(given?: Fetch): Fetch {
  const fetch = given ?? globalThis.fetch;
  if (!fetch) {
    throw new SearchError("unsupported", "this runtime has no fetch", {
      remedy: "Pass one as fetch.",
      option: "fetch",
    });
  }
  checkOption(typeof fetch === "function", "fetch", "a function");
  return fetch;
}
