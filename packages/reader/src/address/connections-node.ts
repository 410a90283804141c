// `#connections` on Node. It is built apart from the rest, so that a bundle for another runtime holds no undici.
import dns from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import { Agent, buildConnector } from "undici";
import type { ConnectionRules } from "./connections.ts";

/**
 * The socket connects to the very addresses that were checked. If a name were looked up once to check it and again to
 * connect, its owner could give a different answer the second time.
 */
export function checkedLookup({ allowsIp, refusal }: ConnectionRules): LookupFunction {
  return (hostname, options, done) => {
    dns.lookup(hostname, { ...options, all: true }, (error, addresses) => {
      if (error) return done(error, []);
      const [first] = addresses;
      if (!first || !addresses.every(({ address }) => allowsIp(address))) return done(refusal(hostname), []);
      return options.all ? done(null, addresses) : done(null, first.address, first.family);
    });
  };
}

/** A `dispatcher` for Node's `fetch` that keeps to the rules. */
export function checkedDispatcher(rules: ConnectionRules): object | undefined {
  const connect = buildConnector({ lookup: checkedLookup(rules) });
  return new Agent({
    connect(target, done) {
      // An address is connected to with no look-up.
      if (isIP(target.hostname) && !rules.allowsIp(target.hostname)) done(rules.refusal(target.hostname), null);
      else connect(target, done);
    },
  });
}
