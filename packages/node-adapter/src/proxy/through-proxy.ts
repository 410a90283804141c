import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";
import type { Socket } from "node:net";
import { SearchError } from "@fossick/core";
import { type SendHop, toResponse } from "@fossick/transport/internal";
import { Agent, buildConnector, type Dispatcher, fetch, Pool, type RequestInit } from "undici";
import { isIpAddress, type ProxyServer, portOf } from "./choose-proxy.ts";
import { proxyDown, proxyRefusal, requestFailed } from "./proxy-errors.ts";
import { socksTunnel } from "./socks-tunnel.ts";

type Connect = (options: buildConnector.Options) => Promise<Socket>;

/** A dispatcher that watches what passes, as `readPage`'s does, and can do so on another route than its own. */
interface Watcher {
  reroutedTo?(route: Dispatcher): Dispatcher;
}

const toConnector =
  (connect: Connect): buildConnector.connector =>
  (options, done) =>
    void connect(options).then(
      (socket) => done(null, socket),
      (error) => done(error, null),
    );

function socketOpener(): Connect {
  const connector = buildConnector({});
  return (options) =>
    new Promise((resolve, reject) => connector(options, (error, socket) => (socket ? resolve(socket) : reject(error))));
}

/** Without a tunnel, the proxy's own errors look like the origin's, except where it signs them. */
function isProxysOwn(status: number, headers: Record<string, unknown>): boolean {
  const isSigned = headers["x-squid-error"] || (/^tinyproxy/i.test(`${headers.server}`) && !headers.via);
  return status === 407 || (status >= 400 && Boolean(isSigned));
}

/** Sends a request for an http: URL to the proxy whole, since many allow tunnels to port 443 alone. */
function forwardTo(proxy: ProxyServer): Dispatcher.DispatcherComposeInterceptor {
  return (dispatch) => (options, handler) => {
    const { host, origin } = new URL(`${options.origin}`);
    const start = handler.onResponseStart?.bind(handler);
    handler.onResponseStart = (controller, status, headers, text) =>
      isProxysOwn(status, headers)
        ? controller.abort(proxyRefusal(proxy, host, status))
        : start?.(controller, status, headers, text);
    const headers = { ...(options.headers as Record<string, string>), host, ...proxyLogin(proxy) };
    // The proxy's certificate is to be checked against its own name, rather than the Host header.
    const servername = isIpAddress(proxy.hostname) ? undefined : proxy.hostname;
    return dispatch({ ...options, path: origin + options.path, headers, servername } as typeof options, handler);
  };
}

/** Sends requests through one proxy, and by no other way. Connections are kept, but don't hold the process open. */
export function throughProxy(proxy: ProxyServer): SendHop {
  const isSocks = proxy.protocol === "socks5:";
  const openTunnel = isSocks ? socksTunnel : httpTunnel;
  const openToProxy = socketOpener();
  const startTls = socketOpener();
  const unfinished = new Set<Socket>();
  let waiting = 0;

  const reachProxy = (): Promise<Socket> =>
    openToProxy({ protocol: proxy.protocol, hostname: proxy.hostname, host: proxy.name, port: `${proxy.port}` }).catch(
      (cause) => Promise.reject(proxyDown(proxy, cause)),
    );

  const tunnel: Connect = async (options) => {
    const socket = await reachProxy();
    unfinished.add(socket);
    try {
      if (waiting === 0) throw new Error("the request was cancelled");
      const target = new URL(`${options.protocol}//${options.host}`);
      await openTunnel(socket, proxy, target).catch((cause) => {
        throw cause instanceof SearchError ? cause : proxyDown(proxy, cause);
      });
      return target.protocol === "https:" ? await startTls({ ...options, httpSocket: socket }) : socket;
    } catch (error) {
      socket.destroy();
      throw error;
    } finally {
      unfinished.delete(socket);
    }
  };

  const tunnelled = new Agent({ connect: toConnector(tunnel) });
  const forwarded = isSocks
    ? tunnelled
    : new Pool(`${proxy.protocol}//${proxy.name}`, { connect: toConnector(reachProxy) }).compose(forwardTo(proxy));

  return async (url, hop) => {
    waiting++;
    try {
      const route = url.startsWith("http:") ? forwarded : tunnelled;
      const dispatcher = (hop as { dispatcher?: Watcher }).dispatcher?.reroutedTo?.(route) ?? route;
      // undici's own fetch: a patched global one might drop the dispatcher, and go direct.
      const response = await fetch(url, { ...(hop as RequestInit), redirect: "manual", dispatcher });
      const { status, statusText, headers, body } = response;
      return toResponse(response.url, body as BodyInit | null, { status, statusText, headers: [...headers] });
    } catch (error) {
      hop.signal?.throwIfAborted();
      const { cause = error } = error as Error;
      throw cause instanceof SearchError ? cause : requestFailed(proxy, new URL(url).host, cause);
    } finally {
      waiting--;
      // No one is left to use a tunnel that has not opened yet.
      if (waiting === 0) {
        for (const socket of unfinished) socket.destroy();
      }
    }
  };
}

function proxyLogin({ username, password }: ProxyServer): Record<string, string> {
  if (!username && !password) return {};
  return { "proxy-authorization": `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}` };
}

/**
 * Turns a connection to an HTTP proxy into one to `target`. undici's own tunnel can't be cancelled while it opens, so a
 * silent proxy would keep the process alive.
 */
async function httpTunnel(socket: Socket, proxy: ProxyServer, target: URL): Promise<void> {
  const host = `${target.hostname}:${portOf(target)}`;
  const headers = { host, connection: "keep-alive", ...proxyLogin(proxy) };
  const asking = request({ method: "CONNECT", path: host, headers, createConnection: () => socket }).end();
  const [{ statusCode = 0 }] = (await once(asking, "connect")) as [IncomingMessage];
  if (statusCode < 200 || statusCode > 299) throw proxyRefusal(proxy, host, statusCode);
}
