// Compiled and never run: a handler that leaves no kind of event out, and an engine that makes an event of its own.
import type { Io, SearchEvent } from "fossick";

export function describeEvent(event: SearchEvent): string {
  if ("error" in event) console.log(event.error.code);
  switch (event.type) {
    case "request":
      return event.method;
    case "response":
      return `${event.status.toFixed()} ${event.bytes.toFixed()}`;
    case "wait":
    case "retry":
    case "page":
      return event.time.toFixed();
    default:
      return event satisfies never;
  }
}

export function announce({ options }: Io): void {
  options.onEvent?.({ type: "request", engine: "own", method: "GET", url: "socket://own.example/" });
}
