import { sleep } from "@fossick/core/internal";
import type { Mask } from "./filters.ts";
import { countAny, findRow, holdersOf, occurrencesOf, type Row, type Tally } from "./postings.ts";
import {
  BODY,
  firstFrom,
  INFLECTED,
  type Measures,
  NAME_PARTS,
  type Store,
  SYLLABIC,
  TITLE,
  type Word,
  type WordTable,
  ZONE_COUNT,
  type Zone,
} from "./store.ts";

export interface ViewSettings {
  /** The documents whose words exist for this search. Default: all. */
  visible?: Mask;
  /** The documents by which a word's rarity and a text's length are judged. Default: all. */
  judged?: Mask;
  signal?: AbortSignal;
}

/** The judged documents as a whole. */
export interface Statistics {
  size: number;
  usualTitleSize: number;
  usualBodySize: number;
  inflectedShare: number;
  syllabicShare: number;
}

/** In postings read: some tens of milliseconds. */
const WORK_BETWEEN_PAUSES = 2_000_000;
/** It sorts after every character of a word. */
const LAST_CHARACTER = "\uffff";

const statisticsOfAll = new WeakMap<Measures, Statistics>();

function statisticsOf({ titleSizes, bodySizes, foreign }: Measures, judged?: Mask): Statistics {
  const sums = { size: 0, titles: 0, bodies: 0, inflected: 0, syllabic: 0 };
  for (let id = 0; id < titleSizes.length; id++) {
    if (judged && !judged[id]) continue;
    sums.size++;
    sums.titles += titleSizes[id] ?? 0;
    sums.bodies += bodySizes[id] ?? 0;
    if (foreign[id] === INFLECTED) sums.inflected++;
    if (foreign[id] === SYLLABIC) sums.syllabic++;
  }
  const { size } = sums;
  const mean = (sum: number): number => (sum > 0 ? sum / size : 1);
  return {
    size,
    usualTitleSize: mean(sums.titles),
    usualBodySize: mean(sums.bodies),
    inflectedShare: sums.inflected / size,
    syllabicShare: sums.syllabic / size,
  };
}

/** The index as one search may see it. Whatever the query repeats is looked up once. */
export class IndexView {
  readonly store: Store;
  readonly measures: Measures;
  readonly statistics: Statistics;
  readonly visible: Mask | undefined;
  readonly #judged: Mask | undefined;
  readonly #signal: AbortSignal | undefined;
  readonly #wordsByRange = new Map<string, Promise<Word[]>>();
  readonly #positions = new Map<WordTable, Uint32Array>();
  #work = 0;

  constructor(store: Store, measures: Measures, { visible, judged, signal }: ViewSettings) {
    this.store = store;
    this.measures = measures;
    this.visible = visible;
    this.#judged = judged;
    this.#signal = signal;
    this.statistics = (judged ? undefined : statisticsOfAll.get(measures)) ?? statisticsOf(measures, judged);
    if (!judged) statisticsOfAll.set(measures, this.statistics);
  }

  /** The word itself, or nothing if no document has it. */
  word(text: string): Promise<Word[]> {
    return this.#wordsBetween(text, text);
  }

  wordsStartingWith(start: string): Promise<Word[]> {
    return this.#wordsBetween(start, start + LAST_CHARACTER);
  }

  /** How many titles and bodies have a word. */
  spreadOf(word: Word): number {
    return countIn(this.visible, holdersOf(word, TITLE, BODY));
  }

  /** The same among the judged documents. */
  judgedSpreadOf(word: Word): number {
    return countIn(this.#judged, holdersOf(word, TITLE, BODY));
  }

  /** How much it says of a document that it is one of these. */
  rarityOf(ids: ArrayLike<number>): number {
    const holders = countIn(this.#judged, ids);
    return Math.log(1 + (this.statistics.size - holders + 0.5) / (holders + 0.5));
  }

  /** Adds how often each document has a row of words in a zone. */
  async count(row: Row, zone: Zone, into: Tally): Promise<void> {
    if (row.length > 1) return this.find(row, zone, (id) => into.add(id, 1));
    const [words = []] = row;
    countAny(words, zone, into);
    await this.spend(occurrencesOf(words, zone));
  }

  /** Calls `found` for each time that a document has a row of words in a zone. */
  async find(row: Row, zone: Zone, found: (id: number, position: number) => void): Promise<void> {
    const occurrences = row.map((words) => occurrencesOf(words, zone));
    if (occurrences.includes(0)) return;
    await this.prepare([row]);
    findRow(row, zone, this.#positions, found);
    await this.spend(occurrences.reduce((sum, each) => sum + each));
  }

  /** Gets the positions of these rows' words, all at once. */
  async prepare(rows: Row[]): Promise<void> {
    const tables = new Set(rows.flat(2).map(({ table }) => table));
    const missing = [...tables].filter((table) => !this.#positions.has(table));
    await Promise.all(missing.map(async (table) => this.#positions.set(table, await this.store.positions(table))));
  }

  /** Now and then, lets timers and other searches run, and stops if this one has been aborted. */
  async spend(work: number): Promise<void> {
    this.#work += work;
    if (this.#work < WORK_BETWEEN_PAUSES) return;
    this.#work = 0;
    await sleep(0, [this.#signal]);
  }

  #wordsBetween(first: string, last: string): Promise<Word[]> {
    const words = this.#wordsByRange.get(last) ?? this.#lookUp(first, last);
    this.#wordsByRange.set(last, words);
    return words;
  }

  async #lookUp(first: string, last: string): Promise<Word[]> {
    const { visible } = this;
    const found: Word[] = [];
    for (const table of await this.store.tables(first, last)) {
      for (let i = firstFrom(table.words, first); i < table.words.length; i++) {
        const word = { text: table.words[i] as string, table, slot: i * ZONE_COUNT };
        if (word.text > last) break;
        if (!visible || holdersOf(word, TITLE, NAME_PARTS).some((id) => visible[id])) found.push(word);
      }
    }
    return found;
  }
}

function countIn(mask: Mask | undefined, ids: ArrayLike<number>): number {
  if (!mask) return ids.length;
  let count = 0;
  for (let i = 0; i < ids.length; i++) count += mask[ids[i] ?? 0] ?? 0;
  return count;
}
