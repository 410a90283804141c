import { decodePart, LESS_THAN, type Part } from "./text-parts.ts";

/** A comment, or a script, style or drawing. Frameworks leave hundreds of tiny comments, which can hide nothing. */
const OPENER = /<(?:!--(?![^<>]{0,3}-->)|(script|style|svg)(?=[\s>]))/gi;

const CLOSERS: Record<string, RegExp> = {
  script: /<\/script\s*>/gi,
  style: /<\/style\s*>/gi,
  // A drawing may hold drawings, so its openers are counted too.
  svg: /<\/svg\s*>|(<svg)(?=[\s>])[^<>]*>/gi,
  comment: /-->/g,
};
const QUOTE = /"/g;

const SLASH = 0x2f;
const LETTER_S = [0x53, 0x73];

/** A stretch in which no opener counts: an unwanted element, a comment, or the rest of an attribute's value. */
interface Stretch {
  closer: RegExp;
  depth: number;
  /** What of it has been read. An unclosed drawing is kept, since results may follow it. */
  read: string;
}

/** Where a stretch ends in this part; `undefined` if it goes on. */
function endOf(stretch: Stretch, part: string, start: number): number | undefined {
  const { closer } = stretch;
  closer.lastIndex = start;
  for (let tag = closer.exec(part); tag; tag = closer.exec(part)) {
    const isOpener = tag[1] !== undefined;
    if (!isOpener) stretch.depth--;
    else if (!tag[0].endsWith("/>")) stretch.depth++;
    if (stretch.depth <= 0) return closer.lastIndex;
  }
  return undefined;
}

/** Whether the markup ends inside an attribute's value, where a tag is only text. */
function endsInAttribute(markup: string): boolean {
  const quote = markup.lastIndexOf('"');
  return quote > 0 && markup[quote - 1] === "=" && !/[\s>/]/.test(markup.charAt(quote + 1));
}

/** What ends the stretch that follows this markup, if one does. */
function closerAfter(markup: string, opener: RegExpExecArray | null): RegExp | undefined {
  if (endsInAttribute(markup)) return QUOTE;
  return opener ? CLOSERS[opener[1]?.toLowerCase() ?? "comment"] : undefined;
}

/** Whether a script or style goes on through all of this part, which then need not even be decoded. */
function liesInCode(part: Part, { closer }: Stretch): boolean {
  if (typeof part === "string" || (closer !== CLOSERS.script && closer !== CLOSERS.style)) return false;
  for (let at = part.indexOf(LESS_THAN); at >= 0; at = part.indexOf(LESS_THAN, at + 1)) {
    if (part[at + 1] === SLASH && LETTER_S.includes(part[at + 2] ?? 0)) return false;
  }
  return true;
}

/** What lies between scripts, styles, drawings and comments, which are most of a results page and hold no results. */
function wantedRuns(parts: Part[]): string[] {
  const runs: string[] = [];
  let run = "";
  let stretch: Stretch | undefined;

  // Each of these reads on from `start`, and gives where it stopped.

  function readWanted(part: string, start: number): number {
    OPENER.lastIndex = start;
    const opener = OPENER.exec(part);
    const end = opener?.index ?? part.length;
    const wanted = part.slice(start, end);
    run += wanted;
    const closer = closerAfter(wanted, opener);
    if (closer) stretch = { closer, depth: 0, read: "" };
    return end;
  }

  function readStretch(open: Stretch, part: string, start: number): number {
    const end = endOf(open, part, start);
    if (open.closer === QUOTE) run += part.slice(start, end);
    else if (end === undefined) open.read += part.slice(start);
    else {
      runs.push(run);
      run = "";
    }
    if (end !== undefined) stretch = undefined;
    return end ?? part.length;
  }

  for (const part of parts) {
    if (stretch && liesInCode(part, stretch)) continue;
    const text = decodePart(part);
    let at = 0;
    while (at < text.length) at = stretch ? readStretch(stretch, text, at) : readWanted(text, at);
  }
  return [...runs, run + (stretch?.read ?? "")];
}

/** The page from the tag that holds the first match of `from`, without scripts and the like. */
export function trimHtml(parts: Part[], from: RegExp): string {
  const runs = wantedRuns(parts);
  for (const [index, run] of runs.entries()) {
    const match = run.search(from);
    if (match < 0) continue;
    const tagStart = Math.max(0, run.lastIndexOf("<", match));
    return [run.slice(tagStart), ...runs.slice(index + 1)].join("");
  }
  return runs.join("");
}
