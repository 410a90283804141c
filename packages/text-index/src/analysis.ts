// What the best match knows of languages: which words say nothing, and which are forms of one word.
import { loadPart } from "@fossick/core/internal";
import { indexWords, isUnspaced } from "./words.ts";

/** Its functions take words as `wordsOf` gives them. */
export interface Analysis {
  isStopWord(word: string): boolean;
  /** What the forms of a word share. */
  stemOf(word: string): string;
  /** The stems of a text's words, in order and without stop words. */
  termsOf(text: string): string[];
}

const ENGLISH_WORD = /^[a-z]+$/;
/** From Greek and Cyrillic to Georgian and Ethiopic. */
const OTHER_SCRIPT = /^[\u0370-\u13ff]/;
const HIRAGANA = /^[\u3041-\u3096]$/;
const KATAKANA = /^[\u30a1-\u30f6]$/;
const KANA_DISTANCE = 0x60;

/** Arabic writes the article, and the commonest conjunctions and prepositions, as part of the word. */
const ARABIC_PREFIXES = ["وال", "بال", "كال", "فال", "ولل", "ال", "لل", "و", "ب", "ل"];
const ARABIC_SUFFIXES = ["ها", "ان", "ات", "ون", "ين", "هم", "ية", "يه", "ة", "ه", "ي", "ا"];
const ARABIC_WORD = /^[\u0621-\u064a]+$/;

/** Most languages inflect a word at its end, so words that begin alike for this long are mostly of one family. */
const SHORTEST_ROOT = 3;
const WIDE_ROOT = 4;
const CLOSE_ROOT = 6;
/** Between the two, for where a word can have only one stem. */
const STEM_LENGTH = 5;

export const isInOtherScript = (word: string): boolean => OTHER_SCRIPT.test(word) && !isUnspaced(word);

function withoutArabicPrefix(word: string): string {
  const prefix = ARABIC_PREFIXES.find((each) => word.startsWith(each) && word.length - each.length >= SHORTEST_ROOT);
  return word.slice(prefix?.length);
}

function withoutArabicSuffix(word: string): string {
  const suffix = ARABIC_SUFFIXES.find((each) => word.endsWith(each) && word.length - each.length >= SHORTEST_ROOT);
  return word.slice(0, word.length - (suffix?.length ?? 0));
}

const arabicStem = (word: string): string => withoutArabicSuffix(withoutArabicPrefix(word));

/** The families of a word, from the widest to the closest, each as the ways in which its members may begin. */
export function familiesOf(word: string): string[][] {
  if (word.length < SHORTEST_ROOT) return [];
  if (ARABIC_WORD.test(word)) {
    const stem = arabicStem(word);
    const roots = new Set([stem.slice(0, WIDE_ROOT), stem]);
    return [...roots].map((root) => ["", ...ARABIC_PREFIXES].map((prefix) => prefix + root));
  }
  // The last letter of a short word may already be its ending.
  const wide = word.slice(0, word.length > WIDE_ROOT ? WIDE_ROOT : SHORTEST_ROOT);
  return word.length < CLOSE_ROOT ? [[wide]] : [[wide], [word.slice(0, CLOSE_ROOT)]];
}

/** A kana in both syllabaries, and any other word as it is. */
export function inEitherKana(word: string): string[] {
  if (HIRAGANA.test(word)) return [word, String.fromCharCode(word.charCodeAt(0) + KANA_DISTANCE)];
  if (KATAKANA.test(word)) return [word, String.fromCharCode(word.charCodeAt(0) - KANA_DISTANCE)];
  return [word];
}

/** Porter's stemmer changes no letter but the last that it keeps: `filing` gives `file`, and `proxy` gives `proxi`. */
const LETTERS_REPLACED: Record<string, string> = { e: "i", i: "y", l: "i" };

/** How the English words with this stem may begin; `undefined` if it is the stem of no other word. */
export function beginningsOf(stem: string): string[] | undefined {
  if (stem.length < 2 || !ENGLISH_WORD.test(stem)) return undefined;
  const replaced = LETTERS_REPLACED[stem.slice(-1)];
  return replaced ? [stem, stem.slice(0, -1) + replaced] : [stem];
}

let loaded: Analysis | undefined;

export async function loadAnalysis(): Promise<Analysis> {
  if (loaded) return loaded;
  const [{ stemmer }, { stopwords }] = await loadPart(
    Promise.all([import("stemmer"), import("@orama/stopwords/english")]),
  );
  // The list lacks "a", and what is left of "it's" and "isn't" once they are split.
  const stopWords = new Set([...stopwords, "a", "s", "t"]);
  const isStopWord = (word: string): boolean => stopWords.has(word);

  function stemOf(word: string): string {
    // A stop word is a stem of its own, or `use` would be found in every `us`.
    if (isStopWord(word)) return `${word} (stop word)`;
    if (ENGLISH_WORD.test(word)) return stemmer(word);
    if (ARABIC_WORD.test(word)) return arabicStem(word);
    return isInOtherScript(word) ? word.slice(0, STEM_LENGTH) : word;
  }

  const termsOf = (text: string): string[] =>
    indexWords(text).flatMap((word) => (isStopWord(word) ? [] : stemOf(word)));
  loaded = { isStopWord, stemOf, termsOf };
  return loaded;
}
