import type { GuardOptions } from "@fossick/serving";
import { afterEach, describe, expect, test, vi } from "vitest";
import { overHttp } from "../../../test/support/listing.ts";
import { createRelay } from "./create-relay.ts";
import { createSearchHandler } from "./create-search-handler.ts";

const PAGE = "https://app.test";
const SERVICE = "https://service.test/find";

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

describe.each([
  ["createRelay", createRelay],
  ["createSearchHandler", createSearchHandler],
])("%s", (_, create) => {
  function setUp(options: Partial<GuardOptions> = {}) {
    const fetch = vi.fn(async () => Response.json({ hits: [] }));
    const handler = create({ engines: [overHttp(SERVICE)], origins: [`${PAGE}/`], fetch, pace: false, ...options });
    const call = (headers: Record<string, string> = { origin: PAGE }, init = {}, info?: unknown) =>
      handler(new Request("https://api.test/", { method: "POST", body: `q=a&url=${SERVICE}`, headers, ...init }), info);
    const statusFrom = async (info: unknown, headers = {}) =>
      (await call({ origin: PAGE, ...headers }, {}, info)).status;
    return { call, statusFrom, fetch };
  }

  test.each([[undefined], [[]], ["https://app.test"], [["app.test"]], [["*"]], [["null"]], [[`${PAGE}/page`]]])(
    "origins %j is refused",
    (origins) => expect(() => setUp({ origins: origins as never })).toThrow("origins is not valid"),
  );

  test.each([
    [{ origin: "https://other.test" }],
    [{ origin: "https://app.test.other.test" }],
    [{ origin: "http://app.test" }],
    [{ origin: "null", referer: PAGE }],
    [{ "sec-fetch-site": "same-origin" }],
    [{}],
  ])("%j is not served", async (headers) => {
    const { call, fetch } = setUp();
    const response = await call(headers);
    expect([response.status, response.headers.get("access-control-allow-origin")]).toEqual([403, null]);
    expect((await response.json()).error.message).toContain("does not serve this origin");
    expect(fetch).not.toHaveBeenCalled();
  });

  test.each([
    [[PAGE], { origin: PAGE }, PAGE],
    [[PAGE], { referer: `${PAGE}/page` }, PAGE],
    [["https://api.test"], { "sec-fetch-site": "same-origin" }, "https://api.test"],
    [["capacitor://localhost"], { origin: "capacitor://localhost" }, "capacitor://localhost"],
    ["*" as const, {}, "*"],
  ])("origins %j serves %j", async (origins, headers, allowed) => {
    const response = await setUp({ origins }).call(headers);
    expect([response.status, response.headers.get("access-control-allow-origin")]).toEqual([200, allowed]);
  });

  test("a preflight needs no authorization, and other methods are refused", async () => {
    const { call, fetch } = setUp({ authorize: () => false });
    const asked = { origin: PAGE, "access-control-request-headers": "authorization" };
    const response = await call(asked, { method: "OPTIONS", body: null });
    expect([response.status, response.headers.get("access-control-allow-headers")]).toEqual([204, "authorization"]);
    expect((await call(undefined, { method: "PUT" })).status).toBe(405);
    expect(fetch).not.toHaveBeenCalled();
  });

  test("authorize lets in on true alone", async () => {
    const { statusFrom, fetch } = setUp({ authorize: async ({ headers }) => headers.get("x-pass") === "yes" });
    expect([await statusFrom({}), await statusFrom({}, { "x-pass": "yes" })]).toEqual([401, 200]);
    expect(fetch).toHaveBeenCalledOnce();
    expect(await setUp({ authorize: () => new Response("no") as never }).statusFrom({})).toBe(401);
  });

  test("a hook's error is logged, and not sent", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const response = await setUp({ authorize: () => Promise.reject(new Error("private")) }).call();
    expect(response.status).toBe(500);
    expect(await response.text()).not.toContain("private");
    expect(log).toHaveBeenCalledWith(new Error("private"));
  });

  test("each client has its own allowance, which comes back with time", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const { call, statusFrom } = setUp({ rateLimit: { requests: 2, per: 10_000 } });
    const from = (hostname: string) => ({ remoteAddr: { hostname } });
    const sameNetwork = ["2001:db8::1", "2001:db8:0:0:1::2", "2001:db8::3"];
    const statuses = [];
    for (const address of [...sameNetwork, "2001:db8:0:1::1"]) statuses.push(await statusFrom(from(address)));
    expect(statuses).toEqual([200, 200, 429, 200]);
    const refused = await call({ origin: PAGE, "cf-connecting-ip": "192.0.2.9" }, {}, from("2001:db8::1"));
    expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "5"]);
    vi.setSystemTime(Date.now() + 5000);
    expect(await statusFrom(from("2001:db8::1"))).toBe(200);
  });

  test.each(["Bun", "Cloudflare-Workers", "a proxy"])("clients are told apart behind %s", async (userAgent) => {
    vi.stubGlobal("navigator", { userAgent });
    const client = userAgent === "a proxy" ? ({ headers }: Request) => headers.get("cf-connecting-ip") : undefined;
    const { statusFrom } = setUp({ rateLimit: { requests: 1, client } });
    const as = (address: string) =>
      userAgent === "Bun"
        ? statusFrom({ requestIP: () => ({ address }) })
        : statusFrom({}, { "cf-connecting-ip": address });
    expect([await as("192.0.2.1"), await as("192.0.2.2"), await as("192.0.2.1")]).toEqual([200, 200, 429]);
  });

  test("a large request is refused", async () => {
    expect((await setUp().call(undefined, { body: `q=${"a".repeat(200_000)}` })).status).toBe(413);
  });
});
