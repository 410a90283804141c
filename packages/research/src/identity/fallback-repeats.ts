// Repeats in a `fallback`. One engine's results are told apart by their address, fragment and id, as they would be
// without it. The identity of documents applies between engines, and to a merge among them.
import type { Delivered, Engine, Result } from "@fossick/core";
import { resultKeys } from "@fossick/core/internal";
import { documentKeys, isRemembered, MOST_KEYS, paperKeys } from "./cursor-keys.ts";
import { Documents } from "./documents.ts";
import { sectionKey } from "./first-keys.ts";
import { isAddress, listingOf } from "./listing.ts";
import { cursorTest } from "./merged-repeats.ts";

const isMerged = (result: Result): boolean => result.sources !== undefined;

function ownKeys(first: Engine, result: Result): string[] {
  const section = sectionKey(result);
  // The second key of an engine made of engines is no id.
  const id = first.repeatTest ? result.id && `#${result.id}` : resultKeys(first, result)[1];
  return id ? [section, result.engine + id] : [section];
}

export function fallbackKeys(first: Engine, result: Result): string[] {
  if (isMerged(result)) return documentKeys(result);
  const listing = listingOf(result);
  const ids = listing.names.filter((name) => !isAddress(name));
  const keys = new Set([sectionKey(result), ...paperKeys(listing), ...ownKeys(first, result), ...ids]);
  return [...keys].slice(0, MOST_KEYS);
}

export function fallbackRepeats(first: Engine, delivered: Delivered): (result: Result) => boolean {
  const documents = new Documents(delivered.keepsAll);
  const isInCursor = cursorTest(delivered);
  const { inCursor = () => false } = delivered;
  return (result) => {
    const listing = listingOf(result);
    const earlier = documents.add(result).listings.filter((other) => other !== listing);
    if (isMerged(result)) return isInCursor(result) || earlier.length > 0 || inCursor(sectionKey(result));
    if (earlier.some(({ engine }) => engine !== result.engine)) return true;
    return ownKeys(first, result).some(delivered.has) || isRemembered(result, inCursor);
  };
}
