import type { Prose } from "./prose.ts";

/** The marks before a heading, in AsciiDoc's own form or Markdown's. */
const HEADING_MARKS = /^(={1,6}|#{1,6})[ \t]/;
/** A line that opens and closes a block in which nothing is markup: code, literal text or a comment. */
const VERBATIM_FENCE = /^(-{4,}|\.{4,}|\/{4,}|```)$/;
const UNDERLINE = /^={2,}$/;
/** A comment, a block's `[settings]`, or the line around another kind of block. */
const NO_TEXT = /^(\/\/|\[.*\]$|[=*_+-]{2,}$|\|={3,}$)/;
const DIRECTIVE = /^(ifn?def|ifeval|endif|include|toc)::/;
const ATTRIBUTE_NAME = /^:!?[\w-]{1,100}!?:/;
/** `https://example.org[text]`, `xref:page[text]` and the like, or `<<id,text>>`. */
const LINK =
  /\b(?:https?|link|xref|mailto|image):[^\s[]{0,500}\[([^\]]{0,500})\]|<<(?:[^<>,]{1,200},)?([^<>]{1,200})>>/g;
const EMPHASIS = /(?<!\w)([*_`])\1?([^*_`\s][^*_`]{0,500})\1{1,2}(?!\w)/g;
/** What follows a link's text: `^` for a new window, or settings such as `,role=button`. */
const LINK_SETTINGS = /\^?(, ?[\w-]{1,40}=.*)?$/;

const plainText = (line: string): string =>
  line.replace(LINK, (_, text = "", label = "") => text.replace(LINK_SETTINGS, "") + label).replace(EMPHASIS, "$2");

/** AsciiDoc. With `wantsTitle`, the first heading is taken out of the text to be the title. */
export function readAsciidoc(source: string, wantsTitle: boolean): Prose {
  const lines = source.split("\n").map((line) => line.trimEnd());
  const body: string[] = [];
  let title = "";
  let openFence: string | undefined;
  for (const [i, line] of lines.entries()) {
    if (openFence !== undefined) {
      if (line === openFence) openFence = undefined;
      else body.push(line);
    } else if (VERBATIM_FENCE.test(line)) {
      openFence = line;
    } else if (line !== "" && !NO_TEXT.test(line) && !DIRECTIVE.test(line)) {
      const text = plainText(line.replace(HEADING_MARKS, "").replace(ATTRIBUTE_NAME, ""));
      // The older form of a title, which can only open the document.
      const isUnderlined = body.length === 0 && UNDERLINE.test(lines[i + 1] ?? "");
      if (wantsTitle && title === "" && (HEADING_MARKS.test(line) || isUnderlined)) title = text;
      else body.push(text);
    }
  }
  return { title, text: body.join("\n") };
}
