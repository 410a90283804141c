import { isCount } from "../checks.ts";
import type { Engine } from "../engine.ts";
import type { Query, SearchOptions } from "../options.ts";
import { readFilters } from "../query/read-filters.ts";
import { isSecretName } from "../request/redact.ts";
import type { Json } from "../result.ts";
import { SearchError } from "../search-error.ts";
import { HASH_LENGTH, shortHash } from "./hash.ts";

/** A point in an engine's results. */
export type Bookmark = [
  /** Hashes of the keys of the last results delivered, oldest first. */
  memory: string[],
  /** The page to fetch; `null` for the first. */
  place: Json,
  /** Entries at the head of that page that were delivered too long ago for `memory` to tell. */
  skip: number,
  /** Results delivered before this point. */
  rank: number,
  /** Results still to pass over, after a `seek` to where nothing was fetched yet. */
  ahead: number,
];

export const REMEMBERED_KEYS = 240;
const MAX_CURSOR_LENGTH = 16_384;

const identify = (engine: Engine): unknown => [engine.name, engine.url, engine.identity, engine.engines?.map(identify)];

/** Everything that decides what the results are. Secrets are left out, so that a cursor outlives a key. */
export function describeSearch(engine: Engine, query: Query, options: SearchOptions): string {
  const params = Object.entries(options.params ?? {}).filter(([name]) => !isSecretName(name));
  return JSON.stringify([identify(engine), query, readFilters(options), params.sort()]);
}

/** Format 1: `1`, a check hash, the number of hashes remembered (base 36), the bookmark (base64url JSON), the memory. */
export function writeCursor([memory, ...point]: Bookmark, search: string): string {
  const json = JSON.stringify(point).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const body = btoa(json).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "") + memory.join("");
  return `1${shortHash(search + body)}${memory.length.toString(36).padStart(2, "0")}${body}`;
}

export const invalidCursor = (): SearchError =>
  new SearchError("invalid-cursor", "the cursor is damaged, or is for another engine, query or version");

export function readCursor(cursor: string, search: string): Bookmark {
  try {
    const [, check, remembered, body = ""] =
      (cursor.length <= MAX_CURSOR_LENGTH && /^1(.{5})(..)([\w-]+)$/.exec(cursor)) || [];
    const split = body.length - Number.parseInt(`${remembered}`, 36) * HASH_LENGTH;
    const [place, skip, rank, ahead] = JSON.parse(atob(body.slice(0, split).replaceAll("-", "+").replaceAll("_", "/")));
    if (check === shortHash(search + body) && [skip, rank, ahead].every(isCount)) {
      return [body.slice(split).match(/.{5}/g) ?? [], place, skip, rank, ahead];
    }
  } catch {
    // Reported below, like every other way of being wrong.
  }
  throw invalidCursor();
}
