import type { Fetch } from "@fossick/core";
import { remember } from "@fossick/core/internal";
import { withRobots } from "@fossick/transport";
import { readAllowance } from "./address/allowance.ts";
import { guardedFetch } from "./address/guarded-fetch.ts";
import { kindOfType, mediaTypeOf, notText } from "./media-type.ts";

interface Rules {
  allowPrivate: boolean | readonly string[] | undefined;
  robots: boolean;
}

const MOST_RULES = 100;

/** Kept between calls, since each remembers robots.txt files and, on Node, holds connections. */
const composed = new WeakMap<Fetch, Map<string, Fetch>>();

/** A file that can't be read is not downloaded. */
function refusingBinaries(fetch: Fetch): Fetch {
  return async (url, init) => {
    const response = await fetch(url, init);
    const type = mediaTypeOf(response.headers);
    if (!response.ok || kindOfType(type) !== "binary") return response;
    await response.body?.cancel();
    throw notText(type);
  };
}

/** The guard is innermost, so that robots.txt and its redirects pass through it too. */
function compose(fetch: Fetch, { allowPrivate, robots }: Rules): Fetch {
  const guarded = guardedFetch(fetch, readAllowance(allowPrivate));
  return refusingBinaries(robots ? withRobots(guarded) : guarded);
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
