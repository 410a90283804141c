import { remember } from "../remember.ts";
import type { CoolDown, Pacer } from "./pacer.ts";
import { askTurn, emptyQueue, leaveQueue, type Queue, reserve } from "./queue.ts";
import { clockOffset, readClock, type SteadyClock } from "./steady-clock.ts";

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
