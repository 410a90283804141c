// Tells a table's header from a first row that merely has no ISBN.
import { isbnIn } from "./read-isbns.ts";

/** What the headings of lists of books are made of, in a few languages and without accents. */
const HEADING_WORDS = new Set(
  `isbn isbns eisbn ean gtin upc asin sku uid id ids identifier code codes barcode bar number numbers no nr num ref
  title titles subtitle name book books item product work author authors writer editor publisher year date published
  edition format binding print digital ebook e electronic online hardback hardcover paperback pages price quantity qty
  notes note comment comments status shelf location category genre subject language rating description my list the of or
  titel autor autorin verfasser verlag jahr buch nummer preis bemerkung titre auteur editeur annee livre numero nom prix
  titulo autores editorial editora ano libro livro codigo nombre nome precio titolo autore editore anno codice de du del
  uitgever boek tytul nazev nazwa kod forfattare forfatter название автор издательство код год 书名 書名 作者 著者 出版社
  タイトル 제목 저자`.split(/\s+/),
);

/** What people write where a book has no ISBN. */
const PLACEHOLDER =
  /^(?:no|not|pre|without|ohne|keine|sans|sin)\b.|\b(?:unknown|none|missing|unavailable|n\/?a|tb[acd]|null)\b/i;
const NUMBER = /^[\s.,/$€£-]*\d[\d\s.,/$€£-]*$/;
const LONGEST_HEADING = 40;

/** Lower-case letters and digits alone. */
export function simplify(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** `ISBN`, `ISBNs`, `ISBN-10` or `ISBN-13`. */
export const isPlainIsbnHeading = (cell: string): boolean => /^isbn(?:s|10|13)?$/.test(simplify(cell));

/** Such as `ISBN/UID`, but not a labelled number. */
export function mentionsIsbn(cell: string): boolean {
  return cell.length < LONGEST_HEADING && simplify(cell).includes("isbn") && !/\d{3}/.test(cell);
}

function isKnownHeading(cell: string): boolean {
  const withoutAccents = cell.normalize("NFKD").replace(/[\u0300-\u0305\u0307-\u036f]/g, "");
  const words =
    withoutAccents
      .normalize()
      .toLowerCase()
      .match(/\p{L}+/gu) ?? [];
  return words.length > 0 && words.every((word) => HEADING_WORDS.has(word));
}

/** The filled cells of a column, in the rows that have an ISBN and so are sure to be books. */
function valuesIn(column: number, sample: string[][]): string[] {
  return sample.filter((row) => row.some(isbnIn)).flatMap((row) => row[column]?.trim() || []);
}

/** Whether the books have this very text in that column. A heading stands there once. */
export const isValue = (cell: string, column: number, sample: string[][]): boolean =>
  valuesIn(column, sample).includes(cell.trim());

function standsOverNumbers(cell: string, column: number, sample: string[][]): boolean {
  const values = valuesIn(column, sample);
  return /\p{L}/u.test(cell) && values.length > 0 && values.every((value) => NUMBER.test(value));
}

/**
 * Whether a row shows that it is a header. In doubt it is not: a header that is taken for a book comes out as an
 * invalid row, but a book that is taken for the header is lost.
 */
export function looksLikeHeader(row: string[], isbnColumns: number[], sample: string[][]): boolean {
  const overIsbns = isbnColumns.map((column) => row[column]?.trim() ?? "");
  if (overIsbns.some((cell) => !/\p{L}/u.test(cell) || /\d{3}/.test(cell) || PLACEHOLDER.test(cell))) return false;
  if (overIsbns.every(isKnownHeading) && overIsbns.some(mentionsIsbn)) return true;

  const filled = row.filter((cell) => cell.trim());
  const headings = row.filter((cell, column) => {
    if (isKnownHeading(cell)) return !isValue(cell, column, sample);
    return !isbnColumns.includes(column) && standsOverNumbers(cell, column, sample);
  });
  return headings.length >= Math.min(2, filled.length / 2);
}
