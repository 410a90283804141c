import { type Block, type Outline, uniqueAnchors } from "./prose.ts";

/** The marks before a heading, in AsciiDoc's own form or Markdown's. */
const HEADING_MARKS = /^(={1,6}|#{1,6})[ \t]/;
/** A line that opens and closes a block in which nothing is markup: code, literal text or a comment. */
const VERBATIM_FENCE = /^(-{4,}|\.{4,}|\/{4,}|```)$/;
const UNDERLINE = /^={2,}$/;
/** A comment, a block's `[settings]`, or the line around another kind of block. */
const NO_TEXT = /^(\/\/|\[.*\]$|[=*_+-]{2,}$|\|={3,}$)/;
/** `[[name]]` or `[#name]`, above a heading. */
const ID_LINE = /^\[[[#]([\w:-]{1,100})/;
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

/** As Asciidoctor makes it. */
function anchorFor(heading: string): string {
  const words = heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} ._-]/gu, "")
    .split(/[ ._-]/);
  return `_${words.filter(Boolean).join("_")}`;
}

export function readAsciidoc(source: string): Outline {
  const lines = source.split("\n").map((line) => line.trimEnd());
  const unique = uniqueAnchors((anchor, count) => `${anchor}_${count + 1}`);
  const blocks: Block[] = [];
  let openFence: string | undefined;
  for (const [i, line] of lines.entries()) {
    if (openFence !== undefined) {
      if (line === openFence) openFence = undefined;
      else blocks.push({ text: line });
    } else if (VERBATIM_FENCE.test(line)) {
      openFence = line;
    } else if (line !== "" && !NO_TEXT.test(line) && !DIRECTIVE.test(line)) {
      const text = plainText(line.replace(HEADING_MARKS, "").replace(ATTRIBUTE_NAME, ""));
      // The older form of a title, which can only open the document.
      const isUnderlined = blocks.length === 0 && UNDERLINE.test(lines[i + 1] ?? "");
      const level = isUnderlined ? 1 : HEADING_MARKS.exec(line)?.[1]?.length;
      if (level) blocks.push({ text, level, anchor: ID_LINE.exec(lines[i - 1] ?? "")?.[1] ?? unique(anchorFor(text)) });
      else if (text.trim() !== "") blocks.push({ text });
    }
  }
  return { blocks };
}
