import type { Io } from "../engine/engine.ts";
import { allFailed } from "./failures.ts";
import type { Lane } from "./lane.ts";

const hasPage = (lanes: Lane[]): boolean => lanes.some((lane) => lane.batch);

const inFlight = (lanes: Lane[]): Promise<void>[] => lanes.flatMap((lane) => lane.pending ?? []);

/** Waits until the lanes have enough for a page: every answer, or in arrival order any one. */
async function gather(lanes: Lane[], io: Io, deadline: number, byArrival: boolean): Promise<void> {
  const asked = new Set<Lane>();
  while (!(byArrival && hasPage(lanes))) {
    // In arrival order a round is finished before the next begins, so a fast engine can't crowd out the rest.
    const mayAsk = !byArrival || inFlight(lanes).length === 0;
    for (const lane of lanes) {
      if (!mayAsk || !lane.isIdle || asked.has(lane)) continue;
      asked.add(lane);
      lane.startFetching(io, deadline);
    }

    const waiting = inFlight(lanes);
    if (waiting.length === 0) return;
    try {
      await Promise.race(waiting);
    } catch (error) {
      // Work left over from an earlier page may have been aborted since; the next turn of the loop asks again.
      if (asked.size > 0) throw error;
    }
  }
}

/**
 * Gets pages for the lanes. If none comes, the merge is at its end, unless that is for a failure that a later read
 * may get past: then it throws.
 */
export async function fillLanes(lanes: Lane[], io: Io, deadline: number, byArrival: boolean): Promise<void> {
  await gather(lanes, io, deadline, byArrival);
  if (hasPage(lanes) || !lanes.some((lane) => lane.error)) return;

  // Engines that have ended did answer, so the failures of the rest are only warnings, unless they are news.
  if (lanes.some((lane) => lane.hasEnded)) {
    const failedOnlyNow = lanes.some((lane) => lane.isIdle);
    if (failedOnlyNow) await gather(lanes, io, deadline, byArrival);
    if (hasPage(lanes) || !failedOnlyNow || byArrival) return;
  }
  for (const lane of lanes) lane.strikes = 0;
  throw allFailed(lanes.flatMap((lane) => lane.error ?? []));
}
