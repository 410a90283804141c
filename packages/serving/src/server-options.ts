import type { TransportOptions } from "@fossick/core";
import { checkOption, isCount, settleOptions } from "@fossick/core/internal";

/** Throws `invalid-option` unless each of these options is a whole number from 1, or left out. */
export function checkCounts(options: Record<string, number | undefined>): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) checkOption(isCount(value) && value > 0, name, "a whole number from 1");
  }
}

/** Picked by name, so that a stray option, such as `params` or `signal`, reaches no search. */
export function transportOf(options: TransportOptions): TransportOptions {
  const { fetch, headers, userAgent, contact, parsers, onEvent } = options;
  const { timeout, retries, maxBytes, pace, maxWait = 30_000 } = options;
  const limits = { timeout, retries, maxBytes, pace, maxWait };
  return settleOptions({ fetch, headers, userAgent, contact, parsers, onEvent, ...limits });
}

/** The names of the options that `transportOf` picks. */
export const TRANSPORT_OPTIONS = [
  "fetch",
  "headers",
  "userAgent",
  "contact",
  "parsers",
  "onEvent",
  "timeout",
  "retries",
  "maxBytes",
  "pace",
  "maxWait",
] as const;
