import type { Io } from "../engine/engine.ts";
import type { Place } from "../engine/page.ts";
import { readPlace } from "../paging/place.ts";
import { allFailed } from "./failures.ts";
import type { Lane } from "./lane.ts";

const hasPage = (lanes: Lane[]): boolean => lanes.some((lane) => lane.batch);

const inFlight = (lanes: Lane[]): Promise<void>[] => lanes.flatMap((lane) => lane.pending ?? []);

/** How far a lane has come. The rest of a page that it has begun comes before a page of the same number. */
function progressOf({ position }: Lane): number {
  if (position?.hasArrived) return 0;
  const pageNumber = Array.isArray(position?.place) ? readPlace(position.place as Place).pageNumber : 1;
  return position?.used.size ? pageNumber - 0.5 : pageNumber;
}

/**
 * In arrival order a round is finished before the next begins, so a fast engine can't crowd out the rest. A search
 * that resumes from a cursor has nothing in flight, so it tells an unfinished round by the lanes that are behind.
 */
function dueInRound(idle: Lane[], lanes: Lane[]): Lane[] {
  if (inFlight(lanes).length > 0) return [];
  // One that is behind because it failed holds up no other.
  const least = Math.min(...idle.filter((lane) => lane.strikes === 0).map(progressOf));
  // Written so that a stranger's place with no number is asked for, and refused.
  return idle.filter((lane) => lane.strikes > 0 || !(progressOf(lane) > least));
}

/** Waits until the lanes have enough for a page: every answer, or in arrival order any one. */
async function gather(lanes: Lane[], io: Io, deadline: number, byArrival: boolean): Promise<void> {
  const asked = new Set<Lane>();
  while (!(byArrival && hasPage(lanes))) {
    const idle = lanes.filter((lane) => lane.isIdle && !asked.has(lane));
    for (const lane of byArrival ? dueInRound(idle, lanes) : idle) {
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
