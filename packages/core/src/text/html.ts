import type { Result } from "../result.ts";
import { decodeCommonEntities } from "./decode-entities.ts";
import { safeUrl } from "./urls.ts";

const COMMENT = /<!--.*?(?:-->|$)/s;
/** A script or style, with all that is in it. */
const HIDDEN_ELEMENT = /<(script|style)\b.*?(?:<\/\1>|$)/s;
/** A start or end tag, and its name. A `>` inside a quoted attribute does not end it. */
const TAG = /<\/?([a-z][\w:-]*)(?=[\s/>])(?:[^<>"]|"[^"<]*")*>/;
/** A doctype or a processing instruction. */
const DECLARATION = /<[!?][^<>]*>/;

/** The elements whose edges separate words. */
const BLOCK_NAMES = `
  address article aside blockquote br caption dd details div dl dt figcaption figure footer h1 h2 h3 h4 h5 h6
  header hr li main nav ol option p pre section summary td th title tr ul`;

/** Two spaces or more, or one that is not the plain space. */
const UNTIDY_SPACES = /\s{2,}|[^\S ]/g;

// Made on first use, since nothing may run at import.
let markup: RegExp | undefined;
let blocks: Set<string> | undefined;

/** Whether the edges of an HTML element separate words, as those of `p` do and those of `b` don't. */
export function breaksWords(elementName: string): boolean {
  blocks ??= new Set(BLOCK_NAMES.trim().split(/\s+/));
  return blocks.has(elementName.toLowerCase());
}

/** A text with single plain spaces between its words, and none around them. */
export const collapseSpaces = (text: string): string => text.replace(UNTIDY_SPACES, " ").trim();

function replaceMarkup(_markup: string, _hiddenName: string | undefined, tagName: string | undefined): string {
  return tagName && breaksWords(tagName) ? " " : "";
}

/** HTML without its tags, comments and scripts. Its entities are still to be decoded. */
export function removeTags(html: string): string {
  markup ??= new RegExp([COMMENT, HIDDEN_ELEMENT, TAG, DECLARATION].map((kind) => kind.source).join("|"), "gis");
  return html.replace(markup, replaceMarkup);
}

/** The plain text of a piece of HTML: tags gone, numeric and common entities decoded, spaces collapsed. */
export function stripTags(html: string): string {
  return collapseSpaces(decodeCommonEntities(removeTags(html)));
}

function escapeHtml(text: string): string {
  // A result may have come through JSON, with a title that is no string.
  return String(text)
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;")
    .replaceAll("'", "&#39;");
}

/** A result as a link and its description, all escaped. A URL that could run as code is not linked. */
export function toHtml({ url, title, description }: Pick<Result, "url" | "title" | "description">): string {
  const href = safeUrl(url);
  const heading = href ? `<a href="${escapeHtml(href)}" rel="noreferrer">${escapeHtml(title)}</a>` : escapeHtml(title);
  return description ? `${heading}<br>${escapeHtml(description)}` : heading;
}
