// Turns documents into a table of their words.
import { findRepeats, type LocalDocument, type Match, passagesOf } from "./documents.ts";
import {
  BODY,
  INFLECTED,
  type Measures,
  NAME_PARTS,
  SYLLABIC,
  TITLE,
  type WordTable,
  ZONE_COUNT,
  type Zone,
} from "./store.ts";
import { indexWords, namePartsIn, spellingsOf } from "./words.ts";

export interface Inverted {
  table: WordTable;
  positions: Uint32Array;
  measures: Measures;
}

/** Some tens of milliseconds of work. */
const WORDS_PER_STEP = 200_000;
/** Ends each passage, so that no phrase spans two. */
const GAP = -1;

const ACCENTED_LATIN = /[\u00c0-\u024f]/;
const VIETNAMESE = /[\u1ea0-\u1ef9]/;
const COMMONEST_ENGLISH = ["the", "and", "of", "to", "is", "with", "that", "for"];
/** Those words make up a sixth of English prose. Other languages have them in a name here and there. */
const LEAST_ENGLISH_SHARE = 0.04;

/** The array itself, or a longer copy if it has no room for so many. */
function withRoomFor(length: number, array: Int32Array): Int32Array {
  if (length <= array.length) return array;
  const longer = new Int32Array(Math.ceil(1.5 * length));
  longer.set(array);
  return longer;
}

/** The documents as they are read: each word as its slot, with slots numbered as the words first came. */
class Transcript {
  readonly firstSlots = new Map<string, number>();
  /** By slot. */
  postingCounts: Int32Array = new Int32Array();
  positionCounts: Int32Array = new Int32Array();
  /** Counted from 1, so that 0 is none. */
  #lastDocuments: Int32Array = new Int32Array();
  /** Where each document's slots end. */
  readonly ends: number[] = [];
  slots: Int32Array = new Int32Array();
  length = 0;

  /** Adds a passage to the document in hand, and tells how many of its words are new to that zone of it. */
  add(words: string[], zone: Zone): number {
    this.slots = withRoomFor(this.length + words.length + 1, this.slots);
    const document = this.ends.length + 1;
    let fresh = 0;
    for (const word of words) {
      const slot = (this.firstSlots.get(word) ?? this.#addWord(word)) + zone;
      this.slots[this.length++] = slot;
      this.positionCounts[slot] = (this.positionCounts[slot] ?? 0) + 1;
      if (this.#lastDocuments[slot] === document) continue;
      this.#lastDocuments[slot] = document;
      this.postingCounts[slot] = (this.postingCounts[slot] ?? 0) + 1;
      fresh++;
    }
    this.slots[this.length++] = GAP;
    return fresh;
  }

  #addWord(word: string): number {
    const slot = this.firstSlots.size * ZONE_COUNT;
    this.firstSlots.set(word, slot);
    this.postingCounts = withRoomFor(slot + ZONE_COUNT, this.postingCounts);
    this.positionCounts = withRoomFor(slot + ZONE_COUNT, this.positionCounts);
    this.#lastDocuments = withRoomFor(slot + ZONE_COUNT, this.#lastDocuments);
    return slot;
  }
}

/** Adds the passages of one zone, and gives its size. */
function addZone(transcript: Transcript, passages: string[], zone: Zone, match: Match): number {
  let length = 0;
  let variety = 0;
  for (const passage of passages) {
    const readings = spellingsOf(passage).map(indexWords);
    for (const words of readings) variety += transcript.add(words, zone);
    length += readings[0]?.length ?? 0;
    if (match === "best") for (const parts of namePartsIn(passage)) transcript.add(parts, NAME_PARTS);
  }
  return match === "best" ? length : variety;
}

function kindOfLanguage(passages: string[]): number {
  if (!passages.some((passage) => ACCENTED_LATIN.test(passage))) return 0;
  const opening = passages.map((passage) => passage.slice(0, 500)).join(" ");
  const words = opening.toLowerCase().split(" ");
  if (words.filter((word) => COMMONEST_ENGLISH.includes(word)).length >= words.length * LEAST_ENGLISH_SHARE) return 0;
  return VIETNAMESE.test(opening) ? SYLLABIC : INFLECTED;
}

/** A table with its words in order and room for their postings, and the slot there of each of the transcript's. */
function layOut({ firstSlots, postingCounts, positionCounts }: Transcript): { table: WordTable; slots: Uint32Array } {
  const sorted = [...firstSlots.keys()].sort();
  const slots = new Uint32Array(sorted.length * ZONE_COUNT);
  const postingStarts = new Uint32Array(slots.length + 1);
  const positionStarts = new Uint32Array(slots.length + 1);
  let slot = 0;
  for (const word of sorted) {
    const first = firstSlots.get(word) ?? 0;
    for (let old = first; old < first + ZONE_COUNT; old++, slot++) {
      slots[old] = slot;
      postingStarts[slot + 1] = (postingStarts[slot] ?? 0) + (postingCounts[old] ?? 0);
      positionStarts[slot + 1] = (positionStarts[slot] ?? 0) + (positionCounts[old] ?? 0);
    }
  }
  // A word cut from a text can keep all of that text in memory, so the words are copied.
  const words = sorted.length > 0 ? sorted.join(" ").split(" ") : [];
  const documents = new Uint32Array(postingStarts[slot] ?? 0);
  const counts = new Uint32Array(documents.length);
  return { table: { number: 0, words, postingStarts, positionStarts, documents, counts }, slots };
}

/** Gives a function that posts the words of a document, to be called for each in turn. */
function poster(transcript: Transcript, slots: Uint32Array, table: WordTable, positions: Uint32Array) {
  const { postingStarts, documents, counts } = table;
  const nextPostings = postingStarts.slice();
  const nextPositions = table.positionStarts.slice();
  return (document: number): void => {
    const start = transcript.ends[document - 1] ?? 0;
    const end = transcript.ends[document] ?? 0;
    for (let i = start; i < end; i++) {
      const read = transcript.slots[i] ?? GAP;
      if (read === GAP) continue;
      const slot = slots[read] ?? 0;
      let posting = (nextPostings[slot] ?? 0) - 1;
      if (posting < (postingStarts[slot] ?? 0) || documents[posting] !== document) {
        documents[++posting] = document;
        nextPostings[slot] = posting + 1;
      }
      counts[posting] = (counts[posting] ?? 0) + 1;
      const position = nextPositions[slot] ?? 0;
      positions[position] = i - start;
      nextPositions[slot] = position + 1;
    }
  };
}

/** Indexes the documents a step at a time, so that other work can go on between. It yields how many it has read. */
export function* invert(documents: LocalDocument[], match: Match): Generator<number, Inverted> {
  const transcript = new Transcript();
  const titleSizes = new Uint32Array(documents.length);
  const bodySizes = new Uint32Array(documents.length);
  const foreign = new Uint8Array(documents.length);
  const stepEnds = new Set<number>();
  let stepStart = 0;
  for (const [id, document] of documents.entries()) {
    const passages = passagesOf(document, match);
    titleSizes[id] = addZone(transcript, [document.title], TITLE, match);
    bodySizes[id] = addZone(transcript, passages, BODY, match);
    if (match === "best") foreign[id] = kindOfLanguage([document.title, ...passages]);
    transcript.ends.push(transcript.length);
    if (transcript.length - stepStart < WORDS_PER_STEP) continue;
    stepStart = transcript.length;
    stepEnds.add(id);
    yield id + 1;
  }

  const { table, slots } = layOut(transcript);
  const positions = new Uint32Array(table.positionStarts.at(-1) ?? 0);
  const post = poster(transcript, slots, table, positions);
  for (const id of documents.keys()) {
    post(id);
    if (stepEnds.has(id)) yield documents.length;
  }
  return { table, positions, measures: { titleSizes, bodySizes, foreign, firsts: findRepeats(documents) } };
}
