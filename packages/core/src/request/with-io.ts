import type { EngineTraits, Io } from "../engine.ts";
import type { TransportOptions } from "../options.ts";
import { SearchError } from "../search-error.ts";
import { settleOptions } from "../settle-options.ts";
import { blameEngine } from "./blame.ts";
import type { Channel } from "./channel.ts";
import { exchange } from "./exchange.ts";
import { send } from "./send.ts";

/** Lends the core's pacing, timeouts and retries to work that is not a search. */
export async function withIo<T>(
  engine: EngineTraits,
  given: TransportOptions,
  work: (io: Io) => Promise<T>,
  queue?: string,
): Promise<T> {
  try {
    const options = settleOptions(given);
    const channel: Channel = { engine, options, signals: [options.signal], queue, warn() {} };
    return await work({
      options,
      state: {},
      send: (request, read) => send(channel, request, read),
      exchange: (host, run) => exchange(channel, host, run),
      read: () => Promise.reject(new SearchError("unsupported", "pages can be read only in a search")),
    });
  } catch (error) {
    given.signal?.throwIfAborted();
    throw blameEngine(error, engine, given);
  }
}
