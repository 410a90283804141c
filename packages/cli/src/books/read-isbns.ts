import { parseIsbn } from "@fossick/engines/books";
import { hasWords } from "@fossick/engines/kit";

/** A number or a bullet, as an editor puts before the items of a list. */
const LIST_MARKER = /^(\d{1,4}[.)]|[-*•–])\s+/;
/** A spreadsheet's number format, as in 9,780,596,002,060.00. */
const GROUPED = /^(\d{1,3}([,.'’\s])\d{3}(?:\2\d{3}){1,3})(?:[.,]0{1,2})?$/;

/** A cell without the bullet or the thousands separators that an editor has put in. */
function bare(cell: string): string {
  const text = cell.trim().replace(LIST_MARKER, "");
  return GROUPED.exec(text)?.[1]?.replace(/\D/g, "") ?? text;
}

/** The cell's ISBN-13. Shorter numbers may be ISBNs that lost their zeros, but one id in eleven would pass for such. */
export function isbnIn(cell = ""): string | undefined {
  const text = bare(cell);
  const digits = text.match(/[\p{N}x]/giu) ?? [];
  return digits.length >= 10 ? parseIsbn(text)?.isbn13 : undefined;
}

export const wordsIn = (text: string): string[] => text.split(/[\s,;|/]+/).filter(Boolean);

/**
 * What to look up: the first cell that is an ISBN, or else the first such word, or else the first cell with anything
 * to explain. `others` are the ISBNs of other books that stand beside it.
 */
export function chooseIsbn(given: string[]): { isbn: string; others: string[] } {
  const cells = given.map(bare);
  const words = cells.flatMap(wordsIn);
  const isbn = cells.find((cell) => parseIsbn(cell)) ?? words.find(isbnIn) ?? cells.find(hasWords) ?? cells[0] ?? "";
  const others = new Set(words.filter((word) => word !== isbn).flatMap((word) => isbnIn(word) ?? []));
  others.delete(parseIsbn(isbn)?.isbn13 ?? "");
  return { isbn, others: [...others] };
}
