export type { Har } from "./har.ts";
export type { FullFetch } from "./per-hop.ts";
export { type Recorder, type RecordOptions, record } from "./record.ts";
export { replay } from "./replay.ts";
export { type CookieJar, withCookies } from "./with-cookies.ts";
export { type RobotsOptions, withRobots } from "./with-robots.ts";
