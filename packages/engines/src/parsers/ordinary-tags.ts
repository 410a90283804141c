// htmlparser2 reads a character at a time, which is slow until the runtime has compiled it, and dear to compile. So the
// text and attributes of markup that can be read in only one way are set aside by pattern, and it is given bare tags.
// From the first oddity on, it is given the markup as it is written.

/** Narrower than JavaScript's `\s`. */
const SPACE = String.raw`[ \t\n\r\f]`;
const NAME = String.raw`[^ \t\n\r\f"'<>/=]+`;
const VALUE = String.raw`"[^"]*"|'[^']*'|[^ \t\n\r\f"'>]+(?=[ \t\n\r\f>])`;
/** After a quoted value, the space before the next attribute may be missing. */
const ATTRIBUTE = `(?:${SPACE}+|(?<=["']))${NAME}(?:${SPACE}*=${SPACE}*(?:${VALUE}))?`;
const TAG = String.raw`<(/?[a-zA-Z][\w:-]*)((?:${ATTRIBUTE}){0,100})${SPACE}*(/?)>`;
/** Frameworks leave runs of tiny comments. */
const COMMENTS = "(?:<!--(?!-?>)[^<>]*-->|<!(?:doctype|DOCTYPE)[^<>]*>){1,100}";

/** Some text, and then a tag or comments. The groups are the text, the tag's name, its attributes and a final "/". */
const TEXT_AND_TAG = new RegExp(`([^<]*)(?:${TAG}|${COMMENTS})`, "y");
const NAME_AND_VALUE = new RegExp(`(${NAME})(?:${SPACE}*=${SPACE}*("[^"]*"|'[^']*'|[^ \\t\\n\\r\\f]+))?`, "g");

/** Inside these, a tag is only text. */
const HOLDS_ONLY_TEXT = /^(script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext)$/i;

/** A tag or a run of comments, with what was set aside. */
export interface Piece {
  textBefore: string;
  attributeText: string;
  /** Where the tag is in the markup. */
  start: number;
  end: number;
  /** Where it ends in the bare tags. */
  bareEnd: number;
}

export interface Outline {
  /** Such as `<li><a></a></li>`. */
  bareTags: string;
  pieces: Piece[];
  /** The markup that follows the last piece. */
  rest: string;
}

/** Splits markup into bare tags and all else, as far as it is ordinary. */
export function outline(markup: string): Outline {
  const pieces: Piece[] = [];
  let bareTags = "";
  let end = 0;
  /** After `<script>` or the like, the only tag that is surely a tag. */
  let awaited: string | undefined;
  TEXT_AND_TAG.lastIndex = 0;
  for (let found = TEXT_AND_TAG.exec(markup); found; found = TEXT_AND_TAG.exec(markup)) {
    const textBefore = found[1] ?? "";
    const name = found[2] ?? "";
    const attributeText = found[3] ?? "";
    if (awaited !== undefined && (name !== awaited || name.toLowerCase() === "/plaintext")) break;
    // In an end tag, quotes don't hide a ">".
    if (attributeText !== "" && name.startsWith("/")) break;
    awaited = HOLDS_ONLY_TEXT.test(name) ? `/${name}` : undefined;

    if (name !== "") bareTags += `<${name}${found[4]}>`;
    const start = end + textBefore.length;
    end = TEXT_AND_TAG.lastIndex;
    pieces.push({ textBefore, attributeText, start, end, bareEnd: bareTags.length });
  }
  return { bareTags, pieces, rest: markup.slice(end) };
}

const unquoted = (value: string): string => (value[0] === '"' || value[0] === "'" ? value.slice(1, -1) : value);

/** The value of an attribute, as it is written in a piece's `attributeText`. Of two with one name, the first counts. */
export function findAttribute(attributeText: string, name: string): string | undefined {
  const wanted = name.toLowerCase();
  NAME_AND_VALUE.lastIndex = 0;
  for (let found = NAME_AND_VALUE.exec(attributeText); found; found = NAME_AND_VALUE.exec(attributeText)) {
    if (found[1]?.toLowerCase() === wanted) return unquoted(found[2] ?? "");
  }
  return undefined;
}
