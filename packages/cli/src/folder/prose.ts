// What the readers of every kind of markup have in common.
import { collapseSpaces } from "@fossick/core/text";
import type { LocalSection } from "@fossick/text-index";

/** A paragraph or a line without its markup, or with a `level` (from 1) a heading. */
export interface Block {
  text: string;
  level?: number;
  anchor?: string;
}

/** What a reader finds in a file. */
export interface Outline {
  blocks: Block[];
  /** A title that the markup states, apart from its headings. */
  title?: string;
  /** Text that can be searched for, but is no part of any sentence. */
  hiddenText?: string[];
}

export interface Prose {
  /** Empty if the file has none. */
  title: string;
  text: string;
  sections: LocalSection[];
}

/** Badges and a line of links may stand above a title. */
const LONGEST_PREAMBLE = 500;

/** The first heading, if it heads the whole file and not just a part of it. */
function titleBlock(blocks: Block[]): Block | undefined {
  const [first, ...others] = blocks.filter(({ level }) => level !== undefined);
  if (!first?.level) return undefined;
  const { level } = first;
  const preamble = blocks.slice(0, blocks.indexOf(first)).reduce((length, { text }) => length + text.length, 0);
  const outranksTheRest = others.every((other) => (other.level ?? 0) > level);
  if (preamble === 0) return level === 1 || (level === 2 && outranksTheRest) ? first : undefined;
  return level === 1 && outranksTheRest && preamble <= LONGEST_PREAMBLE ? first : undefined;
}

/** Unless a title is `stated`, a heading may be taken out of the text to be one. */
export function toProse(outline: Block[], stated: string | undefined): Prose {
  const blocks = outline.filter(({ text }) => text.trim() !== "");
  const heading = stated ? undefined : titleBlock(blocks);
  const title = collapseSpaces(stated || heading?.text || "");
  const body = blocks.filter((block) => block !== heading);
  const sections: LocalSection[] = [];
  let start = 0;
  for (const { text, level, anchor } of body) {
    if (level && text !== title) sections.push({ heading: collapseSpaces(text), anchor, start });
    start += text.length + 1;
  }
  return { title, text: body.map(({ text }) => text).join("\n"), sections };
}

/** Gives a function that makes each anchor of a file unique, as `numbered` does with a count from 1. */
export function uniqueAnchors(numbered: (anchor: string, count: number) => string): (anchor: string) => string {
  const counts = new Map<string, number>();
  return (anchor) => {
    const count = counts.get(anchor) ?? 0;
    counts.set(anchor, count + 1);
    return count === 0 ? anchor : numbered(anchor, count);
  };
}

/** A tag of Liquid, Jinja, Hugo or Vue, which a site's generator would replace. */
export const TEMPLATE_TAG: RegExp = /\{\{[^{}]{1,500}\}\}|\{%(?:[^%{]|%(?!\})|\{(?!%)){1,500}%\}/g;
