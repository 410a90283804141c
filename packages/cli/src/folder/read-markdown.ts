import { stripTags } from "@fossick/core";
import MarkdownIt, { type StateInline, type Token } from "markdown-it";
import { type Block, type Outline, TEMPLATE_TAG, uniqueAnchors } from "./prose.ts";

// Common additions to Markdown, which the parser would leave in the text.
/** `[[Page]]` or `[[Page|label]]`. */
const WIKI_LINK = /!?\[\[(?:[^[\]|]{1,200}\|)?([^[\]|]{1,200})\]\]/g;
/** `[^1]` or `[^1]:`. A footnote of one word would be taken for a link's address. */
const FOOTNOTE_MARK = /\[\^[\w-]{1,40}\]/g;
const FOOTNOTE_START = /^\[\^[\w-]{1,40}\]:/gm;
/** `{#name}` or `{: #name .class }` after a heading. */
const HEADING_ID = /\{:? ?#([^\s{}]{1,100})[^{}]{0,100}\}$/;
const HIGHLIGHT = /==(\S(?:[^=]{0,500}\S)?)==/g;
/** What gives a note's paragraph a name to link to. */
const BLOCK_ID = / \^[\da-z-]{6,40}$/;
/** `[!NOTE]` at the start of a quotation. */
const ALERT_MARK = /^\[![a-z]{1,20}\][+-]?/i;
/** A paragraph of MDX that is JavaScript. Some sites allow it in `.md` files too. */
const MODULE_CODE = /^(import\s[^"']{1,500}\sfrom ["']|export const \w+ =)/;
/** A README often centres its title. */
const HTML_HEADING = /<h1\b[^<>]{0,200}>(.{1,1000}?)<\/h1>/is;

/** A reading in ruby text, or the brackets around one. The end tag may be left out. */
const RUBY_NOTE = /<r([tp])\b[^<>]{0,100}>([^<]{0,200})(?:<\/r[tp]>)?/gi;

const sticky = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"), "iy");
/** What a site's generator reads, and no visitor sees. */
const GENERATOR_MARKUP = sticky(
  TEMPLATE_TAG,
  // Attributes, as in `{: .note }`.
  /\{:? ?\.[\w-][^{}]{0,200}\}|\{:[\w-]{1,40}\}/,
  // A comment in MDX, or in Obsidian.
  /\{\/\*[^*]{0,500}\*\/\}|%%[^%]{1,2000}%%/,
  /\[\[_?toc_?\]\]|\[toc\](?![([])/,
  // The start of a line that opens or closes a box, as in `::: warning` or `!!! note`. Its title stays.
  /(?<![^\n])(?::{3,9} ?(?:\{[^{}]{0,200}\}|[\w-]{0,40})|(?:!!!|\?\?\?\+?) [\w-]{1,40})/,
);

/** As a rule of the parser, it leaves alone what is in code. */
function skipGeneratorMarkup(state: StateInline): boolean {
  GENERATOR_MARKUP.lastIndex = state.pos;
  if (!GENERATOR_MARKUP.test(state.src) || GENERATOR_MARKUP.lastIndex > state.posMax) return false;
  state.pos = GENERATOR_MARKUP.lastIndex;
  return true;
}

const parser = new MarkdownIt({ html: true });
// Nothing is rendered, so every link is harmless, and one that was refused would stay in the text as it is written.
parser.validateLink = () => true;
parser.inline.ruler.after("text", "generator", skipGeneratorMarkup);

function textOfInline(token: Token, withImages: boolean): string {
  switch (token.type) {
    case "text":
      return token.content
        .replace(WIKI_LINK, "$1")
        .replace(FOOTNOTE_MARK, "")
        .replace(ALERT_MARK, "")
        .replace(HIGHLIGHT, "$1")
        .replace(BLOCK_ID, "");
    case "softbreak":
    case "hardbreak":
      return " ";
    case "html_inline":
      return /^<br/i.test(token.content) ? " " : stripTags(token.content);
    case "image":
      return withImages ? textOfChildren(token, true) : "";
    default:
      return token.children ? textOfChildren(token, withImages) : token.content;
  }
}

const textOfChildren = ({ children }: Token, withImages: boolean): string =>
  (children ?? []).map((child) => textOfInline(child, withImages)).join("");

/** A line of Markdown as plain text. `references` has the addresses that `[text][name]` may refer to. */
function plainLine(markdown: string, references: Record<string, unknown>): string {
  return parser
    .parseInline(markdown, references)
    .map((token) => textOfChildren(token, true))
    .join("");
}

/** As GitHub and most generators make it. */
const anchorFor = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

/** A heading's pictures are badges, unless it has nothing else. */
function readHeading(opening: Token, inline: Token, unique: (anchor: string) => string): Block {
  const written = textOfChildren(inline, false).trim() || textOfChildren(inline, true).trim();
  const [, id] = HEADING_ID.exec(written) ?? [];
  const text = written.replace(HEADING_ID, "").trim();
  return { text, level: Number(opening.tag.slice(1)), anchor: id ?? unique(anchorFor(text)) };
}

export function readMarkdown(markdown: string): Outline {
  const references = {};
  const hiddenText: string[] = [];
  const source = markdown.replace(FOOTNOTE_START, "").replace(RUBY_NOTE, (_, kind: string, reading: string) => {
    if (kind.toLowerCase() === "t") hiddenText.push(reading);
    return "";
  });
  const tokens = parser.parse(source, references);
  const unique = uniqueAnchors((anchor, count) => `${anchor}-${count}`);
  const blocks: Block[] = [];
  for (const [i, token] of tokens.entries()) {
    const previous = tokens[i - 1];
    if (token.type === "inline" && token.level === 1 && MODULE_CODE.test(token.content)) continue;
    if (token.type === "inline" && previous?.type === "heading_open") {
      blocks.push(readHeading(previous, token, unique));
    } else if (token.type === "html_block") {
      const [heading = "", words = ""] = HTML_HEADING.exec(token.content) ?? [];
      blocks.push({ text: stripTags(words), level: 1 });
      // Writers put Markdown inside HTML too.
      blocks.push({ text: plainLine(stripTags(token.content.replace(heading, "")), references) });
    } else {
      blocks.push({ text: textOfInline(token, true) });
    }
  }
  return { blocks, hiddenText };
}
