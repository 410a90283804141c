import { lazyPattern, wordsOf } from "@fossick/core/internal";
import type { DocumentIndex } from "./document-index.ts";

const SHORTEST_FOR_ONE_EDIT = 4;
const SHORTEST_FOR_TWO_EDITS = 8;
const LONGEST_WORD = 40;
/** Each look-up walks much of the vocabulary, and a query with more unknown words than this is not mistyped. */
const MOST_TYPOS = 10;

/** One digit makes another number, and not a typo. */
const LETTERS_ALONE = /* @__PURE__ */ lazyPattern("^[\\p{L}\\p{M}]+$", "u");
/** A word as it is typed, and the name of a field or the value of `site:`, which are passed over. */
const FIELD_OR_WORD = /* @__PURE__ */ lazyPattern(
  "\\b(?:site|filetype|lang):\\S*|\\b(?:title|author|after|before):|[\\p{L}\\p{N}\\p{M}]+",
  "giu",
);

/** The word with each pair of neighbouring letters swapped. */
function swapsOf(word: string): string[] {
  const swapAt = (i: number): string => word.slice(0, i) + word.charAt(i + 1) + word.charAt(i) + word.slice(i + 2);
  return Array.from({ length: word.length - 1 }, (_, i) => swapAt(i));
}

/** The documents' words that a word may be a typo of: the nearest ones, the most widespread first. */
function nearestWords(word: string, index: DocumentIndex): string[] {
  const near = index.wordsNear(word, word.length >= SHORTEST_FOR_TWO_EDITS ? 2 : 1);
  // Two edits, but one slip of the fingers.
  const swapped = swapsOf(word).filter((swap) => index.spreadOf(swap) > 0);
  const oneSlip = [...swapped, ...near.filter(({ distance }) => distance === 1).map((each) => each.word)];
  const nearest = oneSlip.length > 0 ? oneSlip : near.map((each) => each.word);
  return nearest.sort((a, b) => index.spreadOf(b) - index.spreadOf(a));
}

/** What was probably meant by each of these words, none of which the documents have. */
export function findTypos(unknown: string[], index: DocumentIndex): Map<string, string[]> {
  const mayBeTypo = (word: string): boolean =>
    word.length >= SHORTEST_FOR_ONE_EDIT && word.length <= LONGEST_WORD && LETTERS_ALONE().test(word);
  const typos = new Map<string, string[]>();
  for (const word of [...new Set(unknown)].filter(mayBeTypo).slice(0, MOST_TYPOS)) {
    const meant = nearestWords(word, index);
    if (meant.length > 0) typos.set(word, meant);
  }
  return typos;
}

/** The query with its typos put right, and all else as it was typed. */
export function correct(typed: string, meantBy: (word: string) => string | undefined): string {
  return typed.replace(FIELD_OR_WORD(), (word) =>
    word.includes(":") ? word : (meantBy(wordsOf(word).join(" ")) ?? word),
  );
}
