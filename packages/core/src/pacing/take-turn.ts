import { sleep } from "../abortable.ts";
import { type Channel, inQueue } from "../request/channel.ts";
import { SearchError } from "../search-error.ts";
import { askPacer } from "./ask-pacer.ts";
import { refuseIfCooling } from "./cool-down.ts";

function intervalOf({ engine: { interval = 0 }, options }: Channel): number {
  return typeof interval === "function" ? interval(options.contact) : interval;
}

/** Waits for the host's next turn, unless the engine is cooling down. */
export async function takeTurn(channel: Channel, host: string): Promise<void> {
  const { engine, options } = channel;
  const { maxWait = Infinity } = options;
  await refuseIfCooling(channel, host);
  const time = await askPacer(channel, (pacer) =>
    pacer.reserve(inQueue(channel, host), intervalOf(channel), options.maxWait),
  );
  if (!time) return;
  if (time > maxWait) {
    const retryAt = new Date(Date.now() + time - maxWait);
    throw new SearchError("rate-limited", "too many requests are queued for this service", { retryAt });
  }
  options.onEvent?.({ type: "wait", engine: engine.name, time });
  await sleep(time, channel.signals);
  // Another search may have been refused meanwhile.
  await refuseIfCooling(channel, host);
}
