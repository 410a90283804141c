import { isCount } from "../checks.ts";
import type { Engine, Place } from "../engine.ts";
import type { Json } from "../result.ts";
import { invalidCursor } from "./cursor.ts";

/** The page size to ask for, when the reader wants no more than `limit` results. */
export function choosePageSize({ pageSize: sizes }: Engine, wanted: number | undefined, limit: number): number {
  return sizes ? Math.max(sizes.min ?? 1, Math.min(wanted ?? sizes.default, sizes.max, limit)) : 0;
}

/** Checks a place, which may have come from a stranger's cursor. */
export function checkPlace(place: Json, engine: Engine): Place {
  const [position, size, number, before] = Array.isArray(place) ? place : [];
  const start = engine.start === undefined ? 0 : engine.start;
  const fits = (value: Json): boolean =>
    engine.isPosition?.(value) ??
    (typeof value === "number"
      ? isCount(value) && typeof start === "number"
      : engine.start === undefined || typeof value === typeof start);
  const valid =
    [size, number, before].every(isCount) && (!size || size === choosePageSize(engine, size as number, Infinity));
  if (!valid || position === undefined || !fits(position)) throw invalidCursor();
  return place as Place;
}
