// Markdown as version 0.1.0 read it. A cursor is bound to the text that was searched, so one from that version resumes
// only over this very text, and nothing here may change.
import { stripTags } from "@fossick/core";
import { collapseSpaces, decodeEntities } from "@fossick/core/internal";
import type { Prose } from "./prose.ts";

const FRONT_MATTER = /^---[ \t]*\n(.*?)\n---[ \t]*(?:\n|$)/s;
const TITLE_FIELD = /^title:(.*)$/im;
const FIELD_NAMES = /^(title:.*|[\w-]+:)/gim;
const QUOTED = /^(["'])(.*)\1$/;
const FENCE = /^(```|~~~)/;
const MORE_THAN_A_RULE = /[^-=|:*_\s]/;
const HEADING_MARKS = /^#{1,6}\s/;
const UNDERLINE = /^={2,}\s*$/;
const LINK = /!?\[([^[\]]*)\]\([^()[\]]*\)/g;
const AUTOLINK = /<(https?:[^<>\s]*)>/g;
const EMPHASIS_OR_BAR = /\*{2,3}|~~|\|/g;

function withoutMarkup(markdown: string): string {
  const unlinked = markdown.replace(LINK, "$1").replace(AUTOLINK, "$1");
  const bare = unlinked.replace(EMPHASIS_OR_BAR, (mark) => (mark === "|" ? " " : ""));
  if (!bare.includes("<")) return decodeEntities(bare);
  // The dots keep the spaces next to code from being trimmed.
  return stripTags(`.${bare} .`).replace(/^\.| ?\.$/g, " ");
}

/** Every second part is inline code, which stays as it is written. */
function plainLine(line: string): string {
  const unmarked = HEADING_MARKS.test(line)
    ? line.replace(HEADING_MARKS, "").replace(/ #+$/, "")
    : line.replace(/^[-*+>] /, "");
  return unmarked
    .split(/`+/)
    .map((part, index) => (index % 2 === 1 ? part : withoutMarkup(part)))
    .join("");
}

export function readMarkdownAsFirstRelease(markdown: string): Prose {
  const [matter = "", fields = ""] = FRONT_MATTER.exec(markdown) ?? [];
  let title = TITLE_FIELD.exec(fields)?.[1]?.trim().replace(QUOTED, "$2") ?? "";
  const lines = markdown.slice(matter.length).split("\n");
  const text: string[] = [];
  let isFenced = false;
  for (const [index, untrimmed] of lines.entries()) {
    const line = untrimmed.trim();
    if (FENCE.test(line)) isFenced = !isFenced;
    else if (isFenced) text.push(line);
    else if (MORE_THAN_A_RULE.test(line)) {
      const isHeading = HEADING_MARKS.test(line) || UNDERLINE.test(lines[index + 1] ?? "");
      if (isHeading && title === "") title = plainLine(line);
      else text.push(plainLine(line));
    }
  }
  return { title: collapseSpaces(title), text: `${text.join("\n")}\n${fields.replace(FIELD_NAMES, "")}` };
}
