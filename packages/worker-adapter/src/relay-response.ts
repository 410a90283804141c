import { SearchError } from "@fossick/core";
import { abortable } from "@fossick/core/internal";
import { RELAYED } from "@fossick/core/remote";

/** The service's headers that engines and the core read. Never its cookies. */
const PASSED_BACK = new Set(["content-type", "retry-after", "location", "link", "cf-mitigated", "x-amzn-waf-action"]);
/** Services spell these in several ways, such as `x-ratelimit-reset` and `ratelimit-policy`. */
const RATE_LIMIT_HEADER = /^(x-)?rate-?limit/;
/** A client would retry or reject these by itself, as it would follow a redirect. */
const ERRORS_ACTED_ON = new Set([401, 407, 408, 421]);

const isPassedBack = (header: string): boolean => PASSED_BACK.has(header) || RATE_LIMIT_HEADER.test(header);

export interface BodyLimits {
  maxBytes: number;
  /** Milliseconds since the epoch. */
  endsAt: number;
}

/** Streams a body until its time is up. One byte past `maxBytes` is how `viaRelay` learns that there was more. */
function limitBody(body: ReadableStream<Uint8Array>, { maxBytes, endsAt }: BodyLimits): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  function cancel(): void {
    reader.cancel().catch(() => {});
  }
  let room = maxBytes + 1;
  return new ReadableStream({
    async pull(controller) {
      try {
        if (Date.now() > endsAt) throw new SearchError("timeout", "the relay's time for this reply is up");
        const { done, value } = await abortable([], endsAt - Date.now(), () => reader.read());
        if (done) return controller.close();
        controller.enqueue(value.subarray(0, room));
        room -= value.length;
        if (room > 0) return;
        cancel();
        controller.close();
      } catch (error) {
        cancel();
        throw error;
      }
    },
    cancel,
  });
}

/** Wraps a service's response so that a browser acts on none of it: not its type, its cookies or its redirect. */
export function relayResponse({ status, headers, body }: Response, limits: BodyLimits): Response {
  const relayed = new URLSearchParams([...headers].filter(([name]) => isPassedBack(name)));
  relayed.set("status", `${status}`);
  relayed.set("max-bytes", `${limits.maxBytes}`);
  const isActedOn = status < 400 || ERRORS_ACTED_ON.has(status);
  const response = new Response(body ? limitBody(body, limits) : null, {
    status: isActedOn ? 200 : status,
    headers: { [RELAYED]: `${relayed}`, "content-type": "text/plain", "content-disposition": "attachment" },
  });
  const retryAfter = headers.get("retry-after");
  if (retryAfter) response.headers.set("retry-after", retryAfter);
  return response;
}
