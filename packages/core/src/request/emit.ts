import type { SearchEvent, TransportOptions } from "../options.ts";
import { callersFault } from "./blame.ts";

/** Tells the caller's `onEvent`. What that throws is not the service's doing. */
export function emit(options: TransportOptions, event: SearchEvent): void {
  try {
    options.onEvent?.(event);
  } catch (cause) {
    throw callersFault("onEvent", cause);
  }
}
