import { stripTags } from "@fossick/core";
import { collapseSpaces, decodeEntities } from "@fossick/core/internal";
import { readHtml } from "@fossick/engines";

/** What a file says, without its markup. The title is empty if it has none. */
export interface Prose {
  title: string;
  text: string;
}

export async function readHtmlDocument(markup: string): Promise<Prose> {
  const page = await readHtml({ text: markup });
  const named = page.select("title:not(svg *)")[0]?.text() ?? "";
  const whole = page.text();
  return { title: named || (page.select("h1")[0]?.text() ?? ""), text: whole.replace(named, "") };
}

/** Inline code stays as it is written, since `<T>` in it is no tag. */
const plainInline = (markdown: string): string =>
  markdown
    .split(/`+/)
    .map((part, i) => {
      if (i % 2) return part;
      const unlinked = part.replace(/!?\[([^[\]]*)\]\([^()[\]]*\)/g, "$1").replace(/<(https?:[^<>\s]*)>/g, "$1");
      const bare = unlinked.replace(/\*{2,3}|~~|\|/g, (mark) => (mark === "|" ? " " : ""));
      // The dots keep the spaces next to code from being trimmed.
      return bare.includes("<") ? stripTags(`.${bare} .`).replace(/^\.| ?\.$/g, " ") : decodeEntities(bare);
    })
    .join("");

/** The title is the front matter's, or else the first heading. */
export function readMarkdownDocument(markdown: string): Prose {
  const [matter = "", fields = ""] = /^---[ \t]*\n(.*?)\n---[ \t]*(?:\n|$)/s.exec(markdown) ?? [];
  let title =
    /^title:(.*)$/im
      .exec(fields)?.[1]
      ?.trim()
      .replace(/^(["'])(.*)\1$/, "$2") ?? "";
  const lines = markdown.slice(matter.length).split("\n");
  const text: string[] = [];
  let fenced = false;
  for (const [i, untrimmed] of lines.entries()) {
    const line = untrimmed.trim();
    if (/^(```|~~~)/.test(line)) fenced = !fenced;
    else if (fenced) text.push(line);
    else if (/[^-=|:*_\s]/.test(line)) {
      const marks = /^#{1,6}\s/.exec(line)?.[0];
      const words = plainInline(marks ? line.slice(marks.length).replace(/ #+$/, "") : line.replace(/^[-*+>] /, ""));
      if (!title && (marks || /^={2,}\s*$/.test(lines[i + 1] ?? ""))) title = words;
      else text.push(words);
    }
  }
  // Tags and summaries in the front matter can be found too, but don't open the snippet.
  return { title: collapseSpaces(title), text: `${text.join("\n")}\n${fields.replace(/^(title:.*|[\w-]+:)/gim, "")}` };
}
