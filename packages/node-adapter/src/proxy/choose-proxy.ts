import { checkOption } from "@fossick/core/internal";
import { parseUrl } from "@fossick/core/text";
import { percentDecode } from "@fossick/transport/internal";

/** A proxy whose credentials are given apart from its address, and so need no percent-encoding. */
export interface ProxyOptions {
  /** The proxy's address, or `"env"`. */
  url: string | URL;
  username?: string;
  password?: string;
}

export interface ProxyServer {
  protocol: "http:" | "https:" | "socks5:";
  /** With no brackets around an IPv6 address. */
  hostname: string;
  port: number;
  /** `host:port`, which is safe to show. */
  name: string;
  username: string;
  password: string;
}

type Login = Omit<ProxyOptions, "url">;

const DEFAULT_PORTS: Record<string, number> = { "http:": 80, "https:": 443, "socks5:": 1080, "gopher:": 70 };
const PROXY_PROTOCOLS = new Set(["http:", "https:", "socks5:"]);

const SOCKS_ALIAS = /^socks(5h)?:\/\//i;
const SCHEME = /^[a-z\d]+:\/\//i;
const HOST_AND_PORT = /^(?<host>\[.*\]|[^:]*):(?<port>\d+)$/;
/** `.example.org`, `*.example.org` and `example.org.` all mean `example.org`. */
const OUTER_DOTS = /^\*?\.|\.$/g;

export const isIpAddress = (host: string): boolean => host.includes(":") || /^[\d.]+$/.test(host);
export const bareHost = (hostname: string): string => hostname.replace(/^\[|\]$/g, "");
export const portOf = ({ port, protocol }: URL): number => Number(port || DEFAULT_PORTS[protocol]);

function isProxyAddress({ protocol, hostname, pathname, search, hash }: URL): boolean {
  const rest = pathname + search + hash;
  return PROXY_PROTOCOLS.has(protocol) && hostname !== "" && (rest === "" || rest === "/");
}

/** No message quotes the address, since a malformed one may have its password anywhere. */
function parseProxy(address: string, source: string, given: Login, fallback: Login = {}): ProxyServer {
  const written = address.trim().replace(SOCKS_ALIAS, "socks5://");
  const full = SCHEME.test(written) ? written : `http://${written}`;
  const url = parseUrl(full);
  checkOption(
    url && isProxyAddress(url),
    source,
    "host:port, or an http://, https:// or socks5:// address with any user name and password percent-encoded",
  );
  const username = given.username ?? (percentDecode(url.username) || fallback.username) ?? "";
  const password = given.password ?? (percentDecode(url.password) || fallback.password) ?? "";
  const fitsSocks = [username, password].every((text) => new TextEncoder().encode(text).length < 256);
  checkOption(url.protocol !== "socks5:" || fitsSocks, "a SOCKS user name or password", "under 256 bytes");
  const port = portOf(url);
  const protocol = url.protocol as ProxyServer["protocol"];
  return { protocol, hostname: bareHost(url.hostname), port, name: `${url.hostname}:${port}`, username, password };
}

function variable(name: string): string | undefined {
  const env = globalThis.process?.env ?? {};
  // Under CGI, a visitor's `Proxy` header arrives as HTTP_PROXY.
  const upper = name === "http_proxy" && env.REQUEST_METHOD ? undefined : env[name.toUpperCase()];
  return env[name] || upper || undefined;
}

async function inRange(host: string, range: string): Promise<boolean> {
  const { BlockList, isIP } = await import("node:net");
  const [written = "", bits = ""] = range.split("/");
  const base = bareHost(written);
  const version = isIP(base);
  if (version === 0 || isIP(host) !== version) return false;
  if (!/^\d+$/.test(bits) || Number(bits) > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? "ipv4" : "ipv6";
  const list = new BlockList();
  list.addSubnet(base, Number(bits), family);
  return list.check(host, family);
}

/** Whether one entry of `no_proxy` covers a host and port. */
async function covers(entry: string, host: string, port: number): Promise<boolean> {
  if (entry === "*") return true;
  if (entry.includes("/")) return inRange(host, entry);
  const written = HOST_AND_PORT.exec(entry)?.groups ?? {};
  if (written.port && Number(written.port) !== port) return false;
  const name = bareHost(written.host ?? entry).replace(OUTER_DOTS, "");
  return host === name || (!isIpAddress(host) && host.endsWith(`.${name}`));
}

async function isExempt(url: URL): Promise<boolean> {
  const host = bareHost(url.hostname).replace(/\.$/, "").toLowerCase();
  const entries = (variable("no_proxy") ?? "").toLowerCase().split(/[\s,]+/);
  for (const entry of entries.filter(Boolean)) {
    if (await covers(entry, host, portOf(url))) return true;
  }
  return false;
}

/** Checks the `proxy` option, and gives a function from a URL to its proxy, if it has one. */
export function chooseProxy(option: string | URL | ProxyOptions): (url: URL) => Promise<ProxyServer | undefined> {
  const { url: address, ...login } =
    typeof option === "string" || option instanceof URL ? { url: option } : { ...option };
  const isText = Object.values(login).every((value) => value === undefined || typeof value === "string");
  const isAddress = typeof address === "string" || address instanceof URL;
  checkOption(isAddress && isText, "proxy", 'an address, "env", or { url, username, password }');
  if (address !== "env") {
    const proxy = parseProxy(`${address}`, "proxy", login);
    return async () => proxy;
  }
  return async (url) => {
    const source = [url.protocol.replace(":", "_proxy"), "all_proxy"].find(variable);
    if (!source || (await isExempt(url))) return undefined;
    const fallback = { username: variable("http_proxy_user"), password: variable("http_proxy_pwd") };
    return parseProxy(`${variable(source)}`, `the ${source} variable`, login, fallback);
  };
}
