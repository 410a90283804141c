// Markup that means one thing and says another is rewritten here, before anything is judged to be clutter.
import { percentDecode } from "@fossick/engines/kit";
import { checkTime } from "../limits.ts";
import { isMathJax, mathOfKatex, mathOfMathJax } from "../markdown/formula.ts";
import {
  attribute,
  type Child,
  type Element,
  everyElement,
  find,
  HEADINGS,
  hasClass,
  isElement,
  names,
  shortTextOf,
  textOf,
} from "../tree.ts";
import { hasOwnText, isForScreenReaders, isHidden, isLinkSign, isQuestion, LONGEST_LABEL } from "./clutter.ts";
import { isListing, mendCodeTable, removeLineNumbers } from "./listings.ts";
import { classHas, wordList } from "./named.ts";
import { linkShare, weigh } from "./weigh.ts";

const FOLD_WORDS = wordList("accordion answer collapse collapsible faq fold pane spoiler");
const FORMULA_WORDS = wordList("equation formula latex math mathjax");
const NEVER_FOLDS = names("a button li noscript");
/** The attributes with which a button names the element that it opens. */
const CONTROLS = ["aria-controls", "data-target", "data-bs-target"];
const FOLD_SIGNS = ["aria-expanded", "data-toggle", "data-bs-toggle"];

function reveal(element: Element): void {
  element.isShown = true;
}

/** A heading's anchor is often inside it or beside it, in a sign that is about to be left out. */
function giveAnchor(heading: Element, next: Element | undefined): void {
  const idOf = ({ name, attributes }: Element): string | undefined =>
    attributes.id || (name === "a" ? attributes.name : undefined);
  const isSign = (element: Element): boolean =>
    !!element.attributes.href?.startsWith("#") && (element.textLength === 0 || isLinkSign(element));
  const target = find(heading, (inner) => !!idOf(inner));
  const sign = find(heading, isSign) ?? (next && isSign(next) && idOf(next) ? next : undefined);
  heading.attributes.id ||= sign ? percentDecode(sign.attributes.href?.slice(1) ?? "") : target && idOf(target);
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
  if (element.textLength === 0 || NEVER_FOLDS.has(element.name)) return;
  const control = toggles.get(element.attributes.id ?? "");
  const toggle = control ?? (previous && toggleIn(previous));
  const followsQuestion = previous && isQuestion(previous);
  const isMenu = (element.prose === 0 || linkShare(element) > 0.5) && !(toggle && followsQuestion);
  if (element.name === "span" ? !control || !("aria-expanded" in control.attributes) : isMenu) return;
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

const isImage = ({ name }: Element): boolean => name === "img";

const imageForNoScripts = (element: Element | undefined): Element | undefined =>
  element?.name === "noscript" ? find(element, isImage) : undefined;

/** A page that loads its pictures late often has their real addresses beside them: in a copy, or in a `source`. */
function takeSource(image: Element, previous: Element | undefined, next: Element | undefined): void {
  const copy = [next, previous].map(imageForNoScripts).find((each) => each?.attributes.alt === image.attributes.alt);
  const hasAddress = image.attributes.src?.startsWith("data:") === false;
  if (copy?.attributes.src) image.attributes = copy.attributes;
  else if (previous?.name === "source" && !hasAddress)
    image.attributes = { ...previous.attributes, ...image.attributes };
}

/** Where a script would put a picture, there may be nothing but its copy. */
function takeLoneCopy(noscript: Element, parent: Element): void {
  const copy = parent.textLength === 0 ? imageForNoScripts(noscript) : undefined;
  if (copy) Object.assign(noscript, copy);
}

/** MathJax leaves a formula's source after its preview and its drawing. */
function removeDrawnFormulas(parent: Element): void {
  const isDrawing = (element: Element | undefined): boolean => !!element?.attributes.class?.startsWith("MathJax");
  const elements = parent.children.filter(isElement);
  const drawings = new Set<Child | undefined>();
  for (const [index, { name }] of elements.entries()) {
    if (name !== "math") continue;
    for (let before = index - 1; before >= index - 2 && isDrawing(elements[before]); before--) {
      drawings.add(elements[before]);
    }
  }
  if (drawings.size > 0) parent.children = parent.children.filter((child) => !drawings.has(child));
}

/** A formula that is hidden from screen readers is still the only copy, unless they are given MathML. */
function isOnlyFormula(element: Element, parent: Element): boolean {
  if (element.attributes["aria-hidden"] !== "true" || parent.codeLength > 0) return false;
  return classHas(element, FORMULA_WORDS) || classHas(parent, FORMULA_WORDS);
}

function mendChildren(parent: Element, toggles: Map<string, Element>): void {
  checkTime();
  if (parent.codeLength > 0) removeDrawnFormulas(parent);
  const children = parent.children.filter(isElement);
  for (const [index, element] of children.entries()) {
    const [previous, next] = [children[index - 1], children[index + 1]];
    if (isOnlyFormula(element, parent)) reveal(element);
    if (HEADINGS.has(element.name)) giveAnchor(element, next);
    else if (element.name === "img") takeSource(element, previous, next);
    else if (element.name === "noscript" && children.length === 1) takeLoneCopy(element, parent);
    else if (element.name === "table") mendCodeTable(element);
    else if (isMathJax(element) && !next) Object.assign(element, mathOfMathJax(element));
    else if (element.name === "td") wordIcons(element);
    else if (isListing(element, parent)) element.name = "pre";
    else if (hasClass(element, "katex-html") && !previous) Object.assign(element, mathOfKatex(element));
    else if (isSpokenTwin(element, previous) || isSpokenTwin(element, next)) reveal(element);
    else if (isHidden(element)) openFold(element, previous, toggles);
    if (element.name === "pre") removeLineNumbers(element);
    else mendChildren(element, toggles);
  }
}

/** Mends a weighed tree, and weighs it again. */
export function mend(root: Element): void {
  const toggles = new Map<string, Element>();
  everyElement(root, (element) => {
    const { attributes } = element;
    const linksToFold = attributes.href?.startsWith("#") && FOLD_SIGNS.some((name) => name in attributes);
    for (const name of linksToFold ? ["href", ...CONTROLS] : CONTROLS) {
      for (const id of attributes[name]?.split(" ") ?? []) if (id) toggles.set(id.replace("#", ""), element);
    }
  });
  mendChildren(root, toggles);
  weigh(root);
}
