// Cuts Markdown into the pieces that passages are made of. No cut may let a page's text become syntax, so none falls
// inside inline code or an escape, and a piece of a listing takes its fences along.
import { checkTime } from "../limits.ts";

/** A stretch of a page's Markdown. */
export interface Range {
  start: number;
  end: number;
}

export interface Heading extends Range {
  /** Without markup. */
  text: string;
  /** From 1, for the highest. */
  depth: number;
  /** The heading of the section that this one's is part of. */
  parent: Heading | undefined;
}

/** A sentence, an item of a list, a row of a table, or some lines of code. */
export interface Sentence extends Range {
  heading: Heading | undefined;
  listing?: Listing;
  /** The first row of its table, without which a row says little. */
  header?: Sentence;
}

/** A fenced block of code. */
export interface Listing extends Range {
  opening: string;
  closing: string;
}

/** The prefix is that of any lists and quotations around it. */
const FENCE = /^((?:[ >]|[-*+] |\d{1,9}[.)] ){0,120})(`{3,}(?=[^`]*$)|~{3,})/;
const HEADING = /^#{1,6} +/;
/** Under a paragraph it makes a heading of it, and elsewhere it is a rule. */
const UNDERLINE = /^ {0,3}(?:=+|-+)$/;
/** Its last line is no underline. */
const FRONT_MATTER = /^---\r?\n[\w-]+:[\s\S]{0,2000}?\n---/;
const STARTS_ITEM = /^[ >]*(?:[-*+] |\d{1,9}[.)] |\|)/;
const TABLE_RULE = /^[ >]*\|[-:| ]+$/;
const LONGEST_HEADING = 300;
const BLANK = /^[\s>]*$/;
const LINK_TARGET = /\]\((?:[^\s()\\]|\\.|\([^\s()]{0,200}\)){1,2000}\)/g;

/** The end of a sentence, unless what follows would mean something at the start of a line. */
const SENTENCE_END = /[.!?؟।]["'”’)\]*]{0,3}\s+(?![\s\p{Ll}#>+=|-]|\d+[.)] )|[。！？][」』”）]?(?![#>+=|-])/gu;
const ABBREVIATION = /(?:^|[\s(.])(?:\p{L}|al|approx|ca|cf|Dr|Eq|Figs?|Mrs?|Ms|No|Prof|Ref|St|vs)$/u;
const WORD_START = / (?=[\p{L}[(])/gu;

/** The words that Markdown shows, near enough to search them. */
export const withoutTargets = (markdown: string): string => markdown.replace(LINK_TARGET, "]");

/** A heading's line as plain text. */
function titleIn(line: string): string {
  const words = withoutTargets(line.replace(HEADING, "")).slice(0, LONGEST_HEADING);
  return words.replace(/\\(.)|`([^`]*)`|[*[\]]|~~| #+$/g, "$1$2").trim();
}

/** A copy in which inline code is all backticks, so that nothing in it is an end. */
function masked(text: string): string {
  const marks = /\\.|`+/g;
  let copy = "";
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (!mark[0].startsWith("`")) continue;
    checkTime();
    const runs = /`+/g;
    runs.lastIndex = marks.lastIndex;
    let closing = runs.exec(text);
    while (closing && closing[0] !== mark[0]) closing = runs.exec(text);
    if (!closing) break;
    copy += text.slice(copy.length, mark.index) + "`".repeat(runs.lastIndex - mark.index);
    marks.lastIndex = runs.lastIndex;
  }
  return copy + text.slice(copy.length);
}

/** Where to cut a sentence that goes on past `limit`: before a word, or else wherever it does no harm. */
function cutBefore(text: string, start: number, limit: number): number {
  const word = [...text.slice(start, limit + 1).matchAll(WORD_START)].at(-1);
  if (word && word.index > (limit - start) / 4) return start + word.index + 1;
  const isInsidePair = (at: number): boolean =>
    text[at - 1] === "\\" || (text[at - 1] === "`" && text[at] === "`") || (text.codePointAt(at - 1) ?? 0) > 0xffff;
  let end = limit;
  while (end > start && isInsidePair(end)) end--;
  if (end > start) return end;
  for (end = limit; end < text.length && isInsidePair(end); ) end++;
  return end;
}

/** The offsets at which the sentences of a paragraph end. */
function endsIn(paragraph: string, isRow: boolean, longest: number): number[] {
  const text = paragraph.includes("`") ? masked(paragraph) : paragraph;
  const ends: number[] = [];
  let start = 0;
  function endAt(end: number): void {
    checkTime();
    while (end - start > longest) {
      start = cutBefore(text, start, start + longest);
      if (start >= end) break;
      ends.push(start);
    }
    start = Math.max(start, end);
    if (start > (ends.at(-1) ?? 0)) ends.push(start);
  }
  for (const { index, 0: found } of isRow ? [] : text.matchAll(SENTENCE_END)) {
    const before = text.slice(Math.max(start, index - 8), index);
    const isNumberOfItem = start === 0 && /^[ >]*\d+$/.test(before) && index <= 8;
    if (!found.startsWith(".") || !(isNumberOfItem || ABBREVIATION.test(before))) endAt(index + found.length);
  }
  endAt(text.length);
  return ends;
}

function* linesOf(markdown: string): Generator<Range & { text: string }> {
  for (let start = 0; start < markdown.length; ) {
    checkTime();
    const lineFeed = markdown.indexOf("\n", start);
    const end = lineFeed < 0 ? markdown.length : lineFeed;
    yield { start, end, text: markdown.slice(start, end).trimEnd() };
    start = end + 1;
  }
}

/** A page's sentences, of at most about `longest` characters each, and its headings. */
export function outline(markdown: string, longest: number): { sentences: Sentence[]; headings: Heading[] } {
  const sentences: Sentence[] = [];
  const headings: Heading[] = [];
  let paragraph: Range | undefined;
  let header: Sentence | undefined;
  let listing: Listing | undefined;
  const bodyStart = FRONT_MATTER.exec(markdown)?.[0].length ?? 0;

  function addHeading(range: Range, line: string, depth: number): void {
    let parent = headings.at(-1);
    while (parent && parent.depth >= depth) parent = parent.parent;
    headings.push({ ...range, text: titleIn(line), depth, parent });
  }

  function addUnderline({ start, end }: Range, underline: string): void {
    const above = paragraph ? markdown.slice(paragraph.start, paragraph.end) : "";
    const isTitle = above.length <= LONGEST_HEADING && !STARTS_ITEM.test(above) && !/^(?:>| {4}|\t)/.test(above);
    const range = { start: paragraph?.start ?? start, end };
    if (paragraph && isTitle && start >= bodyStart) {
      addHeading(range, above.replace(/\s+/g, " "), underline.endsWith("=") ? 1 : 2);
      paragraph = undefined;
    } else {
      paragraph = range;
      endParagraph();
    }
  }

  function endParagraph(): void {
    if (!paragraph) return;
    const { start } = paragraph;
    const text = markdown.slice(start, paragraph.end);
    let from = start;
    for (const end of endsIn(text, text.startsWith("|"), longest)) {
      sentences.push({ start: from, end: start + end, heading: headings.at(-1), header });
      from = start + end;
    }
    paragraph = undefined;
  }

  function addCode(line: Range, code: Listing): void {
    const last = sentences.at(-1);
    const room = Math.max(1, longest - code.opening.length - code.closing.length - 2);
    code.end = line.end;
    if (last?.listing === code && line.end - last.start <= room) last.end = line.end;
    else {
      // In a list or a quotation, a piece would lack the prefix that keeps it code.
      const canBeCut = line.start > code.start && !/^[ >]/.test(code.closing) && room > code.closing.length;
      const text = markdown.slice(line.start, line.end);
      let start = line.start;
      for (const end of canBeCut && text.length > room ? endsIn(text, true, room) : [text.length]) {
        sentences.push({ start, end: line.start + end, heading: headings.at(-1), listing: code });
        start = line.start + end;
      }
    }
  }

  for (const { start, end, text } of linesOf(markdown)) {
    const [fence, prefix = "", marks = ""] = FENCE.exec(text) ?? [];
    if (listing) {
      addCode({ start, end }, listing);
      if (fence === text && marks.startsWith(listing.closing.replace(/^[ >]*/, ""))) listing = undefined;
    } else if (fence) {
      endParagraph();
      listing = { start, end, opening: text, closing: prefix.replace(/[^>]/g, " ") + marks };
      addCode({ start, end }, listing);
    } else if (BLANK.test(text) || HEADING.test(text)) {
      endParagraph();
      header = undefined;
      if (HEADING.test(text)) addHeading({ start, end }, text, text.indexOf(" "));
    } else if (UNDERLINE.test(text)) {
      addUnderline({ start, end }, text);
    } else if (paragraph && TABLE_RULE.test(text)) {
      paragraph.end = end;
      endParagraph();
      header = sentences.at(-1);
    } else {
      if (STARTS_ITEM.test(text)) endParagraph();
      paragraph = { start: paragraph?.start ?? start, end };
    }
  }
  endParagraph();
  return { sentences, headings };
}
