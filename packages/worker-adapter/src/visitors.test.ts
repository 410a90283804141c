import { budgeted, cached, type Engine, scoped } from "@fossick/core";
import { afterEach, expect, test, vi } from "vitest";
import { hit, listing, numbersOf, overHttp, range } from "../../../test/support/listing.ts";
import { createRelay } from "./create-relay.ts";
import { createSearchHandler } from "./create-search-handler.ts";

afterEach(() => vi.restoreAllMocks());

const identify = ({ headers }: Request) => (headers.has("x-user") ? { id: headers.get("x-user") } : undefined);

function setUp(options: object) {
  const defaults = { engines: [listing(range(1, 25))], origins: "*", rateLimit: false, pace: false, identify };
  const handler = createSearchHandler({ ...defaults, ...options });
  return async (user: string | undefined, query: string, address = "192.0.2.1") => {
    const request = new Request(`https://api.test/?${query}`, {
      headers: user === undefined ? {} : { "x-user": user },
    });
    const response = await handler(request, { remoteAddr: { hostname: address } });
    return { status: response.status, ...(await response.json()) };
  };
}

test("each visitor searches and lists their own engines, and a stranger gets none", async () => {
  const own: Record<string, Record<string, Engine>> = {
    ann: { notes: listing([1]) },
    bo: { mail: listing([2]) },
    cy: {},
  };
  const engines = vi.fn(async ({ id }) => own[id]);
  const get = setUp({ engines });
  for (const query of ["", "q=otter", "suggest=ott", "q=otter&explain", "q=otter&stream"]) {
    expect(await get(undefined, query)).toMatchObject({ status: 401, error: { code: "auth" } });
  }
  expect(engines).not.toHaveBeenCalled();
  expect(numbersOf((await get("ann", "q=otter")).results)).toEqual([1]);
  expect((await get("bo", "")).engines).toEqual([{ name: "mail", type: "web" }]);
  expect((await get("bo", "q=otter&engine=notes")).error.remedy).toBe("It must be one of mail.");
  expect((await get("cy", "q=otter")).status).toBe(403);
});

test("authorize comes first, and anything but true refuses", async () => {
  const spy = vi.fn(identify);
  expect((await setUp({ identify: spy, authorize: () => ({ id: "ann" }) })("ann", "q=otter")).status).toBe(401);
  expect(spy).not.toHaveBeenCalled();
});

test.each([
  { identify: () => true },
  { identify: () => ({ id: "" }) },
  { identify: () => ({ id: 7 }) },
  { identify: () => Promise.reject(new Error("the password is hunter2")) },
  { engines: () => undefined },
  { engines: () => ["hunter2"] },
])("a hook's fault is logged, and serves nobody (%#)", async (options) => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const answer = await setUp(options)("ann", "q=otter");
  expect([answer.status, log.mock.calls.length]).toEqual([500, 1]);
  expect(JSON.stringify(answer)).not.toContain("hunter2");
});

test("engines can be a function only under identify", () => {
  expect(() => setUp({ identify: undefined, engines: () => [listing([])] })).toThrow("identify");
});

test.each([undefined, "sixteen characters"])("a cursor is its visitor's alone, with the secret %j", async (secret) => {
  const get = setUp({ secret });
  const { cursor } = await get("ann", "q=otter");
  expect((await get("bo", `q=otter&cursor=${cursor}`)).error.code).toBe("invalid-cursor");
  expect((await get("bo", `q=otter&cursor=${cursor.slice(64)}`)).error.code).toBe("invalid-cursor");
  expect(numbersOf((await setUp({ secret })("ann", `q=otter&cursor=${cursor}`)).results)).toEqual(range(11, 20));
});

test("native queries are off unless they are turned on", async () => {
  expect((await setUp({})("ann", "native=x")).error.code).toBe("unsupported");
  expect((await setUp({})("ann", `query=${JSON.stringify({ native: "x" })}`)).error.code).toBe("unsupported");
  expect((await setUp({ native: true })("ann", "native=x")).status).toBe(200);
});

test("a visitor's own key is taken out of their results", async () => {
  const fetch = async () =>
    Response.json({ hits: [hit(1, { description: "Sent with ann-0123456789", cursor: "ann-0123456789" })] });
  const engines = ({ id }) => [overHttp("https://service.test/", { secrets: () => [`${id}-0123456789`] })];
  expect((await setUp({ engines, fetch })("ann", "q=otter")).results).toMatchObject([
    { description: "Sent with ***", cursor: "***" },
  ]);
});

test("the rate limit counts a visitor wherever they are, and refusals by their address", async () => {
  const spy = vi.fn(identify);
  const get = setUp({ identify: spy, rateLimit: { requests: 2 } });
  const statuses = async (...calls: [string | undefined, string][]) => {
    const answers = [];
    for (const [user, address] of calls) answers.push((await get(user, "q=otter", address)).status);
    return answers;
  };
  expect(await statuses(["ann", "a"], ["ann", "a"], ["ann", "b"], ["bo", "a"])).toEqual([200, 200, 429, 200]);
  spy.mockClear();
  expect(await statuses([undefined, "c"], [undefined, "c"], [undefined, "c"], ["bo", "a"])).toEqual([
    401, 401, 429, 200,
  ]);
  expect(spy).toHaveBeenCalledTimes(3);
  expect(await statuses([undefined, ""], [undefined, ""], [undefined, ""], ["cy", ""])).toEqual([401, 401, 429, 200]);
});

test("or by the client, if anyone can get an id", async () => {
  const get = setUp({ rateLimit: { requests: 1, by: "client" } });
  expect([(await get("ann", "q=otter")).status, (await get("bo", "q=otter")).status]).toEqual([200, 429]);
});

test("a listed page may send its cookie to identify", async () => {
  const origin = "https://app.example";
  const handler = createSearchHandler({ engines: [listing([])], origins: [origin], identify, rateLimit: false });
  const { headers } = await handler(new Request("https://api.test/", { method: "OPTIONS", headers: { origin } }));
  expect(headers.get("access-control-allow-credentials")).toBe("true");
});

test("options that would have no effect are logged, without their values", () => {
  const log = vi.spyOn(console, "warn").mockImplementation(() => {});
  setUp({ timeout: 5, cursor: undefined, onEvent() {} });
  expect(log).not.toHaveBeenCalled();
  setUp({ where: { tenant: "acme" }, maxlimit: 5, rateLimit: { request: 5 } });
  createRelay({ engines: [listing([])], origins: "*", headers: { key: "acme" } });
  expect(log.mock.calls.flat()).toEqual([
    expect.stringMatching(/createSearchHandler has no option where or maxlimit,.*maxLimit.*scoped/),
    expect.stringMatching(/rateLimit has no option request,/),
    expect.stringMatching(/createRelay has no option headers/),
  ]);
  expect(log.mock.calls.join()).not.toContain("acme");
});

test("the relay refuses an engine whose wrapper it would pass by", () => {
  const engines = [cached(scoped(overHttp("https://service.test/"), { params: { tenant: "acme" } }))];
  expect(() => createRelay({ engines, origins: "*" })).toThrow("only createSearchHandler");
});

test("a visitor's token goes to its own service alone, and six pages of a merge spend one request of a budget", async () => {
  const sent: string[] = [];
  async function fetch(address: string, { headers }: RequestInit) {
    const { host } = new URL(address);
    const token = new Headers(headers).get("authorization");
    sent.push(`${host} ${token}`);
    return Response.json({ hits: range(1, 20).map((n) => hit(`${host}/${n}`, { description: `For ${token}` })) });
  }
  const paid = budgeted(overHttp("https://paid.test/", { name: "paid" }), { requests: 1, per: 86_400_000 });
  const tickets = overHttp("https://tickets.test/");
  const engines = ({ id }) => [scoped(tickets, { headers: { authorization: `Bearer ${id}-0123456789` } }), paid];
  const contexts = new Set();
  const get = setUp({ engines, fetch, onEvent: ({ context }) => contexts.add(context.id) });
  for (let page = 0, cursor = ""; page < 6; page++) {
    const answer = await get("ann", `q=otter&limit=5&cursor=${cursor}`);
    expect([answer.results.length, JSON.stringify(answer).includes("0123456789")]).toEqual([5, false]);
    cursor = answer.cursor;
  }
  expect(sent.sort()).toEqual(["paid.test null", "tickets.test Bearer ann-0123456789"]);
  expect((await get("bo", "q=otter")).warnings).toContainEqual(
    expect.objectContaining({ engine: "paid", error: expect.objectContaining({ code: "quota" }) }),
  );
  expect([...contexts]).toEqual(["ann", "bo"]);
});
