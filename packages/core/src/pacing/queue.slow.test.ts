// Long queues, on fake timers: what is counted is requests and polls, never time.
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { range } from "../../../../test/support/listing.ts";
import { objectPacer, pacedService } from "../../../../test/support/paced.ts";
import { defineEngine, type Pacer, search } from "../index.ts";
import { localPacer } from "./local-pacer.ts";

beforeEach(() => vi.useFakeTimers({ toFake: ["Date", "setTimeout", "clearTimeout"] }));
afterEach(() => vi.useRealTimers());

const pass = (time: number) => vi.advanceTimersByTimeAsync(time);

describe.each([
  ["the local pacer", () => localPacer],
  ["the Durable Object", objectPacer],
])("%s", (_name, makePacer) => {
  test("serves a long queue in order and at the full rate, and those far back ask rarely", async () => {
    const pacer = makePacer();
    let polls = 0;
    const pace: Pacer = {
      ...pacer,
      askTurn(host, ticket) {
        polls++;
        return pacer.askTurn(host, ticket);
      },
    };
    const { read, sent } = pacedService({ interval: 100 });
    const stop = new AbortController();
    const searches = range(0, 999).map((n) => read(`${n}`, { pace, signal: stop.signal }));
    await pass(0);
    polls = 0;
    await pass(3000);
    stop.abort();
    await Promise.all(searches);
    expect(sent).toEqual(range(0, 30).map((n) => ({ query: `${n}`, time: n * 100 })));
    // Twice a second each would be 6,000.
    expect(polls).toBeLessThan(3000);
  });

  test("keeps the rate when searches give up before they would have asked again", async () => {
    const pace = makePacer();
    const { read, times } = pacedService({ interval: 100 });
    for (const n of range(1, 1000)) {
      const stop = new AbortController();
      setTimeout(() => stop.abort(), 600);
      read(`${n}`, { pace, signal: stop.signal });
      await pass(2);
    }
    expect(times().length).toBeGreaterThanOrEqual(19);
    await pass(1000);
  });

  test("keeps no free turn for one that was far back when the crowd left", async () => {
    const pace = makePacer();
    const { read, sent } = pacedService({ interval: 100 });
    const stop = new AbortController();
    for (const n of range(1, 400)) read(`left${n}`, { pace, signal: stop.signal });
    read("dozing", { pace });
    await pass(50);
    stop.abort();
    read("new", { pace });
    await pass(3000);
    expect(sent.slice(1)).toMatchObject([{ query: "new", time: 100 }, { query: "dozing" }]);
  });
});

test("timers fire while thousands of searches start, and those keep their order", async () => {
  vi.useRealTimers();
  const started: number[] = [];
  const engine = defineEngine({
    name: "noting",
    page({ text }) {
      started.push(Number(text));
      return { hits: [] };
    },
  });
  const startedByTimer = new Promise<number>((resolve) => setTimeout(() => resolve(started.length)));
  await Promise.all(range(1, 2000).map((n) => search(engine, `${n}`).first()));
  expect([await startedByTimer, started]).toEqual([500, range(1, 2000)]);
});
