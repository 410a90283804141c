import { isCount } from "../checks.ts";
import type { Json } from "../result.ts";
import { SearchError } from "../search-error.ts";

/** What a cursor holds: a point in a search, and what was delivered before it. */
export interface Cursor {
  /** Hashes of the first two keys of each of the last results delivered, oldest first. */
  memory: string[];
  /** Hashes of their further keys, which are forgotten sooner. */
  extras: string[];
  /** The page to fetch; `null` for the first. */
  place: Json;
  /** Entries at the head of that page that were delivered too long ago for `memory` to tell. */
  skip: number;
  /** Results delivered before this point. */
  delivered: number;
  /** Results still to pass over, after a `seek` to where nothing was fetched yet. */
  ahead: number;
}

export const START: Cursor = { memory: [], extras: [], place: null, skip: 0, delivered: 0, ahead: 0 };

export const REMEMBERED_KEYS = 240;
/** A cursor holds as many extras as leave it under 2 KB, within these bounds. */
export const MOST_EXTRAS = 120;
const FEWEST_EXTRAS = 60;
/** For the point and the hashes. The header and the count of extras take the rest of the 2 KB. */
const BODY_LENGTH = 1980;
const MAX_CURSOR_LENGTH = 16_384;

/**
 * Format 1: `1`, a check hash, the number of hashes remembered (base 36), the point (base64url JSON), the hashes.
 * Those that are extras come first. The point ends in their number, which version 0.1.0 did not write, and in `EDITION`,
 * which neither it nor 0.2.0 wrote.
 */
const FORMAT_1 = /^1(?<check>.{5})(?<remembered>..)(?<body>[\w-]+)$/;

const EDITION = 3;

/** `btoa` takes only Latin-1, so JSON's own escapes stand for whatever is not ASCII. */
function toBase64Url(value: Json): string {
  const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const ascii = JSON.stringify(value).replace(/[^ -~]/g, escapeUnit);
  return btoa(ascii).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Json | undefined {
  try {
    return JSON.parse(atob(text.replaceAll("-", "+").replaceAll("_", "/")));
  } catch {
    return undefined;
  }
}

export const invalidCursor = (): SearchError =>
  new SearchError("invalid-cursor", "the cursor is damaged, or is for another engine, query or version");

/** `search` is the description of the search that the cursor is bound to. */
export function writeCursor({ memory, extras, place, skip, delivered, ahead }: Cursor, search: string): string {
  const point = [place, skip, delivered, ahead];
  const room = Math.floor((BODY_LENGTH - toBase64Url(point).length) / HASH_LENGTH) - memory.length;
  const keptExtras = extras.slice(-Math.max(room, FEWEST_EXTRAS));
  point.push(keptExtras.length, EDITION);
  const hashes = [...keptExtras, ...memory];
  const body = toBase64Url(point) + hashes.join("");
  const remembered = hashes.length.toString(36).padStart(2, "0");
  return `1${shortHash(search + body)}${remembered}${body}`;
}

/** `asEarlier` gives the description that an earlier version's cursor is bound to, or none to take it on trust. */
export function readCursor(
  cursor: string,
  search: string,
  asEarlier: (version: "0.1" | "0.2") => string | undefined,
): Cursor {
  const parts = cursor.length <= MAX_CURSOR_LENGTH ? FORMAT_1.exec(cursor)?.groups : undefined;
  const { check, remembered = "", body = "" } = parts ?? {};
  const memoryStart = body.length - Number.parseInt(remembered, 36) * HASH_LENGTH;
  const point = fromBase64Url(body.slice(0, memoryStart));
  const [place = null, skip, delivered, ahead, writtenCount, edition] = Array.isArray(point) ? point : [];

  const isBoundTo = (description?: string): boolean => !description || check === shortHash(description + body);
  const versions = writtenCount === undefined ? (["0.2", "0.1"] as const) : (["0.2"] as const);
  const belongs = isBoundTo(search) || (edition === undefined && versions.some((each) => isBoundTo(asEarlier(each))));
  if (!belongs) throw invalidCursor();
  const extraCount = writtenCount ?? 0;
  if (!isCount(skip) || !isCount(delivered) || !isCount(ahead) || !isCount(extraCount)) throw invalidCursor();
  const hashes = body.slice(memoryStart).match(/.{5}/g) ?? [];
  return { memory: hashes.slice(extraCount), extras: hashes.slice(0, extraCount), place, skip, delivered, ahead };
}

const HASH_LENGTH = 5;
const BITS_PER_DIGIT = 6;
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

/** A 30-bit hash as five URL-safe characters. Stored cursors hold these, so the function must never change. */
export function shortHash(text: string): string {
  let state = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) {
    state = Math.imul(state ^ text.charCodeAt(i), 0x5bd1e995);
    state ^= state >>> 15;
  }
  let digits = "";
  for (let i = 0; i < HASH_LENGTH; i++) {
    digits += DIGITS[(state >>> 0) % DIGITS.length];
    state >>>= BITS_PER_DIGIT;
  }
  return digits;
}
