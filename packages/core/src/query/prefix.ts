import { lazyPattern } from "../text/lazy-pattern.ts";
import { wordsOf } from "../text/words.ts";
import type { Dialect } from "./dialect.ts";

/** Two or more letters or digits, perhaps with hyphens or apostrophes among them, and a star. `A*` is a name. */
const PREFIX = /* @__PURE__ */ lazyPattern("^[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M}'’-]*[\\p{L}\\p{N}\\p{M}]\\*$", "u");
const LETTERS_AND_DIGITS = /* @__PURE__ */ lazyPattern("^[\\p{L}\\p{N}\\p{M}]+$", "u");

/** Whether a word, typed without quotes, stands for all the words that start like it. */
export const looksLikePrefix = (word: string): boolean => word.endsWith("*") && PREFIX().test(word);

/** A prefix without its star. */
export const stemOf = (prefix: string): string => prefix.slice(0, -1);

/** An index holds `peri-ampullary` as two words, so no word in it starts with `peri-amp`. */
export const isOneWord = (stem: string): boolean => LETTERS_AND_DIGITS().test(stem) && wordsOf(stem).length === 1;

/** Whether a service can search for this prefix. */
export function takesPrefix(prefix: string, dialect: Dialect): boolean {
  const stem = stemOf(prefix);
  if (!dialect.prefix || stem.length < (dialect.shortestPrefix ?? 0)) return false;
  return dialect.prefixInQuotes === true || isOneWord(stem);
}
