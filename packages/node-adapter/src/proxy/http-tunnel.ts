import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";
import type { Socket } from "node:net";
import { type ProxyServer, portOf } from "./choose-proxy.ts";
import { proxyRefusal } from "./proxy-errors.ts";

// undici's own tunnel can't be cancelled while it opens, so a silent proxy would keep the process alive.

export function proxyLogin({ username, password }: ProxyServer): Record<string, string> {
  if (!username && !password) return {};
  return { "proxy-authorization": `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}` };
}

/** Turns a connection to an HTTP proxy into one to `target`. */
export async function httpTunnel(socket: Socket, proxy: ProxyServer, target: URL): Promise<void> {
  const host = `${target.hostname}:${portOf(target)}`;
  const headers = { host, connection: "keep-alive", ...proxyLogin(proxy) };
  const asking = request({ method: "CONNECT", path: host, headers, createConnection: () => socket }).end();
  const [{ statusCode = 0 }] = (await once(asking, "connect")) as [IncomingMessage];
  if (statusCode < 200 || statusCode > 299) throw proxyRefusal(proxy, host, statusCode);
}
