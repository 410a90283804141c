import { type Engine, search } from "@fossick/core";
import { discourse, github, wikipedia } from "@fossick/engines";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { range } from "./support/listing.ts";

beforeEach(() => vi.useFakeTimers({ toFake: ["Date", "setTimeout", "clearTimeout"] }));
afterEach(() => vi.useRealTimers());

const mostWithin = (times: number[], window: number) =>
  Math.max(...times.map((start) => times.filter((time) => time >= start && time < start + window).length));

test.each<[string, Engine, perSecond: number, perMinute: number]>([
  ["wikipedia", wikipedia({ language: "fi" }), 4, 10],
  ["wikipedia at another address", wikipedia({ url: "https://mirror.test/w/api.php" }), 7, 200],
  ["github", github({ url: "https://anonymous.test/" }), 4, 10],
  ["github with a token", github({ url: "https://signed-in.test/", apiKey: "a-token" }), 4, 30],
  ["discourse", discourse({ url: "https://forum.test/" }), 2, 15],
])(
  "%s sends four requests within a second, and then all that it may and no more",
  async (_, engine, perSecond, perMinute) => {
    const started = Date.now();
    const times: number[] = [];
    function fetch(): never {
      times.push(Date.now() - started);
      throw new Error("The reply is of no interest.");
    }
    const searches = range(1, perMinute + 8);
    for (const n of searches) {
      search(engine, `otter ${n}`, { fetch, retries: 0 })
        .first()
        .catch(() => {});
    }
    await vi.advanceTimersByTimeAsync(150_000);
    expect(times[3]).toBeLessThan(1100);
    expect([mostWithin(times, 1000), mostWithin(times, 60_000)]).toEqual([perSecond, perMinute]);
    expect(times).toHaveLength(searches.length);
  },
);

test("a caller who replaces the interval gets even spacing", async () => {
  const fetch = vi.fn(() => Promise.reject(new Error("The reply is of no interest.")));
  const engine = { ...wikipedia({ language: "et" }), interval: 10_000 };
  for (const n of range(1, 4))
    search(engine, `otter ${n}`, { fetch, retries: 0 })
      .first()
      .catch(() => {});
  await vi.advanceTimersByTimeAsync(15_000);
  expect(fetch).toHaveBeenCalledTimes(2);
});
