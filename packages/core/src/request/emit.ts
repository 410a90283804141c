// Tells the caller's `onEvent` what a search does.
import type { SearchEvent } from "../events.ts";
import type { SearchOptions, TransportOptions } from "../options.ts";
import { callersFault } from "./blame.ts";

type Outcome = Pick<Extract<SearchEvent, { type: "response" }>, "status" | "bytes" | "failure">;

/** Unique enough to tell apart the searches, requests and tickets of a fleet. It is no secret. */
export const newId = (): string => Math.random().toString(36).slice("0.".length);

/** What `onEvent` throws is not the service's doing. */
export function emit(options: TransportOptions, event: SearchEvent): void {
  try {
    options.onEvent?.(event);
  } catch (cause) {
    throw callersFault("onEvent", cause);
  }
}

/** The options of one search, whose events then say so. Work that is done for a search counts as a part of it. */
export function withSearchId<Options extends SearchOptions>(options: Options): Options {
  if (!options.onEvent) return options;
  const marks = { searchId: newId(), context: options.context };
  return { ...options, onEvent: (event: SearchEvent) => options.onEvent?.({ ...event, ...marks }) };
}

/** Tells of a request, and gives the function that tells of its end. Only the first call of that is heard. */
export function beginRequest(
  options: TransportOptions,
  engine: string,
  method: string,
  url: string,
): (outcome: Outcome) => void {
  const requestId = newId();
  const started = Date.now();
  let hasEnded = false;
  emit(options, { type: "request", engine, method, url, requestId });
  return (outcome) => {
    if (hasEnded) return;
    hasEnded = true;
    emit(options, { type: "response", engine, url, requestId, time: Date.now() - started, ...outcome });
  };
}
