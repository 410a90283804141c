// What markup says of an element's purpose. The words are those that sites in general use, and none names a site.
import { BLOCKS, type Element, HEADINGS, isElement, names, onceEach, textOf } from "../tree.ts";
import { classHas, isNamed, wordList } from "./named.ts";

const CLUTTER_TAGS = names("aside button footer menu nav");

const CLUTTER_ROLES = names(`
  banner complementary contentinfo menu menubar navigation search tablist toolbar tooltip`);

/** These and the other words are looked for in classes and ids. */
const CLUTTER_WORDS = wordList(`
  ad ads advert advertisement adverts avatar bio breadcrumb breadcrumbs byline cta disclaimer
  drawer dropdown editsection footer login masthead menu meta modal nav navbar navbox navigation newsletter noprint
  offcanvas pager pagination popover popular popup promo recommendations recommended related share sharing sidebar
  signature signup skip social sponsor sponsored subscribe subscription tags toolbar tooltip trending`);

const CONTENTS_WORDS = wordList("toc");

const CONSENT_WORDS = wordList("consent cookie cookies gdpr");

const COMMENT_WORDS = wordList("comment commentlist comments respond");

/** An `aside` with one of these belongs to the text. */
const NOTE_WORDS = wordList("admonition callout caution danger footnote footnotes note tip warning");

/** The text of a link to a heading. */
const LINK_SIGN = /^\s*[¶#§🔗\u200b]\s*$/u;
const LINE_NUMBER_CLASS = /\b(?:gutter|linenos?|line-?number|line-numbers-rows|lnt?)(?![\w-])/;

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
  if (STREAMED_ID.test(id ?? "")) return true;
  if (role === "tabpanel" || role === "region" || hidden === "until-found") return true;
  return element.children.some((child) => isElement(child) && child.name === "math");
}

/** Without a cell that is hidden only from the eye or only from screen readers, the rest of its row would shift. */
function holdsItsColumn({ name, attributes }: Element): boolean {
  if (name !== "td" && name !== "th") return false;
  return attributes["aria-hidden"] === "true" || SCREEN_READER_CLASS.test(attributes.class ?? "");
}

export function isHidden(element: Element): boolean {
  const { hidden, style, "aria-hidden": ariaHidden } = element.attributes;
  const isStyledAway = style !== undefined && HIDING_STYLE.test(style);
  const hides = hidden !== undefined || ariaHidden === "true" || isStyledAway || hasHidingClass(element);
  return element.name === "noscript" || (hides && !isMeantToBeRead(element) && !holdsItsColumn(element));
}

export function isClutterByKind(element: Element, parent: Element): boolean {
  const { name, attributes } = element;
  if (name === "aside" && (attributes.role === "note" || classHas(element, NOTE_WORDS))) return false;
  // Such a button is the title of a fold, and such a footer the source of a quotation.
  if (name === "button" && (HEADINGS.has(parent.name) || textOf(element).trimEnd().endsWith("?"))) return false;
  if (name === "footer" && parent.name === "blockquote") return false;
  return CLUTTER_TAGS.has(name) || CLUTTER_ROLES.has(attributes.role ?? "");
}

const hasOwnText = onceEach(({ children }) => children.some((child) => !isElement(child) && child.trim() !== ""));

/** A word in a sentence stays, whatever its class. */
const isInSentence = (element: Element, parent: Element): boolean => !BLOCKS.has(element.name) && hasOwnText(parent);

export const isClutterByName = (element: Element, parent: Element): boolean =>
  isNamed(element, CLUTTER_WORDS) && !isInSentence(element, parent);

/** A box that lies over the page, such as one that asks about cookies. */
export function isOverlay(element: Element): boolean {
  const { role } = element.attributes;
  if (element.name === "dialog" || role === "dialog" || role === "alertdialog") return true;
  return element.name === "div" && isNamed(element, CONSENT_WORDS);
}

export const isTableOfContents = (element: Element): boolean => isNamed(element, CONTENTS_WORDS);

export const isComments = (element: Element): boolean => BLOCKS.has(element.name) && isNamed(element, COMMENT_WORDS);

/** The line numbers beside a listing, or the sign such as ¶ or # that links to a heading. */
export function isOrnament(element: Element): boolean {
  const { class: classes, href } = element.attributes;
  if (element.name === "a" && href?.includes("#")) return LINK_SIGN.test(textOf(element));
  return classes !== undefined && LINE_NUMBER_CLASS.test(classes) && /^[\d\s]*$/.test(textOf(element));
}
