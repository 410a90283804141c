import { findDigits, LOST_DIGITS, type Refusal } from "./isbn-digits.ts";

/** One ISBN, in both its lengths. */
export interface Isbn {
  /** Thirteen digits, without hyphens. */
  isbn13: string;
  /** Absent for a number that starts with 979. */
  isbn10?: string;
}

const LONGEST_TEXT = 2000;
const MISPLACED_X = "an X can only be the last character of an ISBN-10";
const WRONG_CHECK_DIGIT = "its check digit is wrong, so a digit was mistyped";

const refuse = (reason: string, meant = true): Refusal => ({ reason, meant });

function withCheck13(body: string): string {
  const sum = [...body].reduce((total, digit, i) => total + Number(digit) * (i % 2 === 0 ? 1 : 3), 0);
  return `${body}${(10 - (sum % 10)) % 10}`;
}

function withCheck10(body: string): string {
  const sum = [...body].reduce((total, digit, i) => total + Number(digit) * (i + 1), 0);
  const check = sum % 11;
  return `${body}${check === 10 ? "X" : check}`;
}

function fromTenDigits(digits: string): Isbn | Refusal {
  const body = digits.slice(0, 9);
  if (body.includes("X")) return refuse(MISPLACED_X);
  if (withCheck10(body) !== digits) return refuse(WRONG_CHECK_DIGIT);
  return { isbn13: withCheck13(`978${body}`), isbn10: digits };
}

function fromThirteenDigits(digits: string): Isbn | Refusal {
  if (digits.includes("X")) return refuse(MISPLACED_X);
  if (!digits.startsWith("978") && !digits.startsWith("979")) {
    return refuse("it is another kind of bar code: an ISBN-13 starts with 978 or 979");
  }
  // One such number in ten has a good check digit by chance.
  if (digits.endsWith("0000000")) return refuse(LOST_DIGITS);
  if (digits.startsWith("9790")) return refuse("it is an ISMN, the number of printed music");
  if (withCheck13(digits.slice(0, 12)) !== digits) return refuse(WRONG_CHECK_DIGIT);
  if (digits.startsWith("979")) return { isbn13: digits };
  return { isbn13: digits, isbn10: withCheck10(digits.slice(3, 12)) };
}

/** An ISBN, or why the text is none. */
export function readIsbn(given: string): Isbn | Refusal {
  const text = `${given ?? ""}`;
  if (text.length > LONGEST_TEXT) return refuse("it is far too long", false);
  const found = findDigits(text);
  if ("reason" in found) return found;

  const { digits, isLabelled, isBare } = found;
  const { length } = digits;
  if (length === 10) return fromTenDigits(digits);
  if (length === 13) return fromThirteenDigits(digits);
  // An SBN, or a number whose leading zeros a spreadsheet dropped. "1914-1918" is neither.
  if (length === 9 || (isBare && (length === 7 || length === 8))) {
    const padded = fromTenDigits(digits.padStart(10, "0"));
    if ("isbn13" in padded) return padded;
  }
  const count = length === 1 ? "1 digit" : `${length} digits`;
  return refuse(`it has ${count}, and an ISBN has 10 or 13`, isLabelled || length >= 9);
}

/**
 * Reads an ISBN as people type, paste, scan and export it. `whyNotIsbn` explains an `undefined`.
 *
 * @example parseIsbn("ISBN 0-596-00206-8 (pbk.)"); // { isbn13: "9780596002060", isbn10: "0596002068" }
 */
export function parseIsbn(text: string): Isbn | undefined {
  const read = readIsbn(text);
  return "isbn13" in read ? read : undefined;
}

/**
 * Why `parseIsbn` refuses the text; `undefined` if it is an ISBN.
 *
 * @example whyNotIsbn("9790041811529"); // "it is an ISMN, the number of printed music"
 */
export function whyNotIsbn(text: string): string | undefined {
  const read = readIsbn(text);
  return "reason" in read ? read.reason : undefined;
}
