import { type Pacer, SearchError, type TransportOptions } from "@fossick/core";
import { checkOption, localPacer } from "@fossick/core/internal";

export interface WaitOptions extends Pick<TransportOptions, "pace" | "onEvent"> {
  /** Milliseconds that a request may queue for its turn at a service before it is `rate-limited`. Default: 30,000. */
  maxWait?: number;
}

/**
 * Transport options under which a request that would queue too long fails at once, without taking a turn.
 * Otherwise a crowd would book turns far ahead, and lock everyone out long after it had left.
 */
export function boundedWait(name: string, options: WaitOptions): Pick<TransportOptions, "pace" | "onEvent"> {
  const { pace = true, onEvent, maxWait = 30_000 } = options;
  checkOption(maxWait >= 0, "maxWait", "a number of milliseconds");
  if (!pace) return { pace, onEvent };
  const pacer = pace === true ? localPacer : pace;
  const bounded: Pacer = {
    async reserve(host, interval) {
      // A turn of no length shows the queue without joining it. A whole burst may see the same short queue.
      const wait = await pacer.reserve(host, 0);
      return interval && wait <= maxWait ? pacer.reserve(host, interval, maxWait) : wait;
    },
    getCoolDown: (key) => pacer.getCoolDown(key),
    setCoolDown: (key, coolDown) => pacer.setCoolDown(key, coolDown),
  };
  return {
    pace: bounded,
    onEvent(event) {
      if (event.type === "wait" && event.time > maxWait) {
        const retryAt = new Date(Date.now() + event.time - maxWait);
        throw new SearchError("rate-limited", `${name} has too many requests queued for this service`, { retryAt });
      }
      onEvent?.(event);
    },
  };
}
