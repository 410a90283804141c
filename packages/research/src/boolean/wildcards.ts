// Ovid's wildcards: `?` is one character or none, `#` is one, `*` is any ending and `*3` is one of three at most.
import { type Change, reworded, type Term, textOf } from "./clause.ts";

const WILDCARD = /[?#]|\*\d*/;
const WILDCARDS = /(?:[?#]|\*\d*)+/g;
const LEADING_WILDCARDS = /(?<=^| )[?#*]+(?=[^ ])/g;
/** Any wildcard but a star at the end of a word. */
const INNER_WILDCARD = /[?#]|\*\d*(?=[^ \d])/;
/** PubMed ignores a wildcard that has fewer characters before it. */
const SHORTEST_STEM = 4;
const MOST_SPELLINGS = 40;

/** The terms that together stand for one with wildcards, and how they differ from it. */
export interface Spelling {
  terms: Term[];
  change?: Change;
}

/** What a wildcard most likely stands for: mostly the letter by which British and American spellings differ. */
function likelyLetters(before: string, wildcard: string, after: string): string[] {
  const endsWord = after === "" || after.startsWith(" ");
  if (endsWord && wildcard.startsWith("*")) {
    const longest = Number(wildcard.slice(1) || Infinity);
    return ["", "s", "es", "ed", "ing"].filter((ending) => ending.length <= longest);
  }
  const orNothing = wildcard === "#" ? [] : [""];
  if (endsWord) return [...orNothing, "s", "e"];
  if (/[iy]$/i.test(before) && /^(?:e|at|ing)/i.test(after)) return ["s", "z"];
  if (wildcard !== "#" && after.startsWith("e")) return ["", "a", "o"];
  if (wildcard !== "#" && before.endsWith("o") && after.startsWith("r")) return ["", "u"];
  return [...orNothing, "a", "e", "i", "o", "u", "y"];
}

/** Spells out wildcards from the left, for as long as `find` finds one. */
function spellOut(text: string, find: (text: string) => RegExpExecArray | undefined): string[] {
  let spellings = [text];
  while (spellings.some(find)) {
    const next = spellings.flatMap((spelling) => {
      const found = find(spelling);
      if (!found) return spelling;
      const before = spelling.slice(0, found.index);
      const after = spelling.slice(found.index + found[0].length);
      return likelyLetters(before, found[0], after).map((letters) => before + letters + after);
    });
    spellings = [...new Set(next)].slice(0, MOST_SPELLINGS);
  }
  return spellings;
}

/** The wildcards that `find` finds are spelled out, and the others become stars. */
function respell(term: Term, find: (text: string) => RegExpExecArray | undefined): Spelling {
  const typed = textOf(term.parts);
  if (!term.hasOvidWildcards || !WILDCARD.test(typed)) return { terms: [term] };
  const trimmed = typed.replace(LEADING_WILDCARDS, "");
  const spellings = spellOut(trimmed, find);
  const sent = spellings.map((spelling) => spelling.replace(WILDCARDS, "*"));
  const terms = sent.map((text) => reworded(term, text));
  if (sent.join() === typed) return { terms };
  const isSpelledOut = typed.search(LEADING_WILDCARDS) >= 0 || find(trimmed) !== undefined;
  const what = `the wildcard in ${typed}, which is sent as ${sent.join(" OR ")}`;
  return { terms, change: { what, matches: isSpelledOut ? "fewer" : "more" } };
}

/** PubMed has a star anywhere after the first few characters. */
export function spellForPubmed(term: Term): Spelling {
  const findEarly = (text: string): RegExpExecArray | undefined => {
    const found = WILDCARD.exec(text);
    return found && found.index < SHORTEST_STEM ? found : undefined;
  };
  return respell(term, findEarly);
}

/** Other services have a star at the end of a word, at most. */
export function spellForPrefixes(term: Term): Spelling {
  return respell(term, (text) => INNER_WILDCARD.exec(text) ?? undefined);
}
