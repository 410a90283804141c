import type { BudgetStore } from "./budget.ts";

/** A time during which an engine fails at once, because its service refused it. */
export interface CoolDown {
  code: "blocked" | "rate-limited" | "quota";
  /** Milliseconds since the epoch. */
  until: number;
}

/** One request's place in the queue for a host. It is plain data, and its times are in milliseconds. */
export interface Ticket {
  id: string;
  /** The usual time between requests, by which the wait of those further back is estimated. */
  interval: number;
  /**
   * The rate. Once this request has gone, the next must wait until `gaps[0]` after it, until `gaps[1]` after the one
   * before it, and so on.
   */
  gaps: number[];
  /** A ticket that would wait longer is not kept in the queue. */
  maxWait: number;
}

/** What a pacer answers to a ticket, in milliseconds. */
export interface TurnAnswer {
  /** How long the request has to wait, as far as can be told. With 0 it has taken its turn. */
  wait: number;
  /** When to ask again, since others may leave the queue. Without it, the turn at the end of `wait` is booked. */
  askAgainIn?: number;
}

/** Keeps pacing and cool-downs where many processes can share them. If a call fails, local pacing takes over. */
export interface Pacer extends BudgetStore {
  /**
   * Atomically takes the next free turn at `host`, `interval` ms after the last, and returns the ms until then.
   * A turn over `maxWait` ms away must be left untaken, or a crowd would book turns long after it had left.
   */
  reserve(host: string, interval: number, maxWait?: number): number | Promise<number>;
  getCoolDown(key: string): CoolDown | undefined | Promise<CoolDown | undefined>;
  setCoolDown(key: string, coolDown: CoolDown): void | Promise<void>;
  /**
   * Atomically gives the ticket its turn, if one is free and nobody came earlier, or else keeps its place in the queue.
   * Without this, turns are booked ahead with `reserve`: there are no bursts, and an abandoned search costs a turn.
   */
  askTurn?(host: string, ticket: Ticket): TurnAnswer | Promise<TurnAnswer>;
  /** Takes a ticket out of the queue, because its request will not be sent. A turn that it has just taken is free again. */
  leaveQueue?(host: string, ticketId: string): void | Promise<void>;
}
