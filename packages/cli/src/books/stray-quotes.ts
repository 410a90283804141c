// Two stray quotes, as in `"Untitled` and `shelf 12"`, read as one quoted cell that swallows the rows between them.
import { isbnIn } from "./read-isbns.ts";

/** A row with a line break in it, which may be several rows. */
export interface LongRow {
  /** The line on which it starts. */
  line: number;
  width: number;
  /** How many cells each of its lines would have as a row, if they all have the same number. */
  lineWidth: number | undefined;
  /** Two of its lines have an ISBN in the same place. */
  hasIsbnsInLine: boolean;
  /** Tabs divide the cells, and the quoted text holds some. */
  hasQuotedTabs: boolean;
}

export const hasLineBreak = (cell: string): boolean => cell.includes("\n");

export function describeLongRow(row: string[], delimiter: string, line: number): LongRow {
  const unquoted = row.map((cell) => (hasLineBreak(cell) ? cell : cell.replaceAll(delimiter, " "))).join(delimiter);
  const lines = unquoted
    .split("\n")
    .filter((text) => text.trim())
    .map((text) => text.split(delimiter));
  const widths = new Set(lines.map((cells) => cells.length));
  const isbnPlaces = lines.map((cells) => cells.findIndex((cell) => isbnIn(cell))).filter((place) => place >= 0);
  return {
    line,
    width: row.length,
    lineWidth: widths.size === 1 && lines.length > 1 ? lines[0]?.length : undefined,
    hasIsbnsInLine: new Set(isbnPlaces).size < isbnPlaces.length,
    hasQuotedTabs: delimiter === "\t" && row.some((cell) => hasLineBreak(cell) && cell.includes("\t")),
  };
}

/** A review in several paragraphs may show one of the signs by chance, but hardly two. */
export function isSeveralRows(row: LongRow, usualWidth: number | undefined): boolean {
  const linesFitTable = row.lineWidth !== undefined && row.lineWidth === (usualWidth ?? row.lineWidth);
  const rowMisfitsTable = usualWidth !== undefined && row.width !== usualWidth;
  return [linesFitTable, rowMisfitsTable, row.hasIsbnsInLine, row.hasQuotedTabs].filter(Boolean).length >= 2;
}
