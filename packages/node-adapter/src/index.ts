export * from "@fossick/transport";
export { type GopherOptions, gopher } from "./gopher/gopher.ts";
export type { GopherItem } from "./gopher/read-menu.ts";
export { type NodeFetchOptions, nodeFetch } from "./node-fetch.ts";
export type { ProxyOptions } from "./proxy/choose-proxy.ts";
export type { RedisClient, RedisOptions } from "./redis/client.ts";
export { redisPacer } from "./redis/redis-pacer.ts";
export { redisStore } from "./redis/redis-store.ts";
export { type ServeHandler, type ServeOptions, type Server, serve } from "./serve.ts";
