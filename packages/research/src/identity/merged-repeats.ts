import type { Delivered, Result } from "@fossick/core";
import { bareDoiKey, isRemembered } from "./cursor-keys.ts";
import { Documents } from "./documents.ts";
import { firstMergeKeys } from "./first-keys.ts";
import { listingOf } from "./listing.ts";

/** Whether a result is among those that the cursor remembers. */
export function cursorTest({ inCursor }: Delivered): (result: Result) => boolean {
  if (!inCursor) return () => false;
  const spent = new Set<string>();
  return (result) => {
    // These keys may cover several documents, of which one was delivered: so each drops only the first.
    const { doi } = listingOf(result).ids;
    const coarseKeys = doi ? [...firstMergeKeys(result), bareDoiKey(doi)] : firstMergeKeys(result);
    const held = coarseKeys.filter((key) => !spent.has(key) && inCursor(key));
    for (const key of held) spent.add(key);
    return held.length > 0 || isRemembered(result, inCursor);
  };
}

/** Whether a merge has delivered a result's document already. `onRepeat` hears of those that this search has. */
export function mergedRepeats(delivered: Delivered, onRepeat?: (result: Result) => void): (result: Result) => boolean {
  const documents = new Documents(delivered.keepsAll);
  const isInCursor = cursorTest(delivered);
  return (result) => {
    const wasInCursor = isInCursor(result);
    const isRepeat = documents.add(result).listings.length > 1;
    if (isRepeat) onRepeat?.(result);
    return isRepeat || wasInCursor;
  };
}
