import { type Dialect, type Hit, SearchError } from "@fossick/core";
import { hasWords, wordsOf, writeTerm } from "../kit/index.ts";
import type { Book } from "./book.ts";
import { deweyNumber } from "./fields.ts";
import type { Term } from "./provider.ts";

/** Text as a phrase of the dialect. */
export const phrase = (text: string, dialect: Dialect): string | undefined =>
  writeTerm({ type: "phrase", text }, { ...dialect, term: "$" });

/** Each word of the text in the dialect, in the place of every `$` of the template. */
export function eachWord(text: string, template: string, dialect: Dialect): string[] {
  const all = text.split(" ");
  return (hasWords(text) ? all.filter(hasWords) : all).flatMap(
    (word) => writeTerm({ type: "word", text: word }, { ...dialect, term: template }) ?? [],
  );
}

/** `823.914` or `82*`, from a number that may be written as in a catalogue or lack its leading zeros. */
export function deweyQuery(text: string): string {
  const bare = text.replace(/[/' ]/g, "");
  if (/^(?:\d{1,3}|\d{3}\.\d*)\*$/.test(bare)) return bare;
  const found =
    /^\d{1,3}(?:\.\d+)?$/.test(bare) && deweyNumber(bare.replace(/^\d+/, (whole) => whole.padStart(3, "0")));
  if (found) return found;
  throw new SearchError("invalid-query", "dewey is not a Dewey number", { remedy: "Write it as 823.914 or 82*." });
}

function hasNumber(own: string | undefined, wanted: string): boolean | undefined {
  const bare = (number: string): string => number.replace(/[\s*]/g, "").toUpperCase();
  if (!own) return undefined;
  // A call number ends with a year and other marks that people leave out.
  return wanted.endsWith("*") || /^[a-z]/i.test(own) ? bare(own).startsWith(bare(wanted)) : own === wanted;
}

/** Whether a book satisfies a term; `undefined` if its record does not show. */
export function satisfies(book: Hit<Book>, { key, text, id }: Term): boolean | undefined {
  if (key === "dewey" || key === "lcc") return hasNumber(book[key], text);
  if (key === "author" && id && book.authorIds) return book.authorIds.includes(id);
  const { title, longTitle, authors, publisher, subjects, description } = book;
  const combined = [title, longTitle, authors, publisher];
  const fields = {
    title: [title, longTitle],
    author: [authors],
    publisher: [publisher],
    subject: [subjects],
    combined,
    full: [...combined, subjects, description],
  }[key];
  const own = new Set(wordsOf(fields.flat().join(" ")));
  if (wordsOf(text).every((word) => own.has(word))) return true;
  return own.size && key !== "full" ? false : undefined;
}
