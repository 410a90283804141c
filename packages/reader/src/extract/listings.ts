// Code that is not in a plain `pre`: set by its style, laid out as a table, or mixed with its line numbers.
import { cellsOf, rowsOf } from "../data-table.ts";
import { createElement, type Element, find, isElement, names, remove, textOf } from "../tree.ts";
import { hasOwnText, isLinkSign } from "./clutter.ts";
import { classHas, wordList } from "./named.ts";

const CODE_TAGS = names("code samp tt");
const CODE_WORDS = wordList("code mono monospace");
const CODE_FONT = /monospace|courier|consolas/i;
/** As a style, or as a class that stands for one. */
const KEEPS_SPACES = /white-?space(?:\s*:\s*|-)pre(?:-wrap)?\b(?!-)/i;
const BLOCK_DISPLAY = /display\s*:\s*block|(?:^|\s)block\s/i;
const INDENTED_LINE = /\n[ \t]+\S/;
/** `textOf` puts one space before a block. */
const UNINDENTED_START = /^ ?\n*\S/;
const LINE_NUMBER_CLASS =
  /\b(?:blob-num|gutter(?:-?element)?|line[-_]?(?:nos?|nr|num|number)|line-numbers-rows|ln-n(?:umbers)?|lnt?)(?![\w-])/i;
const UNSELECTABLE = /user-select\s*:\s*none|\bselect-none\b/i;
const LONGEST_GUTTER = 20_000;

const looksOf = ({ attributes }: Element): string => `${attributes.class ?? ""} ${attributes.style ?? ""}`;

/** A listing is known by its style, or by having several lines and standing alone. */
export function isListing(element: Element, parent: Element): boolean {
  const { name } = element;
  if (name === "xmp") return true;
  const isCodeTag = CODE_TAGS.has(name);
  if (!isCodeTag && name !== "div" && name !== "span") return false;
  const looks = looksOf(element);
  const keepsSpaces = KEEPS_SPACES.test(looks);
  if (!keepsSpaces && (!isCodeTag || hasOwnText(parent))) return false;
  if (element.children.some((child) => isElement(child) && child.name === "br") && isCodeTag) return true;
  const text = textOf(element);
  const hasLines = text.trim().includes("\n");
  if (isCodeTag) {
    const standsAlone = parent.name === "div" && parent.textLength === element.textLength;
    return hasLines && (keepsSpaces || standsAlone || BLOCK_DISPLAY.test(looks));
  }
  if (CODE_FONT.test(looks) || classHas(element, CODE_WORDS)) return name === "div" || hasLines;
  // Chats and posts keep their spaces too, but their lines are not indented.
  return !element.children.some(isElement) && UNINDENTED_START.test(text) && INDENTED_LINE.test(text);
}

const isOnlyNumbers = (element: Element): boolean =>
  element.textLength <= LONGEST_GUTTER && /^[\d\s.:|]*$/.test(textOf(element));

/** The line numbers beside a listing. */
const isGutter = (element: Element): boolean =>
  LINE_NUMBER_CLASS.test(element.attributes.class ?? "") && isOnlyNumbers(element);

/** Line numbers, or the sign that links to a heading. */
export const isOrnament = (element: Element): boolean => isLinkSign(element) || isGutter(element);

/** In a listing, a number that can't be selected, or that links to its line, is no part of the code. */
export function isLineNumber(element: Element): boolean {
  const { href, "aria-hidden": ariaHidden } = element.attributes;
  const isSetApart = ariaHidden === "true" || !!href?.includes("#") || UNSELECTABLE.test(looksOf(element));
  return isSetApart && element.textLength > 0 && isOnlyNumbers(element);
}

const isPre = ({ name }: Element): boolean => name === "pre";

function countsUp(cell: Element): boolean {
  if (!isOnlyNumbers(cell)) return false;
  const numbers = textOf(cell).trim().split(/\s+/).map(Number);
  return numbers.length > 1 && numbers.every((number, index) => number - index === numbers[0]);
}

/** Rewrites a table that has line numbers in one column and code in the other. */
export function mendCodeTable(table: Element): void {
  const rows = rowsOf(table).map(cellsOf);
  const pairs = rows.filter((cells): cells is [Element, Element] => cells.length === 2);
  const [first] = pairs;
  if (!first || pairs.length < rows.length) return;
  if (find(first[1], isPre) && rows.length === 1) {
    if (countsUp(first[0])) remove(table, (element) => element === first[0]);
  } else if (pairs.every(([number, code]) => isGutter(number) && classHas(code, CODE_WORDS))) {
    table.name = "pre";
    table.children = pairs.map(([, code]) => createElement("div", {}, code.children));
  }
}
