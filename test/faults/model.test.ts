import { remote } from "@fossick/client";
import { budgeted, cached, type Engine, scoped, search } from "@fossick/core";
import { serve } from "@fossick/node-adapter";
import { fallback, merge } from "@fossick/research";
import fc from "fast-check";
import { afterAll, describe, expect, test, vi } from "vitest";
import { createSearchHandler } from "../../packages/worker-adapter/src/index.ts";
import { DELIVERY_FAULTS, type Fault, HARMLESS_CHANGES, LIES, startFaultServer } from "./fault-server.ts";
import { checkReading, step } from "./reader-model.ts";
import { PAGE_SIZE, type StyleName, styles } from "./styles.ts";

/** FOSSICK_RUNS=20 runs twenty times as many schedules, and FOSSICK_SEED others. */
const settings = { numRuns: 40 * Number(process.env.FOSSICK_RUNS ?? 1), seed: Number(process.env.FOSSICK_SEED ?? 1) };

const server = await startFaultServer();
const transport = { pace: false, retries: 0, timeout: 250 };
const endpoint = await serve(
  createSearchHandler({ engines: [server.engine("offset")], origins: "*", rateLimit: false, ...transport }),
);
afterAll(() => Promise.all([server.close(), endpoint.close()]));

const honest = Object.keys({ ...DELIVERY_FAULTS, ...HARMLESS_CHANGES }) as Fault[];
const lying = Object.keys(LIES) as Fault[];
const scheduleOf = (faults: Fault[]) =>
  fc.array(fc.oneof(fc.constant<Fault>("none"), fc.constantFrom(...faults)), { maxLength: 10 });
const reading = fc.record({ keep: fc.boolean(), prefetch: fc.boolean() });

const SCOPE = { params: { tenant: "red" }, headers: { authorization: "Bearer of-the-red-team" } };

type Subject = [name: string, create: () => Engine, kind: "single" | "combined"];

const subjects: Subject[] = [
  ...(Object.keys(styles) as StyleName[]).map(
    (style): Subject => [`${style} paging`, () => server.engine(style), "single"],
  ),
  ["cached", () => cached(server.engine("offset")), "single"],
  ["scoped", () => scoped(server.engine("offset"), SCOPE), "single"],
  ["budgeted", () => budgeted(server.engine("token"), { requests: 1e9, per: 60_000 }), "single"],
  ["remote", () => remote({ url: endpoint.url }), "single"],
  ["fallback", () => fallback([server.engine("form"), server.engine("number")]), "combined"],
  ["merge", () => merge([server.engine("offset"), server.engine("form"), server.engine("token")]), "combined"],
  ["merge by arrival", () => merge([server.engine("total"), server.engine("link")], { order: "arrival" }), "combined"],
];

function check(create: () => Engine, kind: Subject[2], faults: Fault[], mayEndEarly: boolean) {
  const property = fc.asyncProperty(
    scheduleOf(faults),
    reading,
    fc.array(step, { maxLength: 8 }),
    async (schedule, { keep, prefetch }, steps) => {
      server.schedule.splice(0, Infinity, ...schedule);
      // Each engine of a combination lists the same results in the same order, so the order holds there too.
      const options = { ...transport, pageSize: PAGE_SIZE, keep, prefetch };
      const endedEarly = await checkReading(create, options, steps);
      if (!mayEndEarly && kind === "single") expect(endedEarly, "results are lost").toBe(false);
    },
  );
  return fc.assert(property, settings);
}

describe.each(subjects)("%s", { timeout: 3_600_000 }, (_name, create, kind) => {
  test("gives each result once and in order, whatever the network does", () => check(create, kind, honest, false));
  test("never ends early in silence, whatever the service claims", () => check(create, kind, lying, true));
});

test("whatever goes wrong, the service is sent no more than the budget", { timeout: 3_600_000 }, async () => {
  const property = fc.asyncProperty(scheduleOf([...honest, ...lying]), fc.nat(8), async (schedule, requests) => {
    server.schedule.splice(0, Infinity, ...schedule);
    const engine = budgeted(scoped(server.engine("offset"), SCOPE), { requests, per: 3_600_000 });
    const fetch = vi.fn(globalThis.fetch);
    const read = () => search(engine, "otter", { ...transport, fetch, retries: 1, pageSize: PAGE_SIZE }).all();
    // Each search sends at least one request, so this many spend it all.
    await Promise.allSettled(Array.from({ length: requests }, read));
    await expect(read()).rejects.toMatchObject({ code: "quota" });
    expect(fetch).toHaveBeenCalledTimes(requests);
  });
  await fc.assert(property, settings);
});

test("every fault was tried, and no link led to the other host", () => {
  expect([...honest, ...lying].filter((fault) => !server.applied.includes(fault))).toEqual([]);
  expect(server.elsewhere.requests).toEqual([]);
  const faults = server.applied.filter((fault) => fault !== "none").length;
  console.log(
    `${2 * subjects.length * settings.numRuns} schedules, ${server.applied.length} requests, ${faults} faults`,
  );
});
