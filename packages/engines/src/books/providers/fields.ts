// What every provider's records need on their way to a `Book`.
import type { Hit } from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import { asId, asNumber, asText, collapseSpaces, decodeEntities, isoDate } from "../../kit/index.ts";
import type { Book } from "../book.ts";
import { parseIsbn } from "../isbn.ts";

/** From 1000 to 2099, and no part of a longer number. */
const YEAR = /(?<!\d)(?:1\d|20)\d\d(?!\d)/;
const DEWEY_NUMBER = /(?<![\d.])\d{3}(?:\.\d+)?(?!\d)/;
/** They show where a library may shorten the number, as in `823/.914`. */
const DEWEY_MARKS = /[/']/g;
/** A language, perhaps with a region or a script. */
const LANGUAGE_TAG = /^([a-z]{2,3})(?:-(?:[a-z]{2}|[a-z]{4}))?$/;
/** The codes for "undetermined", "several" and "no words". */
const NO_LANGUAGE = ["und", "mul", "zxx"];

/**
 * Catalogues mark the words of a title or name that are not sorted by, and other services import the marks with the
 * records. They are Alma's `<<Der>>`, MAB's `¬Der¬`, and MARC's two control characters as windows-1252 shows them.
 */
const UNSORTED_WORDS = /* @__PURE__ */ lazyPattern(
  "(?<![\\p{L}\\p{N}<])(?:<<([^\\s<>][^<>]{0,40})>>|¬([^\\s¬][^¬]{0,40})¬|˜([^\\s˜œ][^˜œ]{0,40})œ)",
  "gu",
);
const SORTING_CONTROLS = /[\u0098\u009c]/g;

/** A title or name with its spaces collapsed and no sorting marks; `undefined` if there is none. */
export function cleanText(value: unknown): string | undefined {
  const text = (asText(value) ?? "").replace(UNSORTED_WORDS(), "$1$2$3").replace(SORTING_CONTROLS, "");
  return collapseSpaces(text) || undefined;
}

/** For services that import publishers' and shops' records, entities and all. */
export const decodedText = (value: unknown): string | undefined => cleanText(decodeEntities(asText(value) ?? ""));

/** The distinct texts in a list, or in a value that stands for a list of one. */
export function distinctTexts(values: unknown): string[] {
  const texts = [values].flat().flatMap((value) => cleanText(value) ?? []);
  return [...new Set(texts)];
}

/** The valid ISBNs among those that an edition's record lists. The first is taken as its own. */
export function isbnFields(listed: unknown[]): Pick<Hit<Book>, "isbn13" | "isbn10" | "isbns"> {
  const valid = listed.flatMap((value) => parseIsbn(`${value}`) ?? []);
  return { ...valid[0], isbns: [...new Set(valid.map(({ isbn13 }) => isbn13))] };
}

export function titleFields(title: unknown, subtitle?: unknown): Pick<Hit<Book>, "title" | "longTitle"> {
  const main = cleanText(title);
  const rest = cleanText(subtitle);
  return { title: main, longTitle: main && rest ? `${main}: ${rest}` : main };
}

/** Catalogues write "c2003." and "[1974?]", of which only the year is sure. */
export function bookDate(value: unknown): string | undefined {
  return isoDate(value)?.slice(0, "YYYY-MM-DD".length) ?? YEAR.exec(asId(value) ?? "")?.[0];
}

/** Services send 0 for a count that they don't know. */
export function pageCount(value: unknown): number | undefined {
  const count = asNumber(value) ?? 0;
  return count > 0 ? count : undefined;
}

/** The first Dewey number among the values. */
export function deweyNumber(values: unknown): string | undefined {
  const numbers = distinctTexts(values).flatMap((text) => DEWEY_NUMBER.exec(text.replace(DEWEY_MARKS, "")) ?? []);
  return numbers[0];
}

/** The shortest code for a language: `ger`, `deu` and `de` are all `de`. */
export function languageCode(value: unknown): string | undefined {
  const tag = cleanText(value)?.replace("_", "-").toLowerCase() ?? "";
  const language = LANGUAGE_TAG.exec(tag)?.[1];
  if (!language || NO_LANGUAGE.includes(language)) return undefined;
  return Intl.getCanonicalLocales(tag)[0];
}

/** What cataloguers put between fields. */
const SEPARATORS = " /:;,=";
/** An initial or an ellipsis, whose full stop belongs to the text. */
const ENDS_IN_OWN_STOP = /* @__PURE__ */ lazyPattern("(?:(?:^|[\\s.-])\\p{Lu}|\\.\\.)\\.$", "u");
/** The number in an extent such as "xii, 374 p. :", "[32] pages", "210, [6] p." or "210 Seiten". */
const PAGES = /(?<!\d)(\d{1,5})\]?(?:, \[\d{1,4}\])? ?(?:p\b|pp\b|pages|S\.|Seiten)/;

/** Without the punctuation that ends a field. */
export function bare(field: string | undefined): string {
  const text = cleanText(field) ?? "";
  let end = text.length;
  while (end > 0 && SEPARATORS.includes(text.charAt(end - 1))) end--;
  const rest = text.slice(0, end);
  if (!rest.endsWith(".") || ENDS_IN_OWN_STOP().test(rest.slice(-4))) return rest;
  return rest.slice(0, -1);
}

export const allBare = (texts: string[]): string[] => distinctTexts(texts.map(bare));

export const pagesIn = (extents: string[]): number | undefined => pageCount(PAGES.exec(extents.join(" "))?.[1]);
