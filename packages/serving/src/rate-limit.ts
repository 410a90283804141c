import { checkOption, inWorkers, isCount, remember } from "@fossick/core/internal";

/** How much one client may ask. Each handler counts in its own memory. */
export interface RateLimit {
  /** Default: 120. They may come in one burst. */
  requests?: number;
  /** Milliseconds. Default: 60,000. */
  per?: number;
  /** Tells clients apart. Default: the peer's address, which behind a proxy is the proxy's. */
  client?(request: Request): string | null | undefined;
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

/** Counts a request, and gives the milliseconds that its client must wait first: 0 if it may go ahead. */
export function rateLimiter(limit: RateLimit | false = {}): (request: Request, info: unknown) => number {
  if (limit === false) return () => 0;
  const { requests = 120, per = 60_000, client } = limit ?? {};
  checkOption(
    typeof limit === "object" && isCount(requests) && requests > 0 && per > 0 && per < Infinity,
    "rateLimit",
    "false, or { requests, per } with positive numbers",
  );
  const buckets = new Map<string, { tokens: number; time: number }>();
  let hasWarned = false;
  return (request, info) => {
    const key = client?.(request) ?? network(peerAddress(request, info));
    if (key === "" && !hasWarned) {
      hasWarned = true;
      console.warn(CANNOT_TELL_CLIENTS_APART);
    }
    const now = Date.now();
    const last = buckets.get(key) ?? { tokens: requests, time: now };
    const earned = (Math.max(0, now - last.time) * requests) / per;
    const tokens = Math.min(requests, last.tokens + earned);
    if (tokens >= 1) {
      remember(buckets, key, { tokens: tokens - 1, time: now });
      return 0;
    }
    remember(buckets, key, { tokens, time: now });
    return Math.ceil(((1 - tokens) * per) / requests);
  };
}
