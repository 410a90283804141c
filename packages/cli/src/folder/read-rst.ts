import type { Prose } from "./prose.ts";

/** What may be repeated to make a line over or under a heading. */
const ADORNMENTS = new Set("=-`:'\"~^_*+#<>.");
/** A line that is a link's target, or starts a directive. The directive's argument stays. */
const TARGET = /^\.\. _.*/;
const DIRECTIVE = /^\.\. (\|[^|]{1,100}\| )?[\w:-]{1,40}::/;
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

/** reStructuredText. With `wantsTitle`, the first heading is taken out of the text to be the title. */
export function readRst(source: string, wantsTitle: boolean): Prose {
  const lines = source.split("\n").map((line) => line.trimEnd());
  const isHeading = (line: string, i: number): boolean =>
    line !== "" && !isAdornment(line) && underlines(lines[i + 1] ?? "", line.trim());
  const titleAt = wantsTitle ? lines.findIndex(isHeading) : -1;
  const body = lines
    .filter((line, i) => i !== titleAt && !isAdornment(line))
    .map((line) => line.replace(TARGET, "").replace(DIRECTIVE, ""));
  return { title: plainText(lines[titleAt] ?? ""), text: plainText(body.join("\n")) };
}
