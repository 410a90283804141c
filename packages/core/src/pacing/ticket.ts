import type { EngineTraits } from "../engine.ts";
import type { Channel } from "../request/channel.ts";
import type { Ticket } from "./pacer.ts";

const SECOND = 1000;
const MINUTE = 60_000;
/** In the place of Infinity, which JSON lacks. */
export const NO_LIMIT: number = Number.MAX_SAFE_INTEGER;

/** For each of the last requests, newest first, the least time from it to the next one. */
function gapsOf(interval: number, burst: EngineTraits["burst"]): number[] {
  if (!burst || interval === 0 || interval >= MINUTE) return [interval];
  const perMinute = Math.floor(MINUTE / interval);
  return Array.from({ length: perMinute }, (_, back) => {
    const count = back + 1;
    if (count === perMinute) return MINUTE;
    const pastTheBurst = Math.max(0, count + 1 - burst.size);
    const fillsASecond = count >= (burst.perSecond ?? Infinity);
    return Math.max(pastTheBurst * interval, fillsASecond ? SECOND : 0);
  });
}

export function newTicket({ engine, options }: Channel): Ticket {
  const interval = (typeof engine.interval === "function" ? engine.interval(options.contact) : engine.interval) ?? 0;
  const { burst } = engine;
  const isIntervalReplaced = burst?.interval !== undefined && burst.interval !== engine.interval;
  return {
    id: Math.random().toString(36),
    interval,
    gaps: gapsOf(interval, isIntervalReplaced ? undefined : burst),
    maxWait: Math.min(options.maxWait ?? Infinity, NO_LIMIT),
  };
}
