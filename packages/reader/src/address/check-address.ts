import { SearchError } from "@fossick/core";
import { parseUrl } from "@fossick/core/text";
import { type Allowance, nameAndPortOf, nameOf } from "./allowance.ts";
import { isInRange, isPublicIp, parseIp } from "./ip-address.ts";

/** Endings that name a machine or a private network, and that no public host has. */
const PRIVATE_ENDING = /\.(?:localhost|localdomain|local|internal|intranet|lan|home|corp|private|svc|arpa)$/;

function badAddress(reason: string): SearchError {
  const remedy = "Give a whole http or https address, such as https://example.org/page.";
  return new SearchError("invalid-query", reason, { remedy, option: "url" });
}

export function notPublic(host: string): SearchError {
  const remedy = "Read a public address, or list this host in allowPrivate.";
  return new SearchError("invalid-query", `${host} is not a public address`, { remedy, option: "allowPrivate" });
}

/** The address is never quoted, since it may hold a password. */
export function readAddress(address: unknown): URL {
  const url = typeof address === "string" || address instanceof URL ? parseUrl(`${address}`) : undefined;
  if (!url) throw badAddress("url is not an address");
  if (url.protocol !== "http:" && url.protocol !== "https:") throw badAddress("url is not an http or https address");
  if (url.username || url.password) throw badAddress("url holds a user name or a password");
  return url;
}

/** Whether the owner has vouched for this host, wherever its name leads. */
export function isVouchedFor(url: URL, { everything, hosts }: Allowance): boolean {
  return everything || hosts.has(nameOf(url)) || hosts.has(nameAndPortOf(url));
}

/** What is no IP address is not allowed. */
export function isAllowedIp(text: string, { hosts, ranges }: Allowance): boolean {
  const address = parseIp(text);
  if (!address) return false;
  return isPublicIp(address) || hosts.has(text) || ranges.some((range) => isInRange(address, range));
}

/** Throws unless the host is allowed, as far as its spelling shows. Where a name leads is known only on connecting. */
export function checkHost(url: URL, allowance: Allowance): void {
  if (isVouchedFor(url, allowance)) return;
  const name = nameOf(url);
  // A name without a dot is looked up on the local network.
  const isPublicName = name.includes(".") && !PRIVATE_ENDING.test(name);
  const isAllowed = parseIp(name) ? isAllowedIp(name, allowance) : isPublicName;
  if (!isAllowed) throw notPublic(url.host);
}
