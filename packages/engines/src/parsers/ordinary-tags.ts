// Patterns for markup that can be read in only one way. Whatever they don't match is left to htmlparser2.

/** Narrower than JavaScript's `\s`. */
const SPACES = String.raw` \t\n\r\f`;
/** A stray quote is part of a name. */
const NAME = `[^${SPACES}<>/=]+`;
const EQUALS = `[${SPACES}]*=[${SPACES}]*`;
const VALUE = `"[^"]*"|'[^']*'|[^${SPACES}"'>]+(?=[${SPACES}>])|(?=>)`;
/** After a quoted value, the space before the next attribute may be missing. */
const ATTRIBUTE = `(?:[${SPACES}]+|(?<=["']))${NAME}(?:${EQUALS}(?:${VALUE}))?`;

const TAG_START = /<\/?[a-zA-Z][\w:-]*/y;
const ATTRIBUTES = new RegExp(`(?:${ATTRIBUTE}){0,100}[${SPACES}]*`, "y");
/** Frameworks leave runs of tiny comments. */
const COMMENTS = /(?:<!--(?!-?>)[^<>]*-->|<!(?:doctype|DOCTYPE)[^<>]*>){1,100}/y;
const NAME_AND_VALUE = new RegExp(`(${NAME})(?:${EQUALS}("[^"]*"|'[^']*'|[^${SPACES}]+))?`, "g");

/** Where a sticky pattern's match at `start` ends; `start` if there is none. */
function endOfMatch(pattern: RegExp, markup: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(markup) ? pattern.lastIndex : start;
}

export const endOfTagName = (markup: string, start: number): number => endOfMatch(TAG_START, markup, start);
export const endOfAttributes = (markup: string, start: number): number => endOfMatch(ATTRIBUTES, markup, start);
export const endOfComments = (markup: string, start: number): number => endOfMatch(COMMENTS, markup, start);

const unquoted = (value: string): string => (value[0] === '"' || value[0] === "'" ? value.slice(1, -1) : value);

/** The value of an attribute, as it is written in a tag's `attributeText`. Of two with one name, the first counts. */
export function findAttribute(attributeText: string, name: string): string | undefined {
  const wanted = name.toLowerCase();
  NAME_AND_VALUE.lastIndex = 0;
  for (let found = NAME_AND_VALUE.exec(attributeText); found; found = NAME_AND_VALUE.exec(attributeText)) {
    if (found[1]?.toLowerCase() === wanted) return unquoted(found[2] ?? "");
  }
  return undefined;
}
