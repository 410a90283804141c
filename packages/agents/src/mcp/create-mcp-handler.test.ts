// The protocol itself is tested with the official client and conformance suite, in test/runtimes.
import { countEngine } from "@fossick/core/testing";
import { expect, test, vi } from "vitest";
import { listing, range } from "../../../../test/support/listing.ts";
import { hangingEngine } from "../tools.fixture.ts";
import { createMcpHandler } from "./create-mcp-handler.ts";

const handlerWith = (options = {}) => createMcpHandler({ engines: [countEngine(2)], rateLimit: false, ...options });
const rpc = (method: string, params = {}, id: number | undefined = 1) => ({ jsonrpc: "2.0", id, method, params });
const SEARCH = rpc("tools/call", { name: "search", arguments: { query: "otter" } });

function post(message: unknown, headers = {}, url = "http://localhost:8787/mcp") {
  const usual = { "content-type": "application/json", accept: "application/json, text/event-stream" };
  const body = typeof message === "string" ? message : JSON.stringify(message);
  return new Request(url, { method: "POST", headers: { ...usual, ...headers }, body });
}

const answerOf = async (response: Response) => JSON.parse(/\{.*\}/.exec(await response.text())?.[0] ?? "");

test("it offers the tools chosen, and marks a failure as one", async () => {
  const handler = handlerWith({ tools: ["search"] });
  const call = async (message: unknown) => answerOf(await handler(post(message)));
  expect((await call(rpc("tools/list"))).result.tools).toMatchObject([
    { name: "search", annotations: { readOnlyHint: true } },
  ]);
  expect((await call(SEARCH)).result).toMatchObject({ isError: false });
  expect((await call(rpc("tools/call", { name: "search" }))).result).toEqual({
    isError: true,
    content: [{ type: "text", text: "Error (invalid-option): query is missing. Give it, and call again." }],
  });
  expect((await call(rpc("tools/call", { name: "read_page" }))).error.message).toContain("The tools are search.");
});

test.each([
  [{}, "localhost:8787", undefined, 200],
  [{}, "[::1]:8787", "http://[::1]:8787", 200],
  [{}, "rebound.example:8787", "http://rebound.example:8787", 403],
  [{}, "localhost@rebound.example", undefined, 403],
  [{}, "localhost:8787", "https://other.example", 403],
  [{}, "localhost:8787", "http://localhost:3000", 403],
  [{}, "localhost:8787", "null", 403],
  [{ origins: ["https://app.example"] }, "localhost", "https://app.example", 200],
  [{ origins: "*" }, "rebound.example", undefined, 403],
  [{ hosts: ["MCP.example"] }, "mcp.example", undefined, 200],
  [{ hosts: ["mcp.example"] }, "localhost", undefined, 403],
  [{ hosts: "*" }, "any.example", undefined, 200],
  [{ hosts: "*" }, "rebound.example", "http://rebound.example", 403],
])("with %j, Host %s and Origin %s get %i", async (options, host, origin, status) => {
  const response = await handlerWith(options)(post(SEARCH, { host, ...(origin && { origin }) }));
  await response.text();
  expect(response.status).toBe(status);
});

test("the endpoint's guards stand before it", async () => {
  const authorize = ({ headers }: Request) => headers.get("authorization") === "Bearer yes";
  const handler = handlerWith({ authorize, rateLimit: { requests: 5, client: () => "one" } });
  const statusOf = async (message: unknown, authorization = "Bearer yes") =>
    (await handler(post(message, { authorization }))).status;
  expect(await statusOf(SEARCH, "Bearer no")).toBe(401);
  expect(await statusOf(" ".repeat(200_000))).toBe(413);
  expect(await statusOf("{")).toBe(400);
  expect(await statusOf([SEARCH, SEARCH])).toBe(400);
  expect(await statusOf(SEARCH)).toBe(200);
  expect(await statusOf(SEARCH)).toBe(429);
  expect((await handler(new Request("http://localhost/mcp"))).status).toBe(405);
});

test("an older client's cancellation aborts its own call, and no other client's of that number", async () => {
  const { engine, signals } = hangingEngine();
  const handler = handlerWith({ engines: [engine] });
  async function startCall() {
    const hello = { protocolVersion: "2025-11-25", capabilities: {}, clientInfo: { name: "test", version: "1" } };
    const { headers } = await handler(post(rpc("initialize", hello)));
    const session = { "mcp-session-id": headers.get("mcp-session-id") };
    const started = signals.length;
    const response = await handler(post(SEARCH, session));
    await vi.waitUntil(() => signals.length > started, 10_000);
    return { session, response };
  }
  const [first, second] = [await startCall(), await startCall()];
  await handler(post({ jsonrpc: "2.0", method: "notifications/cancelled", params: { requestId: 1 } }, second.session));
  await vi.waitUntil(() => signals[1].aborted, 10_000);
  expect(signals[0].aborted).toBe(false);
  await first.response.body?.cancel();
  await vi.waitUntil(() => signals[0].aborted, 10_000);
});

test.each([
  [{ hosts: ["mcp.example:443"] }, "hosts"],
  [{ hosts: ["https://mcp.example"] }, "hosts"],
  [{ origins: ["*.example"] }, "origins"],
  [{ tools: ["read"] }, "tools"],
])("%j is refused", (options, name) => {
  expect(() => handlerWith(options)).toThrow(`${name} is not valid`);
});

test("under identify, each visitor has their own engines and cursors", async () => {
  const identify = ({ headers }: Request) => headers.has("x-user") && { id: headers.get("x-user") };
  const engines = ({ id }) => [countEngine(25, { name: "shared" }), countEngine(1, { name: `${id}-notes` })];
  const handler = handlerWith({ identify, engines });
  const call = async (user: string, input: object) => {
    const message = rpc("tools/call", { name: "search", arguments: { query: "otter", ...input } });
    return (await answerOf(await handler(post(message, { "x-user": user })))).result.content[0].text;
  };
  expect((await handler(post(SEARCH))).status).toBe(401);
  expect(await call("ann", { engine: "ann-notes" })).toContain("example.org/ann-notes/1");
  expect(await call("bo", { engine: "ann-notes" })).toContain("Error (invalid-option)");
  const [, cursor] = /cursor: ([\w-]+)/.exec(await call("ann", { engine: "shared" })) ?? [];
  expect(await call("ann", { engine: "shared", cursor })).toContain("Results 11 to 20");
  expect(await call("bo", { engine: "shared", cursor })).toContain("Error (invalid-cursor)");
  expect(() => handlerWith({ identify, engines, maxLimit: 0 })).toThrow("maxLimit is not valid");
});

test("an option that would have no effect is logged", () => {
  const log = vi.spyOn(console, "warn").mockImplementation(() => {});
  handlerWith({ params: { tenant: "acme" }, maxLimit: 5 });
  expect(log.mock.calls).toEqual([[expect.stringContaining("createMcpHandler has no option params")]]);
  log.mockRestore();
});

test.each([{}, { identify: () => ({ id: "ann" }) }])(
  "following a cursor asks for no page again: %o",
  async (options) => {
    const engines = [listing(range(1, 20), { name: "a", size: 20 }), listing(range(21, 40), { name: "b", size: 20 })];
    const handler = handlerWith({ engines, ...options });
    let cursor: string | undefined;
    for (const first of [1, 11, 21, 31]) {
      const message = rpc("tools/call", { name: "search", arguments: { query: "otter", cursor } });
      const { text } = (await answerOf(await handler(post(message)))).result.content[0];
      expect(text).toContain(`Results ${first} to ${first + 9}`);
      cursor = /cursor: ([\w-]+)/.exec(text)?.[1];
    }
    expect(engines.map(({ asked }) => asked.length)).toEqual([1, 1]);
  },
);
