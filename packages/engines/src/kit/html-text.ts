// Plain text from HTML. These know all of HTML's entities, whose table is large, so an engine whose service writes
// only the common ones uses `stripTags` from the core.
import { collapseSpaces, decodeWithNames, removeTags } from "@fossick/core/internal";
import { ENTITY_NAMES } from "./entity-names.ts";

/** What follows the `<` of a tag: any slash of an end tag, any namespace, the name, and the rest up to `>`. */
const REST_OF_A_TAG = /^(\/?)([a-z]{1,12}:)?([a-z][\w-]{0,30})((?:[\s/][^>]{0,2000})?)>/i;
const END_TAG = /<\/(?:[a-z]{1,12}:)?([a-z][\w-]{0,30})\s?>/gi;
const ATTRIBUTE_VALUE = /=["']/;
const ALWAYS_TAGS = ["br", "hr"];
/** Elements that are often left open, by a careless author or by the end of an extract. */
const OFTEN_UNCLOSED = ["p", "li", "i", "b", "em", "strong", "sub", "sup", "span"];

let charactersByName: Map<string, string> | undefined;

function listCharacters(): Map<string, string> {
  const characters = new Map<string, string>();
  for (const entry of ENTITY_NAMES.trim().split(/\s+/)) {
    const [codes = "", names = ""] = entry.split(":");
    const character = String.fromCodePoint(...codes.split("+").map((code) => Number.parseInt(code, 16)));
    for (const name of names.split(",")) characters.set(name, character);
  }
  return characters;
}

function characterNamed(name: string): string | undefined {
  charactersByName ??= listCharacters();
  return charactersByName.get(name);
}

/** Decodes every entity that HTML has. Any other, and one without its semicolon, stays as it is written. */
export const decodeEntities = (text: string): string => decodeWithNames(text, characterNamed);

/** The plain text of a piece of HTML: tags gone, entities decoded, spaces collapsed. */
export const htmlText = (html: string): string => collapseSpaces(decodeEntities(removeTags(html)));

/**
 * A `<` and the `piece` of text up to the next one, as HTML. A true tag loses its namespace.
 * What only looks like a tag, as in `List<T>` or `a<b and c>d`, is escaped.
 */
function asHtml(piece: string, closedNames: Set<string>, startsText: boolean): string {
  if (piece.startsWith("!--")) return `<${piece}`;
  const [tag, slash, namespace, name = "", rest = ""] = REST_OF_A_TAG.exec(piece) ?? [];
  if (!tag) return `&lt;${piece}`;
  const following = piece.slice(tag.length);
  const hasTagSyntax = namespace !== undefined || rest.endsWith("/") || ATTRIBUTE_VALUE.test(rest);
  // In "the <p> element" a space follows.
  const isLeftOpen = rest === "" && OFTEN_UNCLOSED.includes(name) && (startsText || !following.startsWith(" "));
  const isTag =
    closedNames.has(name.toLowerCase()) || ALWAYS_TAGS.includes(name.toLowerCase()) || hasTagSyntax || isLeftOpen;
  return isTag ? `<${slash}${name}${rest}>${following}` : `&lt;${piece}`;
}

function escapeFalseTags(text: string): string {
  const closedNames = new Set(Array.from(text.matchAll(END_TAG), ([, name = ""]) => name.toLowerCase()));
  const [start = "", ...pieces] = text.split("<");
  return start + pieces.map((piece, index) => asHtml(piece, closedNames, index === 0 && start === "")).join("");
}

/** Plain text, from a value that may or may not be HTML. `p < 0.05` and `List<T>` are text. */
export const maybeHtml = (text: string): string => htmlText(escapeFalseTags(text));

/** A string of HTML, as plain text. What the HTML escapes is text, even if it looks like markup. */
export const asPlainText = (value: unknown): string | undefined =>
  typeof value === "string" ? htmlText(value) : undefined;

/**
 * Plain text, from a string that has passed through many hands, as titles and abstracts do: it may be text, HTML,
 * or HTML that was escaped again. `p < 0.05` and `List<T>` are text.
 */
export function asCleanText(value: unknown): string | undefined {
  return typeof value === "string" ? maybeHtml(maybeHtml(value)) : undefined;
}
