import type { CoolDown, Pacer, TurnAnswer } from "@fossick/core";
import { DEFAULT_PREFIX, type RedisClient, type RedisOptions, replyText, scriptRunner } from "./client.ts";
import {
  askTurnScript,
  getCoolDownScript,
  leaveQueueScript,
  reserveScript,
  setCoolDownScript,
} from "./pacer-scripts.ts";
import { redisBudget } from "./redis-budget.ts";

/** A stored end that is this much later than Redis expects was set by a clock that differs from ours. */
const CLOCK_SLACK = 1000;

/**
 * Shares pacing, cool-downs and the count of `budgeted` between all the processes that use one Redis.
 *
 * @example search(arxiv(), "sea otter", { pace: redisPacer(await createClient().connect()) });
 */
export function redisPacer(client: RedisClient, options: RedisOptions = {}): Pacer {
  const run = scriptRunner(client, options);
  const { prefix = DEFAULT_PREFIX } = options;
  function queueKeys(host: string): string[] {
    const turn = `turn:${host}`;
    // The braces put all the keys on one node of a cluster.
    return [turn, ...["queue", "waiting", "line", "due"].map((part) => `${part}:{${prefix}${turn}}`)];
  }
  return {
    ...redisBudget(run),
    async askTurn(host, ticket) {
      return JSON.parse(`${await run(askTurnScript(), queueKeys(host), JSON.stringify(ticket))}`) as TurnAnswer;
    },
    async leaveQueue(host, ticketId) {
      await run(leaveQueueScript(), queueKeys(host), ticketId);
    },
    async reserve(host, interval, maxWait = Infinity) {
      const longest = Math.min(maxWait, Number.MAX_SAFE_INTEGER);
      return Number(await run(reserveScript(), [`turn:${host}`], Math.ceil(interval), longest));
    },
    async getCoolDown(key) {
      const text = replyText(await run(getCoolDownScript(), [`cool-down:${key}`]));
      if (!text) return undefined;
      const { code, until, life } = JSON.parse(text) as CoolDown & { life: number };
      const expected = Date.now() + life;
      return { code, until: until > expected + CLOCK_SLACK ? expected : until };
    },
    async setCoolDown(key, coolDown) {
      const life = Math.ceil(coolDown.until - Date.now());
      if (life > 0) await run(setCoolDownScript(), [`cool-down:${key}`], JSON.stringify(coolDown), life);
    },
  };
}
