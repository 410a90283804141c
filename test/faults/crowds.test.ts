// Crowds that come, wait and give up, with pacing on. Time is faked, so the schedules are exact and repeatable.
import { merge } from "@fossick/research";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { objectPacer, pacedService } from "../support/paced.ts";

const settings = { numRuns: 60 * Number(process.env.FOSSICK_RUNS ?? 1), seed: Number(process.env.FOSSICK_SEED ?? 1) };

beforeEach(() => vi.useFakeTimers({ toFake: ["Date", "setTimeout", "clearTimeout"] }));
afterEach(() => vi.useRealTimers());

const MINUTE = 60_000;
/** A waiting search looks again this soon after those before it have left, in a crowd of this size. */
const LONGEST_REACTION = 200;

const rate = fc.oneof(
  fc.record({ interval: fc.constantFrom(100, 350, 1000) }),
  fc.record({ interval: fc.constantFrom(2000, 6000), burst: fc.record({ size: fc.integer({ min: 2, max: 5 }) }) }),
);
const visitor = fc.record({
  after: fc.oneof(fc.nat(50), fc.nat(3000)),
  leaves: fc.constantFrom("never", "by abort", "by abort", "by deadline"),
  patience: fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 8000 })),
});

type Rate = { interval: number; burst?: { size: number } };

/** When the service will next take a request, by a plain token bucket and a count of the last minute. */
function allowedAt(earlier: number[], { interval, burst }: Rate) {
  let bucketFullAt = -Infinity;
  for (const time of earlier) bucketFullAt = Math.max(bucketFullAt, time) + interval;
  if (!burst) return bucketFullAt;
  const oldestOfAMinute = earlier.at(-MINUTE / interval) ?? -Infinity;
  return Math.max(bucketFullAt - (burst.size - 1) * interval, oldestOfAMinute + MINUTE);
}

test.each([
  ["the local pacer", () => true],
  ["the Durable Object", objectPacer],
])("%s keeps the rate and wastes no turn", { timeout: 3_600_000 }, async (name, makePacer) => {
  const counts = { sent: 0, abandoned: 0 };
  const property = fc.asyncProperty(
    rate,
    fc.array(visitor, { minLength: 2, maxLength: 30, size: "max" }),
    async (traits, crowd) => {
      const pace = makePacer();
      const { engine, read, sent, times } = pacedService(traits);
      const started = Date.now();
      const stays: { from: number; to: number }[] = [];
      for (const [n, { after, leaves, patience }] of crowd.entries()) {
        await vi.advanceTimersByTimeAsync(after);
        const stay = { from: Date.now() - started, to: Infinity };
        stays.push(stay);
        const stop = new AbortController();
        if (leaves === "by abort") setTimeout(() => stop.abort(), patience);
        const through = leaves === "by deadline" ? merge([engine], { deadline: patience }) : engine;
        read(`${n}`, { pace, signal: stop.signal }, through).then(() => {
          stay.to = Date.now() - started;
        });
      }
      await vi.runAllTimersAsync();

      const served = sent.map(({ query }) => Number(query));
      expect(served, "the order").toEqual(served.toSorted((a, b) => a - b));
      expect(served).toEqual(expect.arrayContaining(crowd.flatMap(({ leaves }, n) => (leaves === "never" ? n : []))));
      // Each stretch from when a turn is free to when it is taken, and the last, which nobody takes.
      for (const [n, takenAt] of [...times(), Infinity].entries()) {
        const freeAt = allowedAt(times().slice(0, n), traits);
        expect(takenAt, "the rate").toBeGreaterThanOrEqual(freeAt);
        const lastSent = times()[n - 1] ?? 0;
        const idle = stays.map(({ from, to }) => Math.min(to, takenAt) - Math.max(from, freeAt, lastSent));
        expect(Math.max(...idle), "a wait beside a free turn").toBeLessThanOrEqual(LONGEST_REACTION);
      }
      counts.sent += sent.length;
      counts.abandoned += crowd.length - sent.length;
    },
  );
  await fc.assert(property, settings);
  expect(Math.min(counts.sent, counts.abandoned)).toBeGreaterThan(settings.numRuns);
  console.log(
    `${name}: ${settings.numRuns} crowds, ${counts.sent} requests sent, ${counts.abandoned} searches abandoned`,
  );
});
