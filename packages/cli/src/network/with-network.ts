import type { Engine, SearchEvent, TransportOptions } from "@fossick/core";
import type { Flags } from "../flags.ts";
import { note, OutputClosed, stopWaitingForReader } from "../output/streams.ts";
import { Interrupted } from "../problems.ts";
import { readTimeout, wholeNumber } from "../read-arguments.ts";
import { type ComposedFetch, composeFetch } from "./compose-fetch.ts";

/** The options with which every request of a command is sent. */
export interface Network extends TransportOptions {
  /** Aborts on Ctrl-C, and when the work is over. */
  signal: AbortSignal;
}

function describeEvent(event: SearchEvent): string {
  if (event.type === "request") return `${event.method} ${event.url}`;
  const time = `${Math.round(event.time)} ms`;
  if (event.type === "response" && event.failure) return `no reply (${event.failure}) after ${time}`;
  if (event.type === "response" && event.status === 0) return `${event.bytes} bytes in ${time}`;
  if (event.type === "response") return `HTTP ${event.status}, ${event.bytes} bytes in ${time}`;
  if (event.type === "page") return `page ${event.number} has ${event.count} of ${event.total ?? "?"}, after ${time}`;
  if (event.type === "wait") return `waiting ${time} for its turn`;
  return `trying again in ${time}: ${event.error.reason}`;
}

const logEvent = (event: SearchEvent): void => note(`debug: ${event.engine}: ${describeEvent(event)}`);

function readRequestOptions(flags: Flags): TransportOptions {
  return {
    timeout: readTimeout(flags),
    retries: flags.retries === undefined ? undefined : wholeNumber(flags.retries, "--retries", 0),
    contact: flags.contact,
    pace: !flags.replay,
    onEvent: flags.debug ? logEvent : undefined,
  };
}

/**
 * Runs `work` with the options that the network flags ask for. A first Ctrl-C aborts it, so that its output can be
 * closed; a recording is saved however it ends.
 */
export async function withNetwork<T>(
  flags: Flags,
  engines: Engine[],
  work: (network: Network, about: Pick<ComposedFetch, "replaysUsualPages">) => Promise<T>,
): Promise<T> {
  const options = readRequestOptions(flags);
  const { fetch, replaysUsualPages, saveRecording } = await composeFetch(flags, engines);
  const stop = new AbortController();
  function interrupt(signal: NodeJS.Signals): void {
    const reason = new Interrupted(signal);
    stop.abort(reason);
    stopWaitingForReader(reason);
  }
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    return await work({ ...options, fetch, signal: stop.signal }, { replaysUsualPages });
  } finally {
    // Ends whatever is still open, such as doctor's other checks after a closed pipe.
    stop.abort(new OutputClosed());
    saveRecording?.();
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}
