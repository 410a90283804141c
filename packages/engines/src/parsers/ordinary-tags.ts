// htmlparser2 reads a character at a time, which is slow until the runtime has compiled it, and dear to compile. So the
// text and attributes of markup that can be read in only one way are set aside by pattern, and it is given bare tags.
// From the first oddity on, it is given the markup as it is written.

/** Narrower than JavaScript's `\s`. */
const SPACE = String.raw`[ \t\n\r\f]`;
const NAME = String.raw`[^ \t\n\r\f"'<>/=]+`;
const VALUE = String.raw`"[^"]*"|'[^']*'|[^ \t\n\r\f"'>]+(?=[ \t\n\r\f>])|(?=>)`;
/** After a quoted value, the space before the next attribute may be missing. */
const ATTRIBUTE = `(?:${SPACE}+|(?<=["']))${NAME}(?:${SPACE}*=${SPACE}*(?:${VALUE}))?`;
const TAG = String.raw`<(/?[a-zA-Z][\w:-]*)((?:${ATTRIBUTE}){0,100})${SPACE}*(/?)>`;
const COMMENT = "(?:<!--(?!-?>)[^<>]*-->|<!(?:doctype|DOCTYPE)[^<>]*>)";

/**
 * Some text and then a tag, with the tiny comments that frameworks leave round the text; or else text and a comment.
 * The groups are the text, the tag, its name, its attributes and a final "/".
 */
const TEXT_AND_TAG = new RegExp(`${COMMENT}{0,20}([^<]*)(?:${COMMENT}{0,20}(${TAG})|${COMMENT})`, "gy");
const NAME_AND_VALUE = new RegExp(`(${NAME})(?:${SPACE}*=${SPACE}*("[^"]*"|'[^']*'|[^ \\t\\n\\r\\f]+))?`, "g");

/** All the matches are held at once, so a huge page would take many times its size in memory. */
export const MOST_OUTLINED = 200_000;

/** Inside these, a tag is only text. */
const HOLDS_ONLY_TEXT = /^(script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext)$/i;

/** A tag or a comment, with what was set aside. */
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
  /** Bare tags, such as `<li><a></a></li>`, and after the last piece the rest of the markup as it is written. */
  text: string;
  pieces: Piece[];
}

/** After `<script>` or the like, only its own end tag is a tag, and nothing is a comment. */
function endsText(previousName: string, name: string, hasComments: boolean): boolean {
  // Nothing ends <plaintext>.
  return name === `/${previousName}` && !hasComments && previousName.toLowerCase() !== "plaintext";
}

/** Splits markup into bare tags and all else, as far as it is ordinary. */
export function outline(markup: string): Outline {
  const pieces: Piece[] = [];
  let previousName = "";
  let end = 0;
  let bareEnd = 0;
  let metOddity = false;

  function toBareTag(written: string, textBefore: string, tag = "", name = "", attributeText = "", slash = ""): string {
    const hasComments = written.length > textBefore.length + tag.length;
    if (HOLDS_ONLY_TEXT.test(previousName) && !endsText(previousName, name, hasComments)) metOddity = true;
    // In an end tag, quotes don't hide a ">".
    if (attributeText !== "" && name.startsWith("/")) metOddity = true;
    if (metOddity) return written;

    const bareTag = name === "" ? "" : `<${name}${slash}>`;
    previousName = name;
    end += written.length;
    bareEnd += bareTag.length;
    pieces.push({ textBefore, attributeText, start: end - tag.length, end, bareEnd });
    return bareTag;
  }

  // Not a loop of our own, which on a large page would set off the optimising compiler.
  const start = markup.slice(0, MOST_OUTLINED).replace(TEXT_AND_TAG, toBareTag);
  return { text: start + markup.slice(MOST_OUTLINED), pieces };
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
