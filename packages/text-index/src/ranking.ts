// What a query found, and the order in which it is given.
import type { Ask, FieldValue } from "@fossick/core";
import type { Column } from "./columns.ts";
import type { Tally } from "./postings.ts";
import type { Store } from "./store.ts";
import type { Typos } from "./typos.ts";

/** Words that a hit may show for one thing that the query asks for, and how much they say of a document. */
export interface Clue {
  words: string[];
  worth: number;
}

export interface Found {
  /** The numbers of the documents that match. Those that score the same keep this order. */
  ids: number[];
  scores: Tally;
  clues: Clue[];
  typos: Typos;
}

/** The documents that have a score, and then all the others. */
export function everyDocument(scores: Tally): number[] {
  const ids = scores.ids.slice();
  for (let id = 0; id < scores.amounts.length; id++) if (scores.of(id) === 0) ids.push(id);
  return ids;
}

/** An order by something other than the score. */
export interface Order {
  /** Lower comes first, and a document without a value has `LAST`. */
  keyOf(id: number): number;
  shownValue?(id: number): FieldValue | undefined;
}

const LAST = Number.MAX_SAFE_INTEGER;

function byColumn({ values, starts, entries }: Column, isDescending: boolean): Order {
  function entryOf(id: number): number | undefined {
    const start = starts[id] ?? 0;
    const end = starts[id + 1] ?? 0;
    return start === end ? undefined : entries[isDescending ? end - 1 : start];
  }
  const sign = isDescending ? -1 : 1;
  return {
    keyOf(id) {
      const entry = entryOf(id);
      return entry === undefined ? LAST : sign * entry;
    },
    shownValue: (id) => values[entryOf(id) ?? -1],
  };
}

export async function orderOf(
  { orderBy, sort }: Pick<Ask, "orderBy" | "sort">,
  store: Store,
): Promise<Order | undefined> {
  if (orderBy) return byColumn(await store.column(orderBy.field), orderBy.direction === "desc");
  if (sort !== "newest" && sort !== "oldest") return undefined;
  const dateOf = await store.detail("date");
  const sign = sort === "newest" ? -1 : 1;
  const keys = new Map<string, number>();
  return {
    keyOf(id) {
      const date = dateOf(id);
      if (!keys.has(date)) keys.set(date, Number.isNaN(Date.parse(date)) ? LAST : sign * Date.parse(date));
      return keys.get(date) ?? LAST;
    },
  };
}

/** The first `count` of a list in an order, without sorting the rest. Those that tie keep their places. */
function firstOf(ids: number[], count: number, compare: (one: number, other: number) => number): number[] {
  const best: number[] = [];
  let worst: number | undefined;
  for (const id of ids) {
    if (worst !== undefined && compare(id, worst) >= 0) continue;
    if (best.push(id) < 2 * count) continue;
    best.sort(compare).length = count;
    worst = best.at(-1);
  }
  return best.sort(compare).slice(0, count);
}

/** Of a page's many passages, only the first in the list. */
export function withoutRepeats(ids: number[], firsts: Uint32Array | undefined): number[] {
  if (!firsts) return ids;
  const isSeen = new Uint8Array(firsts.length);
  return ids.filter((id) => {
    const first = firsts[id] ?? id;
    const isNew = !isSeen[first];
    isSeen[first] = 1;
    return isNew;
  });
}

/** The matches in order, sorted only as far as they are read. */
export class Ranking {
  /** How many results there are. */
  readonly total: number;
  readonly #ids: number[];
  readonly #compare: (one: number, other: number) => number;
  readonly #firsts: Uint32Array | undefined;
  #sorted: number[] = [];
  #results: number[] = [];

  constructor(ids: number[], { amounts }: Tally, order: Order | undefined, firsts: Uint32Array | undefined) {
    const byScore = (one: number, other: number): number => (amounts[other] ?? 0) - (amounts[one] ?? 0);
    this.#compare = order ? (one, other) => order.keyOf(one) - order.keyOf(other) || byScore(one, other) : byScore;
    this.#ids = ids;
    this.#firsts = firsts;
    this.total = withoutRepeats(ids, firsts).length;
  }

  slice(start: number, end: number): number[] {
    if (start >= Math.min(end, this.total)) return [];
    while (this.#results.length < Math.min(end, this.total)) this.#sortUpTo(Math.max(end, 4 * this.#sorted.length));
    return this.#results.slice(start, end);
  }

  /** How many results the first so many documents make. */
  resultsAmong(documents: number): number {
    if (!this.#firsts || documents === 0) return documents;
    if (this.#sorted.length < documents) this.#sortUpTo(documents);
    return withoutRepeats(this.#sorted.slice(0, documents), this.#firsts).length;
  }

  #sortUpTo(count: number): void {
    this.#sorted = firstOf(this.#ids, count, this.#compare);
    this.#results = withoutRepeats(this.#sorted, this.#firsts);
  }
}
