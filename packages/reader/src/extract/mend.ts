// Markup that means one thing and says another is rewritten here, before anything is judged to be clutter.
import { percentDecode } from "@fossick/engines/kit";
import { checkTime } from "../limits.ts";
import { mathOfKatex } from "../markdown/formula.ts";
import {
  attribute,
  type Element,
  everyElement,
  find,
  HEADINGS,
  hasClass,
  isElement,
  names,
  remove,
  shortTextOf,
  textOf,
} from "../tree.ts";
import {
  hasOwnText,
  isForScreenReaders,
  isHidden,
  isLineNumber,
  isOrnament,
  isQuestion,
  LONGEST_LABEL,
} from "./clutter.ts";
import { classHas, wordList } from "./named.ts";
import { linkShare, weigh } from "./weigh.ts";

const FOLD_WORDS = wordList("accordion answer collapse collapsible faq fold spoiler");
const NEVER_FOLDS = names("a button li noscript span");
/** The attributes with which a button names the element that it opens. */
const CONTROLS = ["aria-controls", "data-target", "data-bs-target"];
const KEEPS_SPACES = /white-space\s*:\s*pre(?:-wrap)?\b(?!-)/i;
const CODE_FONT = /monospace|courier|consolas/i;

function reveal(element: Element): void {
  element.isShown = true;
}

/** A heading's anchor is often inside it or beside it, in a sign that is about to be left out. */
function giveAnchor(heading: Element, next: Element | undefined): void {
  const idOf = ({ name, attributes }: Element): string | undefined =>
    attributes.id || (name === "a" ? attributes.name : undefined);
  const isSign = (element: Element): boolean =>
    !!element.attributes.href?.startsWith("#") && (element.textLength === 0 || isOrnament(element));
  const target = find(heading, (inner) => !!idOf(inner));
  const sign = find(heading, isSign) ?? (next && isSign(next) && idOf(next) ? next : undefined);
  heading.attributes.id ||= sign ? percentDecode(sign.attributes.href?.slice(1) ?? "") : target && idOf(target);
}

/** A listing is known by its style, or by having several lines and standing alone. */
function isListing(element: Element, parent: Element): boolean {
  const { name, attributes } = element;
  const style = attributes.style ?? "";
  if (name === "div") return KEEPS_SPACES.test(style) && CODE_FONT.test(style);
  if (name !== "code" || parent.name === "pre") return false;
  const keepsSpaces = KEEPS_SPACES.test(style) || !!attributes.class?.includes("whitespace-pre");
  const standsAlone = parent.textLength === element.textLength;
  if (!keepsSpaces && hasOwnText(parent)) return false;
  if (standsAlone && element.children.some((child) => isElement(child) && child.name === "br")) return true;
  const mayHaveLines = keepsSpaces || (standsAlone && parent.name === "div");
  return mayHaveLines && textOf(element).trim().includes("\n");
}

/** A tick or a cross may be all that a cell says, with its meaning kept for screen readers. */
function wordIcons(cell: Element): void {
  if (cell.textLength > LONGEST_LABEL || hasOwnText(cell)) return;
  const isSeen = (element: Element): boolean =>
    !isHidden(element) &&
    (hasOwnText(element) || !!element.attributes.alt || element.children.filter(isElement).some(isSeen));
  if (cell.children.filter(isElement).some(isSeen)) return;
  const labelOf = (element: Element) => attribute(element, "aria-label") ?? attribute(element, "title");
  const spoken = find(cell, isForScreenReaders);
  const labelled = find(cell, (inner) => !!labelOf(inner));
  const sign = find(cell, (inner) => inner.attributes["aria-hidden"] === "true" && inner.textLength > 0);
  const word = (spoken && textOf(spoken)) || (labelled && labelOf(labelled)) || (sign && textOf(sign));
  if (word) cell.children = [word];
}

/** The button that opens a fold, if the element is one or holds little else. */
function toggleIn(element: Element): Element | undefined {
  if (element.textLength > LONGEST_LABEL) return undefined;
  const isToggle = ({ attributes }: Element): boolean => "aria-expanded" in attributes;
  return isToggle(element) ? element : find(element, isToggle);
}

/** A closed fold is a click away. What opens into links is a menu. */
function openFold(element: Element, previous: Element | undefined, toggles: Map<string, Element>): void {
  if (element.prose === 0 || linkShare(element) > 0.5 || NEVER_FOLDS.has(element.name)) return;
  const toggle = toggles.get(element.attributes.id ?? "") ?? (previous && toggleIn(previous));
  const followsQuestion = previous && isQuestion(previous);
  const isNamedFold = classHas(element, FOLD_WORDS);
  if (toggle && "aria-haspopup" in toggle.attributes) return;
  if (toggle || followsQuestion || isNamedFold) reveal(element);
  // The button is the fold's title.
  if (toggle?.name === "button" && (isNamedFold || previous === toggle || previous?.children.includes(toggle))) {
    toggle.name = "div";
  }
}

/** Text that is given once for the eye and once for the ear would otherwise be left out twice. */
function isSpokenTwin(element: Element, neighbour: Element | undefined): boolean {
  if (neighbour?.attributes["aria-hidden"] !== "true" || !isForScreenReaders(element)) return false;
  return /\d/.test(shortTextOf(neighbour, LONGEST_LABEL) ?? "");
}

/** A page that loads its pictures late often has their real addresses in a copy for browsers without scripts. */
function takeSource(image: Element, next: Element | undefined): void {
  const copy = next?.name === "noscript" ? find(next, ({ name }) => name === "img") : undefined;
  if (copy?.attributes.src && copy.attributes.alt === image.attributes.alt) image.attributes = copy.attributes;
}

function mendChildren(parent: Element, toggles: Map<string, Element>): void {
  checkTime();
  const children = parent.children.filter(isElement);
  for (const [index, element] of children.entries()) {
    const [previous, next] = [children[index - 1], children[index + 1]];
    if (HEADINGS.has(element.name)) giveAnchor(element, next);
    else if (element.name === "img") takeSource(element, next);
    else if (element.name === "td") wordIcons(element);
    else if (isListing(element, parent)) element.name = "pre";
    else if (hasClass(element, "katex-html") && !previous) Object.assign(element, mathOfKatex(element));
    else if (isSpokenTwin(element, previous) || isSpokenTwin(element, next)) reveal(element);
    else if (isHidden(element)) openFold(element, previous, toggles);
    if (element.name === "pre") remove(element, isLineNumber);
    else mendChildren(element, toggles);
  }
}

/** Mends a weighed tree, and weighs it again. */
export function mend(root: Element): void {
  const toggles = new Map<string, Element>();
  everyElement(root, (element) => {
    for (const name of CONTROLS) {
      const id = element.attributes[name]?.replace("#", "");
      if (id) toggles.set(id, element);
    }
  });
  mendChildren(root, toggles);
  weigh(root);
}
