const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
/** The accents of Latin, Greek and Cyrillic letters, once those are decomposed. */
const ACCENTS = /[\u0300-\u036f]/g;
/** A character of Thai, Lao, Japanese or Chinese, which are written without spaces. */
const UNSPACED_CHARACTER = /[\u0e00-\u0eff\u3040-\u9fff]/g;
/** The final signs keep `C++` and `C#` apart from `C`. */
const WORD = /[\p{L}\p{N}\p{M}]+[+#]*/gu;

/** Lower-case words without accents. In scripts written without spaces, each character is a word. */
export function wordsOf(text: string): string[] {
  const folded = text.normalize("NFKD").toLowerCase().replace(ACCENTS, "");
  return folded.replace(UNSPACED_CHARACTER, " $& ").match(WORD) ?? [];
}

/** Whether a text is more than punctuation. */
export const hasWords = (text: string): boolean => LETTER_OR_DIGIT.test(text);

/** Each word has a space on both sides, so that a search in it finds only whole words. */
const spacedWords = (text: string): string => ` ${wordsOf(text).join(" ")} `;

/** Whether a text has these words, whole and in a row. Punctuation alone is looked for as it is. */
export function containsWords(text: string, words: string): boolean {
  if (!hasWords(words)) return text.includes(words);
  return spacedWords(text).includes(spacedWords(words));
}
