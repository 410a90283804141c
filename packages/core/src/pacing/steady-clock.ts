/** The system's clock, but never going back. Plain data, so that a Durable Object can store it. */
export interface SteadyClock {
  last: number;
  /** How far the system's clock has been set back in all. */
  setBack: number;
}

export function readClock(clock: SteadyClock): number {
  const time = Date.now();
  clock.setBack = Math.max(clock.setBack, clock.last - time);
  clock.last = time + clock.setBack;
  return clock.last;
}

/** What to add to a time on the system's clock, to get that on the steady one. */
export function clockOffset(clock: SteadyClock): number {
  readClock(clock);
  return clock.setBack;
}
