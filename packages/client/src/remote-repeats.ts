import type { Delivered, Result } from "@fossick/core";
import { pictureOf } from "@fossick/core/internal";

/** A server's cursor surely holds all the keys of this many results, so it sends no repeat of them. */
const REMEMBERED_BY_SERVER = 20;

/** Ids alone would clash between the engines of a merge. */
export const remoteKey = (result: Result): string => pictureOf(result) ?? `${result.url} ${result.id ?? result.title}`;

/** If the code fails to load, a document may come twice, which is no reason to end the search. */
async function loadMergedTest(keepsAll: boolean): Promise<(result: Result) => boolean> {
  try {
    const { serverRepeats } = await import("@fossick/research/merged-repeats");
    return serverRepeats({ keys: (result) => [remoteKey(result)], repeatTest: remoteRepeats }, keepsAll);
  } catch {
    return () => false;
  }
}

/**
 * A server keeps no state, so of a merge it remembers only what its cursor holds. The client remembers the rest,
 * with code that it loads only once a merged search has gone that far.
 */
export function remoteRepeats({ has, keepsAll }: Delivered): (result: Result) => Promise<boolean> {
  const firstResults: Result[] = [];
  let isMergedRepeat: ((result: Result) => boolean) | undefined;
  return async (result) => {
    const isExactRepeat = has(remoteKey(result));
    if (!result.sources) return isExactRepeat;
    if (!isMergedRepeat) {
      if (firstResults.length < REMEMBERED_BY_SERVER) {
        firstResults.push(result);
        return isExactRepeat;
      }
      isMergedRepeat = await loadMergedTest(keepsAll);
      for (const earlier of firstResults) isMergedRepeat(earlier);
    }
    return isMergedRepeat(result) || isExactRepeat;
  };
}
