import { FIRST_OF_LATIN_1, LATIN_1_NAMES, OTHER_COMMON_NAMES, RARE_NAMES } from "./entity-names.ts";

/** What pages mean by `&#128;` to `&#159;`, which in Unicode are control characters. */
const WINDOWS_1252 = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
const FIRST_OF_WINDOWS_1252 = 128;

/** A name, or `#` and a number, between `&` and `;`. */
const ENTITY = /&(#?\w{1,32});/g;

/** What a browser may take for an entity: a number or a name, and perhaps a semicolon or an equals sign. */
const LOOSE_ENTITY = /&(#x[\da-f]+|#\d+|[a-z\d]+)([;=]?)/gi;
/** With the names of Latin-1, these are older than the rule that an entity ends in a semicolon. */
const OLD_NAMES = "amp lt gt quot AMP LT GT QUOT COPY REG";
const LONGEST_OLD_NAME = "curren".length;

// Made on first use, and most text has no rare name.
let commonCharacters: Map<string, string> | undefined;
let rareCharacters: Map<string, string> | undefined;
let oldNames: Set<string> | undefined;

const listOf = (text: string): string[] => text.trim().split(/\s+/);

function listCommonCharacters(): Map<string, string> {
  const characters = new Map(Object.entries(OTHER_COMMON_NAMES));
  for (const [index, name] of listOf(LATIN_1_NAMES).entries()) {
    characters.set(name, String.fromCodePoint(FIRST_OF_LATIN_1 + index));
  }
  return characters;
}

function listRareCharacters(): Map<string, string> {
  const characters = new Map<string, string>();
  for (const entry of listOf(RARE_NAMES)) {
    const [codes = "", names = ""] = entry.split(":");
    const character = String.fromCodePoint(...codes.split("+").map((code) => Number.parseInt(code, 16)));
    for (const name of names.split(",")) characters.set(name, character);
  }
  return characters;
}

function commonCharacter(name: string): string | undefined {
  commonCharacters ??= listCommonCharacters();
  return commonCharacters.get(name);
}

function anyCharacter(name: string): string | undefined {
  const common = commonCharacter(name);
  if (common) return common;
  rareCharacters ??= listRareCharacters();
  return rareCharacters.get(name);
}

/** `digits` is decimal, or hexadecimal after an `x`. */
function characterNumbered(digits: string): string | undefined {
  // With a zero before it, `x41` is JavaScript's `0x41`.
  const code = Number(`0${digits}`);
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  const isCharacter = code > 0 && code <= 0x10ffff && !isSurrogate;
  if (!isCharacter) return undefined;
  return WINDOWS_1252[code - FIRST_OF_WINDOWS_1252] ?? String.fromCodePoint(code);
}

function decode(text: string, characterNamed: (name: string) => string | undefined): string {
  if (!text.includes("&")) return text;
  return text.replace(ENTITY, (entity, name: string) => {
    const character = name.startsWith("#") ? characterNumbered(name.slice(1)) : characterNamed(name);
    return character ?? entity;
  });
}

/** Decodes numeric entities and the common named ones, without the rest of the table. */
export const decodeCommonEntities = (text: string): string => decode(text, commonCharacter);

/** Decodes every entity that HTML has. Any other, and one without its semicolon, stays as it is written. */
export const decodeEntities = (text: string): string => decode(text, anyCharacter);

/** The longest old name with which a word begins, as `&copy2024` does with `copy`. */
function oldNameAtStart(word: string): string | undefined {
  oldNames ??= new Set(listOf(`${OLD_NAMES} ${LATIN_1_NAMES}`));
  for (let name = word.slice(0, LONGEST_OLD_NAME); name !== ""; name = name.slice(0, -1)) {
    if (oldNames.has(name)) return name;
  }
  return undefined;
}

/** Decodes the text or an attribute's value of a page as a browser does, which forgives some missing semicolons. */
export function decodeAsBrowser(text: string, place: "text" | "attribute"): string {
  if (!text.includes("&")) return text;
  return text.replace(LOOSE_ENTITY, (entity, word: string, ending: string) => {
    if (word.startsWith("#")) return (characterNumbered(word.slice(1)) ?? "\ufffd") + ending.replace(";", "");
    const character = ending === ";" ? anyCharacter(word) : undefined;
    if (character) return character;
    const name = oldNameAtStart(word);
    if (!name) return entity;
    // In a link, `&copy=2` and `&region=eu` are parameters.
    if (place === "attribute" && (name !== word || ending === "=")) return entity;
    return anyCharacter(name) + word.slice(name.length) + ending;
  });
}
