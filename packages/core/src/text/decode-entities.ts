/** The names of U+00A0 to U+00FF, in order. */
const LATIN_1_NAMES = `
  nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr
  deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest
  Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml
  ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig
  agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml
  eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml`;
const FIRST_OF_LATIN_1 = 0xa0;

const OTHER_NAMES = {
  quot: '"',
  amp: "&",
  apos: "'",
  lt: "<",
  gt: ">",
  OElig: "Œ",
  oelig: "œ",
  ensp: "\u2002",
  emsp: "\u2003",
  thinsp: "\u2009",
  zwnj: "\u200c",
  zwj: "\u200d",
  lrm: "\u200e",
  rlm: "\u200f",
  ndash: "–",
  mdash: "—",
  lsquo: "‘",
  rsquo: "’",
  sbquo: "‚",
  ldquo: "“",
  rdquo: "”",
  bdquo: "„",
  lsaquo: "‹",
  rsaquo: "›",
  bull: "•",
  hellip: "…",
  euro: "€",
  trade: "™",
  larr: "←",
  uarr: "↑",
  rarr: "→",
  darr: "↓",
};

/** What pages mean by `&#128;` to `&#159;`, which in Unicode are control characters. */
const WINDOWS_1252 = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
const FIRST_OF_WINDOWS_1252 = 128;

/** A name, or `#` and a number, between `&` and `;`. */
const ENTITY = /&(#?\w{1,32});/g;

let charactersByName: Map<string, string> | undefined;

function listCharacters(): Map<string, string> {
  const characters = new Map(Object.entries(OTHER_NAMES));
  for (const [index, name] of LATIN_1_NAMES.trim().split(/\s+/).entries()) {
    characters.set(name, String.fromCodePoint(FIRST_OF_LATIN_1 + index));
  }
  return characters;
}

function characterNamed(name: string): string | undefined {
  charactersByName ??= listCharacters();
  return charactersByName.get(name);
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

/** Decodes numeric entities, and the names that `lookUp` knows. Any other stays as it is written. */
export function decodeWithNames(text: string, lookUp: (name: string) => string | undefined): string {
  if (!text.includes("&")) return text;
  return text.replace(ENTITY, (entity, name: string) => {
    const character = name.startsWith("#") ? characterNumbered(name.slice(1)) : lookUp(name);
    return character ?? entity;
  });
}

/** Decodes numeric entities and the common named ones. Any other stays as it is written. */
export const decodeEntities = (text: string): string => decodeWithNames(text, characterNamed);
