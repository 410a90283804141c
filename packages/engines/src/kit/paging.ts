import type { Ask } from "@fossick/core";

/** A total below what has already come is wrong, and must not end the search. */
const isShortOf = (reached: number, come: number, total: number | undefined): boolean =>
  total === undefined || reached < total || total < come;

/** The next offset, counted from 0. Without a total, only an empty page is the end: a short one may not be. */
export function nextOffset(
  { position, pageSize }: Ask<number>,
  count: number,
  total: number | undefined,
): number | undefined {
  // A page longer than was asked for may begin with repeats, which must not push results out of the next.
  return count && isShortOf(position + count, position + Math.min(count, pageSize || count), total)
    ? position + Math.min(count, pageSize || count)
    : undefined;
}

/** The next page number, where the first page is `first`. */
export function nextPageNumber(
  { position, pageSize }: Ask<number>,
  count: number,
  total: number | undefined,
  first = 1,
): number | undefined {
  return count &&
    isShortOf((position - first + 1) * pageSize, (position - first) * pageSize + Math.min(count, pageSize), total)
    ? position + 1
    : undefined;
}
