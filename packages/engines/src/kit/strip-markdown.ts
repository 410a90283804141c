import { asCleanText } from "./html-text.ts";

// A mark goes only where it can hardly be anything else: in an extract, a lone * or # is as likely to be text.

// The target of an image or link must look like an address, which that of `calls[0](x)` doesn't.
// An extract may end inside the target.
const IMAGE =
  /!\[[^[\]]{0,300}\]\((?:https?:|data:|[/.#]|[\w/-]{1,200}\.(?:png|jpe?g|gif|svg|webp))(?:(?:[^()]|\([^()]{0,100}\)){0,2000}\)|[^\s()]{0,2000}$)/g;
const LINK =
  /\[((?:[^[\]]|\[[^[\]]{0,20}\]){0,300})\]\((?:https?:|mailto:|tel:|javascript:|[/#]|\.\.?\/|[\w/-]{1,200}\.(?:html?|md|php|pdf)\b)(?:(?:[^()]|\([^()]{0,100}\)){0,2000}\)|[^\s()]{0,2000}$)/g;
/** What is left of a link when an extract starts inside its text. */
const END_OF_LINK = /\]\(https?:[^\s()]{0,2000}\)/g;
/** `[1]: https://…`, and a link that refers to it, `[source][1]`. */
const LINK_DEFINITION = /^ {0,3}\[([^[\]]{1,50})\]: ?https?:.*$/gm;
const REFERENCE_LINK = /\[([^[\]]{1,300})\]\[([^[\]]{1,50})\]/g;
const AUTOLINK = /<(https?:\/\/[^\s<>]{1,2000})>/g;
/** Extracts often lose their line breaks, so a heading may be anywhere. "Item # 5" and "x # a comment" are none. */
const HEADING = /(?<!\S)(?:#{2,6} (?=\S)|# (?=[^\s\da-z]))|^# (?=[a-z])/gm;
const BULLET_OR_QUOTE = /^ {0,8}(?:[-*+]|>) (?=[^\s\d])/gm;
/** A line across the page, under a heading or under a table's head; or the fence around some code. */
const RULE_OR_FENCE = /(?<!\S)(?:(?:\| ?:?-{3,200}:? ?){1,40}\|?|-{3,200}|={4,200}|\*{3,200}|```\w{0,20})(?!\S)/g;
const STRONG = /(?<![\w*])\*{2,3}(?![\s*])([^*]{1,300})(?<![\s([{])\*{2,3}/g;
const EMPHASIS = /(?<![^\s(])([*_])(?=[^\s\d*_.])([^*_\n]{1,200})(?<![\s\\])\1(?![^\s.,;:!?)])/g;
const CODE = /(?<!`)`([^`\n]{1,200})`(?!`)/g;
const ESCAPED_MARK = /\\([*_#[\]])/g;

/** Only a label that is defined makes a link, so `grid[x][y]` is kept. */
function withoutReferenceLinks(text: string): string {
  const labels = new Set(Array.from(text.matchAll(LINK_DEFINITION), ([, label]) => label));
  if (labels.size === 0) return text;
  return text
    .replace(LINK_DEFINITION, "")
    .replace(REFERENCE_LINK, (link, words: string, label: string) => (labels.has(label) ? words : link));
}

/**
 * Plain text, from an extract that may hold scraps of Markdown, and so of HTML too.
 * `p < 0.05`, `List<T>`, `C#`, `2**3` and `__init__` are kept.
 */
export function stripMarkdown(text: string): string {
  const unmarked = withoutReferenceLinks(text)
    .replace(IMAGE, "")
    .replace(LINK, "$1")
    .replace(END_OF_LINK, "")
    .replace(AUTOLINK, "$1")
    .replace(RULE_OR_FENCE, "")
    .replace(HEADING, "")
    .replace(BULLET_OR_QUOTE, "")
    .replace(STRONG, "$1")
    .replace(EMPHASIS, "$2")
    .replace(CODE, "$1")
    .replace(ESCAPED_MARK, "$1");
  return asCleanText(unmarked) ?? "";
}
