/** Frameworks leave hundreds of tiny comments, which can hide nothing, and which the parser passes faster. */
const OPENER = /<(?:!--(?![^<>]{0,3}-->)|(script|style|svg)(?=[\s>]))/gi;

/** A drawing may hold drawings, so its openers are counted too. */
const CLOSERS: Record<string, RegExp> = {
  script: /<\/script\s*>/gi,
  style: /<\/style\s*>/gi,
  svg: /<\/svg\s*>|(<svg)(?=[\s>])[^<>]*>/gi,
  "": /-->/g,
};
const QUOTE = /"/g;

/** A stretch in which no opener counts: an unwanted element, a comment, or the rest of an attribute's value. */
interface Stretch {
  closer: RegExp;
  depth: number;
  /** What of it has been read. An unclosed drawing is kept, since results may follow it. */
  read: string[];
}

/** Where a stretch ends in this part; 0 if it goes on. */
function endOf(stretch: Stretch, part: string, start: number): number {
  const { closer } = stretch;
  closer.lastIndex = start;
  for (let tag = closer.exec(part); tag; tag = closer.exec(part)) {
    if (!tag[1]) stretch.depth--;
    else if (!tag[0].endsWith("/>")) stretch.depth++;
    if (stretch.depth <= 0) return closer.lastIndex;
  }
  return 0;
}

/** Whether the markup ends inside an attribute's value, where a tag is only text. */
function endsInAttribute(markup: string): boolean {
  const quote = markup.lastIndexOf('"');
  return quote > 0 && markup[quote - 1] === "=" && !/[\s>/]/.test(markup.charAt(quote + 1));
}

/** What lies between scripts, styles, drawings and comments, which are most of a results page and hold no results. */
function wantedRuns(parts: string[]): string[][] {
  const runs: string[][] = [];
  let run: string[] = [];
  let stretch: Stretch | undefined;
  for (const part of parts) {
    for (let start = 0, end = 0; start < part.length; start = end) {
      if (stretch) {
        const closedAt = endOf(stretch, part, start);
        end = closedAt || part.length;
        if (stretch.closer === QUOTE) run.push(part.slice(start, end));
        else if (!closedAt) stretch.read.push(part.slice(start));
        else if (run.length) {
          runs.push(run);
          run = [];
        }
        if (closedAt) stretch = undefined;
      } else {
        OPENER.lastIndex = start;
        const opener = OPENER.exec(part);
        end = opener?.index ?? part.length;
        const before = part.slice(start, end);
        if (before) run.push(before);
        const closer = endsInAttribute(before) ? QUOTE : opener && CLOSERS[opener[1]?.toLowerCase() ?? ""];
        if (closer) stretch = { closer, depth: 0, read: [] };
      }
    }
  }
  runs.push(run.concat(stretch?.read ?? []));
  return runs;
}

/** The page from the tag that holds the first match of `from`, without scripts and the like, in pieces. */
export function trimHtml(parts: string[], from: RegExp): string {
  const runs = wantedRuns(parts);
  const pieces: string[] = [];
  for (const run of runs) {
    if (pieces.length) for (const piece of run) pieces.push(piece);
    else {
      // Joined, so that it makes no difference where the parts end.
      const text = run.join("");
      const at = text.search(from);
      if (at >= 0) pieces.push(text.slice(Math.max(0, text.lastIndexOf("<", at))));
    }
  }
  return (pieces.length ? pieces : runs.flat()).join("");
}
