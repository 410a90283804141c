import { checkOption, inWorkers, isCount, remember, reportUnknownOptions } from "@fossick/core/internal";

/** How much one client may ask. Each handler counts in its own memory. */
export interface RateLimit {
  /** Default: 120. They may come in one burst. */
  requests?: number;
  /** Milliseconds. Default: 60,000. */
  per?: number;
  /** Tells clients apart. Default: the peer's address, which behind a proxy is the proxy's. */
  client?(request: Request): string | null | undefined;
  /**
   * Under `identify`, `"visitor"` gives each `id` the allowance, and counts only refused requests by their client.
   * Use `"client"` if anyone can get a new `id`. Default: `"visitor"`.
   */
  by?: "visitor" | "client";
}

/** Each gives the milliseconds that the request must wait first: 0 if it may go ahead. */
export interface Limiter {
  /** Before the hooks, which may be costly. */
  atArrival(): number;
  /** After them, with the `id` of the visitor that they accepted, if any. */
  afterHooks(id: string | undefined): number;
}

const CANNOT_TELL_CLIENTS_APART =
  "fossick: this handler can't tell its visitors apart, so they all share one rate limit. Pass it the server's second " +
  "argument, or set rateLimit.client to read the visitor's address from a header that your host sets, or set " +
  "rateLimit: false if something else limits them.";

/** What Deno and `serve`, or Bun, pass to a handler. Workers passes its bindings. */
interface Connection {
  remoteAddr?: { hostname?: string };
  requestIP?(request: Request): { address?: string } | null;
}

function peerAddress(request: Request, info: unknown): string {
  // Anywhere else, this header is whatever the client says it is.
  if (inWorkers()) return request.headers.get("cf-connecting-ip") ?? "";
  const connection = info as Connection | undefined;
  return connection?.remoteAddr?.hostname ?? connection?.requestIP?.(request)?.address ?? "";
}

/** One IPv6 client commands a whole /64. */
function network(address: string): string {
  const isIpv6 = address.includes(":") && !address.includes(".");
  if (!isIpv6) return address;
  const [head = [], tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const zeros = Array.from({ length: 8 - head.length - tail.length }, () => "0");
  return [...head, ...zeros, ...tail].slice(0, 4).join(":");
}

/** Gives the limiter for each request. `identifies` is whether the handler has an `identify` hook. */
export function rateLimiter(
  limit: RateLimit | false = {},
  identifies = false,
): (request: Request, info: unknown) => Limiter {
  if (limit === false) return () => ({ atArrival: () => 0, afterHooks: () => 0 });
  const { requests = 120, per = 60_000, client, by = "visitor" } = limit ?? {};
  checkOption(
    typeof limit === "object" && isCount(requests) && requests > 0 && per > 0 && per < Infinity,
    "rateLimit",
    "false, or { requests, per } with positive numbers",
  );
  checkOption(by === "visitor" || by === "client", "rateLimit.by", '"visitor" or "client"');
  reportUnknownOptions("rateLimit", limit, ["requests", "per", "client", "by"]);
  const buckets = new Map<string, { tokens: number; time: number }>();
  let hasWarned = false;

  /** Takes `cost` tokens from a bucket, unless it has less than one. */
  function waitFor(key: string, cost: 0 | 1): number {
    const now = Date.now();
    const last = buckets.get(key) ?? { tokens: requests, time: now };
    const earned = (Math.max(0, now - last.time) * requests) / per;
    const tokens = Math.min(requests, last.tokens + earned);
    const wait = tokens >= 1 ? 0 : Math.ceil(((1 - tokens) * per) / requests);
    remember(buckets, key, { tokens: wait > 0 ? tokens : tokens - cost, time: now });
    return wait;
  }

  return (request, info) => {
    const address = client?.(request) ?? network(peerAddress(request, info));
    const key = `client ${address}`;
    if (identifies && by === "visitor") {
      return {
        // Where clients can't be told apart, one who is refused often must not shut out those who are signed in.
        atArrival: () => (address === "" ? 0 : waitFor(key, 0)),
        afterHooks: (id) => waitFor(id === undefined ? key : `visitor ${id}`, 1),
      };
    }
    if (address === "" && !hasWarned) {
      hasWarned = true;
      console.warn(CANNOT_TELL_CLIENTS_APART);
    }
    return { atArrival: () => waitFor(key, 1), afterHooks: () => 0 };
  };
}
