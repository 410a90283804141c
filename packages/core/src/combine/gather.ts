import type { Io } from "../engine.ts";
import type { Lane } from "./lane.ts";

const inFlight = (lanes: Lane[]): Promise<void>[] => lanes.flatMap((lane) => lane.pending ?? []);

/** Waits until the lanes have enough for a page: every answer, or in arrival order any one. */
export async function gather(lanes: Lane[], io: Io, deadline: number, byArrival: boolean): Promise<void> {
  const asked = new Set<Lane>();
  while (!(byArrival && lanes.some((lane) => lane.batch))) {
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
