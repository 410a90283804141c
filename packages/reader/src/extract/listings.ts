// Code that is not in a plain `pre`: set by its style, laid out as a table, or mixed with its line numbers.
import { cellsOf, rowsOf } from "../data-table.ts";
import { isLine } from "../markdown/code.ts";
import { type Child, createElement, type Element, find, isElement, names, remove, textOf } from "../tree.ts";
import { hasOwnText, isHidden, isLinkSign } from "./clutter.ts";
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
/** Highlighters give these classes to the numbers in the code too. */
const NUMBER_WORDS = wordList("num number");
/** What a prompt such as "Your message (optional)" doesn't have. */
const CODE_SIGN = /[{}=]|<\/?[a-z]|\w\(|;\s*$|\s--?[a-z]/m;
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

/** A `textarea` that shows code, rather than one that waits for a visitor's words or keeps data for a script. */
export function isCodeBox(element: Element): boolean {
  if (element.name !== "textarea" || isHidden(element)) return false;
  const text = textOf(element);
  if (text.trim() === "") return false;
  const isSetAsCode = classHas(element, CODE_WORDS) || CODE_FONT.test(looksOf(element));
  return isSetAsCode || "readonly" in element.attributes || CODE_SIGN.test(text) || INDENTED_LINE.test(text.trim());
}

const isOnlyNumbers = (element: Element): boolean =>
  element.textLength <= LONGEST_GUTTER && /^[\d\s.:|]*$/.test(textOf(element));

/** The line numbers beside a listing. */
const isGutter = (element: Element): boolean =>
  LINE_NUMBER_CLASS.test(element.attributes.class ?? "") && isOnlyNumbers(element);

/** Line numbers, or the sign that links to a heading. */
export const isOrnament = (element: Element): boolean => isLinkSign(element) || isGutter(element);

/** In a listing, a number that can't be selected, or that links to its line, is no part of the code. */
function isLineNumber(element: Element): boolean {
  const { href, "aria-hidden": ariaHidden } = element.attributes;
  const isSetApart = ariaHidden === "true" || !!href?.includes("#") || UNSELECTABLE.test(looksOf(element));
  return isSetApart && element.textLength > 0 && isOnlyNumbers(element);
}

const isPre = ({ name }: Element): boolean => name === "pre";

function countUp(elements: Element[]): boolean {
  if (!elements.every(isOnlyNumbers)) return false;
  const words = elements.flatMap((element) => textOf(element).match(/[\d.]+/g) ?? []);
  const numbers = words.map(Number);
  return numbers.length > 1 && numbers.every((number, index) => number - index === numbers[0]);
}

/** The elements called numbers with which a listing's lines begin, if every line has one. */
function openingNumbers(pre: Element): Element[] {
  const numbers: Element[] = [];
  let isNumbered = false;
  function hasNumbers(node: Child): boolean {
    if (!isElement(node)) {
      const [rest = "", ...newLines] = node.split("\n");
      const hasLineWithout = (!isNumbered && rest.trim() !== "") || newLines.some((line) => line.trim() !== "");
      if (newLines.length > 0) isNumbered = false;
      return !hasLineWithout;
    }
    if (!isNumbered && classHas(node, NUMBER_WORDS) && node !== pre && isOnlyNumbers(node)) {
      numbers.push(node);
      isNumbered = true;
      return true;
    }
    const isWhole = node.children.every(hasNumbers);
    if (node.name === "br" || isLine(node)) isNumbered = false;
    return isWhole;
  }
  return hasNumbers(pre) ? numbers : [];
}

/** A number's class alone doesn't make it a line's: each line must begin with one, and they must count up. */
export function removeLineNumbers(pre: Element): void {
  const numbers = openingNumbers(pre);
  const counted = new Set(countUp(numbers) ? numbers : []);
  remove(pre, (element) => counted.has(element) || isLineNumber(element));
}

/** Whether each row is a line of code after its number. */
function areNumberedLines(rows: [Element, Element][]): boolean {
  if (rows.every(([number, code]) => isGutter(number) && classHas(code, CODE_WORDS))) return true;
  const isCode = (cell: Element): boolean => classHas(cell, CODE_WORDS) || find(cell, isPre) !== undefined;
  const isNamedSo = rows.every(([number, code]) => classHas(number, NUMBER_WORDS) && isCode(code));
  return isNamedSo && countUp(rows.map(([number]) => number));
}

/** Rewrites a table that has line numbers in one column and code in the other. */
export function mendCodeTable(table: Element): void {
  const rows = rowsOf(table).map(cellsOf);
  const pairs = rows.filter((cells): cells is [Element, Element] => cells.length === 2);
  const [first] = pairs;
  if (!first || pairs.length < rows.length) return;
  if (find(first[1], isPre) && rows.length === 1) {
    if (countUp([first[0]])) remove(table, (element) => element === first[0]);
  } else if (areNumberedLines(pairs)) {
    table.name = "pre";
    table.children = pairs.map(([, code]) => createElement("div", {}, code.children));
  }
}
