// The files of a built index. Each is JSON, which every host compresses. The manifest lists a hash of each part, and
// the hash is in the part's name, so parts can be cached for good, and those of two builds are never mixed.
import type { FieldValue, FilterFields } from "@fossick/core";
import { shortHash } from "@fossick/core/paging";
import type { Column } from "../columns.ts";
import type { DetailName, LocalDocument, Match } from "../documents.ts";
import { type Measures, type WordTable, ZONE_COUNT } from "../store.ts";

/** Raise it when a file's shape changes, or the way in which text is split into words, and go on reading the old. */
export const FORMAT = 1;
export const MANIFEST_NAME = "fossick-index.json";

/** The contents of each kind of part. */
export interface Parts {
  measures: StoredMeasures;
  /** A run of the vocabulary. */
  words: StoredTable;
  /** The positions of the `words` part of the same number. Within a posting, each is the distance from the last. */
  positions: number[];
  /** By spelling key, words parted by spaces and the spread of each. */
  spellings: Record<string, { words: string; spreads: number[] }>;
  column: StoredColumn;
  /** By document. */
  detail: string[];
  documents: LocalDocument[];
}

export type PartKind = keyof Parts;

export interface Manifest {
  match: Match;
  filterFields?: FilterFields;
  /** By `words` part, what its words are not less than, and those of the part before are. */
  wordStarts: string[];
  /** By `documents` part, how many it has. */
  documentCounts: number[];
  /** By `column` part, its `columnKey`. */
  columns: string[];
  details: DetailName[];
  hashes: Record<PartKind, string[]>;
}

/** What the manifest's file holds. `version` is a hash of the JSON of `index`. */
export interface ManifestFile {
  format: number;
  version: string;
  index: Manifest;
}

export const versionOf = (index: Manifest): string => shortHash(JSON.stringify(index));

export const partName = (kind: PartKind, number: number, hash: string | undefined): string =>
  `fossick-${kind}-${number}-${hash}.json`;

/** Whether `buildIndex` gives files of such a name, so that those of an earlier build can be removed. */
export const isIndexFile = (name: string): boolean =>
  name === MANIFEST_NAME || /^fossick-[a-z]+-\d+-[\w-]{5}\.json$/.test(name);

/** Which of so many `spellings` parts has a key. */
export function spellingsPartOf(key: string, parts: number): number {
  let sum = 0;
  for (let i = 0; i < key.length; i++) sum = (sum * 31 + key.charCodeAt(i)) % 1_000_003;
  return sum % parts;
}

/** The distance from each start to the next. Small numbers make small files. */
const lengthsFrom = (starts: Uint32Array): number[] =>
  Array.from(starts.subarray(1), (end, i) => end - (starts[i] ?? 0));

export function startsFrom(lengths: number[]): Uint32Array {
  const starts = new Uint32Array(lengths.length + 1);
  for (let i = 0; i < lengths.length; i++) starts[i + 1] = (starts[i] ?? 0) + (lengths[i] ?? 0);
  return starts;
}

/** Runs of ascending numbers, with each but the first of a run as its distance from the one before. */
function toGaps(numbers: Uint32Array, runLengths: Iterable<number>): number[] {
  const gaps: number[] = [];
  for (const length of runLengths) {
    let last = 0;
    for (let left = length; left > 0; left--) {
      const number = numbers[gaps.length] ?? 0;
      gaps.push(number - last);
      last = number;
    }
  }
  return gaps;
}

function fromGaps(gaps: ArrayLike<number>, runLengths: Iterable<number>): Uint32Array {
  const numbers = new Uint32Array(gaps.length);
  let next = 0;
  for (const length of runLengths) {
    let last = 0;
    for (let left = length; left > 0; left--, next++) {
      last += gaps[next] ?? 0;
      numbers[next] = last;
    }
  }
  return numbers;
}

interface StoredTable {
  /** Parted by spaces. */
  words: string;
  /** By slot, how many postings it has. */
  spreads: number[];
  /** By posting. Within a slot, each document is the distance from the last. */
  documents: number[];
  counts: number[];
}

/** The parts for the words of a table from `start` to before `end`. */
export function writeWords(
  table: WordTable,
  positions: Uint32Array,
  start: number,
  end: number,
): Pick<Parts, "words" | "positions"> {
  const postingStarts = table.postingStarts.subarray(start * ZONE_COUNT, end * ZONE_COUNT + 1);
  const spreads = lengthsFrom(postingStarts);
  const counts = table.counts.subarray(postingStarts[0], postingStarts.at(-1));
  const documents = toGaps(table.documents.subarray(postingStarts[0]), spreads);
  return {
    words: { words: table.words.slice(start, end).join(" "), spreads, documents, counts: Array.from(counts) },
    positions: toGaps(positions.subarray(table.positionStarts[start * ZONE_COUNT]), counts),
  };
}

export function readTable({ words, spreads, documents, counts }: StoredTable, number: number): WordTable {
  const postingStarts = startsFrom(spreads);
  const positionStartsByPosting = startsFrom(counts);
  return {
    number,
    words: words.split(" "),
    postingStarts,
    positionStarts: postingStarts.map((posting) => positionStartsByPosting[posting] ?? 0),
    documents: fromGaps(documents, spreads),
    counts: new Uint32Array(counts),
  };
}

export const readPositions = (gaps: Uint32Array, { counts }: WordTable): Uint32Array => fromGaps(gaps, counts);

interface StoredMeasures {
  titleSizes: number[];
  bodySizes: number[];
  foreign: number[];
  /** By document, how far back the first of its repeats is. */
  repeats?: number[];
}

export function writeMeasures({ titleSizes, bodySizes, foreign, firsts }: Measures): StoredMeasures {
  const repeats = firsts && Array.from(firsts, (first, id) => id - first);
  return { titleSizes: [...titleSizes], bodySizes: [...bodySizes], foreign: [...foreign], repeats };
}

export function readMeasures({ titleSizes, bodySizes, foreign, repeats }: StoredMeasures): Measures {
  return {
    titleSizes: new Uint32Array(titleSizes),
    bodySizes: new Uint32Array(bodySizes),
    foreign: new Uint8Array(foreign),
    firsts: repeats && Uint32Array.from(repeats, (distance, id) => id - distance),
  };
}

interface StoredColumn {
  values: FieldValue[];
  /** By document, how many entries it has. */
  lengths: number[];
  entries: number[];
  misfits: number[];
}

export function writeColumn({ values, starts, entries, misfits }: Column): StoredColumn {
  return { values, lengths: lengthsFrom(starts), entries: [...entries], misfits };
}

export function readStoredColumn({ values, lengths, entries, misfits }: StoredColumn): Column {
  return { values, starts: startsFrom(lengths), entries: new Uint32Array(entries), misfits };
}
