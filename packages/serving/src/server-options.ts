import type { Engine, TransportOptions } from "@fossick/core";
import { checkEngines, checkOption, isCount, settleOptions } from "@fossick/core/internal";

/** Throws `invalid-option` unless each of these options is a whole number from 1, or left out. */
export function checkCounts(options: Record<string, number | undefined>): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) checkOption(isCount(value) && value > 0, name, "a whole number from 1");
  }
}

/** The engines by the names that a caller asks for them by. */
export function nameEngines(given: readonly Engine[] | Record<string, Engine>): Map<string, Engine> {
  const entries = Object.entries(given ?? {});
  checkEngines(entries.map(([, engine]) => engine));
  const named = new Map(entries.map(([key, engine]) => [Array.isArray(given) ? engine.name : key, engine]));
  checkOption(named.size === entries.length, "engines", "a record, such as { docs, blog }, if two share a name");
  return named;
}

/** Picked by name, so that a stray option, such as `params` or `signal`, reaches no search. */
export function transportOf(options: TransportOptions): TransportOptions {
  const { fetch, headers, userAgent, contact, parsers, onEvent } = options;
  const { timeout, retries, maxBytes, pace, maxWait = 30_000 } = options;
  const limits = { timeout, retries, maxBytes, pace, maxWait };
  return settleOptions({ fetch, headers, userAgent, contact, parsers, onEvent, ...limits });
}
