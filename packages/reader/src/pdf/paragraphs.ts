// Lines become paragraphs and headings, by their sizes and the space around them.
import { commonest, type Line, median } from "./lines.ts";

/** The part of a paragraph that is on one page. */
export interface Piece {
  page: number;
  text: string;
}

export interface Paragraph {
  kind: "heading" | "body" | "small print";
  size: number;
  pieces: Piece[];
}

/** What most of a document's text is like. */
interface Norm {
  size: number;
  font: string | undefined;
  /** From one baseline to the next, in times the size. */
  leading: number;
  /** The words that stand whole in some line, in lower case. */
  words: Set<string>;
}

/** A paragraph that more lines may join. */
interface Open {
  paragraph: Paragraph;
  last: Line;
  right: number;
}

const LARGER = 1.12;
const SMALLER = 0.92;
const WIDER_LEADING = 1.25;
const LONGEST_HEADING = 150;
/** A running head is on at least this many pages. */
const FEWEST_REPEATS = 3;
/** How many paragraphs of small print, such as footnotes and captions, may interrupt a sentence. */
const MOST_INTERRUPTIONS = 12;

const SENTENCE_END = /[.!?:。！？]["'”’)\]]?[\d,–]*$/;
const BULLET = /^(?:[•◦▪‣∙–*-] |\[\d+\] |\(?(?:\d{1,2}|[a-z])\) )/;
const SECTION_TITLE =
  /^(?:(?:\d+(?:\.\d+)*\.?|[IVX]+\.) \p{Lu}.{0,80}[^.,:;\d]|abstract|introduction|methods|results|discussion|conclusions?|references)$/iu;
const WORD = /\p{L}+(?:-\p{L}+)?/gu;
const BROKEN_WORD = /(?<![\p{L}-])([\p{L}-]*\p{L})[-‐]$/u;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}，。、]/u;
const STARTS_IN_LOWER_CASE = /^\p{Ll}/u;

/** Only the end is searched, since a paragraph may be long. */
const endOf = (text: string): string => text.slice(-60);

/** The top and bottom lines of a page, if they stand apart from the rest. */
function marginsOf(lines: Line[]): Line[] {
  const angle = lines[0]?.angle;
  const down = lines.filter((line) => line.angle === angle).sort((one, other) => one.baseline - other.baseline);
  if (down.length < 3) return [];
  const standsApart = ([line, next]: Line[]): Line[] =>
    line && next && Math.abs(line.baseline - next.baseline) > line.size * 1.8 ? [line] : [];
  return [...standsApart(down.slice(0, 2)), ...standsApart(down.slice(-2).reverse())];
}

/** Page numbers and running heads would interrupt the sentences that go on to the next page. */
function withoutMargins(pages: Line[][], { size }: Norm): Line[][] {
  const formOf = ({ text }: Line): string => text.replace(/\d+/g, "0");
  const margins = pages.flatMap(marginsOf).filter((line) => line.size < size * LARGER);
  const repeats = new Map<string, number>();
  for (const line of margins) repeats.set(formOf(line), (repeats.get(formOf(line)) ?? 0) + 1);
  const fewest = Math.max(2, Math.min(FEWEST_REPEATS, pages.length));
  const isRunning = (line: Line): boolean => formOf(line) === "0" || (repeats.get(formOf(line)) ?? 0) >= fewest;
  // A short chapter's head is seldom repeated, but stands where the others do.
  const heights = new Set(margins.filter(isRunning).map(({ baseline }) => Math.round(baseline)));
  const running = new Set(
    margins.filter((line) => isRunning(line) || (heights.has(Math.round(line.baseline)) && /\d/.test(line.text))),
  );
  return pages.map((lines) => lines.filter((line) => !running.has(line)));
}

function normOf(lines: Line[]): Norm {
  const size = commonest(lines, (line) => Math.round(line.size * 2) / 2) || 1;
  const words = new Set<string>();
  const steps: number[] = [];
  for (const [index, line] of lines.entries()) {
    const previous = lines[index - 1];
    const found = line.text.toLowerCase().match(WORD) ?? [];
    const [start, end] = [previous?.text.endsWith("-") ? 1 : 0, line.text.endsWith("-") ? -1 : undefined];
    for (const word of found.slice(start, end)) words.add(word);
    // Only within a sentence is the step sure not to be from one paragraph to the next.
    const goesOn = previous && STARTS_IN_LOWER_CASE.test(line.text) && line.baseline > previous.baseline;
    if (goesOn) steps.push((line.baseline - previous.baseline) / line.size);
  }
  return { size, font: commonest(lines, (line) => line.font ?? ""), leading: median(steps) || 1.3, words };
}

function kindOf(line: Line, norm: Norm, isUpright: boolean): Paragraph["kind"] {
  if (!isUpright) return "small print";
  const hasOwnFont = line.font !== undefined && norm.font !== "" && line.font !== norm.font;
  const isTitled = hasOwnFont && SECTION_TITLE.test(line.text) && !STARTS_IN_LOWER_CASE.test(line.text);
  const isLarge = line.size >= norm.size * LARGER && line.text.length <= LONGEST_HEADING && /\p{L}{2}/u.test(line.text);
  // A footnote starts with a number too.
  const isSmall = line.size < norm.size * SMALLER;
  if (isLarge || (isTitled && !(isSmall && /^\d/.test(line.text)))) return "heading";
  return isSmall ? "small print" : "body";
}

/** Whether a hyphen at the end of a line belongs to the word, as far as the rest of the document shows. */
function keepsHyphen(start: string, end: string, { words }: Norm): boolean {
  if (words.has(start + end)) return false;
  if (start.includes("-") || end.includes("-") || words.has(`${start}-${end}`)) return true;
  return [start, end].every((half) => half.length > 3 && words.has(half));
}

/** The end of a text, as it must be for `next` to follow it. */
function joined(text: string, next: string, norm: Norm): string {
  if (text.endsWith("\u00ad")) return text.slice(0, -1);
  if (UNSPACED.test(text.slice(-1)) && UNSPACED.test(next.charAt(0))) return text;
  if (!/\S[-‐–—]$/.test(text.slice(-2)) || /^(?:and|or) /.test(next)) return `${text} `;
  const start = BROKEN_WORD.exec(endOf(text))?.[1];
  const end = STARTS_IN_LOWER_CASE.test(next) ? next.match(WORD)?.[0] : undefined;
  return start && end && !keepsHyphen(start.toLowerCase(), end.toLowerCase(), norm) ? text.slice(0, -1) : text;
}

function append({ pieces }: Paragraph, line: string, page: number, norm: Norm): void {
  const piece = pieces.at(-1) as Piece;
  piece.text = joined(piece.text, line, norm);
  if (piece.page === page) {
    piece.text += line;
    return;
  }
  // A word that is broken between two pages stays on the first.
  const rest = piece.text.endsWith(" ") ? 0 : `${line} `.indexOf(" ");
  piece.text += line.slice(0, rest);
  pieces.push({ page, text: line.slice(rest) });
}

const isUnfinished = ({ last }: Open): boolean => !SENTENCE_END.test(endOf(last.text));

function continues(open: Open, line: Line, page: number, norm: Norm): boolean {
  const { paragraph, last, right } = open;
  if (Math.abs(line.size - last.size) > last.size * (1 - SMALLER) || line.angle !== last.angle) return false;
  if (BULLET.test(line.text) || (paragraph.kind === "heading" && /^\d/.test(line.text))) return false;
  const step = (line.baseline - last.baseline) / line.size;
  const isSamePage = paragraph.pieces.at(-1)?.page === page;
  const isFull = last.right > right - (right - last.left) / 3;
  if (!isSamePage || step <= 0) {
    const goesOn = STARTS_IN_LOWER_CASE.test(line.text) || (isFull && last.text.length > 30);
    return paragraph.kind === "body" && isUnfinished(open) && goesOn;
  }
  if (step > norm.leading * WIDER_LEADING) return paragraph.kind === "body" && /\p{L}-$/u.test(endOf(last.text));
  if (paragraph.kind === "heading" || (isUnfinished(open) && STARTS_IN_LOWER_CASE.test(line.text))) return true;
  const isIndented = line.left > last.left + line.size / 2;
  const endsEarly = !isFull || last.right < line.right - (line.right - line.left) / 3;
  return !endsEarly && (isUnfinished(open) || !isIndented);
}

/** The paragraphs of a document, from the lines of each of its pages. */
export function paragraphsOf(pages: Line[][]): Paragraph[] {
  const norm = normOf(pages.flat());
  const paragraphs: Paragraph[] = [];
  let current: Open | undefined;
  /** The last paragraph of the body, which may go on after a footnote. */
  let body: Open | undefined;

  function resumes(line: Line, page: number): boolean {
    if (!body || !paragraphs.slice(-MOST_INTERRUPTIONS).includes(body.paragraph)) return false;
    return body !== current && STARTS_IN_LOWER_CASE.test(line.text) && continues(body, line, page, norm);
  }

  for (const [index, lines] of withoutMargins(pages, norm).entries()) {
    const page = index + 1;
    for (const line of lines) {
      const kind = kindOf(line, norm, line.angle === lines[0]?.angle);
      let open = current?.paragraph.kind === kind && continues(current, line, page, norm) ? current : undefined;
      if (kind === "body" && resumes(line, page)) open = body;
      if (open) append(open.paragraph, line.text, page, norm);
      const paragraph = open?.paragraph ?? { kind, size: line.size, pieces: [{ page, text: line.text }] };
      if (!open) paragraphs.push(paragraph);
      const isSameColumn = open && line.baseline > open.last.baseline;
      current = { paragraph, last: line, right: Math.max(line.right, isSameColumn ? (open?.right ?? 0) : -Infinity) };
      if (kind !== "small print") body = kind === "body" ? current : undefined;
    }
  }
  return paragraphs;
}
