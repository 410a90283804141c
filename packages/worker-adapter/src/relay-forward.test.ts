import { type Engine, viaRelay } from "@fossick/core";
import { expect, onTestFinished, test, vi } from "vitest";
import { overHttp } from "../../../test/support/listing.ts";
import { createRelay, type RelayOptions } from "./create-relay.ts";

/** Pacing is by host and lasts for the process, so each test names its own. */
function setUp(host: string, traits: Partial<Engine>, reply: ResponseInit = {}, options: Partial<RelayOptions> = {}) {
  const url = `https://${host}/find`;
  const service = vi.fn(async () => new Response("its own words", reply));
  const relay = createRelay({ engines: [overHttp(url, traits)], origins: "*", fetch: service, ...options });
  const fetch = viaRelay("https://relay.test/", { fetch: (address, init) => relay(new Request(address, init)) });
  return { service, visit: () => fetch(url, {}) };
}

const BUSY = { status: 429, headers: { "retry-after": "120" } };

test("visitors together keep to the engine's rate, and a long queue is refused without growing", async () => {
  const { visit } = setUp("paced.test", { interval: 60_000 });
  expect((await visit()).status).toBe(200);
  for (let i = 0; i < 3; i++) {
    const error = await visit().catch((thrown) => thrown);
    expect(error.reason).toBe("too many requests are queued for this service");
    expect(error.retryAt - Date.now()).toBeLessThan(31_000);
  }
});

test("one visitor's Retry-After keeps the others away", async () => {
  const { visit, service } = setUp("busy.test", {}, BUSY);
  const response = await visit();
  expect([response.status, await response.text()]).toEqual([429, "its own words"]);
  const error = await visit().catch((thrown) => thrown);
  expect(error).toMatchObject({ code: "rate-limited", reason: expect.stringContaining("cooling down") });
  expect(error.retryAt - Date.now()).toBeGreaterThan(60_000);
  expect(service).toHaveBeenCalledOnce();
});

test("the limit of one visitor's key keeps nobody else away", async () => {
  const { visit } = setUp("keyed.test", { key: { variable: "KEY" } }, BUSY);
  expect([(await visit()).status, (await visit()).status]).toEqual([429, 429]);
});

test("when the shared pacer fails, the request goes on and the log says so", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const down = () => Promise.reject(new Error("down"));
  const { visit } = setUp(
    "alone.test",
    {},
    {},
    { rateLimit: false, pace: { reserve: down, getCoolDown: down, setCoolDown: down } },
  );
  expect((await visit()).status).toBe(200);
  expect(warn.mock.calls).toEqual([["fossick relay: the shared pacer failed, so pacing is local"]]);
});
