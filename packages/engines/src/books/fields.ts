// What every provider's records need on their way to a `Book`.
import type { Hit } from "@fossick/core";
import { asNumber, asText, collapseSpaces, isoDate } from "../kit/index.ts";
import type { Book } from "./book.ts";
import { parseIsbn } from "./isbn.ts";

/** Text with its spaces collapsed; `undefined` if there is none. */
export const words = (value: unknown): string | undefined => collapseSpaces(asText(value) ?? "") || undefined;

/** The distinct texts in a list, or in a value that stands for a list of one. */
export const distinct = (values: unknown): string[] => [
  ...new Set([values].flat().flatMap((value) => words(value) ?? [])),
];

/** The valid ISBNs among those that an edition's record lists. The first is taken as its own. */
export function isbnFields(listed: unknown[]): Pick<Hit<Book>, "isbn13" | "isbn10" | "isbns"> {
  const valid = listed.flatMap((value) => parseIsbn(`${value}`) ?? []);
  return { ...valid[0], isbns: [...new Set(valid.map(({ isbn13 }) => isbn13))] };
}

export function titleFields(title: unknown, subtitle: unknown): Pick<Hit<Book>, "title" | "longTitle"> {
  const [main, sub] = [words(title), words(subtitle)];
  return { title: main, longTitle: main && sub ? `${main}: ${sub}` : main };
}

/** Catalogues write "c2003." and "[1974?]", of which only the year is sure. */
export const bookDate = (value: unknown): string | undefined =>
  isoDate(value)?.slice(0, 10) ?? /(?<!\d)(?:1\d|20)\d\d(?!\d)/.exec(`${asText(value) ?? asNumber(value)}`)?.[0];

/** Services send 0 for a count that they don't know. */
export const pageCount = (value: unknown): number | undefined => Math.max(asNumber(value) ?? 0, 0) || undefined;

/** Without the marks that show where a library may shorten it, as in `823/.914`. */
export const deweyNumber = (values: unknown): string | undefined =>
  distinct(values)
    .map((value) => /(?<![\d.])\d{3}(?:\.\d+)?(?!\d)/.exec(value.replace(/[/']/g, ""))?.[0])
    .find(Boolean);

/** The shortest code for a language: `ger`, `deu` and `de` are all `de`. */
export function languageCode(value: unknown): string | undefined {
  const code = words(value)?.replace("_", "-") ?? "";
  if (!/^(?!und|mul|zxx)[a-z]{2,3}(?:-(?:[a-z]{2}|[a-z]{4}))?$/i.test(code)) return undefined;
  return Intl.getCanonicalLocales(code)[0];
}

/** Text as one segment of a path. */
export const segment = (name: string): string => encodeURIComponent(name.replace(/\p{Cs}/gu, "\ufffd"));

export const withoutFinalSlash = (url: string): string => url.replace(/\/$/, "");

/** The book, with the fields that it lacks taken from `other`. */
export function fillIn<T extends Hit<Book>>(book: T, other: Hit<Book>): T {
  const known = (fields: object): [string, unknown][] =>
    Object.entries(fields).filter(([, value]) => (Array.isArray(value) ? value.length : value !== undefined));
  return Object.fromEntries([...known(book), ...known(other), ...known(book)]) as T;
}
