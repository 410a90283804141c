import type { Ask, EnginePage } from "@fossick/core";
import { warning } from "@fossick/core/internal";

/** How far a search has got, in results. */
interface Progress {
  /** Where the page just read ends, by the service's count. */
  reached: number;
  /** How many results the service has surely sent. */
  received: number;
}

function mayHaveMore({ reached, received }: Progress, total: number | undefined): boolean {
  if (total === undefined) return true;
  // A total below what has already come is wrong, and must not end the search.
  return reached < total || total < received;
}

/**
 * The next offset, counted from 0, after a page of `count` results; `undefined` at the end. Without a `total`, only an
 * empty page is the end: a short one may not be.
 */
export function nextOffset(ask: Ask<number>, count: number, total: number | undefined): number | undefined {
  if (count === 0) return undefined;
  // A page longer than was asked for may begin with repeats, which must not push results out of the next.
  const next = ask.position + Math.min(count, ask.pageSize || count);
  return mayHaveMore({ reached: ask.position + count, received: next }, total) ? next : undefined;
}

/** The next page number, after a page of `count` results; `undefined` at the end. The first page's number is `first`. */
export function nextPageNumber(
  { position, pageSize }: Ask<number>,
  count: number,
  total: number | undefined,
  first = 1,
): number | undefined {
  if (count === 0) return undefined;
  const before = (position - first) * pageSize;
  const progress = { reached: before + pageSize, received: before + Math.min(count, pageSize) };
  return mayHaveMore(progress, total) ? position + 1 : undefined;
}

/** The `pageAt` of a service whose positions are offsets from 0. */
export const pageAtOffset = (offset: number): { position: number; offset: number } => ({ position: offset, offset });

/**
 * Makes the `pageAt` of a service whose positions are page numbers, and whose pages have the size that is asked for.
 * The first page's number is `first`. If the service refuses all but its first so many `pages`, give that too.
 *
 * @example defineEngine({ start: 1, pageAt: pageAtNumber(), … })
 */
export function pageAtNumber({
  first = 1,
  pages = Infinity,
} = {}): (offset: number, pageSize: number) => { position: number; offset: number } {
  return (offset, pageSize) => {
    const pagesBefore = Math.min(Math.floor(offset / pageSize), pages - 1);
    return { position: first + pagesBefore, offset: pagesBefore * pageSize };
  };
}

/**
 * For a service whose ceiling is a page number: the `next` page, or a warning if that is past its `pages`. The first
 * page's number is `first`, and `condition` ends the warning's sentence.
 *
 * @example return { hits, ...stopAtPage("notes", position + 1, 25, { condition: " without a key" }) };
 */
export function stopAtPage(
  engine: string,
  next: number | undefined,
  pages: number,
  { first = 1, condition = "" } = {},
): Pick<EnginePage<never, number>, "next" | "warnings"> {
  if (next === undefined || next < first + pages) return { next };
  return { warnings: [warning(engine, "ceiling", `the service gives only its first ${pages} pages${condition}`)] };
}
