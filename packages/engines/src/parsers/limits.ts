import { SearchError } from "@fossick/core";

/** Real pages stay under 100; parsers and selectors slow down with depth. */
const MAX_DEPTH = 500;

/** Lent to the lazy parsers, which are built apart and so can't make a `SearchError` themselves. */
export function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return;
  throw new SearchError("too-large", `the markup is nested over ${MAX_DEPTH} deep`, { remedy: "Check the url." });
}

/** A `parse` error for a reply that ends too soon. The fault may be transient, so the request is tried again. */
export const cutShort = (): SearchError =>
  new SearchError("parse", "the reply was cut short", { passing: true, remedy: "Try again." });

export const notWellFormed = (): SearchError => new SearchError("parse", "the reply is not well-formed XML");
