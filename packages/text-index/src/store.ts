// What an index is made of. `local` holds all of it in memory, and `staticIndex` fetches a part at a time.
import type { Field } from "@fossick/core";
import type { Column } from "./columns.ts";
import type { DetailName, LocalDocument, Match } from "./documents.ts";

/** Where in a document a word may stand. The parts of camelCase names are indexed only for the best match. */
export const TITLE = 0;
export const BODY = 1;
export const NAME_PARTS = 2;
export const ZONE_COUNT = 3;
export type Zone = typeof TITLE | typeof BODY | typeof NAME_PARTS;

/**
 * A run of the vocabulary, and the documents that hold each word. A word has a slot for each zone, and a slot has a
 * posting for each document. Flat arrays take a tenth of the memory of an object for each word.
 */
export interface WordTable {
  /** Which of the store's tables this is. */
  number: number;
  /** In the order of their UTF-16 code units. */
  words: string[];
  /** By slot, where its postings begin. A last entry ends the last slot. */
  postingStarts: Uint32Array;
  /** By slot, where its positions begin: those of its first posting, then of its second, and so on. */
  positionStarts: Uint32Array;
  /** By posting, the document's number. They ascend within a slot. */
  documents: Uint32Array;
  /** By posting, how often the document has the word. */
  counts: Uint32Array;
}

/** A word that some document has. */
export interface Word {
  text: string;
  table: WordTable;
  /** Its slot for titles, which those of the other zones follow. */
  slot: number;
}

/** A language whose words change their endings, as German's and Turkish's do. */
export const INFLECTED = 1;
/** A language whose words never change, and are written a syllable at a time: Vietnamese. */
export const SYLLABIC = 2;

/** What ranking needs to know of each document, by its number. */
export interface Measures {
  /** In words for the best match, and in different words for the exact one. */
  titleSizes: Uint32Array;
  bodySizes: Uint32Array;
  /** `INFLECTED` or `SYLLABIC` if it seems to have Latin letters but not to be in English, and otherwise 0. */
  foreign: Uint8Array;
  /** See `findRepeats`. */
  firsts: Uint32Array | undefined;
}

/** A word, and how many titles and bodies have it. */
export interface Spelling {
  text: string;
  spread: number;
}

export interface Store {
  match: Match;
  /** How many documents there are. */
  size: number;
  /** What relative addresses are resolved against. */
  base?: string;
  measures(): Promise<Measures>;
  /** The tables that may hold words from `first` to `last`, in order. */
  tables(first: string, last: string): Promise<WordTable[]>;
  /** The places of a table's words in their documents, counted in words from the start of the title. */
  positions(table: WordTable): Promise<Uint32Array>;
  /** The words that have this among their `spellingKeys`. */
  spellings(key: string): Promise<Spelling[]>;
  column(field: Field): Promise<Column>;
  detail(name: DetailName): Promise<(id: number) => string>;
  document(id: number): Promise<LocalDocument>;
}

/** A word's first two letters and its last two. A typo seldom spoils both, so its word is looked for under them. */
export const spellingKeys = (word: string): string[] => [`${word.slice(0, 2)}-`, `-${word.slice(-2)}`];

/** The index of the first item that is not less than `wanted`, in a list that ascends. */
export function firstFrom<Item>(sorted: ArrayLike<Item>, wanted: Item, from: number = 0): number {
  let low = from;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as Item) < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
