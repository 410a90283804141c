// Authors' names, as far as it takes to tell whether two lists start with one person.

import { lazyPattern, wordsOf } from "@fossick/core/text";
import { isRespelling, wordSet } from "./spelling.ts";

export interface Author {
  /** The words of the family name, without particles. */
  family: string[];
  /** The other words, of which some may be initials. */
  given: string[];
}

const PARTICLES = /* @__PURE__ */ wordSet("van von de der den del della di da do dos du la le el al ten ter st jr sr");
/** `K`, `JH`, `E.Z.` or `A.-K.`. Four capitals may be a name, as `WANG` is, unless three in a row are consonants. */
const INITIALS = /* @__PURE__ */ lazyPattern("^(?:(?:\\p{Lu}[.-]{0,2}){1,3}|(?=.?[^AEIOUY]{3})[A-Z]{4})$", "u");
/** German's way of writing umlauts without them. */
const SPELLED_OUT_UMLAUT = /([aou])e/g;
const LONGEST_NAME = 200;

export const isInitials = (word: string): boolean => INITIALS().test(word);

function nameWords(text: string): string[] {
  const words = wordsOf(text.replace(/['’]/g, ""));
  return words.map((word) => word.replace(SPELLED_OUT_UMLAUT, "$1"));
}

/** Reads "Family, Given", "Family GH" and "Given Family". */
function splitName(name: string): { family: string; given: string } {
  const comma = name.indexOf(",");
  if (comma >= 0) return { family: name.slice(0, comma), given: name.slice(comma + 1) };
  const parts = name.split(/\s+/).filter((part) => !/^[JS]r\.?$/.test(part));
  const lastWord = parts.findLastIndex((part, i) => i === 0 || !isInitials(part));
  const endsInInitials = lastWord < parts.length - 1;
  if (!endsInInitials) return { family: parts.at(-1) ?? "", given: parts.slice(0, -1).join(" ") };
  return { family: parts.slice(0, lastWord + 1).join(" "), given: parts.slice(lastWord + 1).join(" ") };
}

export function readAuthor(name: string): Author | undefined {
  const { family, given } = splitName(name.slice(0, LONGEST_NAME).trim());
  const words = nameWords(family);
  if (words.length === 0) return undefined;
  const withoutParticles = words.filter((word) => !PARTICLES.has(word));
  return { family: withoutParticles.length > 0 ? withoutParticles : words, given: nameWords(given) };
}

function shareFamilyName(one: Author, other: Author): boolean {
  if (isRespelling(one.family.join(""), other.family.join(""))) return true;
  return one.family.some((word) => word.length > 1 && other.family.includes(word));
}

/** Databases mistake given names for family names, above all in Chinese and Spanish ones. */
function isTurnedRound(one: Author, other: Author): boolean {
  const hasAsGiven = (author: Author, word: string): boolean =>
    author.given.some((given) => given === word || given === word.charAt(0));
  const isSpelledOut = one.family.some((word) => other.given.includes(word));
  return isSpelledOut && other.family.some((word) => hasAsGiven(one, word));
}

export function mayBeOnePerson(one: Author, other: Author): boolean {
  return shareFamilyName(one, other) || isTurnedRound(one, other) || isTurnedRound(other, one);
}

/** Whether two of one family name have given names that rule out their being one person. */
export function haveOtherInitials(one: Author, other: Author): boolean {
  if (one.given.length === 0 || other.given.length === 0 || !shareFamilyName(one, other)) return false;
  const initials = new Set(one.given.map((word) => word.charAt(0)));
  return !other.given.some((word) => initials.has(word.charAt(0)));
}
