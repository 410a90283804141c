import { wordsOf } from "@fossick/core/internal";
import type { DocumentIndex } from "./document-index.ts";
import { type Leaf, rowOf } from "./query-words.ts";
import { findTypos } from "./typos.ts";
import type { WordForms } from "./word-forms.ts";

/** Words in a row, with the choices for each place, and what finding them is worth beside finding a word as typed. */
export interface Reading {
  row: Set<string>[];
  weight: number;
}

/** One thing that the query asks for. A document scores by the best of its readings. */
export interface Term {
  readings: Reading[];
}

export interface Terms {
  terms: Term[];
  /** Neighbouring terms, for a document that has them side by side. */
  pairs: Term[];
  typos: Map<string, string[]>;
}

const COMPLETION_WEIGHT = 0.5;
const TYPO_WEIGHT = 0.7;
const PAIR_WEIGHT = 0.3;

/** A character that is indexed as a word, since its script has no spaces to go by. */
const UNSPACED = /^[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff\uac00-\ud7a3]/;

/** A word of the query, or two neighbouring characters of a script without spaces, where one alone says too little. */
interface Unit {
  words: string[];
  /** The words that the unit starts, if it is a prefix with a star. */
  started?: Set<string>;
}

function unitsOf(leaf: Leaf, index: DocumentIndex): Unit[] {
  const words = wordsOf(leaf.text);
  return words.flatMap((word, i): Unit[] => {
    const [before = "", after = ""] = [words[i - 1], words[i + 1]];
    if (UNSPACED.test(word) && UNSPACED.test(after)) return [{ words: [word, after] }];
    if (UNSPACED.test(word) && UNSPACED.test(before)) return [];
    // The signs of `Notepad++`.
    if (/^[+#]/.test(word)) return [{ words: [before, word] }];
    const isPrefix = leaf.prefix && i === words.length - 1;
    return [{ words: [word], started: isPrefix ? rowOf(leaf, index).at(-1) : undefined }];
  });
}

/** The ways in which the documents may hold what the leaves ask for. `unfinished` is the one that may be half typed. */
export function termsOf(leaves: Leaf[], unfinished: Leaf | undefined, index: DocumentIndex, forms: WordForms): Terms {
  const units = leaves.flatMap((leaf) => unitsOf(leaf, index));
  const last = unfinished && leaves.at(-1) === unfinished ? units.at(-1) : undefined;
  const isStopWord = ({ words, started }: Unit): boolean => !started && forms.isStopWord(words.join(" "));
  // "To be or not to be" is still a query.
  const keepsStopWords = units.every(isStopWord);
  const counts = (unit: Unit): boolean => keepsStopWords || !isStopWord(unit);

  const rowAsTyped = ({ words, started }: Unit): Set<string>[] =>
    started ? [started] : words.map((word) => new Set(forms.formsOf(word)));
  const completionsOf = (unit: Unit): string[] => {
    const [word = ""] = unit.words;
    if (unit !== last || unit.words.length > 1) return [];
    return index.wordsStartingWith(word).filter((each) => keepsStopWords || !forms.isStopWord(each));
  };
  const isUnknown = (unit: Unit): boolean =>
    counts(unit) && !unit.started && rowAsTyped(unit)[0]?.size === 0 && completionsOf(unit).length === 0;
  const typos = findTypos(
    units.filter(isUnknown).map(({ words }) => words.join(" ")),
    index,
  );

  function termOf(unit: Unit): Term {
    const meant = unit.started ? [] : (typos.get(unit.words.join(" ")) ?? []);
    const readings = [
      { row: counts(unit) ? rowAsTyped(unit) : [], weight: 1 },
      { row: [new Set(completionsOf(unit))], weight: COMPLETION_WEIGHT },
      { row: [new Set(meant.flatMap((word) => forms.formsOf(word)))], weight: TYPO_WEIGHT },
    ];
    return { readings: readings.filter(({ row }) => row.length > 0 && row.every((choices) => choices.size > 0)) };
  }

  const pairs = units.flatMap((unit, i): Term[] => {
    const next = units[i + 1];
    if (!next || unit.words.length > 1 || !counts(unit) || !counts(next)) return [];
    return [{ readings: [{ row: [...rowAsTyped(unit), ...rowAsTyped(next)], weight: PAIR_WEIGHT }] }];
  });
  return { terms: units.map(termOf), pairs, typos };
}
