// The resolver is a stub. The only address that it gives to a socket is that of this test's own server.
import dns from "node:dns";
import { once } from "node:events";
import { connect } from "node:net";
import zlib from "node:zlib";
import { nodeFetch } from "@fossick/node-adapter";
import { record, withRobots } from "@fossick/transport";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { listen } from "../../../../test/support/loopback.ts";
import { tcpServer } from "../../../../test/support/scratch.ts";
import { readPage } from "../read-page.ts";
import { readAllowance } from "./allowance.ts";
import { isAllowedIp, notPublic } from "./check-address.ts";
import { checkedDispatcher, checkedLookup } from "./connections-node.ts";

const PUBLIC_ONLY = { allowsIp: (address: string) => isAllowedIp(address, readAllowance()), refusal: notPublic };

function resolveTo(...addresses: string[]) {
  const found = addresses.map((address) => ({ address, family: address.includes(":") ? 6 : 4 }));
  return vi.spyOn(dns, "lookup").mockImplementation(((_name, options, done) => {
    process.nextTick(() => (options.all ? done(null, found) : done(null, found[0].address, found[0].family)));
  }) as never);
}

async function ownServer() {
  const site = await listen((_request, response) => response.end("Hello"));
  const connections = vi.fn();
  site.server.on("connection", connections);
  onTestFinished(async () => void (await site.close()));
  return { ...site, connections, named: site.url.replace("127.0.0.1", "otters.test") };
}

afterEach(() => void vi.restoreAllMocks());

test.each([
  [["10.0.0.1"], false],
  [["172.32.0.1", "169.254.169.254"], false],
  [["::ffff:127.0.0.1"], false],
  [["fe80::1%eth0"], false],
  [[], false],
  [["172.32.0.1", "2606:4700::1"], true],
])("a look-up that finds %j is passed on: %s", async (addresses, isPassed) => {
  resolveTo(...addresses);
  const [error, found] = await new Promise<unknown[]>((resolve) =>
    checkedLookup(PUBLIC_ONLY)("otters.test", { all: true }, (...outcome) => resolve(outcome)),
  );
  expect(error === null).toBe(isPassed);
  expect(found).toHaveLength(isPassed ? addresses.length : 0);
});

test.each([
  ["the global fetch", () => undefined],
  ["nodeFetch with cookies", () => nodeFetch({ cookies: true })],
  ["a recorder", () => record(fetch)],
  ["withRobots", () => withRobots(fetch)],
])("with %s, a name that leads to this machine is never connected to", async (_name, makeFetch) => {
  const { named, connections } = await ownServer();
  resolveTo("127.0.0.1");
  const reading = readPage(named, { fetch: makeFetch(), pace: false, robots: false });
  await expect(reading).rejects.toMatchObject({ code: "invalid-query", reason: "otters.test is not a public address" });
  expect(connections).not.toHaveBeenCalled();
});

test.each(["otters.test", "127.0.0.0/8", "127.0.0.1"])("allowing %s opens it, for that caller alone", async (entry) => {
  const { named, requests } = await ownServer();
  resolveTo("127.0.0.1");
  expect((await readPage(named, { allowPrivate: [entry], pace: false })).markdown).toBe("Hello");
  await expect(readPage(named, { pace: false })).rejects.toMatchObject({ option: "allowPrivate" });
  expect(requests).toEqual(["/robots.txt", "/"]);
});

test("a name is looked up once for a connection, so it can't be changed after its check", async () => {
  const { named } = await ownServer();
  const lookup = resolveTo("127.0.0.1");
  await readPage(named, { allowPrivate: ["127.0.0.0/8"], pace: false, robots: false });
  expect(lookup).toHaveBeenCalledOnce();
});

test("the dispatcher checks an address that needs no look-up", async () => {
  const { url, connections } = await ownServer();
  const init = { dispatcher: checkedDispatcher(PUBLIC_ONLY) } as RequestInit;
  await expect(fetch(url, init)).rejects.toMatchObject({ cause: { option: "allowPrivate" } });
  expect(connections).not.toHaveBeenCalled();
});

test.each([
  ["gzip", zlib.gzipSync],
  ["br", zlib.brotliCompressSync],
  ["deflate", zlib.deflateSync],
  ["deflate", zlib.deflateRawSync],
])("a body in %s is read if it is whole, and is an error if it is cut short", async (encoding, compress) => {
  const text = Array.from({ length: 3000 }, (_, i) => i * i).join(" ");
  const body = compress(text);
  // As a proxy, it answers for the origin and forwards nothing.
  const site = await listen(({ url }, response) => {
    response
      .writeHead(200, { "content-encoding": encoding })
      .end(url?.endsWith("/cut") ? body.subarray(0, body.length >> 1) : body);
  });
  onTestFinished(async () => void (await site.close()));
  const routes = [nodeFetch(), nodeFetch({ proxy: site.url }), nodeFetch({ proxy: site.url, cookies: true })];
  const ways = routes.flatMap((fetch) => [true, ["127.0.0.0/8"]].map((allowPrivate) => ({ fetch, allowPrivate })));
  for (const way of ways) {
    const options = { ...way, pace: false, robots: false, retries: 0 };
    expect((await readPage(site.url, options)).markdown).toBe(text);
    await expect(readPage(`${site.url}/cut`, options)).rejects.toMatchObject({
      code: "network",
      message: expect.stringContaining("cut short"),
    });
  }
});

test("a body that is cut short is an error through a tunnel too", async () => {
  const body = zlib.gzipSync("Otters sleep in rafts. ".repeat(99)).subarray(0, -12);
  const site = await listen((_request, response) =>
    response.writeHead(200, { "content-encoding": "gzip", connection: "close" }).end(body),
  );
  onTestFinished(async () => void (await site.close()));
  const socks = await tcpServer(async (socket) => {
    for (const answer of [Buffer.of(5, 0), Buffer.of(5, 0, 0, 1, 0, 0, 0, 0, 0, 0)]) {
      await once(socket, "data");
      socket.write(answer);
    }
    socket.pipe(connect(Number(new URL(site.url).port), "127.0.0.1")).pipe(socket);
  });
  const fetch = nodeFetch({ proxy: `socks5://${socks.host}` });
  const reading = readPage(site.url, { allowPrivate: true, pace: false, robots: false, retries: 0, fetch });
  await expect(reading).rejects.toMatchObject({ code: "network", message: expect.stringContaining("cut short") });
});
