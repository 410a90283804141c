import { UsageError } from "../problems.ts";
import { isbnIn } from "./read-isbns.ts";
import type { Rows } from "./split-rows.ts";

export interface Layout {
  /** The header's index among the rows; -1 if there is none. */
  headerRow: number;
  /** A distinct name for every column. */
  names: string[];
  /** The columns that hold ISBNs, best first. */
  isbnColumns: number[];
}

/** How far down a header may stand. */
const DEEPEST_HEADER = 20;

const simplify = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
const isPlainName = (name: string): boolean => /^isbn(s|10|13)?$/.test(simplify(name));
const mentionsIsbn = (name: string): boolean => name.length < 40 && /isbn/.test(simplify(name)) && !/\d{3}/.test(name);
const filledIn = (row: string[]): number => row.filter((cell) => cell.trim()).length;

function nameColumns(header: string[] | undefined, width: number): string[] {
  if (!header && width === 1) return ["isbn"];
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, i) => {
    let name = header?.[i]?.trim() || `column ${i + 1}`;
    while (taken.has(name)) name += ` (${i + 1})`;
    taken.add(name);
    return name;
  });
}

/** The columns in which most of the ISBNs are. */
function columnsByContent({ sample, width }: Rows): number[] {
  const counts = Array.from({ length: width }, (_, i) => sample.filter((row) => isbnIn(row[i])).length);
  const most = counts.reduce((a, b) => Math.max(a, b));
  return counts.flatMap((count, i) => (count * 2 > most ? i : []));
}

/** The fullest of the rows that could be the header; a title above it has fewer cells. */
function fullest(rows: string[][], couldBe: (row: string[]) => boolean): number {
  const sizes = rows.map((row) => (couldBe(row) ? filledIn(row) : 0));
  return sizes.some(Boolean) ? sizes.indexOf(Math.max(...sizes)) : -1;
}

const indexesOf = (row: string[] = [], test: (cell: string) => boolean): number[] =>
  row.flatMap((cell, i) => (test(cell) ? i : []));

/** Finds the header and the ISBNs: in the column asked for, or else by name, or else by content. */
export function findLayout(rows: Rows, file: string, column: string | undefined): Layout {
  const { sample, width } = rows;
  const firstIsbn = sample.findIndex((row) => row.some(isbnIn));
  const top = sample.slice(0, firstIsbn < 0 ? DEEPEST_HEADER : Math.min(firstIsbn, DEEPEST_HEADER));
  const isWide = (row: string[]): boolean => filledIn(row) >= Math.min(width, 2);
  const isAskedFor = (cell: string): boolean => cell.trim().toLowerCase() === column?.trim().toLowerCase();

  const [headedBy] = [isAskedFor, isPlainName, mentionsIsbn].flatMap((test) => {
    const index = fullest(top, (row) => row.some(test) && (test !== mentionsIsbn || isWide(row)));
    return index < 0 ? [] : { index, test, columns: indexesOf(sample[index], test) };
  });
  const numbered = headedBy?.test !== isAskedFor && /^[1-9]\d*$/.test(column ?? "") && Number(column) <= width;
  const isbnColumns = numbered
    ? [Number(column) - 1]
    : (headedBy?.columns ?? (width > 1 ? columnsByContent(rows) : [0]));
  // An unknown heading is a word, and so is a first line of rubbish in a plain list, which must come out as a row.
  const couldHead = (row: string[]): boolean =>
    width > 1 && isWide(row) && isbnColumns.every((i) => /\p{L}/u.test(row[i] ?? "") && !/\d{3}/.test(row[i] ?? ""));
  const headerRow = headedBy?.index ?? fullest(top, couldHead);
  const names = nameColumns(sample[headerRow], width);

  const list = (indexes: Iterable<number>): string => [...indexes].map((i) => `${i + 1} "${names[i]}"`).join(", ");
  if (column && !numbered && headedBy?.test !== isAskedFor) {
    throw new UsageError(`${file} has no column "${column}". Its columns are ${list(names.keys())}.`);
  }
  if (!isbnColumns.length) {
    throw new UsageError(
      `no column of ${file} holds ISBNs. Its columns are ${list(names.keys())}; name one with --column.`,
    );
  }
  // ISBN beside ISBN13, as in a Goodreads export, are two spellings of one number.
  const headings = isbnColumns.map((i) => simplify(sample[headerRow]?.[i] ?? ""));
  const areSpellings = headings.every(isPlainName) && new Set(headings).size === headings.length;
  const disagree = (row: string[]): boolean => new Set(isbnColumns.flatMap((i) => isbnIn(row[i]) ?? [])).size > 1;
  if (!areSpellings && sample.some(disagree)) {
    throw new UsageError(`${file} has different ISBNs in columns ${list(isbnColumns)}. Choose one with --column.`);
  }
  return { headerRow, names, isbnColumns };
}
