import type { PhrasingContent } from "mdast";

export type Mark = "strong" | "emphasis" | "delete";

/** What the elements around a piece of text make of it. Markdown nests badly, so only one mark is kept. */
export interface Style {
  link?: string;
  mark?: Mark;
}

/** A piece of a paragraph. An image's `text` is its description. */
export interface Span extends Style {
  kind: "text" | "code" | "image" | "break";
  text: string;
  source?: string;
}

/** The writer's time grows faster than the number of marks in a paragraph, so one with more spans has none. */
const MOST_MARKED_SPANS = 200;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;

const isSpace = (span: Span): boolean => span.kind === "break" || (span.kind === "text" && span.text === " ");

/** A space takes only the style that both its neighbours have, since Markdown's marks can't start or end with one. */
function spaceBetween(before: Span, after: Span, kind: "text" | "break"): Span {
  const link = before.link === after.link ? before.link : undefined;
  const mark = before.mark === after.mark && kind === "text" ? before.mark : undefined;
  return { kind, text: " ", link, mark };
}

/** Collapses spaces as a browser does: none at either end, and one between words. */
function collapse(spans: Span[]): Span[] {
  const collapsed: Span[] = [];
  let gap: "text" | "break" | undefined;
  for (const span of spans) {
    const text = span.text.trim();
    if (span.kind === "break") gap = "break";
    else if (span.text.startsWith(" ")) gap ??= "text";
    if (text === "") continue;
    const previous = collapsed.at(-1);
    if (previous && gap) collapsed.push(spaceBetween(previous, span, gap));
    collapsed.push({ ...span, text });
    gap = span.text.endsWith(" ") ? "text" : undefined;
  }
  return collapsed;
}

/** Splits spans into runs that agree in one respect. */
function runsBy(spans: Span[], respect: keyof Style): Span[][] {
  const runs: Span[][] = [];
  for (const span of spans) {
    const run = runs.at(-1);
    if (run && run[0]?.[respect] === span[respect]) run.push(span);
    else runs.push([span]);
  }
  return runs;
}

function toLeaves(spans: Span[]): PhrasingContent[] {
  const leaves: PhrasingContent[] = [];
  for (const { kind, text, source = "" } of spans) {
    const previous = leaves.at(-1);
    const type = kind === "code" ? "inlineCode" : "text";
    if (kind === "break") leaves.push({ type: "break" });
    else if (kind === "image") leaves.push({ type: "image", url: source, alt: text });
    else if (previous?.type === type) previous.value += text;
    else leaves.push({ type, value: text });
  }
  return leaves;
}

/**
 * Emphasis that touches a word could be written only by turning letters into entities, so it is left off. What is struck
 * out stays so, or an old price would run into the new one.
 */
function unmarkInsideWords(spans: Span[]): Span[] {
  const runs = runsBy(spans, "mark");
  return runs.flatMap((run, index) => {
    if (!run[0]?.mark) return run;
    const neighbours = `${runs[index - 1]?.at(-1)?.text.at(-1) ?? ""}${runs[index + 1]?.[0]?.text[0] ?? ""}`;
    const canBeWritten = run[0].mark === "delete" || !WORD_CHARACTER.test(neighbours);
    const keepsMark = spans.length <= MOST_MARKED_SPANS && canBeWritten;
    return keepsMark ? run : run.map((span) => ({ ...span, mark: undefined }));
  });
}

function withMarks(spans: Span[]): PhrasingContent[] {
  return runsBy(unmarkInsideWords(spans), "mark").flatMap((run): PhrasingContent[] => {
    const mark = run[0]?.mark;
    return mark && !run.every(isSpace) ? [{ type: mark, children: toLeaves(run) }] : toLeaves(run);
  });
}

/** The content of a paragraph, a heading or a cell. It is empty if there is nothing to read. */
export function toPhrasing(spans: Span[]): PhrasingContent[] {
  return runsBy(collapse(spans), "link").flatMap((run): PhrasingContent[] => {
    const url = run[0]?.link;
    return url ? [{ type: "link", url, children: withMarks(run) }] : withMarks(run);
  });
}
