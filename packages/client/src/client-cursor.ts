import { invalidCursor, shortHash } from "@fossick/core/internal";

/** A point in an endpoint's results: a call, and the results of its answer to pass over. */
export interface Point {
  /** The endpoint's cursor; empty at the start. */
  cursor: string;
  /** Used only at the start. */
  offset: number;
  /** The hashes of those results. A count would not do: an answer in arrival order may differ the next time. */
  delivered: string[];
}

/** No cursor of the endpoint's has it. */
const SEPARATOR = ".";

/** Between answers, this is the endpoint's own cursor. `search` is the text that any other is bound to. */
export function writePoint({ cursor, offset, delivered }: Point, search: string): string {
  if (cursor && delivered.length === 0) return cursor;
  return [cursor, shortHash(search), offset, ...delivered].join(SEPARATOR);
}

export function readPoint(text: string, search: string): Point {
  const [cursor = "", check, offset = 0, ...delivered] = text.split(SEPARATOR);
  const belongs = check === undefined ? cursor !== "" : check === shortHash(search);
  if (!belongs) throw invalidCursor();
  return { cursor, offset: Number(offset), delivered };
}
