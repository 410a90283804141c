import type { Budget, CoolDown, Ticket, TurnAnswer } from "@fossick/core";
import {
  askTurn,
  clockOffset,
  emptyQueue,
  leaveQueue,
  type Queue,
  readClock,
  reserve,
  type Spell,
  type SteadyClock,
  spendFrom,
} from "@fossick/core/pacing";

/** What `PacerObject` needs of a `DurableObjectState`. */
export interface PacerObjectState {
  storage: { get(key: string): Promise<unknown>; put(key: string, value: unknown): Promise<void> };
}

/** What `durablePacer` sends. With no field, a message asks for the cool-down. */
export interface Message {
  ticket?: Ticket;
  /** The id of a ticket that leaves the queue. */
  leaving?: string;
  /** Without a ticket, this books a turn. */
  interval?: number;
  /** A turn further off than this is not booked. JSON makes `Infinity` null. */
  maxWait?: number | null;
  coolDown?: CoolDown;
  spending?: { budget: Budget; amount: 1 | -1 };
}

interface State {
  clock: SteadyClock;
  queue: Queue;
  coolDown: CoolDown | undefined;
}

const lastingPart = ({ queue, coolDown }: State): unknown => [queue.freeAt, queue.sent[0], coolDown];

/**
 * The Durable Object behind `durablePacer`. Export it from your Worker, and bind it.
 *
 * @example export { PacerObject } from "fossick/worker";
 */
export class PacerObject {
  // Storage, because an idle object loses its memory well before a cool-down ends.
  readonly #storage: PacerObjectState["storage"];
  #state: State | undefined;
  #spells: Spell[] | undefined;

  constructor(state: PacerObjectState) {
    this.#storage = state.storage;
  }

  async fetch(request: Request): Promise<Response> {
    const message = (await request.json()) as Message;
    // The runtime delivers no other request while storage is awaited, so the rest of this is one step.
    if (message.spending) return Response.json(await this.#spend(message.spending));
    const state = this.#state ?? (await this.#load());
    const before = JSON.stringify(lastingPart(state));
    const answer = answerMessage(state, message);
    // Most messages are from tickets that go on waiting. They will ask again, so they are not worth a write.
    if (JSON.stringify(lastingPart(state)) !== before) await this.#save(state);
    return Response.json(answer ?? null);
  }

  async #spend({ budget, amount }: NonNullable<Message["spending"]>): Promise<number> {
    const stored = this.#spells ?? ((await this.#storage.get("spent")) as Spell[] | undefined);
    this.#spells ??= stored ?? [];
    const wait = spendFrom(this.#spells, budget, amount, Date.now());
    if (wait === 0) await this.#storage.put("spent", this.#spells);
    return wait;
  }

  /** Version 0.1.0 stored `next` and `coolDown` alone, so those two keep their own keys. */
  async #load(): Promise<State> {
    const storage = this.#storage;
    const freeAt = Number((await storage.get("next")) ?? 0);
    const coolDown = (await storage.get("coolDown")) as CoolDown | undefined;
    const recent = (await storage.get("recent")) as { clock: SteadyClock; sent: Queue["sent"] } | undefined;
    const { clock = { last: 0, setBack: 0 }, sent = [] } = recent ?? {};
    this.#state ??= { clock, queue: { ...emptyQueue(), freeAt, sent }, coolDown };
    return this.#state;
  }

  async #save({ clock, queue, coolDown }: State): Promise<void> {
    await this.#storage.put("next", queue.freeAt);
    await this.#storage.put("recent", { clock, sent: queue.sent });
    if (coolDown) await this.#storage.put("coolDown", coolDown);
  }
}

function updateCoolDown(state: State, given: CoolDown | undefined): CoolDown | undefined {
  const offset = clockOffset(state.clock);
  const kept = state.coolDown;
  if (given && given.until + offset > (kept?.until ?? 0)) {
    state.coolDown = { code: given.code, until: given.until + offset };
  }
  return kept && { code: kept.code, until: kept.until - offset };
}

function answerMessage(state: State, message: Message): TurnAnswer | number | CoolDown | undefined {
  const { ticket, leaving, interval, maxWait, coolDown } = message;
  const now = readClock(state.clock);
  if (ticket) return askTurn(state.queue, ticket, now);
  if (interval !== undefined) return reserve(state.queue, interval, maxWait ?? Infinity, now);
  if (leaving === undefined) return updateCoolDown(state, coolDown);
  leaveQueue(state.queue, leaving);
  return undefined;
}
