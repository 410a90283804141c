import type { Json } from "../result.ts";

/** Where one engine of a merge stands. */
export interface Stand {
  /** The page that it is on; `null` for the first. */
  place: Json;
  /** The offsets, in that page, of the results that have been delivered. */
  used: Set<number>;
  /** The last request for that page failed. */
  failed?: boolean;
}

// In a cursor, a stand is its place, a hexadecimal number with a bit for each offset, and FAILED if it has.
const FAILED = 1;
/** In the place of a stand. */
const ENDED = 0;
const USED_BITS = /^[\da-f]{1,600}$/;

export const freshStand = (place: Json): Stand => ({ place, used: new Set() });

export function isStoredStand(stored: Json): boolean {
  if (!Array.isArray(stored)) return stored === ENDED;
  const [, bits] = stored;
  return typeof bits === "string" && USED_BITS.test(bits);
}

/** `undefined` for an engine that has ended. */
export function readStand(stored: Json | undefined): Stand | undefined {
  if (!Array.isArray(stored)) return undefined;
  const [place = null, bits, mark] = stored;
  const lowestFirst = [...BigInt(`0x${bits}`).toString(2)].reverse();
  const used = new Set(lowestFirst.flatMap((bit, offset) => (bit === "1" ? [offset] : [])));
  return { place, used, failed: mark === FAILED };
}

export function writeStand(stand: Stand | undefined): Json {
  if (!stand) return ENDED;
  let bits = 0n;
  for (const offset of stand.used) bits += 2n ** BigInt(offset);
  const stored = [stand.place, bits.toString(16)];
  return stand.failed ? [...stored, FAILED] : stored;
}
