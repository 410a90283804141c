import { collapseSpaces, lazyPattern, wordsOf } from "@fossick/core/internal";

const SNIPPET_LENGTH = 200;
/** A match this near the start is shown from the start. Otherwise it gets about `LEAD_IN` characters before it. */
const NEAR_THE_START = 60;
const LEAD_IN = 40;

/** Up to 2,000 characters and the rest of the last word. Most blocks can be passed over whole. */
const BLOCK = /.{1,2000}\S{0,40}/gsu;
const RUN_WITHOUT_SPACES = /\S{1,40}/gu;
const CUT_WORD_OR_CHARACTER = /* @__PURE__ */ lazyPattern(" \\S*$|\\p{Cs}$", "u");

/** Where the first of these words stands. They are folded, so the text's words must be too. */
export function firstRunWith(text: string, words: ReadonlySet<string>): { run: string; index: number } | undefined {
  const hasOne = (part: string): boolean => wordsOf(part).some((word) => words.has(word));
  for (const { 0: block, index: blockStart } of text.matchAll(BLOCK)) {
    if (block !== text && !hasOne(block)) continue;
    for (const { 0: run, index } of block.matchAll(RUN_WITHOUT_SPACES)) {
      if (hasOne(run)) return { run, index: blockStart + index };
    }
  }
  return undefined;
}

function startFor(text: string, match: number): number {
  if (match < NEAR_THE_START) return 0;
  const space = text.lastIndexOf(" ", match - LEAD_IN);
  // In a script without spaces, the last one may be pages back.
  return space === -1 || match - space > SNIPPET_LENGTH / 2 ? match : space + 1;
}

function firstMatch(text: string, choices: ReadonlySet<string>[]): number {
  for (const words of choices) {
    const found = firstRunWith(text, words);
    if (found) return found.index;
  }
  return 0;
}

/** A piece of the text around a word of the first of these sets that it has any of. */
export function snippet(body: string, choices: ReadonlySet<string>[]): string {
  const text = collapseSpaces(body);
  const start = startFor(text, firstMatch(text, choices));
  const end = start + SNIPPET_LENGTH;
  const cut = text.slice(start, end);
  const opening = start > 0 ? "…" : "";
  return end >= text.length ? opening + cut : `${opening}${cut.replace(CUT_WORD_OR_CHARACTER(), "")}…`;
}
