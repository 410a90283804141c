import { checkEngines } from "../combine/failures.ts";
import type { Engine } from "../engine/engine.ts";
import { everyEngine } from "../engine/nesting.ts";
import type { Fetch } from "../options.ts";
import { decode } from "../request/decode.ts";
import { findFetch, followRedirects } from "../request/follow-redirects.ts";
import { readBody } from "../request/read-body.ts";
import { describeCause, SearchError } from "../search-error.ts";
import { callsEndpoint, callsSuggestions } from "./endpoints.ts";
import { serverAddress } from "./server-address.ts";
import { RELAYED, readError } from "./wire.ts";

/** Which requests go around the relay, and what the relay itself is sent. */
export interface ViaRelayOptions {
  /** Those of these engines whose services allow CORS are called directly. Default: everything is relayed. */
  engines?: readonly Engine[];
  /** Sent to the relay alone, for its `authorize` hook. */
  headers?: Record<string, string>;
  /** Default: the global `fetch`. */
  fetch?: Fetch;
}

const MAX_REFUSAL_BYTES = 65_536;
const BODILESS_STATUSES = [204, 205, 304];

async function refusal({ body, status }: Response): Promise<SearchError> {
  const stated = await readBody(body, MAX_REFUSAL_BYTES)
    .then((bytes) => readError(JSON.parse(decode(bytes)).error))
    .catch(() => undefined);
  return (
    stated ??
    new SearchError("http", `the relay's address answered HTTP ${status}, but not as a relay`, {
      remedy: "Check the url given to viaRelay, and that createRelay serves it.",
      passing: status >= 500,
    })
  );
}

/** The relay has sent its status by the time a body proves too long or too slow, so both are told from the body. */
function guardBody(body: ReadableStream<Uint8Array>, maxBytes: number, signal?: AbortSignal | null): ReadableStream {
  const reader = body.getReader();
  let size = 0;
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.read().catch((cause) => {
        signal?.throwIfAborted();
        const remedy = "Try again, or raise the relay's timeout.";
        throw new SearchError("network", "the relay broke off the reply", { cause, remedy, passing: true });
      });
      if (done) return controller.close();
      size += value.length;
      if (size <= maxBytes) return controller.enqueue(value);
      reader.cancel().catch(() => {});
      throw new SearchError("too-large", `the reply is over the relay's ${maxBytes} bytes`, {
        remedy: "Lower pageSize, or raise the relay's maxBytes.",
      });
    },
    cancel: (reason) => reader.cancel(reason),
  });
}

/** The service's response, out of the relay's. */
async function unwrap(response: Response, url: string, signal?: AbortSignal | null): Promise<Response> {
  const relayed = Object.fromEntries(new URLSearchParams(response.headers.get(RELAYED) ?? ""));
  const { status, "max-bytes": maxBytes, ...headers } = relayed;
  if (!status) throw await refusal(response);
  const bodiless = BODILESS_STATUSES.includes(Number(status));
  if (bodiless) response.body?.cancel().catch(() => {});
  const body = response.body && !bodiless ? guardBody(response.body, Number(maxBytes), signal) : null;
  return Object.defineProperty(new Response(body, { status: Number(status), headers }), "url", { value: url });
}

/**
 * A `fetch` that sends requests through your `createRelay` server, so that a browser can use services without CORS.
 * What the relay itself refuses is thrown as a `SearchError` that names the relay.
 *
 * @example search(merge(engines), "sea otter", { fetch: viaRelay("/relay", { engines }) });
 */
export function viaRelay(url: string, options: ViaRelayOptions = {}): Fetch {
  const relay = serverAddress(url);
  if (options.engines) checkEngines(options.engines);
  const engines = everyEngine(options.engines ?? []);

  const hop: Fetch = async (target, init) => {
    const fetch = findFetch(options.fetch);
    const address = new URL(target);
    const callers = engines.filter((engine) => callsEndpoint(engine, address) || callsSuggestions(engine, address));
    if (callers.length > 0 && callers.every((engine) => engine.cors)) return fetch(target, init);
    const { method = "GET", signal } = init;
    // A form needs no preflight, keeps queries and keys out of access logs, and can carry any header.
    const form = new URLSearchParams({
      url: target,
      method,
      headers: `${new URLSearchParams([...new Headers(init.headers)])}`,
      body: await new Response(init.body).text(),
    });
    const headers = { "content-type": "application/x-www-form-urlencoded", ...options.headers };
    const response = await fetch(relay.resolve(), { method: "POST", headers, body: `${form}`, signal }).catch(
      (cause) => {
        signal?.throwIfAborted();
        if (cause instanceof SearchError) throw cause;
        throw new SearchError("network", `the relay could not be reached (${describeCause(cause)})`, {
          remedy: "Check that it is running, and that its origins list this page's.",
          passing: true,
          cause,
        });
      },
    );
    return unwrap(response, target, signal);
  };

  return async (target, init = {}) => {
    // The relay follows no redirect, so each hop is checked as a request of its own. A search names a mode, and
    // follows by the engine's rules whatever redirect it is shown; any other caller has that done here.
    if (init.redirect) return hop(target, init);
    const headers = Object.fromEntries(new Headers(init.headers));
    return (await followRedirects(hop, target, { ...init, headers, redirect: "follow" })).response;
  };
}
