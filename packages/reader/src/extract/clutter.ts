// What markup says of an element's purpose. The words are those that sites in general use, and none names a site.
import { isDataTable } from "../data-table.ts";
import {
  BLOCKS,
  type Child,
  type Element,
  find,
  firstHeading,
  HEADINGS,
  isElement,
  names,
  onceEach,
  shortTextOf,
  textOf,
} from "../tree.ts";
import { classHas, isNamed, type WordList, wordList } from "./named.ts";

const CLUTTER_TAGS = names("aside button footer menu nav");

const CLUTTER_ROLES = names(`
  banner complementary contentinfo menu menubar navigation search tablist toolbar tooltip`);

/** These and the other words are looked for in classes and ids. A sales pitch reads like any other prose. */
const PITCH_WORDS = wordList(
  "ad ads advert advertisement adverts cta newsletter promo signup sponsor sponsored subscribe",
);

/** Many of these are also ordinary words, which may tell what a part of the text is about. */
const FURNITURE_WORDS = wordList(`
  avatar bio breadcrumb breadcrumbs byline dateline disclaimer drawer dropdown editsection footer login masthead menu
  meta modal nav navbar navbox navigation noprint offcanvas pager pagination popover popular popup recirculation
  recommendations recommended related share sharing sidebar skip social subscription tags ticker toolbar tooltip
  trending`);

/** Under a post it is clutter, and in a manual it is a function's. */
const SIGNATURE_WORDS = wordList("signature");
const DECLARATION_WORDS = wordList("api class field function member method property type");

/** What belongs to a text, though it stands apart and may be much longer. */
export const BACK_MATTER_WORDS: WordList = wordList(
  "appendix bibliography citations endnotes footnotes references reflist refs",
);

const CONTENTS_WORDS = wordList("toc");

const CONSENT_WORDS = wordList("consent cookie cookies gdpr");

const COMMENT_WORDS = wordList("comment commentlist comments respond");

/** An `aside` with one of these belongs to the text. */
const NOTE_WORDS = wordList("admonition callout caution danger footnote footnotes note tip warning");

/** The text of a link to a heading. */
const LINK_SIGN = /^\s*[¶#§🔗\u200b]\s*$/u;
/** What the signature of a function has, and that of a person seldom does. */
const PARAMETERS = /[\w>]\(|::|->|=>|→/;
const TYPED_NAME = /^\s*[a-z_$][\w$]*\?? ?: \S/;
const SENTENCE_END = /[.!?](?:\s|$)|。/;

/** Lengths, in characters. */
export const SHORT_PARAGRAPH = 40;
export const LONGEST_LABEL = 200;
const LONGEST_DECLARATION = 2000;

/** A whole class that hides an element, from all or from all but screen readers. */
const HIDING_CLASS = /(?:^|\s)(?:d-none|hidden|hide|invisible|screen-reader-text|sr-only|visually-?hidden)(?:\s|$)/;
const SCREEN_READER_CLASS = /screen-reader-text|sr-only|visually-?hidden/;
const HIDING_STYLE = /display\s*:\s*none|visibility\s*:\s*hidden/i;
/** A class that shows an element again on wider screens, such as `md:block` or `d-md-block`. */
const SHOWING_CLASS = /(?::|\bd-\w\w-)(?:block|flex|grid|inline|table)/;
/** React streams the slow parts of a page as hidden elements with such ids, and a script moves them into place. */
const STREAMED_ID = /^S:[\da-f]+$/;

function hasHidingClass({ attributes }: Element): boolean {
  const classes = attributes.class ?? "";
  return HIDING_CLASS.test(classes) && !SHOWING_CLASS.test(classes);
}

/** A closed tab or fold is a click away, and a formula is hidden only from browsers that would draw it badly. */
function isMeantToBeRead(element: Element): boolean {
  const { role, hidden, id } = element.attributes;
  if (element.isShown || STREAMED_ID.test(id ?? "")) return true;
  if (role === "tabpanel" || role === "region" || hidden === "until-found") return true;
  return element.children.some((child) => isElement(child) && child.name === "math");
}

export const isForScreenReaders = ({ attributes }: Element): boolean =>
  SCREEN_READER_CLASS.test(attributes.class ?? "");

/** Without a cell that is hidden only from the eye or only from screen readers, the rest of its row would shift. */
function holdsItsColumn(element: Element): boolean {
  if (element.name !== "td" && element.name !== "th") return false;
  return element.attributes["aria-hidden"] === "true" || isForScreenReaders(element);
}

export function isHidden(element: Element): boolean {
  const { hidden, style, "aria-hidden": ariaHidden } = element.attributes;
  const isStyledAway = style !== undefined && HIDING_STYLE.test(style);
  const hides = hidden !== undefined || ariaHidden === "true" || isStyledAway || hasHidingClass(element);
  return element.name === "noscript" || (hides && !isMeantToBeRead(element) && !holdsItsColumn(element));
}

export const isQuestion = (element: Element): boolean =>
  shortTextOf(element, LONGEST_LABEL)?.trimEnd().endsWith("?") ?? false;

const isTitleOfFold = (button: Element, { name }: Element): boolean =>
  HEADINGS.has(name) || name === "dt" || name === "summary" || isQuestion(button);

export function isClutterByKind(element: Element, parent: Element): boolean {
  const { name, attributes } = element;
  if (name === "aside" && (attributes.role === "note" || classHas(element, NOTE_WORDS))) return false;
  // Such a button is the title of a fold, and such a footer the source of a quotation.
  if (name === "button" && isTitleOfFold(element, parent)) return false;
  if (name === "footer" && parent.name === "blockquote") return false;
  return CLUTTER_TAGS.has(name) || CLUTTER_ROLES.has(attributes.role ?? "");
}

export const hasOwnText: (element: Element) => boolean = onceEach(({ children }) =>
  children.some((child) => !isElement(child) && child.trim() !== ""),
);

/** A word in a sentence stays, whatever its class. */
const isInSentence = (element: Element, parent: Element): boolean => !BLOCKS.has(element.name) && hasOwnText(parent);

const isParagraph = (child: Child): boolean => isElement(child) && child.name === "p" && child.prose >= SHORT_PARAGRAPH;

export const hasParagraphs: (element: Element) => boolean = onceEach(({ children }) => children.some(isParagraph));

/** The children that stand between the first paragraph and the last. */
const amidParagraphs = onceEach(({ children }) => {
  const [first, last] = [children.findIndex(isParagraph), children.findLastIndex(isParagraph)];
  return new Set(first < 0 ? [] : children.slice(first + 1, last));
});

const leadsElsewhere = ({ linkLength, textLength }: Element): boolean => linkLength > textLength / 5;

const isLinkWithin = ({ name, attributes }: Element): boolean => name === "a" && !!attributes.href?.includes("#");

/** A heading, or a wrapper of one, that links at most to itself. */
function isPlainHeading(element: Element): boolean {
  const heading = HEADINGS.has(element.name) ? element : firstHeading(element);
  if (heading?.textLength !== element.textLength) return false;
  return !leadsElsewhere(heading) || find(heading, isLinkWithin) !== undefined;
}

function readsAsText(element: Element): boolean {
  if (element.linkLength > element.textLength / 2) return false;
  if (element.codeLength > 0 || isDataTable(element)) return true;
  if (element.name !== "p" && element.prose < SHORT_PARAGRAPH) return false;
  return ![PITCH_WORDS, FURNITURE_WORDS, COMMENT_WORDS].some((words) => isNamed(element, words));
}

/** The headings that text comes right after. They stay with it, whatever they are called. */
const headingsOfText = onceEach(({ children }) => {
  const elements = children.filter(isElement).filter(({ textLength }) => textLength > 0);
  const headings = new Set<Element>();
  let textFollows = false;
  for (const element of elements.reverse()) {
    if (!isPlainHeading(element)) textFollows = readsAsText(element);
    else if (textFollows) headings.add(element);
  }
  return headings;
});

export const isHeadingOfText = (element: Element, parent: Element): boolean => headingsOfText(parent).has(element);

const holdsData = (element: Element): boolean => isDataTable(element) || find(element, isDataTable) !== undefined;

/** A heading of the text, data beside it or sentences in its midst, which lead nowhere else. */
function isPartOfText(element: Element, parent: Element): boolean {
  if (isHeadingOfText(element, parent)) return true;
  if (leadsElsewhere(element) || !hasParagraphs(parent)) return false;
  if (holdsData(element)) return true;
  return amidParagraphs(parent).has(element) && (element.codeLength > 0 || SENTENCE_END.test(textOf(element)));
}

export const isMostlyCode = ({ textLength, linkLength, codeLength }: Element): boolean =>
  codeLength > textLength / 3 && linkLength < textLength / 2;

/** The signature of a function or a field, and not that of a person. */
export function isDeclaration(element: Element): boolean {
  if (!isNamed(element, SIGNATURE_WORDS)) return false;
  if (element.codeLength > 0 || HEADINGS.has(element.name) || classHas(element, DECLARATION_WORDS)) return true;
  const text = shortTextOf(element, LONGEST_DECLARATION) ?? "";
  return PARAMETERS.test(text) || TYPED_NAME.test(text);
}

const isSignatureOfPost = (element: Element): boolean => isNamed(element, SIGNATURE_WORDS) && !isDeclaration(element);

/** A name is only evidence, which what the element holds and where it stands may outweigh. */
export function isClutterByName(element: Element, parent: Element): boolean {
  const isPitch = isNamed(element, PITCH_WORDS);
  if (!isPitch && !isNamed(element, FURNITURE_WORDS) && !isSignatureOfPost(element)) return false;
  if (isInSentence(element, parent) || isMostlyCode(element)) return false;
  // Without a step, those after it would have other numbers.
  if (parent.name === "ol" && hasOwnText(element)) return false;
  if (!isPartOfText(element, parent)) return true;
  return isPitch && !holdsData(element) && !isHeadingOfText(element, parent);
}

/** A box that lies over the page, such as one that asks about cookies. Unlike a recipe for them, it offers a choice. */
export function isOverlay(element: Element, parent: Element): boolean {
  const { role } = element.attributes;
  if (element.name === "dialog" || role === "dialog" || role === "alertdialog") return true;
  if (element.name !== "div" || !isNamed(element, CONSENT_WORDS)) return false;
  return !isPartOfText(element, parent) || find(element, ({ name }) => name === "button") !== undefined;
}

/** A table of contents is links and their label. The same name is also put on the text that it is made from. */
export function isTableOfContents(element: Element, parent: Element): boolean {
  if (!isNamed(element, CONTENTS_WORDS) || isMostlyCode(element)) return false;
  if (isInSentence(element, parent) && element.linkLength === 0) return false;
  if (isPartOfText(element, parent)) return false;
  if (holdsData(element)) return leadsElsewhere(element) && find(element, isLinkWithin) !== undefined;
  return leadsElsewhere(element) || element.prose < SHORT_PARAGRAPH;
}

/** Readers' comments follow a text. In the midst of one, a comment is the author's. */
export const isComments = (element: Element, parent: Element): boolean =>
  BLOCKS.has(element.name) && isNamed(element, COMMENT_WORDS) && !isPartOfText(element, parent);

/** The sign such as ¶ or # that links to a heading. */
export function isLinkSign(element: Element): boolean {
  return isLinkWithin(element) && LINK_SIGN.test(shortTextOf(element, LONGEST_LABEL) ?? "");
}
