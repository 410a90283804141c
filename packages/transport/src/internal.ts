// Shared with the Node adapter and the command, and no part of the published package.
export { percentDecode } from "./fields.ts";
export { detours, globalFetch, perHop, redirectOf, type SendHop, toResponse } from "./per-hop.ts";
export { type CookieStore, loadCookieSetter, withCookieStore } from "./with-cookies.ts";
