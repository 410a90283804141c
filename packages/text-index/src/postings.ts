// Counting words and rows of words in the documents. No search reads a document's text to match it.
import { firstFrom, type Word, type WordTable, type Zone } from "./store.ts";

/** Words in a row, with the choices for each place. */
export type Row = Word[][];

/** An amount above zero for some of the documents. */
export class Tally {
  /** By document. */
  readonly amounts: Float64Array;
  /** The documents that have one, in the order in which they got it. */
  ids: number[] = [];

  constructor(size: number) {
    this.amounts = new Float64Array(size);
  }

  of(id: number): number {
    return this.amounts[id] ?? 0;
  }

  add(id: number, amount: number): void {
    const before = this.of(id);
    if (before === 0) this.ids.push(id);
    this.amounts[id] = before + amount;
  }

  raiseTo(id: number, amount: number): void {
    const before = this.of(id);
    if (before === 0) this.ids.push(id);
    if (amount > before) this.amounts[id] = amount;
  }

  moveTo(other: Tally): void {
    for (const id of this.ids) other.add(id, this.of(id));
    this.clear();
  }

  clear(): void {
    for (const id of this.ids) this.amounts[id] = 0;
    this.ids = [];
  }
}

const firstPosting = ({ table, slot }: Word, zone: number): number => table.postingStarts[slot + zone] ?? 0;

/** The documents that have a word in the zones from `first` to `last`, once for each zone. */
export const holdersOf = (word: Word, first: Zone, last: Zone = first): Uint32Array =>
  word.table.documents.subarray(firstPosting(word, first), firstPosting(word, last + 1));

/** How often these words stand in a zone, in all the documents together. */
export function occurrencesOf(words: Word[], zone: Zone): number {
  let sum = 0;
  for (const { table, slot } of words) {
    sum += (table.positionStarts[slot + zone + 1] ?? 0) - (table.positionStarts[slot + zone] ?? 0);
  }
  return sum;
}

/** Adds how often any of these words is in each document. */
export function countAny(words: Word[], zone: Zone, into: Tally): void {
  for (const word of words) {
    const { documents, counts } = word.table;
    const end = firstPosting(word, zone + 1);
    for (let posting = firstPosting(word, zone); posting < end; posting++) {
      into.add(documents[posting] ?? 0, counts[posting] ?? 0);
    }
  }
}

/** A spot is a document and a position in it, as one number that sorts by both. */
const SPOTS_PER_DOCUMENT = 2 ** 28;

type Positions = Map<WordTable, Uint32Array>;

/** The spots at which a row would start, if it has one of these words at `place`. They ascend. */
function startsFrom(words: Word[], place: number, zone: Zone, positionsByTable: Positions): Float64Array {
  const starts = new Float64Array(occurrencesOf(words, zone));
  let length = 0;
  for (const word of words) {
    const { documents, counts, positionStarts } = word.table;
    const positions = positionsByTable.get(word.table) as Uint32Array;
    let next = positionStarts[word.slot + zone] ?? 0;
    const end = firstPosting(word, zone + 1);
    for (let posting = firstPosting(word, zone); posting < end; posting++) {
      const origin = (documents[posting] ?? 0) * SPOTS_PER_DOCUMENT - place;
      for (let left = counts[posting] ?? 0; left > 0; left--) starts[length++] = origin + (positions[next++] ?? 0);
    }
  }
  return words.length > 1 ? starts.sort() : starts;
}

/** Those starts from which one of these words stands at `place`. */
function keepStarts(starts: Float64Array, words: Word[], place: number, zone: Zone, byTable: Positions): Float64Array {
  const isKept = new Uint8Array(starts.length);
  for (const word of words) {
    const { documents, counts, positionStarts } = word.table;
    const positions = byTable.get(word.table) as Uint32Array;
    let next = positionStarts[word.slot + zone] ?? 0;
    let at = 0;
    const end = firstPosting(word, zone + 1);
    for (let posting = firstPosting(word, zone); posting < end && at < starts.length; posting++) {
      const origin = (documents[posting] ?? 0) * SPOTS_PER_DOCUMENT - place;
      for (let left = counts[posting] ?? 0; left > 0; left--) {
        const start = origin + (positions[next++] ?? 0);
        if ((starts[at] ?? Infinity) < start) at = firstFrom(starts, start, at);
        if (starts[at] === start) isKept[at] = 1;
      }
    }
  }
  return starts.filter((_, i) => isKept[i]);
}

/** Calls `found` for each time that a document has the row, in the order of the documents. */
export function findRow(row: Row, zone: Zone, byTable: Positions, found: (id: number, position: number) => void): void {
  const places = row.map((words, place) => ({ words, place, occurrences: occurrencesOf(words, zone) }));
  const [rarest, ...others] = places.sort((one, other) => one.occurrences - other.occurrences);
  if (!rarest) return;
  let starts = startsFrom(rarest.words, rarest.place, zone, byTable);
  for (const { words, place } of others) starts = keepStarts(starts, words, place, zone, byTable);
  for (const start of starts) found(Math.floor(start / SPOTS_PER_DOCUMENT), start % SPOTS_PER_DOCUMENT);
}
