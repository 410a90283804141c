import type { BlockContent, List, ListItem } from "mdast";
import { type Child, type Element, isElement } from "../tree.ts";

interface NumberedItem extends ListItem {
  number?: number;
}

/** Markdown's numbers have at most nine digits. */
const HIGHEST_NUMBER = 999_999_999;
const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const ROMAN_UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
const HIGHEST_ROMAN = 39;
const LIST_STYLE = /list-style(?:-type)?\s*:\s*(lower|upper)-(alpha|latin|roman)/;

export const numberOf = (item: NumberedItem): number | undefined => item.number;

const isItem = (child: Child): child is Element => isElement(child) && child.name === "li";

function readNumber(text: string | undefined): number | undefined {
  const number = Number.parseInt(text ?? "", 10);
  return Math.abs(number) <= HIGHEST_NUMBER ? number : undefined;
}

/** The `type` of a list or an item, which its style may give too. */
function typeOf({ attributes }: Element): string | undefined {
  const [, letterCase, system] = LIST_STYLE.exec(attributes.style ?? "") ?? [];
  if (!system) return attributes.type;
  const type = system === "roman" ? "i" : "a";
  return letterCase === "upper" ? type.toUpperCase() : type;
}

/** How a list with this `type` shows a number. */
function labelOf(number: number, type = "1"): string {
  const isRoman = type.toLowerCase() === "i" && number > 0 && number <= HIGHEST_ROMAN;
  if (!isRoman && type.toLowerCase() !== "a") return `${number}`;
  const label = isRoman ? "x".repeat(number / 10) + ROMAN_UNITS[number % 10] : (LETTERS[number - 1] ?? `${number}`);
  return type === type.toUpperCase() ? label.toUpperCase() : label;
}

function addLabel({ children }: ListItem, label: string): void {
  const [first] = children;
  const text = { type: "text", value: `${label}. ` } as const;
  if (first?.type === "paragraph") first.children.unshift(text);
  else children.unshift({ type: "paragraph", children: [{ ...text, value: `${label}.` }] });
}

/** Each item has the number that a browser shows, since a text may refer to it. */
export function toList(list: Element, blocksOf: (child: Child) => BlockContent[]): List[] {
  const { start, reversed } = list.attributes;
  const type = typeOf(list) ?? list.children.filter(isItem).map(typeOf)[0];
  const step = reversed === undefined ? 1 : -1;
  let number = (readNumber(start) ?? (step < 0 ? list.children.filter(isItem).length : 1)) - step;
  const items: NumberedItem[] = [];
  for (const child of list.children) {
    const blocks = blocksOf(child);
    const previous = items.at(-1);
    // Many pages put an inner list after its item, rather than inside it.
    if (previous && blocks[0]?.type === "list" && (list.name === "ul" || !isItem(child))) {
      for (const block of blocks) previous.children.push(block);
      continue;
    }
    if (isItem(child)) number = readNumber(child.attributes.value) ?? number + step;
    else if (blocks.length > 0) number += step;
    if (blocks.length > 0) items.push({ type: "listItem", spread: false, children: blocks, number });
  }
  if (items.length === 0) return [];
  // Markdown has no letters, and no negative or longer numbers, so those become part of the text.
  const isPlain = ({ number = 0 }: NumberedItem): boolean =>
    number >= 0 && number <= HIGHEST_NUMBER && labelOf(number, type) === `${number}`;
  const ordered = list.name === "ol" && items.every(isPlain);
  if (list.name === "ol" && !ordered) for (const item of items) addLabel(item, labelOf(item.number ?? 0, type));
  return [{ type: "list", ordered, start: items[0]?.number, spread: false, children: items }];
}
