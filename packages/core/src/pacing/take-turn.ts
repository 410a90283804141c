import { sleep, throwIfAborted } from "../abortable.ts";
import type { EngineTraits } from "../engine/engine.ts";
import { type Channel, inQueue } from "../request/channel.ts";
import { emit, newId } from "../request/emit.ts";
import { inWorkers } from "../runtime.ts";
import { SearchError } from "../search-error.ts";
import { forAccount, refuseIfCooling } from "./cool-down.ts";
import { askPacer, pacerOf } from "./local-pacer.ts";
import type { Ticket, TurnAnswer } from "./pacer.ts";
import { GRACE, LONGEST_POLL, SHORTEST_POLL } from "./queue.ts";

function checkWait(wait: number, maxWait = Infinity): void {
  if (wait <= maxWait) return;
  const retryAt = new Date(Date.now() + wait - maxWait);
  throw new SearchError("rate-limited", "too many requests are queued for this service", { retryAt });
}

function announceWait({ engine, options }: Channel, time: number): void {
  emit(options, { type: "wait", engine: engine.name, time });
}

async function askTurn(channel: Channel, queue: string, ticket: Ticket): Promise<TurnAnswer> {
  const answer = await askPacer(channel, async (pacer): Promise<TurnAnswer> => {
    if (pacer.askTurn) return pacer.askTurn(queue, ticket);
    return { wait: await pacer.reserve(queue, ticket.interval, channel.options.maxWait) };
  });
  return answer ?? { wait: 0 };
}

/** Returns when the ticket has its turn, and says whether that took a wait. */
async function waitInQueue(channel: Channel, queue: string, ticket: Ticket): Promise<boolean> {
  // In Workers the queue may be full of visitors who have hung up, and it takes a moment for that to show.
  let patience = inWorkers() ? Math.min(LONGEST_POLL + GRACE + SHORTEST_POLL, ticket.maxWait) : 0;
  let hasWaited = false;
  while (true) {
    const { wait, askAgainIn } = await askTurn(
      channel,
      queue,
      patience > 0 ? { ...ticket, maxWait: NO_LIMIT } : ticket,
    );
    if (!wait) return hasWaited;
    if (askAgainIn === undefined) checkWait(wait, ticket.maxWait);
    const isOnTrial = askAgainIn !== undefined && patience > 0 && wait > ticket.maxWait;
    if (!hasWaited) announceWait(channel, wait);
    hasWaited = true;
    // A ticket that may yet be refused is not left to doze.
    await sleep(Math.min(askAgainIn ?? wait, isOnTrial ? patience : Infinity), channel.signals);
    if (askAgainIn === undefined) return hasWaited;
    patience -= askAgainIn;
  }
}

async function leaveQueue(channel: Channel, queue: string, ticket: Ticket): Promise<void> {
  try {
    await pacerOf(channel)?.leaveQueue?.(queue, ticket.id);
  } catch {
    // The ticket soon expires by itself.
  }
}

/** Holds back the next request, as a service asked. If it asked that of a key, other keys go on. */
export async function pause(channel: Channel, host: string, time: number): Promise<void> {
  await askPacer(channel, (pacer) => pacer.reserve(forAccount(channel, host) ?? host, time));
}

/** Like `pause`, for a time that counts from now, so that requests which are refused together don't add theirs up. */
export async function holdBack(channel: Channel, host: string, time: number): Promise<void> {
  const queue = inQueue(channel, host);
  const name = forAccount(channel, queue) ?? queue;
  await askPacer(channel, async (pacer) => {
    const wait = await pacer.reserve(name, 0);
    if (wait < time) await pacer.reserve(name, time - wait, wait);
  });
}

async function waitOutKeysPause(channel: Channel, host: string): Promise<void> {
  const account = forAccount(channel, host);
  if (!account) return;
  const wait = await askPacer(channel, (pacer) => pacer.reserve(account, 0));
  if (!wait) return;
  checkWait(wait, channel.options.maxWait);
  announceWait(channel, wait);
  await sleep(wait, channel.signals);
}

/**
 * Waits for the host's next turn, unless the engine is cooling down, and then calls `announce`.
 * If either throws, no turn is used.
 */
export async function takeTurn(channel: Channel, host: string, announce: () => Promise<void>): Promise<void> {
  if (!pacerOf(channel)) return announce();
  await refuseIfCooling(channel, host);
  await waitOutKeysPause(channel, host);
  const queue = inQueue(channel, host);
  const ticket = newTicket(channel);
  try {
    const hasWaited = await waitInQueue(channel, queue, ticket);
    // Another search may have been refused meanwhile.
    if (hasWaited) await refuseIfCooling(channel, host);
    throwIfAborted(channel.signals);
    await announce();
    // The caller may have aborted on hearing of it.
    throwIfAborted(channel.signals);
  } catch (error) {
    // Not awaited, so that an abort is prompt.
    leaveQueue(channel, queue, ticket);
    throw error;
  }
}

const SECOND = 1000;
const MINUTE = 60_000;
/** In the place of Infinity, which JSON lacks. */
const NO_LIMIT = Number.MAX_SAFE_INTEGER;

/** For each of the last requests, newest first, the least time from it to the next one. */
function gapsOf(interval: number, burst: EngineTraits["burst"]): number[] {
  if (!burst || interval === 0 || interval >= MINUTE) return [interval];
  const perMinute = Math.floor(MINUTE / interval);
  return Array.from({ length: perMinute }, (_, back) => {
    const count = back + 1;
    if (count === perMinute) return MINUTE;
    const pastTheBurst = Math.max(0, count + 1 - burst.size);
    const fillsASecond = count >= (burst.perSecond ?? Infinity);
    return Math.max(pastTheBurst * interval, fillsASecond ? SECOND : 0);
  });
}

function newTicket({ engine, options }: Channel): Ticket {
  const interval = (typeof engine.interval === "function" ? engine.interval(options.contact) : engine.interval) ?? 0;
  const { burst } = engine;
  const isIntervalReplaced = burst?.interval !== undefined && burst.interval !== engine.interval;
  return {
    id: newId(),
    interval,
    gaps: gapsOf(interval, isIntervalReplaced ? undefined : burst),
    maxWait: Math.min(options.maxWait ?? Infinity, NO_LIMIT),
  };
}

const STARTED_AT_ONCE = 500;
const BATCH = 100;
/** The searches that one loop has begun. It lasts no longer than that loop, so no two requests of a Worker share it. */
let crowd: { size: number; start?: Promise<void> } | undefined;

/**
 * What a new search waits for, if anything. Thousands that are begun together start in batches, or no
 * timer would fire until the last had joined its queue, and the services' turns would go unused meanwhile.
 */
export function placeInCrowd(): Promise<void> | undefined {
  if (!crowd) {
    crowd = { size: 0 };
    Promise.resolve().then(() => {
      crowd = undefined;
    });
  }
  const ahead = crowd.size++;
  if (ahead >= STARTED_AT_ONCE && ahead % BATCH === 0)
    crowd.start = Promise.resolve(crowd.start).then(() => sleep(0, []));
  return crowd.start;
}
