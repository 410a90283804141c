import { isCount } from "../checks.ts";
import type { Engine } from "../engine/engine.ts";
import type { Place } from "../engine/page.ts";
import type { Json } from "../result.ts";
import { invalidCursor } from "./cursor.ts";

/** Where a page stands in an engine's results. A `Place` is this in the form that cursors and caches hold. */
export interface PagePlace {
  /** The engine's own position. */
  position: Json;
  /** 0 if it is to be chosen when the page is fetched. */
  pageSize: number;
  /** From 1. */
  pageNumber: number;
  resultsBefore: number;
  /** A hash of the last results of the page before, which shows when a service repeats that page. */
  previousEnding: string;
}

export function readPlace([position, pageSize, pageNumber, resultsBefore, previousEnding]: Place): PagePlace {
  return { position, pageSize, pageNumber, resultsBefore, previousEnding };
}

export function writePlace({ position, pageSize, pageNumber, resultsBefore, previousEnding }: PagePlace): Place {
  return [position, pageSize, pageNumber, resultsBefore, previousEnding];
}

export function firstPlace({ start = 0 }: Engine): PagePlace {
  return { position: start, pageSize: 0, pageNumber: 1, resultsBefore: 0, previousEnding: "" };
}

/** In place of a `Place`: the page that holds the result at this offset, or if the engine can't go there, its first. */
export type Jump = { offset: number };

export const isJump = (stored: Json | undefined): stored is Jump => isCount(Object(stored).offset);

/** `pageSize` is the size that the pages are to have. */
export function placeAt(engine: Engine, wanted: number, pageSize: number): PagePlace {
  // A service may refuse a page past its ceiling. Its last one says where the results end.
  const page = engine.pageAt?.(Math.min(wanted, (engine.ceiling ?? Infinity) - 1), pageSize);
  if (!page) return firstPlace(engine);
  return {
    position: page.position,
    pageSize: engine.pageSize?.resizable ? 0 : pageSize,
    pageNumber: Math.ceil(page.offset / (pageSize || wanted || 1)) + 1,
    resultsBefore: page.offset,
    previousEnding: "",
  };
}

/** The page size to ask for, when the reader wants no more than `limit` results. */
export function choosePageSize({ pageSize: sizes }: Engine, wanted: number | undefined, limit: number): number {
  if (!sizes) return 0;
  const size = Math.min(wanted ?? sizes.default, sizes.max, limit);
  return Math.max(size, sizes.min ?? 1);
}

function isPositionOf(engine: Engine, position: Json | undefined): boolean {
  if (position === undefined) return false;
  if (engine.isPosition) return engine.isPosition(position);
  if (typeof position === "number" && !isCount(position)) return false;
  return engine.start === undefined || typeof position === typeof engine.start;
}

const isPageSizeOf = (engine: Engine, size: number): boolean =>
  size === 0 || size === choosePageSize(engine, size, Infinity);

/** Reads a place that may have come from a stranger's cursor. */
export function checkPlace(stored: Json, engine: Engine): PagePlace {
  if (!Array.isArray(stored)) throw invalidCursor();
  const place = readPlace(stored as Place);
  const hasCounts = [place.pageSize, place.pageNumber, place.resultsBefore].every(isCount);
  if (!hasCounts || !isPageSizeOf(engine, place.pageSize) || !isPositionOf(engine, place.position)) {
    throw invalidCursor();
  }
  return place;
}
