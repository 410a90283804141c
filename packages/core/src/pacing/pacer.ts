import { remember } from "../remember.ts";

/** A time during which an engine fails at once, because its service refused it. */
export interface CoolDown {
  code: "blocked" | "rate-limited" | "quota";
  /** Milliseconds since the epoch. */
  until: number;
}

/** Keeps pacing and cool-downs where many processes can share them. If a call fails, local pacing takes over. */
export interface Pacer {
  /**
   * Atomically takes the next free turn at `host`, `interval` ms after the last, and returns the ms until then.
   * A turn over `maxWait` ms away must be left untaken, or a crowd would book turns long after it had left.
   */
  reserve(host: string, interval: number, maxWait?: number): number | Promise<number>;
  getCoolDown(key: string): CoolDown | undefined | Promise<CoolDown | undefined>;
  setCoolDown(key: string, coolDown: CoolDown): void | Promise<void>;
}

// Timestamps only: Workers cancels a promise or timer with the request that made it.
const nextTurns = new Map<string, number>();
const coolDowns = new Map<string, CoolDown>();

/** The pacer that all searches in this process share. */
export const localPacer: Pacer = {
  reserve(host, interval, maxWait = Infinity) {
    const now = Date.now();
    const turn = Math.max(now, nextTurns.get(host) ?? 0);
    if (turn - now <= maxWait) remember(nextTurns, host, turn + interval);
    return turn - now;
  },
  getCoolDown: (key) => coolDowns.get(key),
  setCoolDown: (key, coolDown) => remember(coolDowns, key, coolDown),
};
