import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer as createHttpsServer } from "node:https";
import { type AddressInfo, connect, type Server } from "node:net";
import { createServer as createTlsServer } from "node:tls";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { CLEAN_ENV, lines, otters, run, wiki } from "../command/support.ts";
import { runModule } from "../support/command.ts";
import { scratchFolder } from "../support/debian.ts";
import { selfSigned, startMicrosocks, startTinyproxy } from "../support/proxies.ts";
import { httpServer, stoppedServer } from "../support/scratch.ts";

const TINY_LOGIN = { username: "ann", password: "right-marker" };
const SOCKS_LOGIN = { username: "ann", password: "marker p@ss:/é%" };
const TITLES = otters(45);

let folder: string;
let certificate: ReturnType<typeof selfSigned>;
let tinyproxy: Awaited<ReturnType<typeof startTinyproxy>>;
let microsocks: typeof tinyproxy;

beforeAll(async () => {
  folder = scratchFolder();
  certificate = selfSigned(folder);
  tinyproxy = await startTinyproxy(TINY_LOGIN);
  microsocks = await startMicrosocks(SOCKS_LOGIN);
});
afterAll(() => {
  tinyproxy?.stop();
  microsocks?.stop();
  rmSync(folder, { recursive: true, force: true });
});

async function listenWithTls(server: Server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `https://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** A wiki with 45 results, which counts the connections made to it. */
async function startOrigin(scheme: string) {
  const secure = scheme === "https" && createHttpsServer(certificate, wiki(TITLES));
  const { server, url } = secure
    ? { server: secure, url: await listenWithTls(secure) }
    : await httpServer(wiki(TITLES));
  const origin = { url: `${url}/api.php`, host: new URL(url).host, connections: 0 };
  server.on("connection", () => origin.connections++);
  return origin;
}

/** Reads nine pages, with no retry. In a second process, since only a new one can be told to trust the certificate. */
async function searchThrough(proxy: unknown, url: string, env: NodeJS.ProcessEnv = certificate.trust) {
  const source = `
    import { inspect } from "node:util";
    import { search } from "fossick";
    import { mediawiki } from "fossick/engines";
    import { nodeFetch } from "fossick/node";
    const options = { fetch: nodeFetch({ proxy: ${JSON.stringify(proxy)} }), pageSize: 5, pace: false, retries: 0 };
    const outcome = await search(mediawiki({ url: "${url}" }), "river", options).all().then(
      (results) => ({ titles: results.map(({ title }) => title) }),
      (error) => ({ code: error.code, message: error.message, whole: inspect(error, { depth: 9 }) }),
    );
    console.log(JSON.stringify(outcome));`;
  const { code, stdout, stderr } = await runModule(source, [], { env: { ...CLEAN_ENV, ...env }, timeout: 60_000 });
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).not.toContain("marker");
  return JSON.parse(stdout);
}

/** Gives a function that counts the lines holding some text, among those that a server logs from now on. */
function watchLog({ log }: typeof tinyproxy) {
  const start = log().length;
  return (text: string) => log().slice(start).split(text).length - 1;
}

const withLogin = (scheme: string, port: number, password: string) =>
  `${scheme}://ann:${encodeURIComponent(password)}@127.0.0.1:${port}`;
const failed = (code: string, words: RegExp) => ({ code, message: expect.stringMatching(words) });

describe.each(["http", "https"])("tinyproxy, to an %s origin", (scheme) => {
  const requestFor = (host: string) => (scheme === "http" ? `GET http://${host}/api.php?` : `CONNECT ${host} `);

  test("carries a search", async () => {
    const [origin, logged] = [await startOrigin(scheme), watchLog(tinyproxy)];
    const proxy = withLogin("http", tinyproxy.port, TINY_LOGIN.password);
    expect(await searchThrough(proxy, origin.url)).toEqual({ titles: TITLES });
    // Every connection that the origin saw is one that the proxy logged.
    await vi.waitFor(() => expect(logged("Established connection")).toBe(origin.connections));
    expect(logged(requestFor(origin.host))).toBe(origin.connections);
    // tinyproxy hangs up after each plain request, but a tunnel is used again.
    if (scheme === "http") expect(origin.connections).toBe(9);
    else expect(origin.connections).toBeLessThan(3);
  });

  test.each([
    ["a wrong password", { username: "ann", password: "wrong-marker" }, /refused the user name and password/],
    ["no password", {}, /needs a user name and password/],
  ])("refuses %s", async (_name, login, words) => {
    const [origin, logged] = [await startOrigin(scheme), watchLog(tinyproxy)];
    expect(await searchThrough({ url: tinyproxy.url, ...login }, origin.url)).toMatchObject(failed("auth", words));
    await vi.waitFor(() => expect(logged(requestFor(origin.host))).toBe(1));
    expect([logged("Established connection"), origin.connections]).toEqual([0, 0]);
  });

  test("says that the origin is down", async () => {
    const outcome = await searchThrough({ url: tinyproxy.url, ...TINY_LOGIN }, `${scheme}://${await stoppedServer()}/`);
    expect(outcome).toMatchObject(failed("network", /is up, but could not connect/));
  });

  test("is reached over TLS", async () => {
    const [origin, logged] = [await startOrigin(scheme), watchLog(tinyproxy)];
    const front = createTlsServer(certificate, (outer) => {
      const inner = connect(tinyproxy.port, "127.0.0.1").on("error", () => outer.destroy());
      outer.on("error", () => inner.destroy());
      outer.pipe(inner).pipe(outer);
    });
    const proxy = { url: await listenWithTls(front), ...TINY_LOGIN };
    expect(await searchThrough(proxy, origin.url, {})).toMatchObject(failed("network", /the proxy .*certificate/));
    expect(await searchThrough(proxy, origin.url)).toEqual({ titles: TITLES });
    await vi.waitFor(() => expect(logged(requestFor(origin.host))).toBe(origin.connections));
  });

  test("is found in the environment by the command", async () => {
    const [origin, logged] = [await startOrigin(scheme), watchLog(tinyproxy)];
    const login = { http_proxy_user: TINY_LOGIN.username, http_proxy_pwd: TINY_LOGIN.password };
    const env = { ...certificate.trust, ...login, [`${scheme}_proxy`]: `127.0.0.1:${tinyproxy.port}` };
    const { code, stdout } = await run(["-e", "mediawiki", "--url", origin.url, "-n", "all", "--ndjson", "river"], {
      env,
    });
    expect([code, lines(stdout).length]).toEqual([0, 45]);
    await vi.waitFor(() => expect(logged(requestFor(origin.host))).toBe(origin.connections));
  });
});

describe.each(["http", "https"])("microsocks, to an %s origin", (scheme) => {
  test.each(["in the address", "apart"])("carries a search, with the password %s", async (place) => {
    const [origin, logged] = [await startOrigin(scheme), watchLog(microsocks)];
    const proxy =
      place === "apart"
        ? { url: `socks5://127.0.0.1:${microsocks.port}`, ...SOCKS_LOGIN }
        : withLogin("socks5", microsocks.port, SOCKS_LOGIN.password);
    expect(await searchThrough(proxy, origin.url)).toEqual({ titles: TITLES });
    await vi.waitFor(() => expect(logged(`connected to ${origin.host}\n`)).toBe(origin.connections));
    expect(origin.connections).toBeLessThan(3);
  });

  test("refuses a wrong password, and none", async () => {
    const origin = await startOrigin(scheme);
    const wrong = await searchThrough(withLogin("socks5", microsocks.port, "wrong-marker"), origin.url);
    const none = await searchThrough(`socks5://127.0.0.1:${microsocks.port}`, origin.url);
    expect([wrong, none]).toMatchObject([failed("auth", /refused the user/), failed("auth", /needs a user/)]);
    expect(origin.connections).toBe(0);
  });

  test("says that the origin is down", async () => {
    const proxy = withLogin("socks5", microsocks.port, SOCKS_LOGIN.password);
    const outcome = await searchThrough(proxy, `${scheme}://${await stoppedServer()}/`);
    expect(outcome).toMatchObject(failed("network", /is up, but could not connect/));
  });
});

test.each(["http", "socks5"])("the origin's certificate is checked inside a %s proxy's tunnel", async (kind) => {
  const [{ port }, { password }] = kind === "http" ? [tinyproxy, TINY_LOGIN] : [microsocks, SOCKS_LOGIN];
  const outcome = await searchThrough(withLogin(kind, port, password), (await startOrigin("https")).url, {});
  expect(outcome).toMatchObject(failed("network", /self.signed certificate/));
});

test("a proxy that has stopped is an error, and is not bypassed", async () => {
  const [origin, { port, stop }] = [await startOrigin("http"), await startTinyproxy(TINY_LOGIN)];
  stop();
  const outcome = await searchThrough(withLogin("http", port, TINY_LOGIN.password), origin.url);
  expect([outcome, origin.connections]).toMatchObject([failed("network", /the proxy .* can't be reached/), 0]);
});
