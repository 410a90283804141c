import { isDataTable } from "../data-table.ts";
import { createElement, type Element, find, isElement, names, onceEach, remove, textOf } from "../tree.ts";
import {
  isClutterByKind,
  isClutterByName,
  isComments,
  isHidden,
  isOrnament,
  isOverlay,
  isTableOfContents,
} from "./clutter.ts";
import { linkShare, weigh } from "./weigh.ts";

// Markup can mislead: a whole page may be in a `form`, or in a `div` called "sidebar-layout". So each sign of clutter is
// believed only of an element with at most this share of the prose.
const MOST_BY_KIND = 0.8;
const MOST_BY_NAME = 0.5;
const MOST_IN_FORM = 0.3;

/** The content is the smallest element with this share of the prose. */
const CONTENT_SHARE = 0.75;
/** Lengths, in characters, of a short paragraph, a long one and a short article. */
const SHORT_PARAGRAPH = 40;
const LONG_PARAGRAPH = 250;
const SHORT_ARTICLE = 1500;

/** Elements that are read whole or not at all. */
const TEXT_BLOCKS = names("blockquote dl ol p pre ul");
const BOXES = names("div header section");
const LISTS = names("dl ol ul");

/** The classes in code and in data describe it, so that `comment` or `meta` there is no clutter. */
const isVerbatim = (element: Element): boolean =>
  element.name === "pre" || element.name === "code" || isDataTable(element);

const isTitle = (element: Element): boolean => element.name === "h1";

const isTitled = (element: Element): boolean => element.prose >= SHORT_PARAGRAPH * 2 && !!find(element, isTitle);

/** The part that the page itself calls main, unless there is hardly anything in it. */
function mainLandmark(root: Element): Element {
  const isMain = ({ name, attributes }: Element): boolean => name === "main" || attributes.role === "main";
  const isFilled = ({ textLength, prose }: Element): boolean =>
    textLength >= LONG_PARAGRAPH && prose >= root.prose / 10;
  return find(root, (element) => isMain(element) && isFilled(element)) ?? root;
}

/** The small print about cookies can be longer than the page. */
function removeOverlays(root: Element): void {
  const leavesText = (element: Element): boolean => root.textLength - element.textLength >= LONG_PARAGRAPH;
  remove(root, (element) => isOverlay(element) && leavesText(element) && !find(element, isTitle));
  weigh(root);
}

function removeByKind(root: Element): void {
  remove(root, (element, parent) => {
    if (isOrnament(element)) return true;
    if (element.name === "form") return element.prose < root.prose * MOST_IN_FORM;
    return element.prose <= root.prose * MOST_BY_KIND && (isHidden(element) || isClutterByKind(element, parent));
  });
  weigh(root);
}

/** Comments may outweigh their article. But where there is no article, they are the page. */
function removeComments(root: Element): void {
  const isBesideContent = ({ prose }: Element): boolean =>
    prose <= root.prose * MOST_BY_NAME || root.prose - prose >= SHORT_ARTICLE;
  remove(root, (element) => isComments(element) && isBesideContent(element), isVerbatim);
  weigh(root);
}

function removeByName(root: Element): void {
  function isClutter(element: Element, parent: Element): boolean {
    // A manual's first page is little but its table of contents.
    if (isTableOfContents(element)) return element.textLength <= root.textLength * MOST_BY_NAME;
    return element.prose <= root.prose * MOST_BY_NAME && isClutterByName(element, parent) && !find(element, isTitle);
  }
  remove(root, isClutter, isVerbatim);
  weigh(root);
}

/** Pages often hold a box twice, for wide screens and for narrow ones. */
function removeCopies(root: Element): void {
  const firstWithText = new Map<string, Element>();
  const isCopy = (element: Element): boolean => {
    if (!BOXES.has(element.name) || element.prose < LONG_PARAGRAPH) return false;
    const key = `${element.textLength} ${element.linkLength}`;
    const first = firstWithText.get(key);
    if (!first) firstWithText.set(key, element);
    return first !== undefined && !find(first, (inner) => inner === element) && textOf(first) === textOf(element);
  };
  remove(root, isCopy, isVerbatim);
  weigh(root);
}

/** Whether `sibling` goes on with the same text as `inner`: as a paragraph, or as another chapter or post. */
function continues(sibling: Element, inner: Element): boolean {
  if (sibling === inner || sibling.prose < SHORT_PARAGRAPH) return false;
  if (TEXT_BLOCKS.has(sibling.name) || isDataTable(sibling)) return true;
  const isAlike = sibling.name === inner.name && sibling.attributes.class === inner.attributes.class;
  return isAlike && (inner.name !== "div" || inner.attributes.class !== undefined);
}

function narrow(element: Element, leastProse: number): Element {
  const children = element.children.filter(isElement);
  const inner = children.find((child) => child.prose >= leastProse);
  if (!inner || TEXT_BLOCKS.has(inner.name) || isDataTable(inner)) return element;
  // On a page of links or short entries, the one paragraph is not the content.
  if (inner.textLength < element.textLength / 3) return element;
  if (children.some((sibling) => continues(sibling, inner))) return element;
  // A long text before the content leads into it, as an introduction or a question does.
  const before = children.slice(0, children.indexOf(inner));
  const leadStart = before.findIndex((sibling) => sibling.prose >= LONG_PARAGRAPH || isTitled(sibling));
  const content = narrow(inner, leastProse);
  return leadStart < 0 ? content : createElement("div", {}, [...before.slice(leadStart), content]);
}

const hasParagraphs = onceEach(({ children }) =>
  children.some((child) => isElement(child) && child.name === "p" && child.prose >= SHORT_PARAGRAPH),
);

function isMenu(element: Element, parent: Element): boolean {
  if (linkShare(element) < 0.7 || !(BOXES.has(element.name) || LISTS.has(element.name))) return false;
  if (LISTS.has(element.name) && hasParagraphs(parent)) return false;
  const isHeadline = (inner: Element): boolean => inner.name === "a" && inner.textLength === element.linkLength;
  // One long link is the title of an entry.
  if (element.linkLength >= SHORT_PARAGRAPH / 2 && find(element, isHeadline)) return false;
  return !find(element, (inner) => isTitle(inner) || isVerbatim(inner));
}

/** Where much of the content is links, as in an index, they are what the reader came for. */
function removeMenus(content: Element): void {
  if (linkShare(content) < 0.4) remove(content, isMenu, isVerbatim);
  weigh(content);
}

/** Cuts a page's weighed tree down to what a reader came for. In a discussion, the comments are part of that. */
export function mainContent(page: Element, isDiscussion: boolean): Element {
  const root = mainLandmark(page);
  removeOverlays(root);
  removeByKind(root);
  if (!isDiscussion) removeComments(root);
  removeByName(root);
  removeCopies(root);
  const content = root.prose > 0 ? narrow(root, root.prose * CONTENT_SHARE) : root;
  weigh(content);
  removeMenus(content);
  return content;
}
