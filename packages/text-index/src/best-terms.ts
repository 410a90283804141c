// The ways in which documents may hold what a query asks for, under the best match.
import { type Analysis, beginningsOf, familiesOf, inEitherKana, isInOtherScript } from "./analysis.ts";
import type { IndexView } from "./index-view.ts";
import type { Row } from "./postings.ts";
import { type Leaf, tallyBy } from "./query-words.ts";
import type { Word, WordTable } from "./store.ts";
import { findTypos, type Typos } from "./typos.ts";
import { indexWords, isUnspaced, isUnspacedLetter } from "./words.ts";

/** A row of words, and what finding it is worth beside finding a word as typed. */
export interface Reading {
  row: Row;
  weight: number;
}

/** One thing that the query asks for, so many times. A document scores by the best of its readings. */
export interface Term {
  readings: Reading[];
  times: number;
}

export interface Terms {
  terms: Term[];
  /** Neighbouring terms, for a document that has them side by side. */
  pairs: Term[];
  typos: Typos;
}

const COMPLETION_WEIGHT = 0.5;
const TYPO_WEIGHT = 0.7;
const PAIR_WEIGHT = 0.3;
/** Where most words are two syllables with a space between, a pair is a word. */
const SYLLABLE_PAIR_WEIGHT = 1;

/** With this share of documents in other languages, English stems don't do for words in Latin letters. */
const FOREIGN_SHARE = 0.25;
const MOSTLY = 0.5;
/**
 * Among this many documents, a word of one or two letters is not also taken as the start of others, and a word that
 * most of them have is not looked for beside its neighbours. Either would read much of the index, and tell little.
 */
const MANY_DOCUMENTS = 5000;
const SHORTEST_TO_COMPLETE = 3;
/** Two characters make a Chinese word, but it takes about this many letters to make a Thai one. */
const LONG_RUN = 4;

/** A word of the query, or neighbouring characters of a script without spaces, where one alone says too little. */
interface Unit {
  words: string[];
  /** `starred` is a prefix with a star, and `unfinished` may be half typed. */
  kind: "whole" | "starred" | "unfinished";
}

const keyOf = ({ words, kind }: Unit): string => `${kind} ${words.join(" ")}`;

/** The runs of characters that stand in for the words of a script without spaces, from one place in a text. */
function runsFrom(words: string[], start: number): string[][] {
  const pair = words.slice(start, start + 2);
  const longer = words.slice(start, start + LONG_RUN);
  return longer.length === LONG_RUN && longer.every(isUnspacedLetter) ? [pair, longer] : [pair];
}

function unitsOf(leaf: Leaf): Unit[] {
  const words = indexWords(leaf.text);
  return words.flatMap((word, i): Unit[] => {
    const before = words[i - 1] ?? "";
    const after = words[i + 1] ?? "";
    if (isUnspaced(word) && isUnspaced(after)) return runsFrom(words, i).map((run) => ({ words: run, kind: "whole" }));
    if (isUnspaced(word) && isUnspaced(before)) return [];
    // The signs of `Notepad++`.
    if (/^[+#]/.test(word)) return [{ words: [before, word], kind: "whole" }];
    return [{ words: [word], kind: leaf.prefix && i === words.length - 1 ? "starred" : "whole" }];
  });
}

/** The stems that have been worked out, by the words' slots. */
const stemsByTable = new WeakMap<WordTable, Map<number, string>>();

/** Looks up the words of the documents that a unit may stand for. */
class Lookup {
  readonly #view: IndexView;
  readonly #analysis: Analysis;
  readonly #forms = new Map<string, Promise<Word[]>>();

  constructor(view: IndexView, analysis: Analysis) {
    this.#view = view;
    this.#analysis = analysis;
  }

  /** The forms that the documents have of a word, such as `proxies` for `proxy`. */
  formsOf(word: string): Promise<Word[]> {
    const forms = this.#forms.get(word) ?? this.#findForms(word);
    this.#forms.set(word, forms);
    return forms;
  }

  async rowOf({ words, kind }: Unit): Promise<Row> {
    if (kind === "starred") return [await this.#view.wordsStartingWith(words.join(""))];
    return Promise.all(words.map((word) => this.formsOf(word)));
  }

  async completionsOf({ words: [word = ""], kind }: Unit): Promise<Word[]> {
    if (kind !== "unfinished") return [];
    const isCostly = word.length < SHORTEST_TO_COMPLETE && this.#view.statistics.size >= MANY_DOCUMENTS;
    if (isCostly && (await this.#view.word(word)).length > 0) return [];
    return this.#view.wordsStartingWith(word);
  }

  /** Where there is no stemmer, words that begin alike stand in for a word's forms. */
  async familiesOf({ words, kind }: Unit): Promise<Word[][]> {
    const [word = ""] = words;
    if (kind === "starred" || words.length > 1 || /\d/.test(word)) return [];
    if (!isInOtherScript(word) && this.#view.statistics.inflectedShare < FOREIGN_SHARE) return [];
    return Promise.all(familiesOf(word).map((beginnings) => this.#startingWithAny(beginnings)));
  }

  async #startingWithAny(beginnings: string[]): Promise<Word[]> {
    const distinct = beginnings.filter((each) => !beginnings.some((other) => other !== each && each.startsWith(other)));
    return (await Promise.all(distinct.map((start) => this.#view.wordsStartingWith(start)))).flat();
  }

  async #findForms(word: string): Promise<Word[]> {
    const stem = this.#analysis.stemOf(word);
    const beginnings = this.#view.statistics.syllabicShare > MOSTLY ? undefined : beginningsOf(stem);
    if (!beginnings) return (await Promise.all(inEitherKana(word).map((each) => this.#view.word(each)))).flat();
    return (await this.#startingWithAny(beginnings)).filter((each) => this.#stemOf(each) === stem);
  }

  #stemOf({ text, table, slot }: Word): string {
    const stems = stemsByTable.get(table) ?? new Map<number, string>();
    const known = stems.get(slot);
    if (known !== undefined) return known;
    const stem = this.#analysis.stemOf(text);
    stemsByTable.set(table, stems.set(slot, stem));
    return stem;
  }
}

const canBeFound = ({ row }: Reading): boolean => row.length > 0 && row.every((choices) => choices.length > 0);

/** `unfinished` is the leaf that may be half typed. */
export async function termsOf(
  leaves: Leaf[],
  unfinished: Leaf | undefined,
  view: IndexView,
  analysis: Analysis,
): Promise<Terms> {
  const { size, inflectedShare, syllabicShare } = view.statistics;
  const lookup = new Lookup(view, analysis);
  const units = leaves.flatMap(unitsOf);
  const last = units.at(-1);
  if (last?.kind === "whole" && last.words.length === 1 && leaves.at(-1) === unfinished) last.kind = "unfinished";
  const isStopWord = ({ words, kind }: Unit): boolean => kind !== "starred" && analysis.isStopWord(words.join(" "));
  // "To be or not to be" is still a query.
  // Without their accents, Vietnamese for "eat" and "number" and Turkish for "front" look like English stop words.
  const keepsStopWords = units.every(isStopWord) || inflectedShare + syllabicShare > MOSTLY;
  const counts = (unit: Unit): boolean => keepsStopWords || !isStopWord(unit);

  const found = await Promise.all(
    tallyBy(units, keyOf).map(async ({ item: unit, times }) => {
      const [row, started, families] = await Promise.all([
        counts(unit) ? lookup.rowOf(unit) : [],
        lookup.completionsOf(unit),
        counts(unit) ? lookup.familiesOf(unit) : [],
      ]);
      const completions = started.filter(({ text }) => keepsStopWords || !analysis.isStopWord(text));
      return { unit, times, row, completions, families };
    }),
  );
  const unknown = found.filter(
    ({ unit, row, completions }) => unit.kind !== "starred" && row[0]?.length === 0 && completions.length === 0,
  );
  const typos = await findTypos(
    unknown.map(({ unit }) => unit.words.join(" ")),
    view,
  );

  const terms: Term[] = [];
  for (const { unit, times, row, completions, families } of found) {
    const meant = unit.kind === "starred" ? [] : (typos.get(unit.words.join(" ")) ?? []);
    const formsMeant = await Promise.all(meant.map((word) => lookup.formsOf(word)));
    const readings = [
      { row, weight: 1 },
      { row: [completions], weight: COMPLETION_WEIGHT },
      { row: [tallyBy(formsMeant.flat(), ({ text }) => text).map(({ item }) => item)], weight: TYPO_WEIGHT },
    ];
    terms.push({ readings: readings.filter(canBeFound), times });
    for (const family of families) terms.push({ readings: [{ row: [family], weight: 1 }].filter(canBeFound), times });
  }

  const isEverywhere = (words: Word[]): boolean =>
    size >= MANY_DOCUMENTS && words.some((word) => view.judgedSpreadOf(word) > size / 2);
  const pairable = found.filter(
    ({ unit, row }) => unit.kind !== "starred" && row.length > 0 && !row.some(isEverywhere),
  );
  const rows = new Map(pairable.map(({ unit, row }) => [keyOf(unit), row]));
  return { terms, pairs: pairsOf(units, rows, syllabicShare > MOSTLY ? SYLLABLE_PAIR_WEIGHT : PAIR_WEIGHT), typos };
}

function pairsOf(units: Unit[], rows: Map<string, Row>, weight: number): Term[] {
  const neighbours = units.flatMap((unit, i) => {
    const next = units[i + 1];
    return next && unit.words.length === 1 ? [[keyOf(unit), keyOf(next)]] : [];
  });
  return tallyBy(neighbours, String)
    .filter(({ item: keys }) => keys.every((key) => rows.has(key)))
    .map(({ item: keys, times }) => {
      const row = keys.flatMap((key) => rows.get(key) ?? []);
      return { readings: [{ row, weight }].filter(canBeFound), times };
    });
}
