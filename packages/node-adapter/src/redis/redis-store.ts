import type { CacheStore } from "@fossick/core";
import { type RedisClient, type RedisOptions, replyText, scriptRunner } from "./client.ts";
import { redisBudget } from "./redis-budget.ts";

const GET = 'return redis.call("GET", KEYS[1])';
const SET = 'redis.call("SET", KEYS[1], ARGV[1], "PX", ARGV[2])';
/** Redis refuses an expiry of 0, or of `Infinity`. */
const life = (ttl: number): number => Math.max(1, Math.min(Math.ceil(ttl), Number.MAX_SAFE_INTEGER));

/**
 * Keeps the pages of `cached`, what `watch` has seen and the count of `budgeted` in Redis, for all who use it.
 *
 * @example cached(arxiv(), { store: redisStore(client) })
 */
export function redisStore(client: RedisClient, options: RedisOptions = {}): CacheStore {
  const run = scriptRunner(client, options);
  return {
    ...redisBudget(run),
    get: async (key) => replyText(await run(GET, [`page:${key}`])),
    set: (key, value, ttl) => run(SET, [`page:${key}`], value, life(ttl)),
  };
}
