import { wordsOf } from "@fossick/core/text";
import { wordSet } from "./spelling.ts";

/** Words that an abbreviation leaves out, or that a database adds. */
const FILLERS = /* @__PURE__ */ wordSet("the of and on in for de la et und der fur proceedings proc annual");
const LONGEST_VENUE = 300;

/** The words of a journal's or conference's name, without years and ordinals. */
export function venueWords(name: string): string[] {
  return wordsOf(name.slice(0, LONGEST_VENUE)).filter((word) => !FILLERS.has(word) && !/^\d/.test(word));
}

/** Whether each word of `short` starts a word of `long`, or the reverse, in order: "Eur Respir J". */
function abbreviates(short: string[], long: string[]): boolean {
  let matched = 0;
  for (const word of long) {
    const next = short[matched];
    if (next && (word.startsWith(next) || next.startsWith(word))) matched++;
  }
  return matched === short.length;
}

/** Whether a word of `short` is made of initials of `long`: "JAMA". */
function holdsAcronym(short: string[], long: string[]): boolean {
  const initials = long.map((word) => word.charAt(0)).join("");
  return short.some((word) => word.length >= 3 && initials.includes(word));
}

export function mayBeOneVenue(one: string[], other: string[]): boolean {
  return abbreviates(one, other) || abbreviates(other, one) || holdsAcronym(one, other) || holdsAcronym(other, one);
}
