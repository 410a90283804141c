import { decodeHTML } from "entities/decode";
import { Parser } from "htmlparser2";
import { checkTime, tooLarge } from "../limits.ts";
import { createElement, type Element, names, textOf } from "../tree.ts";
import { isCodeBox } from "./listings.ts";

/** A page's tree, and what was set aside from it. */
export interface ParsedPage {
  root: Element;
  title: string | undefined;
  /** The `meta` and `base` elements, wherever they stood. */
  declarations: Element[];
  /** The text of each JSON-LD script. */
  linkedData: string[];
  hasScripts: boolean;
}

/** Elements with nothing in them for a reader, unless a `textarea` turns out to hold code. */
const UNREAD = names(`
  audio canvas datalist embed iframe link map noembed noframes object script select style svg template textarea title video`);

/** In XHTML, `<script/>` is a whole element. In HTML it would swallow the rest of the page. */
const XHTML_START = /^\s*<\?xml\s/;

/** XHTML, and papers made from XML, give MathML a prefix. */
const MATH_PREFIX = /^m(?:ml)?:/;

const TABLE_ROLES = new Map<string | undefined, string>([
  ["table", "table"],
  ["grid", "table"],
  ["row", "tr"],
  ["columnheader", "th"],
  ["rowheader", "th"],
  ["cell", "td"],
  ["gridcell", "td"],
]);

/** Tags that are never closed pile up in old pages. Deeper elements than this hand their content to their parent. */
const KEPT_DEPTH = 128;
/** These bound the time and memory that a stranger's page can take. */
const MAX_DEPTH = 2000;
const MAX_TAGS = 200_000;
/** How much is parsed between looks at the clock. */
const PIECE_LENGTH = 16_384;

function countTags(markup: string): number {
  let count = 0;
  for (let at = markup.indexOf("<"); at >= 0; at = markup.indexOf("<", at + 1)) count++;
  return count;
}

const decodeText = (text: string): string => (text.includes("&") ? decodeHTML(text) : text);

/** Whether one of the innermost open elements is such a cell. Its content is often in a wrapper or two. */
const isInCell = (parents: Element[], cell: string): boolean => parents.slice(-5).some(({ name }) => name === cell);

/** The name of the element that a tag stands for, where that is not its own. */
function meaningOf(name: string, { role, type }: Element["attributes"], parents: Element[]): string {
  // That is how MathJax is given a formula.
  if (name === "script" && type?.startsWith("math/tex")) return "math";
  if (name === "amp-img") return "img";
  if (MATH_PREFIX.test(name)) return name.replace(MATH_PREFIX, "");
  // It sorts the column, and holds its title.
  if (name === "button" && isInCell(parents, "th")) return "span";
  const isGeneric = name === "div" || name === "span";
  return (isGeneric && TABLE_ROLES.get(role)) || name;
}

/** A drawing that is a picture in the midst of a paragraph, as a formula may be. */
const isInSentence = ({ role }: Element["attributes"], { name, children }: Element): boolean =>
  role === "img" && name === "p" && children.length > 0;

const isLinkedData = ({ name, attributes }: Element): boolean =>
  name === "script" && !!attributes.type?.includes("ld+json");

/**
 * Scripts, styles and drawings are most of a typical page, and a pattern passes over them much faster than the parser
 * does. `passable` gives the name of the open element whose content is not needed.
 */
function feed(parser: Parser, html: string, maxTags: number, passable: () => string | undefined): void {
  const opener = /<(script|style|svg)(?:\s[^<>]*)?>/gi;
  let fed = 0;
  let tags = 0;
  function feedTo(end: number): void {
    while (fed < end) {
      checkTime();
      // A piece ends before a tag, so that no entity is cut in two.
      const nextTag = end - fed > PIECE_LENGTH ? html.indexOf("<", fed + PIECE_LENGTH) : -1;
      const markup = html.slice(fed, nextTag < 0 ? end : Math.min(nextTag, end));
      tags += countTags(markup);
      if (tags > maxTags) throw tooLarge(`the page has over ${maxTags} tags`);
      parser.write(markup);
      fed += markup.length;
    }
  }
  for (let tag = opener.exec(html); tag; tag = opener.exec(html)) {
    feedTo(opener.lastIndex);
    const name = passable();
    // The tag may have been in a comment or an attribute.
    if (name !== tag[1]?.toLowerCase()) continue;
    // A drawing may hold another, or never be closed, and is then left to the parser.
    const nextTag = name === "svg" ? /<(\/?)svg[\s/>]/gi : new RegExp(`<(/)${name}[\\s/>]`, "gi");
    nextTag.lastIndex = fed;
    const next = nextTag.exec(html);
    if (!next) break;
    if (next[1] === "/") fed = opener.lastIndex = next.index;
  }
  feedTo(html.length);
  parser.end();
}

function setAside(page: ParsedPage, element: Element): void {
  if (element.name === "title") page.title ??= textOf(element);
  else if (isLinkedData(element)) page.linkedData.push(textOf(element));
  else if (element.name === "script") page.hasScripts = true;
}

export function parsePage(html: string, maxTags: number = MAX_TAGS): ParsedPage {
  const root = createElement("body");
  const page: ParsedPage = { root, title: undefined, declarations: [], linkedData: [], hasScripts: false };
  const parents: Element[] = [];
  let current = root;
  /** The outermost open element that is left out of the tree. */
  let unread: Element | undefined;
  /** What stands in the tree for a drawing in a cell or a sentence, which may be named by its `title`. */
  let icon: Element | undefined;
  let isIconTitle = false;

  function onopentag(name: string, attributes: Element["attributes"]): void {
    parents.push(current);
    if (parents.length > MAX_DEPTH) throw tooLarge(`the markup is nested over ${MAX_DEPTH} deep`);
    isIconTitle = icon !== undefined && name === "title";
    if (unread) return;
    const element = createElement(meaningOf(name, attributes, parents), attributes);
    // A tick or a cross may be all that a cell says.
    icon = name === "svg" && isInCell(parents, "td") ? createElement("span", attributes) : undefined;
    if (icon) current.children.push(icon);
    else if (name === "svg" && isInSentence(attributes, current)) {
      icon = createElement("svg", attributes);
      current.children.push(icon);
    }
    if (UNREAD.has(element.name)) current = unread = element;
    else if (name === "meta" || name === "base") page.declarations.push(element);
    else if (parents.length > KEPT_DEPTH) current.children.push(" ");
    else {
      current.children.push(element);
      current = element;
    }
  }

  function onclosetag(): void {
    current = parents.pop() ?? root;
    isIconTitle = false;
    if (!unread || current === unread) return;
    if (isCodeBox(unread)) current.children.push({ ...unread, name: "pre" });
    else setAside(page, unread);
    unread = icon = undefined;
  }

  function ontext(text: string): void {
    if (icon && isIconTitle) icon.attributes.title = text;
    else if (!unread || unread.name === "title" || unread.name === "textarea") current.children.push(decodeText(text));
    else if (unread.name === "script") current.children.push(text);
  }

  // Entities are decoded only in the text and attributes that are read, which is much faster.
  const options = { decodeEntities: false, recognizeSelfClosing: XHTML_START.test(html) };
  const parser = new Parser({ onopentag, onclosetag, ontext }, options);
  feed(parser, html, maxTags, () => (unread && !icon && !isLinkedData(unread) ? unread.name : undefined));
  return page;
}
