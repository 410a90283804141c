// What a news story or a blog's post is hung about with: the headlines of others, its date line, the trappings of its
// pictures, and closing appeals. On other pages the same forms may be the content, so these rules are for stories alone.
import { parseUrl } from "@fossick/core/text";
import { isVerbatim } from "../data-table.ts";
import {
  attribute,
  BLOCKS,
  type Child,
  type Element,
  find,
  HEADINGS,
  isElement,
  names,
  remove,
  textOf,
} from "../tree.ts";
import { BACK_MATTER_WORDS, hasOwnText, hasParagraphs, SHORT_PARAGRAPH } from "./clutter.ts";
import { classHas, wordList } from "./named.ts";
import { linkShare, weigh } from "./weigh.ts";

/** What a story's page states about itself. */
export interface Story {
  url: URL;
  published: string | undefined;
}

/** Lengths, in characters. */
const SHORTEST_HEADLINE = 20;
/** Room for words such as "Related:" before a headline. */
const LONGEST_LEAD_IN = 15;
const LONGEST_BLURB = 250;
const LONGEST_CREDIT = 80;
const LONGEST_DATE_LINE = 100;
/** Copies of a caption may end differently, with a credit or a "more". */
const CAPTION_START = 140;
const LONGEST_APPEAL = 400;
/** With less prose than this, or with more of its text in links, the links may be what a page is for. */
const SHORTEST_STORY = 400;
const MOST_LINKED = 0.6;

const LEAST_IN_BODY = 0.3;
const FEWEST_IN_A_ROW = 3;
/** Amid paragraphs, a longer list of links is the story's own. */
const MOST_IN_A_ROW = 6;
const LEAST_SHARE_OF_ROW = 0.6;
const MOST_PROSE_IN_TEASERS = 0.4;

const CAPTION_WORDS = wordList("caption");
const CREDIT_WORDS = wordList("copyright credit credits");
const DATE_LINE_WORDS = wordList("date dates posted published time timestamp updated");
const LISTS = names("ol ul");
/** A link to a file is something that the story offers. */
const FILE_NAME = /\.(?!s?html?$|php$|aspx?$|cms$|ece$)[a-z]\w{1,3}$/i;
const YEAR = /\b(?:19|20)\d\d\b/;
const TIME_OF_DAY = /\d:\d\d/;
const APPEAL = /\b(?:subscribe|newsletters?|sign up|follow (?:\S+ ){0,3}on|(?:reached|contact \w+|e-?mail \w+) at)\b/i;

const siteOf = (url: URL): string => url.hostname.replace(/^www\./, "");

/** A teaser is told by its form: a long link into the same site, with a line to itself. */
function removeTeasers(story: Element, page: URL): void {
  if (story.prose < SHORTEST_STORY || linkShare(story) > MOST_LINKED) return;

  function isHeadline(element: Element): boolean {
    if (element.name !== "a" || element.linkLength < SHORTEST_HEADLINE) return false;
    const url = parseUrl(attribute(element, "href") ?? "", page.origin);
    if (!url || siteOf(url) !== siteOf(page)) return false;
    return url.pathname !== "/" && url.pathname !== page.pathname && !FILE_NAME.test(url.pathname);
  }

  function isLoneHeadline(element: Element): boolean {
    if (element.textLength - element.linkLength > LONGEST_LEAD_IN || element.codeLength > 0) return false;
    return isHeadline(element) || find(element, isHeadline) !== undefined;
  }

  /** A headline, with perhaps a picture, a date and a sentence. */
  function isCard(element: Element): boolean {
    if (element.textLength - element.linkLength > LONGEST_BLURB) return false;
    return isLoneHeadline(element) || !!find(element, (inner) => BLOCKS.has(inner.name) && isLoneHeadline(inner));
  }

  function isTeaser(element: Element, parent: Element): boolean {
    if (element.linkLength < SHORTEST_HEADLINE || element.hasTitle || element.name === "li") return false;
    if (element.name === "p") return hasParagraphs(parent) && isLoneHeadline(element);
    if (hasOwnText(element) || element.prose > story.prose * MOST_PROSE_IN_TEASERS) return false;
    const parts = element.children.filter(isElement).filter((part) => part.textLength > 0);
    if (parts.length < FEWEST_IN_A_ROW && !LISTS.has(element.name)) return false;
    if (parts.length > MOST_IN_A_ROW && hasParagraphs(parent)) return false;
    const isShort = ({ textLength, linkLength }: Element): boolean => textLength - linkLength <= LONGEST_BLURB;
    return parts.every(isShort) && parts.filter(isCard).length >= parts.length * LEAST_SHARE_OF_ROW;
  }

  remove(story, isTeaser, isVerbatim);
}

const isPicture = ({ name }: Element): boolean => name === "img";

/** The name of a picture's owner. */
function isCredit(element: Element): boolean {
  const isShort = element.textLength > 0 && element.textLength <= LONGEST_CREDIT;
  return isShort && classHas(element, CREDIT_WORDS) && !find(element, isPicture);
}

/** Of captions inside each other, only the innermost is one. */
function isCaption(element: Element): boolean {
  const isNamedSo = (each: Element): boolean => each.name === "figcaption" || classHas(each, CAPTION_WORDS);
  return isNamedSo(element) && !find(element, (inner) => isPicture(inner) || (inner.name !== "a" && isNamedSo(inner)));
}

/** A gallery shows a caption beside its picture, and again in its controls and its enlarged view. */
function removeRepeatedCaptions(story: Element): void {
  const captions = new Set<string>();
  function isRepeated(element: Element): boolean {
    if (element.textLength < SHORT_PARAGRAPH || !isCaption(element)) return false;
    const start = textOf(element).trim().slice(0, CAPTION_START);
    const isKnown = captions.has(start);
    captions.add(start);
    return isKnown;
  }
  remove(story, isRepeated, isVerbatim);
}

/** Takes out what follows the last part that the page marks as the story's body, and tells whether there is one. */
function endAtMarkedBody(parent: Element, leastProse: number): boolean {
  const holdsBody = (child: Child): boolean => {
    if (!isElement(child) || child.prose < leastProse) return false;
    return child.attributes.itemprop === "articleBody" || endAtMarkedBody(child, leastProse);
  };
  const last = parent.children.findLastIndex(holdsBody);
  if (last < 0) return false;
  const isMarked = (element: Element): boolean => element.attributes.itemprop === "articleBody";
  const isKept = (child: Child): boolean =>
    isElement(child) && (isMarked(child) || classHas(child, BACK_MATTER_WORDS) || !!find(child, isMarked));
  parent.children = parent.children.filter((child, index) => index <= last || isKept(child));
  return true;
}

/** Takes out of a weighed page what is not its story, and weighs it again. */
export function trimStory(story: Element, { url }: Story): void {
  endAtMarkedBody(story, Math.max(LONGEST_BLURB, story.prose * LEAST_IN_BODY));
  // A manual may call its pages articles, and its lists of links are part of them.
  if (story.codeLength === 0) removeTeasers(story, url);
  remove(story, isCredit, isVerbatim);
  removeRepeatedCaptions(story);
  weigh(story);
}

function isDateLine(element: Element): boolean {
  if (element.textLength > LONGEST_DATE_LINE || element.hasTitle) return false;
  if (element.name === "time" || classHas(element, DATE_LINE_WORDS)) return true;
  const text = BLOCKS.has(element.name) && !HEADINGS.has(element.name) ? textOf(element).trim() : "";
  return YEAR.test(text) && TIME_OF_DAY.test(text) && !text.endsWith(".");
}

/** Goes from the start as far as the story's text, and tells whether it has got there. */
function trimStart(parent: Element): boolean {
  const dateLines = new Set<Element>();
  const hasReachedText = parent.children.filter(isElement).some((child) => {
    if (isVerbatim(child) || (hasOwnText(child) && child.prose > LONGEST_BLURB)) return true;
    if (!isDateLine(child)) return trimStart(child);
    if (!hasOwnText(parent)) dateLines.add(child);
    return false;
  });
  parent.children = parent.children.filter((child) => !isElement(child) || !dateLines.has(child));
  return hasReachedText;
}

/** A heading whose teasers or comments have gone, or a plea to subscribe. */
function isAfterword(element: Element): boolean {
  if (element.textLength === 0) return !isPicture(element) && !find(element, isPicture);
  if (HEADINGS.has(element.name)) return true;
  const isAppeal = element.name === "p" && element.linkLength > 0 && element.textLength <= LONGEST_APPEAL;
  return isAppeal && APPEAL.test(textOf(element));
}

/** Goes back from the end as far as the story's text, and tells whether it has got there. */
function trimEnd({ children }: Element): boolean {
  for (let last = children.at(-1); last !== undefined; last = children.at(-1)) {
    if (!isElement(last) && last.trim() !== "") return true;
    const isText =
      isElement(last) && !isAfterword(last) && (last.textLength === 0 || isVerbatim(last) || trimEnd(last));
    if (isText) return true;
    children.pop();
  }
  return false;
}

/** Trims both ends of a story, once its content has been found. */
export function trimEnds(story: Element, { published }: Story): void {
  if (story.prose < SHORTEST_STORY) return;
  // The date line says nothing that the page's facts don't.
  if (published) trimStart(story);
  if (story.codeLength === 0) trimEnd(story);
  weigh(story);
}
