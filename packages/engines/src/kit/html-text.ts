// Plain text from HTML. These know all of HTML's entities, whose table is large, so an engine whose service writes
// only the common ones uses `stripTags` from the core.
import { collapseSpaces, decodeEntities, removeTags } from "@fossick/core/text";

/** What follows the `<` of a tag: any slash of an end tag, any namespace, the name, and the rest up to `>`. */
const REST_OF_A_TAG = /^(\/?)([a-z]{1,12}:)?([a-z][\w-]{0,30})((?:[\s/][^>]{0,2000})?)>/i;
const END_TAG = /<\/(?:[a-z]{1,12}:)?([a-z][\w-]{0,30})\s?>/gi;
const ATTRIBUTE_VALUE = /=["']|\s(href|src)=/i;
/** A tag in the middle of which an extract ends. */
const CUT_TAG = /^[a-z]{1,12} [a-z-]{1,30}="[^>]{0,2000}$/i;
const CDATA_MARKS = /^\s?<!\[CDATA\[|\]\]>\s?$/g;
/** Without a sign in its place, the tag in `10<sup>3</sup>` would leave 103. */
const POWER = /(?<=\d)<sup>(?=[-+−–&\d])/g;
const ALWAYS_TAGS = ["br", "hr"];
/** Elements that are often left open, by a careless author or by the end of an extract. */
const OFTEN_UNCLOSED = ["p", "li", "i", "b", "em", "strong", "sub", "sup", "span"];

/** Some publishers escape HTML, put it in XML, and escape that again. */
const MOST_LAYERS = 3;

/** The plain text of a piece of HTML: tags gone, entities decoded, spaces collapsed. */
export function htmlText(html: string): string {
  return collapseSpaces(decodeEntities(removeTags(html.replace(POWER, "^"))));
}

/** Whether a start tag that has no attributes and is never closed is a tag even so. */
function isLeftOpen(name: string, before: string, following: string): boolean {
  if (!OFTEN_UNCLOSED.includes(name.toLowerCase())) return false;
  // In capitals it may be a type's parameter, as in `List<P>`, which no word follows directly.
  if (!OFTEN_UNCLOSED.includes(name)) return /^\w/.test(following);
  // In "the <p> element" a space follows.
  return before === "" || !following.startsWith(" ");
}

/** Whether a name is that of an element which the text closes. `</b>` does not close the `<B>` of `List<B>`. */
function isClosed(name: string, before: string, closedNames: Set<string>): boolean {
  const mayBeParameter = /^[A-Z]$/.test(name) && /\w/.test(before.slice(-1));
  return closedNames.has(mayBeParameter ? name : name.toLowerCase());
}

/**
 * A `<` and the `piece` of text up to the next one, as HTML. A true tag loses its namespace.
 * What only looks like a tag, as in `List<T>` or `a<b and c>d`, is escaped.
 */
function asHtml(piece: string, before: string, closedNames: Set<string>): string {
  if (piece.startsWith("!--")) return `<${piece}`;
  const [tag, slash, namespace, name = "", rest = ""] = REST_OF_A_TAG.exec(piece) ?? [];
  if (!tag) return `&lt;${piece}`;
  const following = piece.slice(tag.length);
  const hasTagSyntax = namespace !== undefined || rest.endsWith("/") || ATTRIBUTE_VALUE.test(rest);
  const isTag =
    isClosed(name, before, closedNames) ||
    ALWAYS_TAGS.includes(name.toLowerCase()) ||
    hasTagSyntax ||
    (rest === "" && isLeftOpen(name, before, following));
  return isTag ? `<${slash}${name}${rest}>${following}` : `&lt;${piece}`;
}

function escapeFalseTags(text: string): string {
  const closedNames = new Set([...text.matchAll(END_TAG)].flatMap(([, name = ""]) => [name, name.toLowerCase()]));
  const [start = "", ...pieces] = text.split("<");
  if (CUT_TAG.test(pieces.at(-1) ?? "")) pieces.pop();
  return start + pieces.map((piece, index) => asHtml(piece, pieces[index - 1] ?? start, closedNames)).join("");
}

/** Plain text, from a value that may or may not be HTML. `p < 0.05` and `List<T>` are text. */
export const maybeHtml = (text: string): string => htmlText(escapeFalseTags(text));

/** A string of HTML, as plain text. What the HTML escapes is text, even if it looks like markup. */
export const asPlainText = (value: unknown): string | undefined =>
  typeof value === "string" ? htmlText(value) : undefined;

/**
 * Plain text, from a string that has passed through many hands, as titles and abstracts do: it may be text, HTML,
 * or HTML that was escaped once or twice more. `p < 0.05` and `List<T>` are text.
 */
export function asCleanText(value: unknown): string | undefined {
  if (typeof value !== "string") return undefined;
  let text = value;
  for (let round = 0; round < MOST_LAYERS; round++) {
    const inner = maybeHtml(text.includes("<![CDATA[") ? text.replace(CDATA_MARKS, "") : text);
    if (inner === text) break;
    text = inner;
  }
  return text;
}
