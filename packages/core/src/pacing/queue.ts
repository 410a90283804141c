// The queue for one host. A turn is taken only when it has come, so whoever gives up has used none. Those who wait
// keep asking, because searches may share no promise or timer. The Redis pacer does the same in Lua.
import type { Ticket, TurnAnswer } from "./pacer.ts";

interface Waiter {
  /** Gives the order of arrival. */
  number: number;
  /** The time by which it should have asked again. */
  due: number;
  /** It was so far back that it was told to stay away for longer than `LONGEST_POLL`. */
  isDozing: boolean;
}

/** Its times are on a clock that never goes back. */
export interface Queue {
  /** When the next request may go. */
  freeAt: number;
  /** The ticket that set `freeAt`, unless a pause has moved that since. */
  holder?: string;
  /** The last requests that went, newest first. */
  sent: { id: string; time: number }[];
  /** By the ticket's id. */
  waiting: Map<string, Waiter>;
  /** Those of them that are not late, in the order of arrival. */
  line: Waiter[];
  arrivals: number;
  sweptAt: number;
}

/** The first in line asks this often once a turn is free. Each one further back asks a little less often. */
export const SHORTEST_POLL = 25;
export const POLL_PER_PLACE = 5;
/** Workers ends a request without notice when its visitor hangs up, so only its silence shows that it has gone. */
export const LONGEST_POLL = 500;
/** From about the hundredth place back, tickets ask more rarely still, or a long queue would do nothing but poll. */
export const LONGEST_DOZE = 5000;
/** A ticket that is this late holds nobody up. */
export const GRACE = 150;
/** One that was merely slow gets its place back, if it asks within this time. */
export const FORGOTTEN_AFTER = 10_000;

export function emptyQueue(): Queue {
  return { freeAt: 0, sent: [], waiting: new Map(), line: [], arrivals: 0, sweptAt: 0 };
}

/** A binary search for the waiter's place, whether or not it is in the line. */
function countAhead(line: Waiter[], { number }: Waiter): number {
  let low = 0;
  let high = line.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((line[middle] as Waiter).number < number) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Takes the late out of the line. It looks at everyone, so it is not done for every ticket that asks. */
function sweep(queue: Queue, now: number): void {
  if (now - queue.sweptAt < SHORTEST_POLL) return;
  queue.sweptAt = now;
  queue.line = queue.line.filter(({ due }) => due >= now);
  for (const [id, { due }] of queue.waiting) {
    if (now - due >= FORGOTTEN_AFTER) queue.waiting.delete(id);
  }
}

function stopWaiting(queue: Queue, id: string): void {
  const waiter = queue.waiting.get(id);
  if (!waiter) return;
  queue.waiting.delete(id);
  const place = countAhead(queue.line, waiter);
  if (queue.line[place] === waiter) queue.line.splice(place, 1);
}

function giveTurn(queue: Queue, { id, gaps }: Ticket, now: number): void {
  // Another engine at this host may look further back than this one does.
  const worthKeeping = Math.max(gaps.length, queue.sent.length);
  queue.sent = [{ id, time: now }, ...queue.sent].slice(0, worthKeeping);
  queue.freeAt = Math.max(...queue.sent.map(({ time }, back) => time + (gaps[back] ?? 0)));
  queue.holder = id;
}

export function askTurn(queue: Queue, ticket: Ticket, now: number): TurnAnswer {
  sweep(queue, now);
  const waiter = queue.waiting.get(ticket.id) ?? { number: queue.arrivals++, due: now, isDozing: false };
  const ahead = countAhead(queue.line, waiter);
  const untilFree = Math.max(0, queue.freeAt - now);
  // One who dozes is first only because many have left at once, and a free turn is not kept until it wakes.
  const wait = untilFree === 0 && queue.line[0]?.isDozing ? 0 : untilFree + ahead * ticket.interval;

  if (wait === 0 || wait > ticket.maxWait) {
    stopWaiting(queue, ticket.id);
    if (wait === 0) giveTurn(queue, ticket, now);
    return { wait };
  }
  const poll = Math.max(Math.min(untilFree, LONGEST_POLL), SHORTEST_POLL + ahead * POLL_PER_PLACE);
  const askAgainIn = Math.min(wait, poll, LONGEST_DOZE);
  waiter.due = now + askAgainIn + GRACE;
  waiter.isDozing = askAgainIn > LONGEST_POLL;
  queue.waiting.set(ticket.id, waiter);
  if (queue.line[ahead] !== waiter) queue.line.splice(ahead, 0, waiter);
  return { wait, askAgainIn };
}

export function leaveQueue(queue: Queue, id: string): void {
  stopWaiting(queue, id);
  queue.sent = queue.sent.filter((request) => request.id !== id);
  if (queue.holder === id) queue.freeAt = 0;
}

/** Books the next free turn ahead of time, and holds everyone else back for `interval` after it. */
export function reserve(queue: Queue, interval: number, maxWait: number, now: number): number {
  const wait = Math.max(0, queue.freeAt - now);
  if (interval > 0 && wait <= maxWait) {
    queue.freeAt = now + wait + interval;
    queue.holder = undefined;
  }
  return wait;
}

/** The system's clock, but never going back. Plain data, so that a Durable Object can store it. */
export interface SteadyClock {
  last: number;
  /** How far the system's clock has been set back in all. */
  setBack: number;
}

export function readClock(clock: SteadyClock): number {
  const time = Date.now();
  clock.setBack = Math.max(clock.setBack, clock.last - time);
  clock.last = time + clock.setBack;
  return clock.last;
}

/** What to add to a time on the system's clock, to get that on the steady one. */
export function clockOffset(clock: SteadyClock): number {
  readClock(clock);
  return clock.setBack;
}
