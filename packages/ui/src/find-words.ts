import { foldText, wordsOf } from "@fossick/core/text";

/** A part of a text, in UTF-16 units. */
export interface Span {
  start: number;
  end: number;
}

/** A word as searches compare it, and where it stands in the text. */
export interface FoundWord extends Span {
  word: string;
}

/** A character with what folds into it: its marks, a half-width kana's voicing, or the rest of a Korean syllable. */
const CHARACTER = /.[\p{M}\uff9e\uff9f\u1160-\u11ff]*/gsu;

/** Taken alone, a capital sigma can't tell that it ends a word. */
const withOneSigma = (text: string): string => text.replaceAll("ς", "σ");

/** Folding changes lengths, so each character is folded by itself, and remembers where it came from. */
export function findWords(text: string): FoundWord[] {
  let folded = "";
  const origins: Span[] = [];
  for (const { 0: character, index: start } of text.matchAll(CHARACTER)) {
    folded += withOneSigma(foldText(character));
    while (origins.length < folded.length) origins.push({ start, end: start + character.length });
  }

  const found: FoundWord[] = [];
  let reached = 0;
  for (const word of wordsOf(text).map(withOneSigma)) {
    const at = folded.indexOf(word, reached);
    const [first, last] = [origins[at], origins[at + word.length - 1]];
    if (!first || !last) continue;
    found.push({ word, start: first.start, end: last.end });
    reached = at + word.length;
  }
  return found;
}
