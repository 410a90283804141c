import { lazyPattern } from "@fossick/core/text";
import type { IndexView } from "./index-view.ts";
import { type Spelling, spellingKeys } from "./store.ts";
import { indexWords } from "./words.ts";

/** For each word of the query that no document has, what was probably meant, the likeliest first. */
export type Typos = Map<string, string[]>;

const SHORTEST_FOR_ONE_EDIT = 4;
const SHORTEST_FOR_TWO_EDITS = 8;
const LONGEST_WORD = 40;
/** A query with more unknown words than this is not mistyped. */
const MOST_TYPOS = 10;
const MOST_MEANINGS = 5;

/** One digit makes another number, and not a typo. */
const LETTERS_ALONE = /* @__PURE__ */ lazyPattern("^[\\p{L}\\p{M}]+$", "u");
/** A word as it is typed, and the name of a field or the value of `site:`, which are passed over. */
const FIELD_OR_WORD = /* @__PURE__ */ lazyPattern(
  "\\b(?:site|filetype|lang):\\S*|\\b(?:title|author|after|before):|[\\p{L}\\p{N}\\p{M}]+",
  "giu",
);

const mayBeTypo = (word: string): boolean =>
  word.length >= SHORTEST_FOR_ONE_EDIT && word.length <= LONGEST_WORD && LETTERS_ALONE().test(word);

/** Whether some typo could be within two edits of a word. */
export const mayBeMeant = (word: string): boolean =>
  word.length >= SHORTEST_FOR_ONE_EDIT - 1 && word.length <= LONGEST_WORD + 2 && !/\d.*\d.*\d/.test(word);

const swapAt = (word: string, i: number): string =>
  word.slice(0, i) + word.charAt(i + 1) + word.charAt(i) + word.slice(i + 2);

/** Whether so many insertions, deletions and changes make the rest of one word into the rest of the other. */
function isWithin(edits: number, one: string, other: string, oneAt = 0, otherAt = 0): boolean {
  if (Math.abs(one.length - oneAt - (other.length - otherAt)) > edits) return false;
  let i = oneAt;
  let j = otherAt;
  for (; i < one.length && one[i] === other[j]; i++) j++;
  if (i >= one.length || j >= other.length) return true;
  if (edits === 0) return false;
  const left = edits - 1;
  return (
    isWithin(left, one, other, i + 1, j + 1) ||
    isWithin(left, one, other, i + 1, j) ||
    isWithin(left, one, other, i, j + 1)
  );
}

/** Those that the search may see, with their spread there. */
async function keepVisible(spellings: Spelling[], view: IndexView): Promise<Spelling[]> {
  if (!view.visible) return spellings;
  const words = (await Promise.all(spellings.map(({ text }) => view.word(text)))).flat();
  return words.map((word) => ({ text: word.text, spread: view.spreadOf(word) })).filter(({ spread }) => spread > 0);
}

/** The documents' words that a word may be a typo of: the nearest ones, the most widespread first. */
async function nearestWords(word: string, view: IndexView): Promise<string[]> {
  // Two edits, but one slip of the fingers.
  const swaps = Array.from({ length: word.length - 1 }, (_, i) => swapAt(word, i));
  // In a word of four letters, swapping the middle two spoils both its ends.
  const keys = [...spellingKeys(word), ...(word.length === 4 ? spellingKeys(swapAt(word, 1)).slice(0, 1) : [])];
  const listed = (await Promise.all(keys.map((key) => view.store.spellings(key)))).flat();
  const near = listed.filter(({ text }) => isWithin(2, word, text));
  const oneSlip = near.filter(({ text }) => swaps.includes(text) || isWithin(1, word, text));
  let nearest = await keepVisible(oneSlip, view);
  if (nearest.length === 0 && word.length >= SHORTEST_FOR_TWO_EDITS) nearest = await keepVisible(near, view);
  const sorted = nearest.sort((one, other) => other.spread - one.spread || (one.text < other.text ? -1 : 1));
  return [...new Set(sorted.map(({ text }) => text))].slice(0, MOST_MEANINGS);
}

/** What was probably meant by each of these words, none of which the documents have. */
export async function findTypos(unknown: string[], view: IndexView): Promise<Typos> {
  const words = [...new Set(unknown)].filter(mayBeTypo).slice(0, MOST_TYPOS);
  const meanings = await Promise.all(words.map(async (word) => [word, await nearestWords(word, view)] as const));
  return new Map(meanings.filter(([, meant]) => meant.length > 0));
}

/** The query with its typos put right, and all else as it was typed. */
export function correct(typed: string, corrections: Map<string, string>): string {
  return typed.replace(FIELD_OR_WORD(), (word) =>
    word.includes(":") ? word : (corrections.get(indexWords(word).join(" ")) ?? word),
  );
}
