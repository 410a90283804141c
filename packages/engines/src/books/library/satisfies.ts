import { wordsOf } from "../../kit/index.ts";
import type { Book } from "../book.ts";
import type { BookTerm } from "../shelf.ts";

type TextKey = Exclude<BookTerm["key"], "dewey" | "lcc">;

const bareNumber = (number: string): string => number.replace(/[\s*]/g, "").toUpperCase();

function hasNumber(own: string | undefined, wanted: string): boolean | undefined {
  if (!own) return undefined;
  // A call number starts with letters, and ends with a year and other marks that people leave out.
  const isCallNumber = /^[a-z]/i.test(own);
  if (isCallNumber || wanted.endsWith("*")) return bareNumber(own).startsWith(bareNumber(wanted));
  return own === wanted;
}

function textFor(key: TextKey, { title, longTitle, authors, publisher, subjects, description }: Book): string {
  const fields = {
    title: [title, longTitle],
    author: [authors],
    publisher: [publisher],
    subject: [subjects],
    combined: [title, longTitle, authors, publisher],
    full: [title, longTitle, authors, publisher, subjects, description],
  };
  return fields[key].flat().join(" ");
}

/** Whether a book satisfies a term; `undefined` if its record does not show. */
export function satisfies(book: Book, { key, text, id }: BookTerm): boolean | undefined {
  if (key === "dewey" || key === "lcc") return hasNumber(book[key], text);
  if (key === "author" && id && book.authorIds) return book.authorIds.includes(id);
  const shown = new Set(wordsOf(textFor(key, book)));
  if (wordsOf(text).every((word) => shown.has(word))) return true;
  // The service's record holds more than a `Book` does.
  if (key === "full" || shown.size === 0) return undefined;
  return false;
}
