// `merge` and `fallback` as they are published: the core's, knowing papers from any engine.
import type { CombinedEngine, Engine, MergeOptions } from "@fossick/core";
import { checkEngines, fallbackBy, mergeBy, type Sameness } from "@fossick/core/internal";
import { documentKeys } from "./identity/cursor-keys.ts";
import { Documents, wholeOf } from "./identity/documents.ts";
import { fallbackKeys, fallbackRepeats } from "./identity/fallback-repeats.ts";
import { listingOf } from "./identity/listing.ts";
import { mergedRepeats } from "./identity/merged-repeats.ts";

const SAMENESS: Sameness = {
  documentsOf(results) {
    const documents = new Documents();
    return results.map((result) => documents.add(result)).map(wholeOf);
  },
  hasOwnTitle: (result) => listingOf(result).citation?.title !== undefined,
  keys: documentKeys,
  repeatTest: mergedRepeats,
};

/**
 * Many engines as one: asked at once, ranked by reciprocal rank fusion (or by date, under `sort`), each document once.
 * An engine that fails becomes a warning; if all fail, it throws.
 *
 * @example search(merge([arxiv(), duckduckgo()], { weights: { arxiv: 2 } }), '"sea otter"');
 */
export function merge<const Engines extends readonly Engine[]>(
  engines: Engines,
  options: MergeOptions = {},
): CombinedEngine<Engines> {
  return mergeBy(SAMENESS, engines, options) as CombinedEngine<Engines>;
}

/**
 * Uses the first engine that answers, with a warning for each one passed over. "No results" is an answer.
 * Later pages come from the same engine; if it fails, the next takes over, and what was delivered is not repeated.
 *
 * @example search(fallback([duckduckgo(), brave()]), "lighthouse keepers");
 */
export function fallback<const Engines extends readonly Engine[]>(engines: Engines): CombinedEngine<Engines> {
  checkEngines(engines);
  const [first] = engines as readonly Engine[] as [Engine];
  const repeats: Pick<Engine, "keys" | "repeatTest"> = {
    keys: (result) => fallbackKeys(first, result),
    repeatTest: (delivered) => fallbackRepeats(first, delivered),
  };
  return fallbackBy(repeats, engines) as CombinedEngine<Engines>;
}
