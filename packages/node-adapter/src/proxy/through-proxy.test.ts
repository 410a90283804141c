import type { Socket } from "node:net";
import { text } from "node:stream/consumers";
import { inspect } from "node:util";
import { expect, test, vi } from "vitest";
import { runModule } from "../../../../test/support/command.ts";
import { httpServer, setProxyVariables, stoppedServer, tcpServer } from "../../../../test/support/scratch.ts";
import { nodeFetch } from "../node-fetch.ts";

// These proxies answer for the origin, and forward nothing. Real ones are in test/servers.

const startOrigin = () => httpServer((_, response) => response.end("direct"));

/** Answers each message with the next reply, a byte at a time. */
async function scripted(...replies: (string | number[])[]) {
  const heard: Buffer[] = [];
  const answer = (socket: Socket) => async (bytes: Buffer) => {
    const reply = replies[heard.push(bytes) - 1];
    if (!reply) return void socket.end();
    for (const byte of Buffer.from(reply as string)) await new Promise((done) => socket.write(Buffer.of(byte), done));
  };
  return { heard, ...(await tcpServer((socket) => socket.setNoDelay().on("data", answer(socket)))) };
}

test("sends an http: request whole, with the credentials and cookies, on a kept connection", async () => {
  const origin = await startOrigin();
  const sockets = new Set();
  const proxy = await httpServer(async (request, response) => {
    sockets.add(request.socket);
    response
      .setHeader("set-cookie", ["a=1", "b=2"])
      .end(JSON.stringify({ ...request.headers, body: await text(request) }));
  });
  const fetch = nodeFetch({ proxy: { url: proxy.url, username: "ann", password: "p@ss é" }, cookies: true });
  for (let i = 0; i < 9; i++) await (await fetch(origin.url)).text();
  const response = await fetch(`${origin.url}/find?q=1`, { method: "POST", body: "otter" });
  expect([response instanceof Response, response.url]).toEqual([true, `${origin.url}/find?q=1`]);
  expect(await response.json()).toMatchObject({
    host: new URL(origin.url).host,
    "proxy-authorization": `Basic ${Buffer.from("ann:p@ss é").toString("base64")}`,
    cookie: "a=1; b=2",
    body: "otter",
  });
  expect([proxy.requests.at(-1), origin.requests]).toEqual([response.url, []]);
  expect(sockets.size).toBeLessThan(3);
});

test.each([401, 502, 999])("the origin's own %i is a response", async (status) => {
  const proxy = await httpServer((_, response) => response.writeHead(status).end());
  const response = await nodeFetch({ proxy: proxy.url })((await startOrigin()).url, { method: "POST", body: "x" });
  expect(response.status).toBe(status);
});

test("each hop of a redirect is held against no_proxy", async () => {
  const [inside, outside] = [await startOrigin(), await startOrigin()];
  const proxy = await httpServer((_, response) => response.writeHead(302, { location: inside.url }).end());
  setProxyVariables({ http_proxy: proxy.url, no_proxy: new URL(inside.url).host });
  expect(await (await nodeFetch({ proxy: "env" })(outside.url)).text()).toBe("direct");
  expect([proxy.requests, outside.requests]).toEqual([[`${outside.url}/`], []]);
});

const status = (code: number, header = "X: y") => `HTTP/1.1 ${code} X\r\n${header}\r\nContent-Length: 0\r\n\r\n`;

test.each([
  ["http", "http", [status(407)], "auth", /refused the user name and password/],
  ["http", "https", [status(407)], "auth", /refused the user name and password/],
  ["http", "http", [status(503, "X-Squid-Error: ERR_CONNECT_FAIL")], "network", /is up, but could not connect/],
  ["http", "https", [status(502)], "network", /is up, but could not connect/],
  ["http", "https", [status(403)], "network", /does not allow/],
  ["http", "https", [], "network", /can't be reached/],
  ["http", "http", [], "network", /by way of the proxy .* failed/],
  ["https", "https", ["not TLS"], "network", /can't be reached/],
  [
    "socks5",
    "http",
    [
      [5, 2],
      [1, 1],
    ],
    "auth",
    /refused the user name and password/,
  ],
  ["socks5", "http", [[5, 255]], "auth", /refused/],
  [
    "socks5",
    "http",
    [
      [5, 0],
      [5, 5],
    ],
    "network",
    /could not connect .*connection refused/,
  ],
  [
    "socks5",
    "http",
    [
      [5, 0],
      [5, 2],
    ],
    "network",
    /does not allow/,
  ],
  ["socks5", "http", [status(400)], "network", /does not speak SOCKS5/],
  ["socks5", "http", [[5, 0]], "network", /closed the connection/],
])("a %s proxy, asked for %s, that answers %j", async (kind, scheme, replies, code, message) => {
  const [proxy, reached] = [await scripted(...replies), vi.fn()];
  const origin = await tcpServer(reached);
  const error = await nodeFetch({ proxy: `${kind}://ann:marker@${proxy.host}` })(`${scheme}://${origin.host}`).catch(
    (thrown) => thrown,
  );
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  expect(inspect(error, { depth: 9 })).not.toMatch(/marker|YW5uOm1h/);
  expect(reached).not.toHaveBeenCalled();
});

test.each(["http", "socks5"])("a %s proxy that is down is never bypassed", async (kind) => {
  const origin = await startOrigin();
  const fetch = nodeFetch({ proxy: `${kind}://${await stoppedServer()}` });
  await expect(fetch(origin.url)).rejects.toThrow(/the proxy 127.0.0.1:\d+ can't be reached.*ECONNREFUSED/);
  expect(origin.requests).toEqual([]);
});

test.each([
  ["localhost", [3, 9, ...Buffer.from("localhost")]],
  ["127.0.0.1", [1, 127, 0, 0, 1]],
  ["[::1]", [4, ...Array(15).fill(0), 1]],
])("SOCKS is given %s as it is", async (host, address) => {
  const port = +new URL((await startOrigin()).url).port;
  const proxy = await scripted([5, 0], [5, 0, 0, 3, 2, 97, 98, 0, 0], status(200));
  expect((await nodeFetch({ proxy: `socks5://${proxy.host}` })(`http://${host}:${port}`)).status).toBe(200);
  expect([...proxy.heard[1]]).toEqual([5, 1, 0, ...address, port >> 8, port & 255]);
});

test.each([
  ["http", "http"],
  ["http", "https"],
  ["socks5", "http"],
])("a silent %s proxy, asked for %s, does not hold the process after an abort", async (kind, scheme) => {
  const [proxy, origin] = [await tcpServer((socket) => socket.resume()), await tcpServer(() => {})];
  const source = `
    import { nodeFetch } from "fossick/node";
    const fetch = nodeFetch({ proxy: "${kind}://${proxy.host}" });
    await fetch("${scheme}://${origin.host}", { signal: AbortSignal.timeout(1500) }).catch(({ name }) => console.log(name));`;
  expect(await runModule(source, [], { timeout: 40_000 })).toEqual({ code: 0, stdout: "TimeoutError\n", stderr: "" });
});

test("a kept connection does not hold the process", async () => {
  const proxy = await httpServer((_, response) => response.end("ok"));
  proxy.server.keepAliveTimeout = 300_000;
  const source = `
    import { nodeFetch } from "fossick/node";
    console.log(await (await nodeFetch({ proxy: "${proxy.url}" })("${(await startOrigin()).url}")).text());`;
  expect(await runModule(source, [], { timeout: 40_000 })).toEqual({ code: 0, stdout: "ok\n", stderr: "" });
});
