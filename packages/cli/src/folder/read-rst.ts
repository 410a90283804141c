import type { Block, Outline } from "./prose.ts";

/** What may be repeated to make a line over or under a heading. */
const ADORNMENTS = new Set("=-`:'\"~^_*+#<>.");
/** The start of a directive, with its name, or of a footnote. */
const DIRECTIVE = /^\s*\.\. (?:(?:\|[^|]{1,100}\| )?([\w:-]{1,40})::|\[[^\]]{1,100}\])/;
/** The directives whose argument is a file or a language. That of any other is text. */
const WITHOUT_TEXT = new Set(["image", "figure", "include", "literalinclude", "code", "code-block", "highlight"]);
const OPTION = /^\s+:[\w-]{1,40}:(\s|$)/;
/** Whatever else starts with two dots is a comment or a link's target. */
const COMMENT = /^\.\.( |$)/;
/** ``` ``code`` ```, `` :role:`text` `` or `` `text <address>`_ ``. */
const INTERPRETED = /``([^`]{1,500})``|(?::[\w:-]{1,40}:)?`([^`]{1,500})`_{0,2}/g;
const EMPHASIS = /(?<![\w*])(\*{1,2})([^*\s][^*]{0,500})\1(?![\w*])/g;
const FINAL_ADDRESS = /\s<[^<>]*>$/;

function isAdornment(line: string): boolean {
  const mark = line.charAt(0);
  return line.length >= 2 && ADORNMENTS.has(mark) && line === mark.repeat(line.length);
}

/** The line should be as long as its heading, but writers often fall short. */
const underlines = (line: string, heading: string): boolean =>
  isAdornment(line) && line.length >= Math.min(heading.length, 4);

const plainText = (text: string): string =>
  text
    .replace(INTERPRETED, (_, code?: string, words?: string) => code ?? `${words}`.replace(FINAL_ADDRESS, ""))
    .replace(EMPHASIS, "$2");

/** Leaves out comments and targets with the lines indented under them, and directives' names and options. */
function withoutDirectives(lines: string[]): string[] {
  const kept: string[] = [];
  let within: "comment" | "options" | undefined;
  for (const line of lines) {
    if (within === "comment" && (line === "" || /^\s/.test(line))) continue;
    if (within === "options" && OPTION.test(line)) continue;
    const [directive, name = ""] = DIRECTIVE.exec(line) ?? [];
    if (directive !== undefined) {
      within = "options";
      if (!WITHOUT_TEXT.has(name)) kept.push(line.slice(directive.length));
    } else if (COMMENT.test(line)) {
      within = "comment";
    } else {
      within = undefined;
      kept.push(line);
    }
  }
  return kept;
}

/** As Docutils makes it. Where that would number the section instead, there is none. */
function anchorFor(heading: string): string | undefined {
  const words =
    heading
      .normalize("NFKD")
      .replace(/\P{ASCII}/gu, "")
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  return words.join("-").replace(/^[\d-]+/, "") || undefined;
}

/** A heading's level is set by the order in which the kinds of adornment first appear. */
export function readRst(source: string): Outline {
  const lines = source.split("\n").map((line) => line.trimEnd());
  const adornments: string[] = [];
  const blocks: Block[] = [];
  let start = 0;
  function addTextBefore(end: number): void {
    const body = withoutDirectives(lines.slice(start, end).filter((line) => !isAdornment(line)));
    blocks.push({ text: plainText(body.join("\n")) });
  }
  for (const [i, line] of lines.entries()) {
    const underline = lines[i + 1] ?? "";
    if (line === "" || isAdornment(line) || !underlines(underline, line.trim())) continue;
    addTextBefore(i);
    start = i + 1;
    const adornment = underline.charAt(0).repeat(lines[i - 1] === underline ? 2 : 1);
    if (!adornments.includes(adornment)) adornments.push(adornment);
    const text = plainText(line.trim());
    blocks.push({ text, level: adornments.indexOf(adornment) + 1, anchor: anchorFor(text) });
  }
  addTextBefore(lines.length);
  return { blocks };
}
