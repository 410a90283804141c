// A pattern with a class as large as \p{L} takes a millisecond or more to compile, so ASCII text is spared them.

import { lazyPattern } from "./lazy-pattern.ts";

const ASCII_LETTER_OR_DIGIT = /[a-zA-Z\d]/;
const LETTER_OR_DIGIT = /* @__PURE__ */ lazyPattern("[\\p{L}\\p{N}]", "u");
/** An accent, once letters are decomposed. In Cyrillic, й, ї and ў are letters in their own right. */
const ACCENT = /(?<![иу](?=\u0306)|і(?=\u0308))[\u0300-\u036f]/g;
/** Letters that don't decompose, as they are written in capitals or on a keyboard that lacks them. */
const PLAIN_LETTERS: Record<string, string> = { ß: "ss", ı: "i", ø: "o", ł: "l", đ: "d", æ: "ae", œ: "oe" };
const UNDECOMPOSED_LETTER = /[ßıøłđæœ]/g;
/** What Hebrew and Arabic write only at times: vowel marks, and the stroke that stretches a word. */
const OPTIONAL_MARK = /[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u064b-\u065f\u0670]|\u0640/g;
/** Soft hyphens, joiners and the like. A zero-width space or non-joiner does part two words. */
const INVISIBLE = /* @__PURE__ */ lazyPattern("(?![\\u200b\\u200c])\\p{Default_Ignorable_Code_Point}", "gu");
/** A symbol such as ™, or a footnote's raised number, which folding would make part of the word before it. */
const SYMBOL_OR_FOOTNOTE = /* @__PURE__ */ lazyPattern("\\p{So}|(?<=\\p{L}{3})[¹²³⁰⁴-⁹]+", "gu");
/**
 * A character of Thai, Lao, Burmese, Khmer, Japanese or Chinese, which are written without spaces, with its marks; or a
 * syllable of Korean, which joins its particles to the word.
 */
const UNSPACED_CHARACTER = /* @__PURE__ */ lazyPattern(
  "[\\u0e00-\\u0eff\\u1000-\\u109f\\u1780-\\u17ff\\u3040-\\u9fff\\uac00-\\ud7a3]\\p{M}*",
  "gu",
);
/**
 * In turn: a letter with the signs that keep `C++` and `C#` apart from `C`, unless they join it to more, as in `a+b`;
 * any other word; and the signs that end a longer word. Those stand alone, so that `notepad` finds `Notepad++`.
 */
const WORD = /* @__PURE__ */ lazyPattern(
  "\\p{L}(?:\\+\\+|#(?!\\p{L})|\\+(?![\\p{L}\\p{N}]))|[\\p{L}\\p{N}\\p{M}]+|(?<=[\\p{L}\\p{N}\\p{M}])[+#]+(?![\\p{L}+#])",
  "gu",
);
/** The same for lower-case ASCII. */
const ASCII_WORD = /[a-z](?:\+\+|#(?![a-z])|\+(?![a-z\d]))|[a-z\d]+|(?<=[a-z\d])[+#]+(?![a-z+#])/g;
/** Anything but ASCII and the usual dashes, quotes and dots, which are no part of a word. */
const NEEDS_FOLDING = /[^ -~\t\n\r–—‘’“”«»‹›·•…]/;

/**
 * Lower case, without accents or anything else that the same word may be written without. Composing again keeps a
 * voiced kana, such as ド, apart from its plain one, ト.
 */
export function foldText(text: string): string {
  const decomposed = text.normalize("NFKD").toLowerCase();
  const unmarked = decomposed.replace(INVISIBLE(), "").replace(ACCENT, "").replace(OPTIONAL_MARK, "");
  return unmarked.replace(UNDECOMPOSED_LETTER, (letter) => PLAIN_LETTERS[letter] ?? letter).normalize();
}

/** Lower-case words without accents. In scripts written without spaces, and in Korean, each character is a word. */
export function wordsOf(text: string): string[] {
  // Most text needs none of the folding, which takes most of the time.
  if (!NEEDS_FOLDING.test(text)) return text.toLowerCase().match(ASCII_WORD) ?? [];
  const folded = foldText(text.replace(SYMBOL_OR_FOOTNOTE(), " $& "));
  return folded.replace(UNSPACED_CHARACTER(), " $& ").match(WORD()) ?? [];
}

/** Whether a text is more than punctuation. */
export const hasWords = (text: string): boolean => ASCII_LETTER_OR_DIGIT.test(text) || LETTER_OR_DIGIT().test(text);

/** Each word has a space on both sides, so that a search in it finds only whole words. */
const spacedWords = (text: string): string => ` ${wordsOf(text).join(" ")} `;

/** Whether a text has these words, whole and in a row. Punctuation alone is looked for as it is. */
export function containsWords(text: string, words: string): boolean {
  if (!hasWords(words)) return text.includes(words);
  return spacedWords(text).includes(spacedWords(words));
}

/** As `containsWords`, but the last word may go on. */
export const containsPrefix = (text: string, words: string): boolean =>
  spacedWords(text).includes(spacedWords(words).trimEnd());
