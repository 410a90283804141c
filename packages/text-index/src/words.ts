// How text becomes the words of the index, and how those are found again in the text as it is written.
import { lazyPattern, wordsOf } from "@fossick/core/internal";

/** Letters and digits that Arabic and Persian keyboards type differently. */
const KEYBOARD_VARIANT = /[\u06a9\u06cc\u0649\u0660-\u0669\u06f0-\u06f9]/g;
const ARABIC_LETTERS: Record<string, string> = { "\u06a9": "\u0643", "\u06cc": "\u064a", "\u0649": "\u064a" };
const ARABIC_SCRIPT = /[\u0600-\u06ff\ufb50-\ufefc]/;
/** Persian sets an ending off with a zero-width non-joiner, which many people leave out. */
const HALF_SPACE = /(?<=[\u0600-\u06ff])\u200c/g;

const UNSPACED_RANGES = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff\uac00-\ud7a3\uff66-\uff9f";
const UNSPACED = /* @__PURE__ */ lazyPattern(() => `^[${UNSPACED_RANGES}]`, "");
const WRITTEN_WORD = /* @__PURE__ */ lazyPattern(
  () =>
    `[${UNSPACED_RANGES}][\\p{M}\uff9e\uff9f]*|(?:(?![${UNSPACED_RANGES}])[\\p{L}\\p{N}\\p{M}\u00ad\u200c\u200d]){1,200}[+#]{0,2}`,
  "gu",
);
/** The same for text that is all ASCII, which is read several times faster. */
const WRITTEN_ASCII_WORD = /[A-Za-z\d]+[+#]{0,2}/g;
const BEYOND_ASCII = /[^\0-\x7f]/;
const NOT_A_LETTER_OR_DIGIT = /[^A-Za-z\d]/;

const CAMEL_CASE_NAME = /(?<![A-Za-z\d])[A-Za-z][a-z\d]*(?:[A-Z][a-z\d]*){1,20}/g;
/** Between `search` and `Box`, or between `HTTP` and `Server`, but not before the plural of `URLs`. */
const HUMP = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/;
const HAS_HUMP = /[a-z\d][A-Z]|[A-Z]{2}[a-z]{2}/;

/** Both sets of digits begin at a multiple of 16. */
const onOneKeyboard = (character: string): string => ARABIC_LETTERS[character] ?? `${character.charCodeAt(0) % 16}`;

/** The words of a text, as the index holds them. */
export function indexWords(text: string): string[] {
  const words = wordsOf(text);
  return ARABIC_SCRIPT.test(text) ? words.map((word) => word.replace(KEYBOARD_VARIANT, onOneKeyboard)) : words;
}

/** The text, and if it has Persian half-spaces the text without them. */
export function spellingsOf(text: string): string[] {
  const joined = text.includes("\u200c") ? text.replace(HALF_SPACE, "") : text;
  return joined === text ? [text] : [text, joined];
}

/** Whether this is a character that is indexed as a word, since its script has no spaces to go by. */
export const isUnspaced = (word: string): boolean => UNSPACED().test(word);

export const isAscii = (text: string): boolean => !BEYOND_ASCII.test(text);

/** The parts of each camelCase name in a text. */
export function namePartsIn(text: string): string[][] {
  if (!HAS_HUMP.test(text)) return [];
  const names = (text.match(CAMEL_CASE_NAME) ?? []).filter((name) => HAS_HUMP.test(name));
  return names.map((name) => name.split(HUMP).map((part) => part.toLowerCase()));
}

/** Each word of a text as it is written, with its place. */
export const writtenWords = (text: string): Iterable<RegExpExecArray> =>
  text.matchAll(isAscii(text) ? WRITTEN_ASCII_WORD : WRITTEN_WORD());

/** The words of the index that one written word gives. */
export function foldWritten(written: string): string[] {
  return NOT_A_LETTER_OR_DIGIT.test(written) ? spellingsOf(written).flatMap(indexWords) : [written.toLowerCase()];
}
