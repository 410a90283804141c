// The queue for one host. A turn is taken only when it has come, so whoever gives up has used none. Those who wait
// keep asking, because searches may share no promise or timer. The Redis pacer does the same in Lua.
import type { Ticket, TurnAnswer } from "./pacer.ts";

/** Plain data, so that a Durable Object can store it. Its times are on a clock that never goes back. */
export interface Queue {
  /** When the next request may go. */
  freeAt: number;
  /** The ticket that set `freeAt`, unless a pause has moved that since. */
  holder?: string;
  /** The last requests that went, newest first. */
  sent: { id: string; time: number }[];
  /** In the order of arrival, each with the time by which it should have asked again. */
  waiting: { id: string; due: number }[];
}

/** The first in line asks this often once a turn is free. Each one further back asks a little less often. */
export const SHORTEST_POLL = 25;
export const POLL_PER_PLACE = 5;
/** Workers ends a request without notice when its visitor hangs up, so only its silence shows that it has gone. */
export const LONGEST_POLL = 500;
/** A ticket that is this late holds nobody up. */
export const GRACE = 150;
/** One that was merely slow gets its place back, if it asks within this time. */
export const FORGOTTEN_AFTER = 10_000;

export const emptyQueue = (): Queue => ({ freeAt: 0, sent: [], waiting: [] });

function stopWaiting(queue: Queue, id: string): void {
  queue.waiting = queue.waiting.filter((waiter) => waiter.id !== id);
}

function giveTurn(queue: Queue, { id, gaps }: Ticket, now: number): void {
  // Another engine at this host may look further back than this one does.
  const worthKeeping = Math.max(gaps.length, queue.sent.length);
  queue.sent = [{ id, time: now }, ...queue.sent].slice(0, worthKeeping);
  queue.freeAt = Math.max(...queue.sent.map(({ time }, back) => time + (gaps[back] ?? 0)));
  queue.holder = id;
}

export function askTurn(queue: Queue, ticket: Ticket, now: number): TurnAnswer {
  queue.waiting = queue.waiting.filter(({ due }) => now - due < FORGOTTEN_AFTER);
  const own = queue.waiting.find(({ id }) => id === ticket.id);
  const earlier = own ? queue.waiting.slice(0, queue.waiting.indexOf(own)) : queue.waiting;
  const ahead = earlier.filter(({ due }) => due >= now).length;
  const untilFree = Math.max(0, queue.freeAt - now);
  const wait = untilFree + ahead * ticket.interval;

  if (wait === 0 || wait > ticket.maxWait) {
    stopWaiting(queue, ticket.id);
    if (wait === 0) giveTurn(queue, ticket, now);
    return { wait };
  }
  const poll = Math.max(untilFree, SHORTEST_POLL + ahead * POLL_PER_PLACE);
  const askAgainIn = Math.min(wait, poll, LONGEST_POLL);
  const due = now + askAgainIn + GRACE;
  if (own) own.due = due;
  else queue.waiting.push({ id: ticket.id, due });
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
