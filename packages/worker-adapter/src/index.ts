export type {
  GuardOptions,
  Handler,
  OfferedEngines,
  RateLimit,
  SearchHandler,
  Visitor,
  VisitorOptions,
} from "@fossick/serving";
export { cacheApiStore, type KvNamespace, kvStore } from "./cache-stores.ts";
export { createRelay, type RelayOptions } from "./create-relay.ts";
export { createSearchHandler, type SearchHandlerOptions } from "./create-search-handler.ts";
export { type DenoKv, denoKvStore } from "./deno-kv-store.ts";
export { durablePacer, type PacerNamespace } from "./durable-pacer.ts";
export { PacerObject, type PacerObjectState } from "./pacer-object.ts";
export { warmUp } from "./warm-up.ts";
