import { abortable, throwIfAborted } from "../abortable.ts";
import { remember } from "../memory.ts";
import type { Channel } from "../request/channel.ts";
import type { CoolDown, Pacer } from "./pacer.ts";
import {
  askTurn,
  clockOffset,
  emptyQueue,
  leaveQueue,
  type Queue,
  readClock,
  reserve,
  type SteadyClock,
} from "./queue.ts";

// Plain data only: Workers cancels a promise or timer with the request that made it.
const clock: SteadyClock = { last: 0, setBack: 0 };
const queues = new Map<string, Queue>();
const coolDowns = new Map<string, CoolDown>();

function queueFor(host: string): Queue {
  const queue = queues.get(host) ?? emptyQueue();
  remember(queues, host, queue);
  return queue;
}

/** The pacer that all searches in this process share. */
export const localPacer: Pacer = {
  askTurn: (host, ticket) => askTurn(queueFor(host), ticket, readClock(clock)),
  leaveQueue: (host, id) => leaveQueue(queueFor(host), id),
  reserve: (host, interval, maxWait = Infinity) => reserve(queueFor(host), interval, maxWait, readClock(clock)),
  getCoolDown(key) {
    const kept = coolDowns.get(key);
    return kept && { code: kept.code, until: kept.until - clockOffset(clock) };
  },
  setCoolDown(key, { code, until }) {
    const steadyUntil = until + clockOffset(clock);
    if (steadyUntil > (coolDowns.get(key)?.until ?? 0)) remember(coolDowns, key, { code, until: steadyUntil });
  },
};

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
