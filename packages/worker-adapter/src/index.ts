export { cacheApiStore, type KvNamespace, kvStore } from "./cache-stores.ts";
export { createRelay, type RelayOptions } from "./create-relay.ts";
export { createSearchHandler, type SearchHandlerOptions } from "./create-search-handler.ts";
export { durablePacer, type PacerNamespace } from "./durable-pacer.ts";
export type { GuardOptions, Handler } from "./guard.ts";
export { PacerObject, type PacerObjectState } from "./pacer-object.ts";
export type { RateLimit } from "./rate-limit.ts";
export { warmUp } from "./warm-up.ts";
