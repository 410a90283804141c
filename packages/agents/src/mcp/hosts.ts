import { checkOption } from "@fossick/core/internal";
import { parseUrl } from "@fossick/core/text";

const THIS_MACHINE = ["localhost", "127.0.0.1", "[::1]"];
/** A name or an address, and then perhaps a port. */
const HOST = /^(?<name>\[[\da-f:]+\]|[\w.-]+)(?<port>:\d+)?$/i;

function isBareName(host: unknown): boolean {
  const parts = typeof host === "string" ? HOST.exec(host)?.groups : undefined;
  return parts !== undefined && parts.port === undefined;
}

const hostOf = ({ headers, url }: Request): string => headers.get("host") ?? new URL(url).host;

/**
 * Whether a request was sent to one of these names. A page can point a name of its own at a server on a private
 * network, and is then of the same origin as that server. Only the Host header gives it away.
 */
export function hostCheck(hosts: readonly string[] | "*" = THIS_MACHINE): (request: Request) => boolean {
  if (hosts === "*") return () => true;
  const isList = Array.isArray(hosts) && hosts.length > 0 && hosts.every(isBareName);
  checkOption(isList, "hosts", 'a list of names without ports, such as ["mcp.example.org"], or "*" for any');
  const allowed = new Set(hosts.map((host) => host.toLowerCase()));
  return (request) => allowed.has(HOST.exec(hostOf(request))?.groups?.name?.toLowerCase() ?? "");
}

/** Whether it comes from a page at the very host and port that it was sent to. */
export const isFromOwnPage = (request: Request): boolean =>
  parseUrl(request.headers.get("origin") ?? "")?.host === hostOf(request).toLowerCase();
