import { abortable, throwIfAborted } from "../abortable.ts";
import type { Channel } from "../request/channel.ts";
import { localPacer } from "./local-pacer.ts";
import type { Pacer } from "./pacer.ts";

const PACER_TIMEOUT = 2000;

/** The pacer that a page's requests use; `undefined` if pacing is off. */
export function pacerOf({ options: { pace = true }, pacerFailed }: Channel): Pacer | undefined {
  if (!pace) return undefined;
  return pace === true || pacerFailed ? localPacer : pace;
}

/** Asks the pacer. If a shared one fails, the local one takes over for the rest of the page. */
export async function askPacer<T>(channel: Channel, ask: (pacer: Pacer) => T | Promise<T>): Promise<T | undefined> {
  const pacer = pacerOf(channel);
  if (!pacer) return undefined;
  if (pacer === localPacer) return ask(pacer);
  try {
    return await abortable(channel.signals, PACER_TIMEOUT, () => ask(pacer));
  } catch {
    throwIfAborted(channel.signals);
    channel.pacerFailed = true;
    channel.warn("degraded", "the shared pacer failed, so pacing is local");
    return ask(localPacer);
  }
}
