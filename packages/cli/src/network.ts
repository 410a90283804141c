import type { Engine, SearchEvent, TransportOptions } from "@fossick/core";
import { wholeNumber } from "./command-line.ts";
import { composeFetch } from "./compose-fetch.ts";
import type { Flags } from "./flags.ts";
import { note } from "./output/streams.ts";
import { Interrupted, OutputClosed, UsageError } from "./problems.ts";

/** `--timeout` in milliseconds. A bare number is seconds, as in curl. */
export function readTimeout({ timeout }: Flags): number | undefined {
  if (timeout === undefined) return undefined;
  const [, amount, unit] = /^(\d*\.\d+|\d+)(m?s)?$/.exec(timeout) ?? [];
  const time = Math.ceil(Number(amount) * (unit === "ms" ? 1 : 1000));
  if (time > 0 && time < 2 ** 31) return time;
  throw new UsageError(`--timeout must be a number of seconds, such as 5, 0.5 or 500ms, not "${timeout}".`);
}

function describeEvent(event: SearchEvent): string {
  if (event.type === "request") return `${event.method} ${event.url}`;
  const time = `${Math.round(event.time)} ms`;
  if (event.type === "response") return `HTTP ${event.status}, ${event.bytes} bytes in ${time}`;
  if (event.type === "page") return `page ${event.number} has ${event.count} of ${event.total ?? "?"}, after ${time}`;
  return event.type === "wait" ? `waiting ${time} for its turn` : `trying again in ${time}: ${event.error.reason}`;
}

/**
 * Runs `work` with the transport that the flags ask for. A first Ctrl-C aborts it, so that its output can be closed;
 * a recording is saved however it ends.
 */
export async function withTransport<T>(
  flags: Flags,
  engines: Engine[],
  work: (options: TransportOptions) => Promise<T>,
): Promise<T> {
  const stop = new AbortController();
  const options: TransportOptions = {
    timeout: readTimeout(flags),
    retries: flags.retries === undefined ? undefined : wholeNumber(flags.retries, "--retries", 0),
    contact: flags.contact,
    pace: !flags.replay,
    signal: stop.signal,
    onEvent: flags.debug && ((event) => note(`debug: ${event.engine}: ${describeEvent(event)}`)),
  };
  const { fetch, finish } = await composeFetch(flags, engines);
  const interrupt = (signal: NodeJS.Signals): void => stop.abort(new Interrupted(signal));
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    return await work({ ...options, fetch });
  } finally {
    // Ends whatever is still open, such as doctor's other checks after a closed pipe.
    stop.abort(new OutputClosed());
    finish?.();
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}
