import type { CoolDown, Pacer } from "@fossick/core";
import { GET, type RedisClient, type RedisOptions, replyText, scriptRunner } from "./client.ts";

/** A key's remaining life is the wait for the next turn, so only Redis's clock counts and nothing is left behind. */
const RESERVE = `
local wait = math.max(0, redis.call("PTTL", KEYS[1]))
if ARGV[1] ~= "0" and wait <= tonumber(ARGV[2]) then
  redis.call("SET", KEYS[1], "", "PX", string.format("%d", wait + ARGV[1]))
end
return wait`;

/** Of two instances refused at once, the one told to stay away longer wins. */
const SET_IF_LONGER = `
if redis.call("PTTL", KEYS[1]) < tonumber(ARGV[2]) then redis.call("SET", KEYS[1], ARGV[1], "PX", ARGV[2]) end`;

/**
 * Shares pacing and cool-downs between all the processes that use one Redis.
 *
 * @example search(arxiv(), "sea otter", { pace: redisPacer(await createClient().connect()) });
 */
export function redisPacer(client: RedisClient, options: RedisOptions = {}): Pacer {
  const run = scriptRunner(client, options);
  return {
    reserve: async (host, interval, maxWait = Infinity) =>
      Number(await run(RESERVE, `turn:${host}`, Math.ceil(interval), Math.min(maxWait, Number.MAX_SAFE_INTEGER))),
    async getCoolDown(key) {
      const text = replyText(await run(GET, `cool-down:${key}`));
      return text ? (JSON.parse(text) as CoolDown) : undefined;
    },
    async setCoolDown(key, coolDown) {
      const life = Math.ceil(coolDown.until - Date.now());
      if (life > 0) await run(SET_IF_LONGER, `cool-down:${key}`, JSON.stringify(coolDown), life);
    },
  };
}
