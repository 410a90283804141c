import ipaddr from "ipaddr.js";

export type IpAddress = ipaddr.IPv4 | ipaddr.IPv6;
export type IpRange = [start: IpAddress, bits: number];

/** Every public IPv6 address is in this block. */
const GLOBAL_IPV6 = "2000::/3";
/** On an IPv6-only network, an IPv4 host has an address here that ends in its own. */
const NAT64 = "64:ff9b::/96";
/** It looks public, but on Azure it is the host machine's own services. */
const AZURE_PLATFORM = "168.63.129.16";

/**
 * `undefined` for a name. `URL` has already rewritten a host such as `0x7f.1` or `2130706433` in the usual form.
 * An IPv4 address inside an IPv6 one is given as itself.
 */
export function parseIp(host: string): IpAddress | undefined {
  const text = host.replace(/^\[|\]$/g, "");
  if (!ipaddr.isValid(text)) return undefined;
  const address = ipaddr.process(text);
  return isInRange(address, ipaddr.parseCIDR(NAT64)) ? ipaddr.fromByteArray(address.toByteArray().slice(-4)) : address;
}

export const parseRange = (text: string): IpRange | undefined =>
  ipaddr.isValidCIDR(text) ? ipaddr.parseCIDR(text) : undefined;

export const isInRange = (address: IpAddress, [start, bits]: IpRange): boolean =>
  address.kind() === start.kind() && address.match(start, bits);

/** Whether it is an ordinary address on the internet, and in no block that is set aside for another purpose. */
export function isPublicIp(address: IpAddress): boolean {
  if (address.range() !== "unicast" || address.toString() === AZURE_PLATFORM) return false;
  return address.kind() === "ipv4" || isInRange(address, ipaddr.parseCIDR(GLOBAL_IPV6));
}
