// A page, a URL parser and the Markdown writer each escape some of a key's characters and leave others. So a key is
// looked for a character at a time, each in any of its spellings.
import type { Engine, TransportOptions } from "@fossick/core";
import { everyEngine } from "@fossick/core/combine";
import { HIDDEN, secretsOf } from "@fossick/core/request";
import { type Scrub, scrubber } from "@fossick/serving";

/** What may stand between the characters of a key, in Markdown, and leave it readable. */
const WITHIN_KEY = "[\\\\*`~\\p{Default_Ignorable_Code_Point}]{0,8}";

/** Patterns for the spellings that don't follow from a character's number. A URL's path turns `\` into `/`. */
const OTHER_SPELLINGS: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
  " ": "\\+",
  "\\": "/",
};

function hexPattern(number: number): string {
  const digits = number.toString(16).padStart(2, "0");
  return digits.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
}

/** The character itself comes last, so that `&` doesn't leave the rest of `&amp;` behind. */
function characterPattern(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  // An address inside another has its percent signs encoded again.
  const inUrl = [...new TextEncoder().encode(character)].map((byte) => `%(?:25){0,2}${hexPattern(byte)}`).join("");
  const asEntity = `&#(?:0{0,4}${code}|[xX]0{0,4}${hexPattern(code)});`;
  const spellings = [inUrl, asEntity, OTHER_SPELLINGS[character], `\\u{${code.toString(16)}}`];
  return `(?:${spellings.filter(Boolean).join("|")})`;
}

/** Takes keys out of text, also where Markdown or a URL has escaped or marked some of their characters. */
export function markdownScrubber(engines: Engine[], headers: TransportOptions["headers"]): Scrub {
  const scrub = scrubber(engines, headers);
  // A secret that is also a word is left alone outside addresses.
  const keys = everyEngine(engines)
    .flatMap((engine) => secretsOf(engine, { headers }))
    .filter((key) => scrub(key) !== key);
  const patterns = [...new Set(keys)].map(
    (key) => new RegExp(`\\\\?${[...key].map(characterPattern).join(WITHIN_KEY)}`, "gu"),
  );
  return (text) => scrub(patterns.reduce((rest, pattern) => rest.replace(pattern, HIDDEN), text));
}
