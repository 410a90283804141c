import { abortable, throwIfAborted } from "../abortable.ts";
import type { Channel } from "../request/channel.ts";
import { localPacer, type Pacer } from "./pacer.ts";

const PACER_TIMEOUT = 2000;

/** Asks the caller's pacer, or the local one if there is none or it fails. With pacing off, it gives `undefined`. */
export async function askPacer<T>(channel: Channel, ask: (pacer: Pacer) => T | Promise<T>): Promise<T | undefined> {
  const { pace = true } = channel.options;
  if (!pace) return undefined;
  if (pace === true) return ask(localPacer);
  try {
    return await abortable(channel.signals, PACER_TIMEOUT, () => ask(pace));
  } catch {
    throwIfAborted(channel.signals);
    channel.warn("degraded", "the shared pacer failed, so pacing is local");
    return ask(localPacer);
  }
}
