import { isCount } from "../checks.ts";
import type { Json } from "../result.ts";

/** Where one engine of a merge stands. */
export interface LanePosition {
  /** The page that it is on; `null` for the first. */
  place: Json;
  /** The offsets, in that page, of the results that have been delivered. */
  used: Set<number>;
  /** The last request for that page failed. */
  failed?: boolean;
  /** The engine has ended but for what a failure inside it held back. Only a retry reads this page. */
  isHeldBack?: boolean;
  /** In arrival order, it answered first. To read the merge's page again, no other engine need be asked. */
  hasArrived?: boolean;
}

// In a cursor, a position is its place, a hexadecimal number with a bit for each offset, and any mark.
const FAILED = 1;
const HELD_BACK = 2;
const ARRIVED = 3;
const USED_BITS = /^[\da-f]{1,600}$/;

export const freshPosition = (place: Json): LanePosition => ({ place, used: new Set() });

export function isLanePosition(stored: Json): boolean {
  if (!Array.isArray(stored)) return isCount(stored);
  const [, bits] = stored;
  return typeof bits === "string" && USED_BITS.test(bits);
}

/** `undefined` for an engine that has ended. */
export function readLanePosition(stored: Json | undefined): LanePosition | undefined {
  if (!Array.isArray(stored)) return undefined;
  const [place = null, bits, mark] = stored;
  const lowestFirst = [...BigInt(`0x${bits}`).toString(2)].reverse();
  const used = new Set(lowestFirst.flatMap((bit, offset) => (bit === "1" ? [offset] : [])));
  return { place, used, failed: mark === FAILED, isHeldBack: mark === HELD_BACK, hasArrived: mark === ARRIVED };
}

/** What an engine that has ended adds to the merge's total, if its cursor says. */
export const readEndedTotal = (stored: Json | undefined): number | undefined =>
  isCount(stored) && stored > 0 ? stored : undefined;

/** An engine that has ended has only its `total` in the place of a position. */
export function writeLanePosition(position: LanePosition | undefined, total = 0): Json {
  if (!position) return total;
  let bits = 0n;
  for (const offset of position.used) bits += 2n ** BigInt(offset);
  const stored = [position.place, bits.toString(16)];
  if (position.isHeldBack) return [...stored, HELD_BACK];
  if (position.hasArrived) return [...stored, ARRIVED];
  return position.failed ? [...stored, FAILED] : stored;
}
