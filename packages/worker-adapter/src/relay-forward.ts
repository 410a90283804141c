import { type Engine, SearchError, type TransportOptions } from "@fossick/core";
import { settleOptions } from "@fossick/core/internal";
import { exchange, findFetch, retryAfter } from "@fossick/core/request";
import { relayResponse } from "./relay-response.ts";
import type { Target } from "./relay-target.ts";

/** When the service will answer again, if it has refused every visitor. */
function sharedRetryTime({ status, headers }: Response, engine: Engine): Date | undefined {
  // Where visitors may bring keys, the limit that one of them has met is not the others'.
  if (status !== 429 || engine.key) return undefined;
  return retryAfter(headers);
}

/** Every visitor reaches the service from this one address, so together they keep to its rate and its `Retry-After`. */
export async function forward(target: Target, transport: TransportOptions): Promise<Response> {
  const { engine, url, method, headers, body, queue } = target;
  const options = settleOptions({ ...transport, retries: 0 });
  const { timeout, maxBytes } = options;
  const fetch = findFetch(options.fetch);
  let refusal: Response | undefined;

  async function send(signal: AbortSignal): Promise<Response> {
    const endsAt = Date.now() + timeout;
    // A redirect goes back to the client, whose request for the next hop is checked like this one.
    const init: RequestInit = { method, headers: Object.fromEntries(headers), body, signal, redirect: "manual" };
    const response = await fetch(url.href, init).catch((cause) => {
      if (cause instanceof SearchError) throw cause;
      throw new SearchError("network", "the relay could not reach the service", { passing: true, cause });
    });
    const relayed = relayResponse(response, { maxBytes, endsAt });
    const retryAt = sharedRetryTime(response, engine);
    if (!retryAt) return relayed;
    refusal = relayed;
    // Thrown to start the cool-down. This visitor still gets the service's own reply.
    throw new SearchError("rate-limited", "the service answered HTTP 429", { retryAt });
  }

  // A fetch has no way to hand a warning to its search, so they go to the server's log.
  const warnings = new Set<string>();
  function warn(_code: string, message: string): void {
    warnings.add(message);
  }
  try {
    return await exchange({ engine, options, signals: [options.signal], queue, warn }, url.host, send);
  } catch (error) {
    if (refusal) return refusal;
    if (!(error instanceof SearchError) || error.code !== "timeout") throw error;
    const details = { remedy: "Try again, or raise the relay's timeout.", passing: true };
    throw new SearchError("timeout", `the relay had no answer in ${timeout} ms`, details);
  } finally {
    for (const message of warnings) console.warn(`fossick relay: ${message}`);
  }
}
