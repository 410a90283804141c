// Cursors, places and hashes. For the other workspaces only.

export { invalidCursor, shortHash } from "./cursor.ts";
export { describeSearch } from "./describe-search.ts";
export { normalizeHit } from "./normalize-hit.ts";
export { resultKeys } from "./page-log.ts";
export { readPlace } from "./place.ts";
