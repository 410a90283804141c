import { lazyPattern } from "@fossick/core/text";
import { isInitials } from "../identity/author.ts";
import type { CslName } from "./csl-item.ts";

const setOf = (words: string): Set<string> => new Set(words.split(/\s+/));

/** Words of an organisation's name that are hardly anyone's own. */
const ORGANISATION_WORDS =
  setOf(`academy administration agency alliance association authors bureau center centers centre
  collaboration collaborative collaborators college commission committee company consortium contributors corporation council
  department editors federation foundation gmbh group hospital inc initiative institut institute institutes
  investigators laboratory library llc ltd ministry museum nations network office organisation organization panel party
  program programme project society staff study team trial trialists union universitat universität université university
  verlag assn clinic gardens laboratories labs publishing research sciences services task taskforce health school
  parliament government gesellschaft deutsche société societa società sociedad sociedade asociación organización
  instituto istituto universidad universidade università ministerio ministère fundación grupo groupe für
  & and for of on the`);
/** These are family names too, so they count only in a name without initials or a comma. */
const DOUBTFUL_WORDS = setOf("bank board force press service survey trust");
const PARTICLES = setOf(
  "van von vom zu zur de der den del della delle des di da das do dos du la las le los el al ten ter bin ibn y 't ’t",
);
/** The particles that may start a family name with a capital. Others, such as "Bin", are then given names. */
const CAPITAL_PARTICLES = setOf("Van Von De Del Della Di Da Du La Le El Ter St.");

const SUFFIX = /^(?:[JS]r\.?|II|III|IV|2nd|3rd|\dth)$/;
/** What a catalogue puts after a name: life dates, or the full forms of initials in brackets. */
const CATALOGUE_NOTE = /, (?:(?:b|d|ca|fl)\. )?\d{3,4}\b.*| \([^()]*\)/g;
/** Scripts in which the family name comes first. */
const EAST_ASIAN = /* @__PURE__ */ lazyPattern(
  "^[\\p{Script=Han}\\p{Script=Hangul}\\p{Script=Hiragana}\\p{Script=Katakana}]",
  "u",
);
/** A degree after a name. "MD" is not among them, since it may be initials. */
const DEGREE = /,? (?:Ph\.? ?D|MSc)\.?$/;
/** It would pass for initials. */
const COMPANY_FORM = / (?:LL[CP]|PLC)$/;
const LONGEST_NAME = { words: 7, characters: 200 };

const isParticle = (word: string): boolean => PARTICLES.has(word) || CAPITAL_PARTICLES.has(word);
const isLowerCaseParticle = (word: string): boolean => PARTICLES.has(word);

function isOrganisation(name: string): boolean {
  const words = name.split(" ");
  if (words.length > LONGEST_NAME.words || COMPANY_FORM.test(name)) return true;
  // "Smith OF" has initials, not a preposition.
  const plain = words.filter((word) => !isInitials(word)).map((word) => word.toLowerCase().replace(/[.,]$/, ""));
  if (plain.some((word) => ORGANISATION_WORDS.has(word))) return true;
  // Initials may lead an organisation's name too: "MIT Press", "U.S. Geological Survey".
  const looksPersonal = name.includes(",") || words.some((word, i) => isInitials(word) && (i > 0 || word.length === 2));
  return !looksPersonal && plain.some((word) => DOUBTFUL_WORDS.has(word));
}

/** A particle in lower case stands apart from the family name. One with a capital, as in "Le Guin", is part of it. */
function person(family: string[], given: string[], suffix: string | undefined): CslName {
  const start = family.findIndex((word, i) => i === family.length - 1 || !isLowerCaseParticle(word));
  const name: CslName = { family: family.slice(start).join(" ") };
  if (given.length > 0) name.given = given.join(" ");
  if (start > 0) name["non-dropping-particle"] = family.slice(0, start).join(" ");
  if (suffix) name.suffix = suffix;
  return name;
}

/** "Beethoven, Ludwig van" or "van Beethoven, Ludwig". */
function familyFirst(family: string[], rest: string[], suffix: string | undefined): CslName {
  const end = rest.findLastIndex((word) => !isLowerCaseParticle(word)) + 1;
  return person([...rest.slice(end), ...family], rest.slice(0, end), suffix);
}

/** PubMed's `JH` is `J. H.`. */
const spellInitials = (word: string): string[] =>
  /[.-]/.test(word) ? [word] : [...word].map((letter) => `${letter}.`);

/** "van der Berg JH", "山田 太郎" or "Ursula K. Le Guin". */
function withoutComma(words: string[], suffix: string | undefined): CslName {
  if (EAST_ASIAN().test(words.join(""))) return person(words.slice(0, 1), words.slice(1), suffix);
  const initialsStart = words.findLastIndex((word, i) => i === 0 || !isInitials(word)) + 1;
  if (initialsStart < words.length) {
    return person(words.slice(0, initialsStart), words.slice(initialsStart).flatMap(spellInitials), suffix);
  }
  // As the first word, "Van" or "Le" is a given name.
  const particleAt = words.findIndex((word, i) => (i === 0 ? isLowerCaseParticle(word) : isParticle(word)));
  let familyStart = particleAt >= 0 ? particleAt : words.length - 1;
  // "Ortega y Gasset".
  if (words[familyStart] === "y" && familyStart > 1) familyStart--;
  return person(words.slice(familyStart), words.slice(0, familyStart), suffix);
}

/** Takes "Jr." from the end of the words. After a lone family name, "II" would be initials. */
function splitOffSuffix(words: string[]): { words: string[]; suffix?: string } {
  const last = words.at(-1) ?? "";
  const isSuffix = SUFFIX.test(last) && words.length > (isInitials(last) ? 2 : 1);
  return isSuffix ? { words: words.slice(0, -1), suffix: last } : { words };
}

/** A name in its parts, in whichever order it is written. What is not plainly a person's is left whole. */
export function splitName(name: string): CslName {
  if (name.length > LONGEST_NAME.characters) return { literal: name };
  const bare = name.replace(CATALOGUE_NOTE, "").replace(DEGREE, "");
  const parts = bare
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean);
  const suffixPart = parts.find((part, i) => i > 0 && SUFFIX.test(part));
  const [first = "", second, ...more] = parts.filter((part) => part !== suffixPart);
  const isOneWord = second === undefined && !first.includes(" ");
  if (isOneWord || more.length > 0 || /\d\d/.test(bare) || isOrganisation(bare)) return { literal: name };

  const { words, suffix = suffixPart } = splitOffSuffix((second ?? first).split(" "));
  if (second === undefined) return withoutComma(words, suffix);
  const family = splitOffSuffix(first.split(" "));
  return familyFirst(family.words, words, suffix ?? family.suffix);
}

/** A name whose parts the service gave. Only its particles are still to be found. */
export function fromParts(family: string, given: string | undefined, suffix: string | undefined): CslName {
  const givenNames = given?.split(" ").map((word) => (word.length === 1 && isInitials(word) ? `${word}.` : word));
  return familyFirst(family.split(" "), givenNames ?? [], suffix);
}

/** The family name with its particle. */
export function fullFamily({ family, "non-dropping-particle": particle }: CslName): string {
  return particle ? `${particle} ${family}` : `${family}`;
}
