import { expect } from "vitest";

/**
 * Checks arrival times against a rate. A busy machine delays requests, and so may bunch them, but it can't make one
 * early: the first `burst` may arrive at the start, and each further one adds an interval.
 */
export function expectPaced(seen: { time: number }[], started: number, interval: number, count: number, burst = 1) {
  const CLOCK_SLACK = 25;
  expect(seen).toHaveLength(count);
  const earliest = (n: number) => started + Math.max(0, n + 1 - burst) * interval;
  const early = seen.map(({ time }, n) => earliest(n) - time).filter((lead) => lead > CLOCK_SLACK);
  expect(early).toEqual([]);
}
