import { checkOption } from "@fossick/core/internal";

/** A connected client of node-redis (`redis`) or of `ioredis`. fossick neither opens nor closes it. */
export interface RedisClient {
  eval(script: string, ...rest: never[]): Promise<unknown>;
}

/** Keeps fossick's keys apart from others in the same database. */
export interface RedisOptions {
  /** Put before every key. Default: `"fossick:"`. */
  prefix?: string;
}

/** The parts of both libraries' clients that differ. */
interface EitherClient {
  eval(script: string, ...rest: unknown[]): Promise<unknown>;
  /** ioredis alone. */
  status?: string;
  /** node-redis alone. */
  isReady?: boolean;
}

/** Runs a Lua script, which Redis does atomically, on these keys. */
export type RunScript = (script: string, keys: string[], ...values: (string | number)[]) => Promise<unknown>;

export const DEFAULT_PREFIX = "fossick:";
const DISCONNECTED = ["reconnecting", "close", "end"];

export function scriptRunner(given: RedisClient, { prefix = DEFAULT_PREFIX }: RedisOptions): RunScript {
  checkOption(typeof given?.eval === "function", "the Redis client", "a client of redis or ioredis");
  checkOption(typeof prefix === "string", "prefix", "a string");
  const client = given as EitherClient;
  return async (script, names, ...values) => {
    // Both would queue the command until Redis is back: the search would wait, and stale turns be booked later.
    if (client.isReady === false || DISCONNECTED.includes(client.status ?? "")) {
      throw new Error("Redis is not connected.");
    }
    const texts = values.map(String);
    const keys = names.map((name) => prefix + name);
    if (client.status) return client.eval(script, keys.length, ...keys, ...texts);
    return client.eval(script, { keys, arguments: texts });
  };
}

/** A client may be set to give buffers. */
export const replyText = (reply: unknown): string | undefined => (reply ? `${reply}` : undefined);
