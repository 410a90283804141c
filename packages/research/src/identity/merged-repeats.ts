import type { Delivered, Engine, Result } from "@fossick/core";
import { traced } from "@fossick/core/combine";
import { isRemembered } from "./cursor-keys.ts";
import { Documents } from "./documents.ts";
import { firstMergeKeys, sectionKey } from "./earlier-keys.ts";
import { listingOf } from "./listing.ts";
import { bareDoiKey } from "./paper-keys.ts";

/** Whether a result is among those that the cursor remembers. */
function cursorTest({ inCursor }: Delivered, sources: string[]): (result: Result) => boolean {
  if (!inCursor) return () => false;
  const spent = new Set<string>();
  return (result) => {
    // These keys may cover several documents, of which one was delivered: so each drops only the first.
    const { ids, parts } = listingOf(result);
    const coarseKeys = parts[0].isMerged ? [...firstMergeKeys(result), sectionKey(result)] : [sectionKey(result)];
    if (ids.doi) coarseKeys.push(bareDoiKey(ids.doi));
    const held = coarseKeys.filter((key) => !spent.has(key) && inCursor(key));
    for (const key of held) spent.add(key);
    return held.length > 0 || isRemembered(result, { inCursor, sources });
  };
}

/**
 * Whether a merge or a fallback has delivered a result's document already. `sources` are those of its engines, and
 * `onRepeat` hears of the repeats of what this search has delivered.
 */
export function mergedRepeats(
  delivered: Delivered,
  sources: string[] = [""],
  onRepeat?: (result: Result) => void,
): (result: Result) => boolean {
  const documents = new Documents(delivered.keepsAll);
  const isInCursor = cursorTest(delivered, sources);
  return (result) => {
    const wasInCursor = isInCursor(result);
    const isRepeat = documents.add(result).listings.length > 1;
    if (isRepeat) onRepeat?.(result);
    return isRepeat || wasInCursor;
  };
}

/** The same for the results of a server's merge, which `server` tells apart by its `keys`. */
export function serverRepeats(
  server: Pick<Engine, "keys" | "repeatTest">,
  keepsAll: boolean,
): (result: Result) => boolean {
  const isRepeat = mergedRepeats({ keepsAll, has: () => false });
  return (result) => isRepeat(traced(result, server, 0, true));
}
