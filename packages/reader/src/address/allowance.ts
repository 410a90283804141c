import { checkOption } from "@fossick/core/internal";
import { parseUrl } from "@fossick/core/text";
import { type IpRange, parseRange } from "./ip-address.ts";

/** What the owner allows besides public addresses. */
export interface Allowance {
  everything: boolean;
  /** Each is a name or an address, alone or with `:port`. */
  hosts: ReadonlySet<string>;
  ranges: IpRange[];
}

/** A host, perhaps with a scheme and a port. A path or a wildcard would look as if it had an effect, and have none. */
const HOST = /^(?<scheme>https?:\/\/)?(?<name>\[[\da-f:.]+\]|[^\s/:*?#@\\]+)(?<port>:\d+)?\/?$/i;

/** `example.org.` is the same host as `example.org`. */
export const nameOf = (url: URL): string => url.hostname.replace(/(?<!\.)\.+$/, "");

export function nameAndPortOf(url: URL): string {
  const usualPort = url.protocol === "https:" ? 443 : 80;
  return `${nameOf(url)}:${url.port || usualPort}`;
}

function readHost(entry: unknown): string {
  const { scheme, name, port } = (typeof entry === "string" && HOST.exec(entry)?.groups) || {};
  const url = name ? parseUrl(`${scheme ?? "http://"}${name}${port ?? ""}`) : undefined;
  checkOption(url, "allowPrivate", "hosts or ranges, such as wiki.internal, localhost:8080, [::1] or 10.0.0.0/8");
  return scheme || port ? nameAndPortOf(url) : nameOf(url);
}

/** Checks the option `allowPrivate`. */
export function readAllowance(allowPrivate: boolean | readonly string[] = false): Allowance {
  if (typeof allowPrivate === "boolean") return { everything: allowPrivate, hosts: new Set(), ranges: [] };
  checkOption(Array.isArray(allowPrivate), "allowPrivate", "true, or a list of hosts and ranges");
  const hosts = new Set<string>();
  const ranges: IpRange[] = [];
  for (const entry of allowPrivate) {
    const range = parseRange(`${entry}`);
    if (range) ranges.push(range);
    else hosts.add(readHost(entry));
  }
  return { everything: false, hosts, ranges };
}
