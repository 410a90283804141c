// `merge` and `fallback` as they are published: the core's, knowing papers from any engine.
import type { CombinedEngine, Engine, MergeOptions, Result } from "@fossick/core";
import { fallbackBy, mergeBy, type Sameness, sourcesIn } from "@fossick/core/combine";
import { documentKeys } from "./identity/cursor-keys.ts";
import { Documents, wholeOf } from "./identity/documents.ts";
import { listingOf } from "./identity/listing.ts";
import { mergedRepeats } from "./identity/merged-repeats.ts";

function documentsOf(results: Result[]): unknown[] {
  const documents = new Documents();
  return results.map((result) => documents.add(result)).map(wholeOf);
}

const samenessAmong = (engines: readonly Engine[]): Sameness => ({
  documentsOf,
  hasOwnTitle: (result) => listingOf(result).citation?.title !== undefined,
  keys: documentKeys,
  repeatTest: (delivered, onRepeat) => mergedRepeats(delivered, sourcesIn(engines), onRepeat),
});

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
  return mergeBy(samenessAmong(engines), engines, options) as CombinedEngine<Engines>;
}

/**
 * Uses the first engine that answers, with a warning for each one passed over. "No results" is an answer.
 * Later pages come from the same engine; if it fails, the next takes over, and what was delivered is not repeated.
 *
 * @example search(fallback([duckduckgo(), brave()]), "lighthouse keepers");
 */
export function fallback<const Engines extends readonly Engine[]>(engines: Engines): CombinedEngine<Engines> {
  return fallbackBy(samenessAmong(engines), engines) as CombinedEngine<Engines>;
}
