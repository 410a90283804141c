import { UsageError } from "../problems.ts";
import { isPlainIsbnHeading, isValue, looksLikeHeader, mentionsIsbn, simplify } from "./headings.ts";
import { isbnIn } from "./read-isbns.ts";
import type { Rows } from "./split-rows.ts";

export interface Layout {
  /** The header's index among the rows; `undefined` if there is none. */
  headerRow: number | undefined;
  /** A distinct name for every column. */
  names: string[];
  /** The columns that hold ISBNs, best first. */
  isbnColumns: number[];
}

type Found = Pick<Layout, "headerRow" | "isbnColumns">;

/** How far down a header may stand. */
const DEEPEST_HEADER = 20;

const countFilled = (row: string[]): number => row.filter((cell) => cell.trim()).length;

/** A title above the table has one cell. */
const isWide = (row: string[], { width }: Rows): boolean => countFilled(row) >= Math.min(width, 2);

function columnsWhere(row: string[], test: (cell: string, column: number) => boolean): number[] {
  return row.flatMap((cell, column) => (test(cell, column) ? column : []));
}

/** The fullest of the rows above the first ISBN that could be the header. */
function findHeader({ sample }: Rows, couldBe: (row: string[]) => boolean): number | undefined {
  let best: { index: number; filled: number } | undefined;
  for (const [index, row] of sample.slice(0, DEEPEST_HEADER).entries()) {
    if (row.some(isbnIn)) break;
    const filled = countFilled(row);
    if (filled > (best?.filled ?? 0) && couldBe(row)) best = { index, filled };
  }
  return best?.index;
}

/** The header in which `columnsIn` finds the ISBN columns. */
function byHeading(rows: Rows, columnsIn: (row: string[]) => number[]): Found | undefined {
  const headerRow = findHeader(rows, (row) => columnsIn(row).length > 0);
  if (headerRow === undefined) return undefined;
  return { headerRow, isbnColumns: columnsIn(rows.sample[headerRow] ?? []) };
}

function byIsbnHeading(rows: Rows): Found | undefined {
  const { sample } = rows;
  const plain = (row: string[]): number[] =>
    columnsWhere(row, (cell, column) => isPlainIsbnHeading(cell) && !isValue(cell, column, sample));
  function mentioning(row: string[]): number[] {
    const columns = columnsWhere(row, (cell, column) => mentionsIsbn(cell) && !isValue(cell, column, sample));
    return isWide(row, rows) && looksLikeHeader(row, columns, sample) ? columns : [];
  }
  return byHeading(rows, plain) ?? byHeading(rows, mentioning);
}

/** The columns in which most of the ISBNs are. */
function columnsByContent({ sample, width }: Rows): number[] {
  if (width === 1) return [0];
  const counts = Array.from({ length: width }, (_, column) => sample.filter((row) => isbnIn(row[column])).length);
  const most = counts.reduce((one, other) => Math.max(one, other));
  return counts.flatMap((count, column) => (count * 2 > most ? column : []));
}

/** For columns that were not found by their heading. In a plain list, a first line of rubbish must come out as a row. */
function withHeader(rows: Rows, isbnColumns: number[]): Found {
  if (rows.width === 1) return { headerRow: undefined, isbnColumns };
  // With no ISBNs the file is refused, and any header helps to name its columns.
  const couldHead = (row: string[]): boolean =>
    isbnColumns.length === 0 || looksLikeHeader(row, isbnColumns, rows.sample);
  return { headerRow: findHeader(rows, (row) => isWide(row, rows) && couldHead(row)), isbnColumns };
}

const unaided = (rows: Rows): Found => byIsbnHeading(rows) ?? withHeader(rows, columnsByContent(rows));

/** By the heading or the number that `--column` gives. */
function asAsked(rows: Rows, column: string): Found | undefined {
  const heading = column.trim().toLowerCase();
  const named = byHeading(rows, (row) => columnsWhere(row, (cell) => cell.trim().toLowerCase() === heading));
  if (named) return named;
  if (!/^[1-9]\d*$/.test(column) || Number(column) > rows.width) return undefined;
  const isbnColumns = [Number(column) - 1];
  return { ...(byIsbnHeading(rows) ?? withHeader(rows, isbnColumns)), isbnColumns };
}

function nameColumns(header: string[] | undefined, width: number): string[] {
  if (!header && width === 1) return ["isbn"];
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, column) => {
    let name = header?.[column]?.trim() || `column ${column + 1}`;
    while (taken.has(name)) name += ` (${column + 1})`;
    taken.add(name);
    return name;
  });
}

function holdDifferentBooks(isbnColumns: number[], header: string[] | undefined, sample: string[][]): boolean {
  // ISBN beside ISBN13, as in a Goodreads export, are two spellings of one number.
  const headings = isbnColumns.map((column) => simplify(header?.[column] ?? ""));
  if (headings.every(isPlainIsbnHeading) && new Set(headings).size === headings.length) return false;
  return sample.some((row) => new Set(isbnColumns.flatMap((column) => isbnIn(row[column]) ?? [])).size > 1);
}

/** Finds the header and the ISBNs: in the column asked for, or else by name, or else by content. */
export function findLayout(rows: Rows, file: string, column: string | undefined): Layout {
  const asked = column ? asAsked(rows, column) : undefined;
  const { headerRow, isbnColumns } = asked ?? unaided(rows);
  const header = headerRow === undefined ? undefined : rows.sample[headerRow];
  const names = nameColumns(header, rows.width);

  const list = (columns: Iterable<number>): string => [...columns].map((i) => `${i + 1} "${names[i]}"`).join(", ");
  if (column && !asked)
    throw new UsageError(`${file} has no column "${column}". Its columns are ${list(names.keys())}.`);
  if (isbnColumns.length === 0) {
    throw new UsageError(
      `no column of ${file} holds ISBNs. Its columns are ${list(names.keys())}; name one with --column.`,
    );
  }
  if (holdDifferentBooks(isbnColumns, header, rows.sample)) {
    throw new UsageError(`${file} has different ISBNs in columns ${list(isbnColumns)}. Choose one with --column.`);
  }
  return { headerRow, names, isbnColumns };
}
