// Finds the digits of an ISBN in text as people type, paste, scan and export it.

import { lazyPattern } from "@fossick/core/text";

/** Why a text is no ISBN. */
export interface Refusal {
  reason: string;
  /** It was plainly meant as an ISBN, so it is not to be taken for a title. */
  meant: boolean;
}

export const LOST_DIGITS = "a spreadsheet has rounded it, and its digits are lost; export the column as text";

const INVISIBLE = /* @__PURE__ */ lazyPattern("\\p{Cf}", "gu");
const STARTS_A_WORD = /* @__PURE__ */ lazyPattern("^[\\p{L}\\p{N}]", "u");
const DASHES = /[\u2010-\u2015\u2212\u30fc]/g;
const CYRILLIC_OR_GREEK_X = /[\u0425\u03a7]/g;
/** Both sets start at a multiple of 16. */
const ARABIC_INDIC_DIGITS = /[\u0660-\u0669\u06f0-\u06f9]/g;
const SPACES_AND_QUOTES = /[\s"'‘’“”]+/g;
const CELL_OPENING = /^[ =[(<]+/;
const ONLY_CELL_CLOSING = /^[\])> ]*$/;

/** Such as `URN:ISBN` or `E-ISBN-13`. The group is the length, which may turn out to start the number. */
const LABEL = /^(?:URN:)?(?:E-?)?(?:ISBN|SBN|EAN)([- _]?1[03])?/;
/** A note in brackets, as in `ISBN (PBK):`, and the punctuation before the number. */
const AFTER_LABEL = /^(?: ?\([^()]*\))?[-:#=._ [(]*/;
const EXACTLY_TEN_DIGITS = /^(?:[-. _]*\d){9}[-. ]*[\dX](?![-. ]*[\dX])/;

const AMAZON_LINK = /AMAZON\.[^ ]{0,400}\/(?:DP|PRODUCT|ASIN)\/(\w{10})\b/;
const ASIN = /^B0[\dA-Z]{8}$/;
/** Such as `9.78E+12`. */
const SCIENTIFIC = /^(\d)(?:[.,](\d+))?E\+?(\d\d?)$/;
/** Such as `9780596002060.0`. */
const WHOLE_WITH_DECIMALS = /^(\d{7,10}|\d{13})[.,]0+$/;

/** Digits and their separators. An X that starts a word is none of them. */
const NUMBER = /^\d(?:[\d ./-]|X(?![A-Z]))*/;
/** What may follow a number of under ten digits, if it is not to be the start of a title. */
const END_OR_NOTE = /^(?:$|[()[\]>:;]|, )/;

/** Upper-case, with ASCII digits and hyphens, and without what exports put before a cell. */
function tidy(text: string): string {
  return text
    .normalize("NFKC")
    .toUpperCase()
    .replace(INVISIBLE(), "")
    .replace(DASHES, "-")
    .replace(CYRILLIC_OR_GREEK_X, "X")
    .replace(ARABIC_INDIC_DIGITS, (digit) => `${digit.charCodeAt(0) % 16}`)
    .replace(SPACES_AND_QUOTES, " ")
    .replace(CELL_OPENING, "")
    .trim();
}

function removeLabel(text: string): string {
  const [label, length = ""] = LABEL.exec(text) ?? [];
  if (!label) return text;
  // In "ISBN 1305080459" the 13 belongs to the number.
  const withLength = text.slice(label.length - length.length);
  const afterLabel = EXACTLY_TEN_DIGITS.test(withLength) ? withLength : text.slice(label.length);
  const rest = afterLabel.replace(AFTER_LABEL, "");
  return /^\d/.test(rest) ? rest : text;
}

/** Undoes a spreadsheet's way of writing a number; `undefined` if that has lost digits. */
function fromSpreadsheet(text: string): string | undefined {
  const [, unit, fraction = "", power] = SCIENTIFIC.exec(text) ?? [];
  const exponent = Number(power);
  if (!unit || exponent < 6) return text.replace(WHOLE_WITH_DECIMALS, "$1");
  if (fraction.length < exponent) return undefined;
  const written = `${unit}${fraction.slice(0, exponent)}.${fraction.slice(exponent) || 0}`;
  return written.replace(WHOLE_WITH_DECIMALS, "$1");
}

/** The digits of the number that `text` starts with; `undefined` if what follows is no note, price or second number. */
function leadingDigits(text: string): string | undefined {
  const number = NUMBER.exec(text)?.[0] ?? "";
  const tail = text.slice(number.length);
  const digits = number.replace(/[^\dX]/g, "");
  const length = digits.startsWith("978") || digits.startsWith("979") ? 13 : 10;
  const extraDigits = digits.length - length;
  const runsIntoWord = STARTS_A_WORD().test(tail) && !/[ /]$/.test(number);
  const hasGapAfterIsbn = new RegExp(`^(?:[ ./-]*[\\dX]){${length}}[ /]`).test(number);

  if (hasGapAfterIsbn && (extraDigits >= 10 || runsIntoWord)) return digits.slice(0, length);
  if (runsIntoWord) return undefined;
  if (digits.length < 10 && !END_OR_NOTE.test(tail)) return undefined;
  // A scanner appends the two or five digits of the price's bar code.
  const hasAddOn = (extraDigits === 2 || extraDigits === 5) && (hasGapAfterIsbn || length === 13);
  return hasAddOn ? digits.slice(0, length) : digits;
}

export interface FoundDigits {
  digits: string;
  /** The text said that it is an ISBN. */
  isLabelled: boolean;
  /** The text is the digits and nothing else, as a spreadsheet writes a number. */
  isBare: boolean;
}

export function findDigits(given: string): FoundDigits | Refusal {
  const cell = tidy(given);
  const unlabelled = AMAZON_LINK.exec(cell)?.[1] ?? removeLabel(cell);
  const isLabelled = unlabelled !== cell;
  if (ONLY_CELL_CLOSING.test(unlabelled)) return { reason: "it is empty", meant: false };
  if (ASIN.test(unlabelled)) return { reason: "it is an Amazon ASIN", meant: true };

  const text = fromSpreadsheet(unlabelled);
  if (text === undefined) return { reason: LOST_DIGITS, meant: true };
  const digits = leadingDigits(text);
  if (!digits) return { reason: "it is not a number of 10 or 13 digits", meant: isLabelled || /^\d{10}/.test(text) };
  return { digits, isLabelled, isBare: /^\d+$/.test(text) };
}
