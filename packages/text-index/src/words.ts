// How text becomes the words of the index, and how those are found again in the text as it is written.
import { lazyPattern, wordsOf } from "@fossick/core/text";

/** Letters that are typed in more than one way, and the way that the index has. */
const USUAL_LETTERS: Record<string, string> = {
  // Greek's final sigma, which would keep a word from being the start of a longer one.
  ς: "σ",
  // Persian keyboards, and Arabic ones.
  "\u06a9": "\u0643",
  "\u06cc": "\u064a",
  "\u0649": "\u064a",
  // Hindi often leaves out the dot under a letter, and writes both its nasal signs as one.
  "\u093c": "",
  "\u0901": "\u0902",
};
/** The digits of Arabic, Persian and Devanagari. */
const ZEROS = [0x660, 0x6f0, 0x966];
const VARIANT = /[ς\u06a9\u06cc\u0649\u0660-\u0669\u06f0-\u06f9\u0966-\u096f]|\u093c|\u0901/g;
/** Greek, Arabic and Devanagari, with their presentation forms. */
const SCRIPT_WITH_VARIANTS = /[\u0370-\u03ff\u1f00-\u1fff\u0600-\u06ff\ufb50-\ufefc]|[\u0900-\u097f]/;
/** Persian sets an ending off with a zero-width non-joiner, which many people leave out. */
const HALF_SPACE = /(?<=[\u0600-\u06ff])\u200c/g;

/** Thai, Lao, Burmese and Khmer. */
const UNSPACED_ALPHABETS = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff";
const UNSPACED_LETTER = /* @__PURE__ */ lazyPattern(() => `^[${UNSPACED_ALPHABETS}]`, "");
const UNSPACED_RANGES = `${UNSPACED_ALPHABETS}\u3040-\u9fff\uac00-\ud7a3\uff66-\uff9f`;
const UNSPACED = /* @__PURE__ */ lazyPattern(() => `^[${UNSPACED_RANGES}]`, "");
const WRITTEN_WORD = /* @__PURE__ */ lazyPattern(
  () =>
    `[${UNSPACED_RANGES}][\\p{M}\uff9e\uff9f]*|(?:(?![${UNSPACED_RANGES}])[\\p{L}\\p{N}\\p{M}\u00ad\u200c\u200d]){1,200}[+#]{0,2}`,
  "gu",
);
/** The same for text that is all ASCII, which is read several times faster. */
const WRITTEN_ASCII_WORD = /[A-Za-z\d]+[+#]{0,2}/g;
const NEXT_ASCII_WORD = /[A-Za-z\d]+[+#]{0,2}/y;
const BEYOND_ASCII = /[^\0-\x7f]/;
const NOT_A_LETTER_OR_DIGIT = /[^A-Za-z\d]/;

const CAMEL_CASE_NAME = /(?<![A-Za-z\d])[A-Za-z][a-z\d]*(?:[A-Z][a-z\d]*){1,20}/g;
/** Between `search` and `Box`, or between `HTTP` and `Server`, but not before the plural of `URLs`. */
const HUMP = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/;
const HAS_HUMP = /[a-z\d][A-Z]|[A-Z]{2}[a-z]{2}/;

function inUsualForm(variant: string): string {
  const code = variant.charCodeAt(0);
  return USUAL_LETTERS[variant] ?? `${code - (ZEROS.findLast((zero) => zero <= code) ?? 0)}`;
}

/** The words of a text, as the index holds them. */
export function indexWords(text: string): string[] {
  const words = wordsOf(text);
  if (!SCRIPT_WITH_VARIANTS.test(text)) return words;
  return words.map((word) => word.replace(VARIANT, inUsualForm)).filter((word) => word !== "");
}

/** The text, and if it has Persian half-spaces the text without them. */
export function spellingsOf(text: string): string[] {
  const joined = text.includes("\u200c") ? text.replace(HALF_SPACE, "") : text;
  return joined === text ? [text] : [text, joined];
}

/** Whether this is a character that is indexed as a word, since its script has no spaces to go by. */
export const isUnspaced = (word: string): boolean => UNSPACED().test(word);

/** Whether it is such a character, and stands for a sound rather than for a syllable or a meaning. */
export const isUnspacedLetter = (word: string): boolean => UNSPACED_LETTER().test(word);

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

/** Those `writtenWords` of an ASCII text that have one of these lower-case pieces in them. The rest are never read. */
export function* wordsHolding(pieces: string[], text: string): Generator<RegExpExecArray> {
  const lowerCase = text.toLowerCase();
  const places: number[] = [];
  for (const piece of pieces) {
    for (let at = lowerCase.indexOf(piece); at !== -1; at = lowerCase.indexOf(piece, at + 1)) places.push(at);
  }
  let end = 0;
  for (let start of places.sort((one, other) => one - other)) {
    if (start < end) continue;
    while (start > end && !NOT_A_LETTER_OR_DIGIT.test(text.charAt(start - 1))) start--;
    NEXT_ASCII_WORD.lastIndex = start;
    const word = NEXT_ASCII_WORD.exec(text);
    if (!word) continue;
    end = start + word[0].length;
    yield word;
  }
}

/** The words of the index that one written word gives. */
export function foldWritten(written: string): string[] {
  return NOT_A_LETTER_OR_DIGIT.test(written) ? spellingsOf(written).flatMap(indexWords) : [written.toLowerCase()];
}
