import { type Element, find, isElement, isVerbatimTag, names } from "./tree.ts";

/** What a Markdown cell can't hold, and a cell of data seldom does. */
const LAYOUT_CONTENT = names("table pre h1 h2 blockquote form");
const LONGEST_CELL = 1000;
const MOST_COLUMNS = 100;

export function rowsOf(parent: Element): Element[] {
  const parts = parent.children.filter(isElement);
  // HTML 4 has the foot written before the body.
  const inOrder = [...parts.filter(({ name }) => name !== "tfoot"), ...parts.filter(({ name }) => name === "tfoot")];
  return inOrder.flatMap((child) => (child.name === "tr" ? [child] : rowsOf(child)));
}

export function cellsOf(row: Element): Element[] {
  return row.children.filter(isElement).filter((child) => child.name === "td" || child.name === "th");
}

/** Whether an element is a table of data, rather than one that lays a page out. It must have been weighed. */
export function isDataTable(element: Element): boolean {
  if (element.name !== "table" || element.attributes.role === "presentation") return false;
  if (find(element, (inner) => LAYOUT_CONTENT.has(inner.name))) return false;
  const rows = rowsOf(element).map(cellsOf);
  if (rows.length < 2 || rows.every((cells) => cells.length < 2)) return false;
  if (rows.some((cells) => cells.length > MOST_COLUMNS)) return false;
  const cells = rows.flat();
  // Text that stands outside every cell would be lost.
  const caption = find(element, (inner) => inner.name === "caption");
  const textInCells = cells.reduce((sum, cell) => sum + cell.textLength, caption?.textLength ?? 0);
  if (textInCells < element.textLength) return false;
  return cells.some((cell) => cell.name === "th") || cells.every((cell) => cell.textLength <= LONGEST_CELL);
}

/** The classes in code and in data describe it, so that `comment` or `meta` there is no clutter. */
export const isVerbatim = (element: Element): boolean => isVerbatimTag(element) || isDataTable(element);
