import type { Delivered, Result } from "@fossick/core";
import { type Origin, withOrigins } from "@fossick/core/combine";
import { exactKeys, fieldsOf } from "@fossick/core/remote";
import { guessKey } from "./calls.ts";

/** A server's cursor surely holds all the keys of this many results, so it sends no repeat of them. */
const REMEMBERED_BY_SERVER = 20;

function isOrigin(value: unknown): value is Origin {
  const { source, address, keys, finders = [] } = fieldsOf(value);
  const areTexts = (list: unknown): boolean => Array.isArray(list) && list.every((each) => typeof each === "string");
  return areTexts([source, address]) && areTexts(keys) && areTexts(finders);
}

/** To a merge around it, `remote` is one engine, whose keys and finders tell the server's engines apart. */
function asRemotes({ source, finders = [""], ...origin }: Origin): Origin {
  const keys = origin.keys.map((key) => (key === origin.address ? key : `${source} ${key}`));
  return { ...origin, source: "", keys, finders: finders.map((finder) => `${source} ${finder}`) };
}

/** A result with the server's note of how its engines tell it from others, if the server gave one. */
export function withServersOrigins(result: Result, origins: unknown): Result {
  return Array.isArray(origins) && origins.every(isOrigin) ? withOrigins(result, origins.map(asRemotes)) : result;
}

export function remoteKeys(result: Result): string[] {
  const keys = exactKeys(result);
  return keys.length > 0 ? keys : [guessKey(result)];
}

/** If the code fails to load, a document may come twice, which is no reason to end the search. */
async function loadMergedTest(keepsAll: boolean): Promise<(result: Result) => boolean> {
  try {
    const { serverRepeats } = await import("@fossick/research/merged-repeats");
    return serverRepeats({ keys: remoteKeys, repeatTest: remoteRepeats }, keepsAll);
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
    // A cursor that was made with an older server holds the guess.
    const isExactRepeat = remoteKeys(result).some(has) || has(guessKey(result));
    if (!result.sources) return isExactRepeat;
    if (!isMergedRepeat) {
      if (firstResults.length < REMEMBERED_BY_SERVER) {
        // A copy, since delivery takes the note of its origins off.
        firstResults.push({ ...result });
        return isExactRepeat;
      }
      isMergedRepeat = await loadMergedTest(keepsAll);
      for (const earlier of firstResults) isMergedRepeat(earlier);
    }
    return isMergedRepeat(result) || isExactRepeat;
  };
}
