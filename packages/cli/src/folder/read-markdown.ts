import { stripTags } from "@fossick/core";
import MarkdownIt, { type Token } from "markdown-it";
import type { Prose } from "./prose.ts";

// Common additions to Markdown, which the parser would leave in the text.
/** `[[Page]]` or `[[Page|label]]`. */
const WIKI_LINK = /\[\[(?:[^[\]|]{1,200}\|)?([^[\]|]{1,200})\]\]/g;
/** `[^1]` or `[^1]:`. A footnote of one word would be taken for a link's address. */
const FOOTNOTE_MARK = /\[\^[\w-]{1,40}\]/g;
const FOOTNOTE_START = /^\[\^[\w-]{1,40}\]:/gm;
/** `{#name}` after a heading. */
const HEADING_ID = /\{#[\w-]{1,100}\}$/;
/** `[!NOTE]` at the start of a quotation. */
const ALERT_MARK = /^\[![A-Z]{1,20}\]/;
/** A paragraph of MDX that is JavaScript. Some sites allow it in `.md` files too. */
const MODULE_CODE = /^(import\s[^"']{1,500}\sfrom ["']|export const \w+ =)/;
/** A README often centres its title. */
const HTML_HEADING = /<h1\b[^<>]{0,200}>(.{1,1000}?)<\/h1>/is;

const parser = new MarkdownIt({ html: true });
// Nothing is rendered, so every link is harmless, and one that was refused would stay in the text as it is written.
parser.validateLink = () => true;

function textOfInline(token: Token, withImages: boolean): string {
  switch (token.type) {
    case "text":
      return token.content.replace(WIKI_LINK, "$1").replace(FOOTNOTE_MARK, "").replace(ALERT_MARK, "");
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

/** A heading's pictures are badges, unless it has nothing else. */
function textOfHeading(inline: Token): string {
  const text = textOfChildren(inline, false).trim() || textOfChildren(inline, true).trim();
  return text.replace(HEADING_ID, "");
}

/** With `wantsTitle`, the first heading is taken out of the text to be the title. */
export function readMarkdown(markdown: string, wantsTitle: boolean): Prose {
  const references = {};
  const tokens = parser.parse(markdown.replace(FOOTNOTE_START, ""), references);
  const blocks: string[] = [];
  let title = "";
  for (const [i, token] of tokens.entries()) {
    if (token.type === "inline" && token.level === 1 && MODULE_CODE.test(token.content)) continue;
    const lacksTitle = wantsTitle && title === "";
    if (token.type === "inline" && tokens[i - 1]?.type === "heading_open") {
      if (lacksTitle) title = textOfHeading(token);
      else blocks.push(textOfHeading(token));
    } else if (token.type === "html_block") {
      const [heading = "", words = ""] = (lacksTitle ? HTML_HEADING.exec(token.content) : null) ?? [];
      title ||= stripTags(words);
      // Writers put Markdown inside HTML too.
      blocks.push(plainLine(stripTags(token.content.replace(heading, "")), references));
    } else {
      blocks.push(textOfInline(token, true));
    }
  }
  return { title, text: blocks.filter(Boolean).join("\n") };
}
