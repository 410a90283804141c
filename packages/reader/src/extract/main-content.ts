import { isDataTable, isVerbatim } from "../data-table.ts";
import {
  createElement,
  type Element,
  find,
  firstHeading,
  HEADINGS,
  isElement,
  names,
  onceEach,
  remove,
  textOf,
} from "../tree.ts";
import {
  BACK_MATTER_WORDS,
  hasParagraphs,
  isClutterByKind,
  isClutterByName,
  isComments,
  isDeclaration,
  isHeadingOfText,
  isHidden,
  isMostlyCode,
  isOverlay,
  isTableOfContents,
  SHORT_PARAGRAPH,
} from "./clutter.ts";
import { isOrnament } from "./listings.ts";
import { mend } from "./mend.ts";
import { isNamed } from "./named.ts";
import { type Story, trimEnds, trimStory } from "./story.ts";
import { linkShare, weigh } from "./weigh.ts";

// Markup can mislead: a whole page may be in a `form`, or in a `div` called "sidebar-layout". So each sign of clutter is
// believed only of an element with at most this share of the prose.
const MOST_BY_KIND = 0.8;
const MOST_BY_NAME = 0.5;
const MOST_IN_FORM = 0.3;

/** The content is the smallest element with this share of the prose. */
const CONTENT_SHARE = 0.75;
const LEAST_IN_STORY = 0.4;
/** Lengths, in characters, of a long paragraph and a short article. */
const LONG_PARAGRAPH = 250;
const SHORT_ARTICLE = 1500;

/** Elements that are read whole or not at all. */
const TEXT_BLOCKS = names("blockquote dl ol p pre ul");
const BOXES = names("div header section");
const LISTS = names("dl ol ul");

const isTitled = (element: Element): boolean => element.prose >= SHORT_PARAGRAPH * 2 && element.hasTitle;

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
  remove(root, (element, parent) => isOverlay(element, parent) && leavesText(element) && !element.hasTitle);
  weigh(root);
}

function removeByKind(root: Element): void {
  remove(root, (element, parent) => {
    if (isOrnament(element)) return true;
    if (element.name === "form") return element.prose < root.prose * MOST_IN_FORM && !isMostlyCode(element);
    return element.prose <= root.prose * MOST_BY_KIND && (isHidden(element) || isClutterByKind(element, parent));
  });
  weigh(root);
}

/** Comments may outweigh their article. But where there is no article, they are the page. */
function removeComments(root: Element): void {
  const isBesideContent = ({ prose }: Element): boolean =>
    prose <= root.prose * MOST_BY_NAME || root.prose - prose >= SHORT_ARTICLE;
  remove(root, (element, parent) => isComments(element, parent) && isBesideContent(element), isVerbatim);
  weigh(root);
}

function removeByName(root: Element): void {
  function isClutter(element: Element, parent: Element): boolean {
    // A manual's first page is little but its table of contents.
    if (isTableOfContents(element, parent)) return element.textLength <= root.textLength * MOST_BY_NAME;
    return element.prose <= root.prose * MOST_BY_NAME && !element.hasTitle && isClutterByName(element, parent);
  }
  remove(root, isClutter, isVerbatim);
  weigh(root);
}

/** The article that has the page's title is the story, even if the page says more about others. */
function titledArticle(root: Element): Element {
  const leastProse = Math.max(LONG_PARAGRAPH * 2, root.prose * LEAST_IN_STORY);
  return find(root, ({ name, hasTitle, prose }) => name === "article" && hasTitle && prose >= leastProse) ?? root;
}

/** Under a heading or a term of its own, the same words are said of something else. */
const isEntry = onceEach(
  ({ name, hasTitle, children }) =>
    name === "dd" || (!hasTitle && children.some((child) => isElement(child) && HEADINGS.has(child.name))),
);

/** Pages often hold a box twice, for wide screens and for narrow ones. */
function removeCopies(root: Element): void {
  const firstOfSize = new Map<string, { outermost: Element; box: Element; text?: string }>();
  /** For each element, the outermost of the wrappers that hold nothing else. */
  const wrappers = new WeakMap<Element, Element>();
  const isCopy = (box: Element, parent: Element): boolean => {
    if (box.prose < LONG_PARAGRAPH) return false;
    const outermost = parent.textLength === box.textLength ? (wrappers.get(parent) ?? parent) : box;
    wrappers.set(box, outermost);
    if (!BOXES.has(box.name)) return false;
    const size = `${box.textLength} ${box.linkLength}`;
    const first = firstOfSize.get(size) ?? { outermost, box };
    firstOfSize.set(size, first);
    if (first.outermost === outermost || isEntry(parent)) return false;
    first.text ??= textOf(first.box);
    return first.text === textOf(box);
  };
  remove(root, isCopy, isVerbatim);
  weigh(root);
}

const isChapter = onceEach((element) => element.name === "section" && firstHeading(element) !== undefined);

/** Whether `sibling` goes on with the same text as `inner`: as a paragraph, or as another chapter or post. */
function continues(sibling: Element, inner: Element): boolean {
  if (sibling === inner || sibling.prose < SHORT_PARAGRAPH) return false;
  if (TEXT_BLOCKS.has(sibling.name) || isDataTable(sibling)) return true;
  // Chapters may each have a class of their own.
  if (isChapter(sibling) && isChapter(inner)) return true;
  const isAlike = sibling.name === inner.name && sibling.attributes.class === inner.attributes.class;
  return isAlike && (inner.name !== "div" || inner.attributes.class !== undefined);
}

function narrow(element: Element, leastProse: number): Element {
  const children = element.children.filter(isElement);
  const inner = children.find((child) => child.prose >= leastProse);
  if (!inner || TEXT_BLOCKS.has(inner.name) || isDataTable(inner) || isNamed(inner, BACK_MATTER_WORDS)) return element;
  // On a page of links or short entries, the one paragraph is not the content.
  if (inner.textLength < element.textLength / 3) return element;
  if (children.some((sibling) => continues(sibling, inner))) return element;
  // A long text before the content leads into it, as an introduction or a question does.
  const before = children.slice(0, children.indexOf(inner));
  const leadStart = before.findIndex((sibling) => sibling.prose >= LONG_PARAGRAPH || isTitled(sibling));
  const content = narrow(inner, leastProse);
  return leadStart < 0 ? content : createElement("div", {}, [...before.slice(leadStart), content]);
}

function isMenu(element: Element, parent: Element): boolean {
  if (linkShare(element) < 0.7 || !(BOXES.has(element.name) || LISTS.has(element.name))) return false;
  if (LISTS.has(element.name) && hasParagraphs(parent)) return false;
  if (isHeadingOfText(element, parent)) return false;
  const isHeadline = (inner: Element): boolean => inner.name === "a" && inner.textLength === element.linkLength;
  // One long link is the title of an entry.
  if (element.linkLength >= SHORT_PARAGRAPH / 2 && find(element, isHeadline)) return false;
  return !element.hasTitle && !find(element, isVerbatim);
}

/** Where much of the content is links, as in an index, they are what the reader came for. */
function removeMenus(content: Element): void {
  if (linkShare(content) < 0.4) remove(content, isMenu, isVerbatim);
  weigh(content);
}

/**
 * Cuts a page's weighed tree down to what a reader came for. In a discussion, the comments are part of that. `story`
 * is given for a news story or a blog's post.
 */
export function mainContent(page: Element, isDiscussion: boolean, story?: Story): Element {
  mend(page);
  const main = mainLandmark(page);
  removeOverlays(main);
  removeByKind(main);
  // In a reference manual, the comments are those of the code, and describe it.
  if (!isDiscussion && (story || !find(main, isDeclaration))) removeComments(main);
  removeByName(main);
  removeCopies(main);
  const root = story ? titledArticle(main) : main;
  if (story) trimStory(root, story);
  const content = root.prose > 0 ? narrow(root, root.prose * CONTENT_SHARE) : root;
  weigh(content);
  removeMenus(content);
  if (story) trimEnds(content, story);
  return content;
}
