const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
/** An accent, once letters are decomposed. In Cyrillic, й, ї and ў are letters in their own right. */
const ACCENT = /(?<![иу](?=\u0306)|і(?=\u0308))[\u0300-\u036f]/g;
/** A character of Thai, Lao, Japanese or Chinese, which are written without spaces, with its marks. */
const UNSPACED_CHARACTER = /[\u0e00-\u0eff\u3040-\u9fff]\p{M}*/gu;
/** The final signs keep `C++` and `C#` apart from `C`. */
const WORD = /[\p{L}\p{N}\p{M}]+[+#]*/gu;

/** Lower case, without accents. Composing again keeps a voiced kana, such as ド, apart from its plain one, ト. */
export const foldText = (text: string): string => text.normalize("NFKD").toLowerCase().replace(ACCENT, "").normalize();

/** Lower-case words without accents. In scripts written without spaces, each character is a word. */
export const wordsOf = (text: string): string[] => foldText(text).replace(UNSPACED_CHARACTER, " $& ").match(WORD) ?? [];

/** Whether a text is more than punctuation. */
export const hasWords = (text: string): boolean => LETTER_OR_DIGIT.test(text);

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
