import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { hit, overHttp } from "../../../../test/support/listing.ts";
import { search } from "../index.ts";

const NOW = Date.UTC(2026, 10, 6, 8);
beforeEach(() => vi.useFakeTimers({ now: NOW, toFake: ["Date", "setTimeout", "clearTimeout"] }));
afterEach(() => vi.useRealTimers());

let hosts = 0;
const ok = (more = {}) => Response.json({ hits: [hit(1)], ...more });
const captcha = () => new Response('<form id="challenge-form">', { status: 403 });
const refusal = (status: number, retryAfter?: string) =>
  new Response("", { status, headers: retryAfter ? { "retry-after": retryAfter } : {} });

/** A service on a host of its own, since pacing is shared by the whole process. */
function service(replies: Response[] = [], traits = {}) {
  const engine = overHttp(`https://host${++hosts}.example/`, traits);
  const times: number[] = [];
  const fetch = async () => replies[times.push(Date.now() - NOW) - 1] ?? ok();
  const start = (options = {}) => search(engine, "otter", { fetch, ...options });
  return {
    times,
    start,
    read: (options = {}) =>
      start(options)
        .all()
        .catch((error) => error),
  };
}

async function settled<T>(promise: Promise<T>) {
  let done = false;
  promise.finally(() => (done = true));
  // Bodies arrive in real time, so the clock moves only when everything else has come to rest.
  while (!done) {
    for (let i = 0; i < 20; i++) await new Promise(setImmediate);
    if (!done) await vi.advanceTimersToNextTimerAsync();
  }
  return promise;
}

test("searches share a host's rate, unless pace is off", async () => {
  const { times, read } = service([], { interval: 1000 });
  await settled(Promise.all([read(), read(), read(), read({ pace: false })]));
  expect(times).toEqual([0, 0, 1000, 2000]);
});

const down = () => Promise.reject(new Error("down"));

test.each([
  ["pacing is local", true],
  ["the shared pacer is down", { reserve: down, getCoolDown: down, setCoolDown: down }],
])("a request that would queue past maxWait fails at once and takes no turn, when %s", async (_, pace) => {
  const { times, read } = service([], { interval: 1000 });
  const crowd = await settled(Promise.all([1, 2, 3, 4, 5].map(() => read({ pace, maxWait: 1500 }))));
  expect(crowd.slice(2)).toMatchObject(Array(3).fill({ code: "rate-limited", retryAt: new Date(NOW + 500) }));
  await settled(read({ pace }));
  expect(times).toEqual([0, 1000, 2000]);
});

test("a page's pause holds back the next search", async () => {
  const { times, read } = service([ok({ pause: 7000 })]);
  await settled(read().then(() => read()));
  expect(times).toEqual([0, 7000]);
});

test("retries back off with jitter", async () => {
  const gaps = [];
  for (let i = 0; i < 5; i++) {
    const { times, read } = service([refusal(500), refusal(502), refusal(503)]);
    expect(await settled(read())).toMatchObject({ code: "http", status: 503 });
    gaps.push([times[1] - times[0], times[2] - times[1]]);
  }
  expect(gaps.every(([first, second]) => first >= 200 && first <= 400 && second >= 400 && second <= 800)).toBe(true);
  expect(new Set(gaps.flat()).size).toBeGreaterThan(2);
});

test.each(["3", "Fri, 06 Nov 2026 08:00:03 GMT", "Friday, 06-Nov-26 08:00:03 GMT", "Fri Nov  6 08:00:03 2026"])(
  "Retry-After: %s is obeyed",
  async (value) => {
    vi.stubEnv("TZ", "Asia/Tokyo");
    const { times, read } = service([refusal(429, value)]);
    expect(await settled(read())).toHaveLength(1);
    expect(times).toEqual([0, 3000]);
    vi.unstubAllEnvs();
  },
);

test.each(["soon", "-5", ""])("Retry-After: %j falls back to the usual backoff", async (value) => {
  const { times, read } = service([refusal(503, value)]);
  await settled(read());
  expect(times[1]).toBeGreaterThanOrEqual(200);
});

test("a short Retry-After holds back the searches in the queue too", async () => {
  const { times, read } = service([refusal(429, "2")], { interval: 100 });
  await settled(Promise.all([read(), read(), read()]));
  expect(times).toEqual([0, 2000, 2100, 2200]);
});

test("the waits of requests that are refused together don't add up", async () => {
  const { times, read } = service([1, 2, 3].map(() => refusal(429, "2")));
  await settled(Promise.all([read(), read(), read()]));
  expect(times).toEqual([0, 0, 0, 2000, 2000, 2000]);
});

test("a long Retry-After is reported, and kept to", async () => {
  const { times, read } = service([refusal(429, "120")]);
  const expected = { code: "rate-limited", retryAt: new Date(NOW + 120_000) };
  expect([await settled(read()), await settled(read())]).toMatchObject([expected, expected]);
  expect(times).toEqual([0]);
});

test("after a block the engine fails at once until its cool-down ends", async () => {
  const { times, read } = service([captcha()]);
  const expected = { code: "blocked", engine: "plain", retryAt: new Date(NOW + 300_000) };
  expect([await settled(read()), await settled(read())]).toMatchObject([expected, expected]);
  expect(await settled(read({ pace: false }))).toHaveLength(1);
  vi.advanceTimersByTime(300_000);
  expect(await settled(read())).toHaveLength(1);
  expect(times).toEqual([0, 0, 300_000]);
});

test("a search waiting its turn does not follow another into a block", async () => {
  const { times, read } = service([captcha()], { interval: 1000 });
  expect(await settled(Promise.all([read(), read()]))).toMatchObject([{ code: "blocked" }, { code: "blocked" }]);
  expect(times).toEqual([0]);
});

test("a shared pacer sets the wait", async () => {
  const { times, read } = service([], { interval: 1000 });
  const pace = { reserve: vi.fn(async () => 4321), getCoolDown() {}, setCoolDown() {} };
  await settled(read({ pace }));
  expect([times, pace.reserve.mock.calls]).toEqual([[4321], [[`host${hosts}.example`, 1000, undefined]]]);
});

test("if the shared pacer is down, pacing is local, with a warning", async () => {
  const { times, start } = service([], { interval: 1000 });
  const searches = [1, 2].map(() => start({ pace: { reserve: down, getCoolDown: down, setCoolDown: down } }));
  await settled(Promise.all(searches.map((found) => found.all())));
  expect(times).toEqual([0, 1000]);
  expect(searches[1].warnings).toMatchObject([{ code: "degraded" }]);
});
