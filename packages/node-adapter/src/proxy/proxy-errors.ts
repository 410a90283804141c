import { SearchError } from "@fossick/core";
import { describeCause } from "@fossick/core/internal";
import type { ProxyServer } from "./choose-proxy.ts";

export const proxyDown = ({ name }: ProxyServer, cause: unknown): SearchError =>
  new SearchError("network", `the proxy ${name} can't be reached (${describeCause(cause)})`, {
    remedy: "Check the proxy's address and scheme, and that it is running.",
    passing: true,
    cause,
  });

export function loginRefused({ name, username, password }: ProxyServer): SearchError {
  const problem = username || password ? "refused the user name and password" : "needs a user name and password";
  return new SearchError("auth", `the proxy ${name} ${problem}`, {
    remedy: "Check the proxy's credentials; in its address they must be percent-encoded.",
  });
}

export const originDown = ({ name }: ProxyServer, origin: string, why: string): SearchError =>
  new SearchError("network", `the proxy ${name} is up, but could not connect to ${origin} (${why})`, {
    remedy: "Check the url, or try again later.",
    passing: true,
  });

export const originForbidden = ({ name }: ProxyServer, origin: string, why: string): SearchError =>
  new SearchError("network", `the proxy ${name} does not allow a connection to ${origin} (${why})`, {
    remedy: "Ask the proxy's operator, or use another proxy.",
  });

export function requestFailed({ name }: ProxyServer, origin: string, cause: unknown): SearchError {
  const reason = `the request to ${origin} by way of the proxy ${name} failed (${describeCause(cause)})`;
  return new SearchError("network", reason, { cause, passing: true });
}

/** What a status means when an HTTP proxy itself gave it. tinyproxy answers a wrong password with 401. */
export function proxyRefusal(proxy: ProxyServer, origin: string, status: number): SearchError {
  if (status === 407 || status === 401) return loginRefused(proxy);
  if (status >= 500) return originDown(proxy, origin, `HTTP ${status}`);
  return originForbidden(proxy, origin, `HTTP ${status}`);
}
