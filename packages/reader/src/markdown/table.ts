import type { BlockContent, TableCell } from "mdast";
import { cellsOf, rowsOf } from "../data-table.ts";
import { type Element, isElement } from "../tree.ts";
import { lineOf, type Setting } from "./inline.ts";
import { toPhrasing } from "./spans.ts";

/** Spans multiply cells, so a few bytes of markup could otherwise ask for millions. */
const MOST_COLUMNS_SPANNED = 20;
const MOST_ROWS_SPANNED = 50;
const MOST_CELLS_ADDED = 10_000;
/** A longer cell is not repeated in the rows that it spans. */
const LONGEST_REPEATED = 100;

/** The characters of an empty cell. */
const CELL_LENGTH = 3;

const blankCell = (): TableCell => ({ type: "tableCell", children: [] });

function spanOf(cell: Element, name: string, most: number): number {
  const count = Number.parseInt(cell.attributes[name] ?? "", 10);
  return count > 1 ? Math.min(count, most) : 1;
}

/** Markdown has no spans, so a cell is repeated down the rows that it spans, and blanks follow it across. */
function toGrid(rows: Element[], setting: Setting): (TableCell | undefined)[][] {
  const grid = rows.map((): (TableCell | undefined)[] => []);
  let added = 0;
  for (const [top, row] of rows.entries()) {
    let left = 0;
    for (const cell of cellsOf(row)) {
      while (grid[top]?.[left]) left++;
      const content: TableCell = { type: "tableCell", children: toPhrasing(lineOf(cell, setting)) };
      const maySpan = added < MOST_CELLS_ADDED;
      const width = maySpan ? spanOf(cell, "colspan", MOST_COLUMNS_SPANNED) : 1;
      const height = maySpan ? spanOf(cell, "rowspan", MOST_ROWS_SPANNED) : 1;
      setting.spend(width * height * CELL_LENGTH);
      for (const [down, cells] of grid.slice(top, top + height).entries()) {
        cells[left] = down === 0 || cell.textLength <= LONGEST_REPEATED ? content : blankCell();
        for (let across = 1; across < width; across++) cells[left + across] = blankCell();
      }
      added += width * height - 1;
    }
  }
  // Each row is padded to the length of the longest.
  setting.spend(grid.length * grid.reduce((most, cells) => Math.max(most, cells.length), 0) * CELL_LENGTH);
  return grid.filter((cells) => cells.some((cell) => cell && cell.children.length > 0));
}

/** A table of data, after its caption. Its first row is the header, since Markdown has no table without one. */
export function toTable(table: Element, setting: Setting): BlockContent[] {
  const blocks: BlockContent[] = [];
  const caption = table.children.filter(isElement).find((child) => child.name === "caption");
  if (caption?.textLength) blocks.push({ type: "paragraph", children: toPhrasing(lineOf(caption, setting)) });
  const rows = toGrid(rowsOf(table), setting).map((cells) => ({
    type: "tableRow" as const,
    children: Array.from(cells, (cell) => cell ?? blankCell()),
  }));
  if (rows.length > 0) blocks.push({ type: "table", children: rows });
  return blocks;
}
