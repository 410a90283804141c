// A merge may take a paper's authors from one engine and their parts from another, whose list differs in order or length.
import { wordsOf } from "@fossick/engines/kit";
import { isInitials } from "../identity/author.ts";
import type { CslName } from "./csl-item.ts";
import { fullFamily, splitName } from "./split-name.ts";

const spacedWords = (text: string): string => ` ${wordsOf(text).join(" ")} `;

/** Tells namesakes apart. `others` are the words of the written name that are not the family name. */
function hasGivenName(name: string, others: string[], given = ""): boolean {
  const [first] = wordsOf(given);
  if (!first || others.length === 0) return true;
  if (name.split(" ").some(isInitials)) return others.some((word) => word[0] === first[0]);
  return others.some((word) => word.startsWith(first) || first.startsWith(word));
}

/** Where the parts have only initials, the written name may spell them out. */
function withFullerGivenName(name: string, parts: CslName): CslName {
  const family = ` ${fullFamily(parts)}`;
  if (!parts.given?.split(" ").every(isInitials) || !name.toLowerCase().endsWith(family.toLowerCase())) return parts;
  const given = name.slice(0, -family.length);
  return given.split(" ").every(isInitials) ? parts : { ...parts, given };
}

/** The parts of each written name: those that a service gave, or else a guess. */
export function matchNames(written: string[], known: CslName[]): CslName[] {
  // In the order of the lists, so that namesakes with the same initials keep their places.
  const unmatched = known.map((parts) => ({ parts, family: spacedWords(parts.family ?? parts.literal ?? "") }));
  return written.map((name) => {
    const words = spacedWords(name);
    const index = unmatched.findIndex(({ parts, family }) => {
      if (parts.literal !== undefined) return words === family;
      return words.includes(family) && hasGivenName(name, wordsOf(words.replace(family, " ")), parts.given);
    });
    const [match] = index < 0 ? [] : unmatched.splice(index, 1);
    return match ? withFullerGivenName(name, match.parts) : splitName(name);
  });
}
