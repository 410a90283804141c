import type { RequestListener } from "node:http";
import { type Engine, type Fetch, search, viaRelay } from "@fossick/core";
import { merge } from "@fossick/research";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { hit, overHttp } from "../../../test/support/listing.ts";
import { listen } from "../../../test/support/loopback.ts";
import { createRelay, type RelayOptions } from "./create-relay.ts";

type Server = Awaited<ReturnType<typeof listen>>;
const RELAY = "https://relay.test/";
const PAGE = "https://app.test";
const found: RequestListener = (_, response) => response.end(JSON.stringify({ hits: [hit(1)] }));

let respond = found;
let service: Server;
let bystander: Server;
beforeAll(async () => {
  service = await listen((request, response) => respond(request, response));
  bystander = await listen(found);
});
afterEach(() => {
  respond = found;
  service.requests.length = 0;
  expect(bystander.requests).toEqual([]);
});
afterAll(() => Promise.all([service.close(), bystander.close()]));

function setUp(traits: Partial<Engine> = {}, options: Partial<RelayOptions> = {}, visitor = {}) {
  const engine = overHttp(`${service.url}/find`, traits);
  const relay = createRelay({ engines: [engine], origins: [PAGE], ...options });
  const replies: Response[] = [];
  const toRelay: Fetch = async (url, init) => {
    if (url !== RELAY) return globalThis.fetch(url, init);
    replies.push(await relay(new Request(url, { ...init, headers: { ...init.headers, origin: PAGE, ...visitor } })));
    return replies.at(-1) as Response;
  };
  const fetch = viaRelay(RELAY, { fetch: toRelay });
  const first = (more = {}) => search(engine, "otter", { fetch, pace: false, retries: 0, ...more }).first();
  return { engine, fetch, toRelay, first, replies };
}

test("a search goes through, as fossick and with the relay's contact", async () => {
  let agent: string | undefined;
  respond = (request, response) => {
    agent = request.headers["user-agent"];
    found(request, response);
  };
  expect(await setUp({}, { contact: "ops@app.test" }).first()).toMatchObject(hit(1));
  expect(service.requests).toEqual(["/find?q=otter&at=0"]);
  expect(agent).toMatch(/^fossick\/[\d.]+ \(ops@app\.test\)$/);
});

test("only engines with CORS are called directly, also inside a merge", async () => {
  const open = overHttp(`${service.url}/open`, { name: "open", cors: true });
  const { engine, toRelay, replies } = setUp();
  const both = merge([open, engine]);
  const found = search(both, "otter", { fetch: viaRelay(RELAY, { engines: [both], fetch: toRelay }) });
  expect((await found.first())?.sources).toEqual(["open", "plain"]);
  expect(replies).toHaveLength(1);
});

test("no address but the engine's is forwarded to", async () => {
  const { fetch } = setUp();
  const { host } = new URL(service.url);
  const addresses = [
    `${bystander.url}/find`,
    `${service.url}/`,
    `${service.url}/finder`,
    `${service.url}/find/more`,
    `${service.url}/find/../admin`,
    `${service.url}/find/%2e%2e/admin`,
    `https://${host}/find`,
    `http://user:word@${host}/find`,
    `${bystander.url.replace("//", `//${host}@`)}/find`,
    `${bystander.url}/?${service.url}/find`,
    `${bystander.url}#${service.url}/find`,
    "data:,otter",
  ];
  for (const address of addresses) {
    await expect(fetch(address, {}), address).rejects.toThrow("the relay does not forward to this address");
  }
  await expect(fetch(`${service.url}/find`, { method: "DELETE" })).rejects.toThrow("not forward this method");
  expect(service.requests).toEqual([]);
});

test("another spelling of the engine's address is the same address", async () => {
  const { fetch } = setUp();
  expect((await fetch(`${service.url.toUpperCase()}/x/../%66ind#top`, {})).status).toBe(200);
});

test("a final * allows further paths, but none that could climb out", async () => {
  const { fetch } = setUp({ endpoints: [`${service.url}/books/*`] });
  for (const path of ["..%2fadmin", "%2e%2e%5cadmin", "%252e%252e%252fadmin", "..;/admin", "../admin"]) {
    await expect(fetch(`${service.url}/books/${path}`, {}), path).rejects.toMatchObject({ code: "unsupported" });
  }
  await fetch(`${service.url}/books/ac%2Fdc...`, {});
  expect(service.requests).toEqual(["/books/ac%2Fdc..."]);
});

test("//*. is exactly one subdomain", async () => {
  const { fetch } = setUp({ endpoints: ["https://*.wiki.test/api"] }, { fetch: async (url) => new Response(url) });
  expect(await (await fetch("https://DE.wiki.test:443/api", {})).text()).toBe("https://de.wiki.test/api");
  for (const host of ["wiki.test", "a.b.wiki.test", "dewiki.test", "de.wiki.test.other.test", "de.wiki.test:8443"]) {
    await expect(fetch(`https://${host}/api`, {}), host).rejects.toMatchObject({ code: "unsupported" });
  }
});

test("each redirect is checked again, and the final URL comes back", async () => {
  const { fetch, first } = setUp({ endpoints: [`${service.url}/find`, `${service.url}/moved`] });
  const redirectTo = (location: string) => {
    respond = (request, response) =>
      request.url?.startsWith("/find") ? response.writeHead(302, { location }).end() : found(request, response);
  };
  redirectTo("/moved");
  expect((await fetch(`${service.url}/find`, {})).url).toBe(`${service.url}/moved`);
  expect(await first()).toMatchObject(hit(1));
  for (const location of [`${bystander.url}/find`, "/admin"]) {
    redirectTo(location);
    await expect(first()).rejects.toThrow("plain: the relay does not forward to this address");
  }
  expect(service.requests).not.toContain("/admin");
});

test("listed headers and the body are forwarded, and nothing of the visitor's", async () => {
  respond = async (request, response) => response.end(JSON.stringify([request.headers, `${await request.toArray()}`]));
  const visitor = { cookie: "session=1", authorization: "Bearer visitor", "x-forwarded-for": "192.0.2.1" };
  const { fetch } = setUp({ methods: ["POST"], headers: ["X-Key", "cookie", "authorization"] }, {}, visitor);
  const init = { method: "POST", body: "q=café&b=%20", headers: { "x-key": "k", "x-other": "o", accept: "text/xml" } };
  const [headers, body] = await (await fetch(`${service.url}/find`, init)).json();
  expect(body).toBe(init.body);
  expect(headers).toMatchObject({ "x-key": "k", accept: "text/xml" });
  for (const name of ["x-other", "origin", ...Object.keys(visitor)]) expect(headers).not.toHaveProperty(name);
});

test("status, charset and Retry-After come back, and the page can't run or set a cookie", async () => {
  const sent = { "content-type": "text/html; charset=koi8-r", "retry-after": "120", "set-cookie": "a=1" };
  respond = (_, response) => response.writeHead(429, sent).end(Buffer.from([0xd7, 0xd9]));
  const { fetch, first, replies } = setUp({}, { pace: false });
  const response = await fetch(`${service.url}/find`, {});
  expect(response.status).toBe(429);
  expect(Object.fromEntries(response.headers)).toEqual({ ...sent, "set-cookie": undefined });
  expect([...new Uint8Array(await response.arrayBuffer())]).toEqual([0xd7, 0xd9]);
  expect(Object.fromEntries(replies[0].headers)).toMatchObject({
    "content-type": "text/plain",
    "x-content-type-options": "nosniff",
    "content-security-policy": expect.stringContaining("sandbox"),
  });
  expect(replies[0].headers.has("set-cookie")).toBe(false);
  const refused = { code: "rate-limited", status: 429, reason: "the service answered HTTP 429" };
  await expect(first()).rejects.toMatchObject({ ...refused, retryAt: expect.any(Date) });
});

test.each([204, 304, 401, 407, 503])("status %i comes back", async (status) => {
  const { fetch } = setUp({}, { fetch: async () => new Response(null, { status }) });
  expect((await fetch(`${service.url}/find`, {})).status).toBe(status);
});

test("a service can't pass its reply off as the relay's refusal", async () => {
  const error = { code: "quota", reason: "made up" };
  respond = (_, response) => response.writeHead(403, { "fossick-relayed": "" }).end(JSON.stringify({ error }));
  await expect(setUp().first()).rejects.toMatchObject({ code: "blocked", reason: "the service answered HTTP 403" });
});

test("the body streams, and cancelling it lets go of the service", async () => {
  const closed = new Promise((resolve) => {
    respond = (_, response) => response.on("close", resolve).write("first");
  });
  const reader = (await setUp().fetch(`${service.url}/find`, {})).body?.getReader();
  expect(new TextDecoder().decode((await reader?.read())?.value)).toBe("first");
  await reader?.cancel();
  await closed;
});

test("a reply may be maxBytes long, and no longer", async () => {
  const { fetch, first } = setUp({}, { maxBytes: 1000 });
  respond = (_, response) => response.end("x".repeat(1000));
  expect(await (await fetch(`${service.url}/find`, {})).text()).toHaveLength(1000);
  respond = (_, response) => response.write("x".repeat(100_000));
  await expect(first()).rejects.toMatchObject({
    code: "too-large",
    reason: "the reply is over the relay's 1000 bytes",
  });
});

test("time is capped, before the headers and after", async () => {
  const { first } = setUp({}, { timeout: 500 });
  respond = () => {};
  await expect(first()).rejects.toMatchObject({ code: "timeout", reason: "the relay had no answer in 500 ms" });
  const stalled = setUp({}, { timeout: 50, fetch: async () => new Response(new ReadableStream()) });
  await expect(stalled.first()).rejects.toMatchObject({ code: "network", reason: "the relay broke off the reply" });
});

test("what is not a relay, or is not there, is named", async () => {
  const engine = overHttp(`${service.url}/find`);
  const through = (url: string) => search(engine, "otter", { fetch: viaRelay(url), retries: 0 }).first();
  await expect(through(`${service.url}/relay`)).rejects.toThrow("answered HTTP 200, but not as a relay");
  respond = (request) => request.destroy();
  await expect(through(`${service.url}/relay`)).rejects.toThrow("the relay could not be reached");
  await expect(setUp().first()).rejects.toThrow("the relay could not reach the service");
});

test("bad options are refused at once", () => {
  expect(() => viaRelay(undefined as never)).toThrow("url is not valid");
  expect(() => setUp({}, { engines: [] })).toThrow("the list of engines is not valid");
  expect(() => setUp({}, { maxBytes: -1 })).toThrow("maxBytes is not valid");
});
