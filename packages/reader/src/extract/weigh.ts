import { checkTime } from "../limits.ts";
import { BLOCKS, type Element, isElement, isVerbatimTag } from "../tree.ts";

/** A run of text this long counts in full as prose, and a shorter one in proportion. */
const SENTENCE_LENGTH = 60;

/** The text of one block that is not inside a smaller block. */
interface Run {
  plainLength: number;
  linkLength: number;
}

function proseOf({ plainLength, linkLength }: Run): number {
  if (plainLength <= linkLength / 2) return 0;
  return plainLength * Math.min(1, plainLength / SENTENCE_LENGTH);
}

function weighElement(element: Element, outerRun: Run, isInLink: boolean): void {
  const isBlock = BLOCKS.has(element.name);
  const run = isBlock ? { plainLength: 0, linkLength: 0 } : outerRun;
  const isLink = isInLink || (element.name === "a" && element.attributes.href !== undefined);
  element.textLength = element.linkLength = element.prose = element.codeLength = 0;
  element.hasTitle = element.name === "h1";
  for (const child of element.children) {
    if (isElement(child)) {
      weighElement(child, run, isLink);
      element.textLength += child.textLength;
      element.linkLength += child.linkLength;
      element.prose += child.prose;
      element.codeLength += child.codeLength;
      element.hasTitle ||= child.hasTitle;
      continue;
    }
    const { length } = child.trim();
    element.textLength += length;
    if (isLink) {
      element.linkLength += length;
      run.linkLength += length;
    } else run.plainLength += length;
  }
  if (isBlock) element.prose += proseOf(run);
  if (isVerbatimTag(element)) element.codeLength = element.textLength;
}

/** Measures the text, links and prose of every element, anew. */
export function weigh(root: Element): void {
  checkTime();
  weighElement(root, { plainLength: 0, linkLength: 0 }, false);
}

export const linkShare = (element: Element): number => element.linkLength / (element.textLength || 1);
