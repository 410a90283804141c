import { SearchError } from "../search-error.ts";
import { lazyPattern } from "../text/lazy-pattern.ts";
import { DATE_SHAPE, daysIn } from "./days.ts";
import { group, isTextual, type Leaf, type QueryField, type QueryNode } from "./query-node.ts";
import { looksLikePrefix } from "./query-words.ts";
import { LANGUAGE_CODE } from "./read-filters.ts";

/** Reads a text from left to right. Every pattern given to it must start with `^`. */
class Scanner {
  /** What has not been read yet. */
  rest: string;

  constructor(text: string) {
    this.rest = text;
  }

  /** Reads past a match, and gives its first group, or else all of it. Without a match it stays where it is. */
  take(pattern: RegExp): string | undefined {
    const match = pattern.exec(this.rest);
    if (!match) return undefined;
    const [whole, firstGroup] = match;
    this.rest = this.rest.slice(whole.length);
    return firstGroup ?? whole;
  }

  /** Reads past a match, and says whether there was one. */
  skip(pattern: RegExp): boolean {
    return this.take(pattern) !== undefined;
  }

  putBack(text: string): void {
    this.rest = text + this.rest;
  }
}

const MAX_LENGTH = 2048;
const MAX_DEPTH = 32;

const SPACES_AND_CONTROLS = /* @__PURE__ */ lazyPattern("[\\s\\p{Cc}]+", "gu");
const LONE_SURROGATES = /* @__PURE__ */ lazyPattern("\\p{Cs}", "gu");

const SPACE = /^ /;
const OPENING_BRACKET = /^\(/;
const CLOSING_BRACKET = /^\)/;
const QUOTE = /^["“”„]/;
const PHRASE = /^["“”„]([^"“”„]*)["“”„]/;
const UP_TO_A_SPACE = /^\S*/;
const OPERATOR = /^(OR|AND)(?= )/;
/** A minus that excludes: before a phrase, a group or a word, even `.NET`. Those of `--verbose` and `->` don't. */
export const MINUS: () => RegExp = /* @__PURE__ */ lazyPattern('^-(?=["“”„(]|[^\\s)>-]{0,3}[\\p{L}\\p{N}])', "u");
/** The name of a field that takes any value: a word, a phrase or a group. */
const FIELD_NAME = /^(site|title|author|filetype):(?=\S)/i;
/** The name and value of a field that takes only a code or a date. */
const CODED_FIELD = /^(lang|after|before):["“]?([\w/-]+)["”]?$/i;

/** What surrounds a term. */
interface Scope {
  /** How many brackets are open. */
  depth: number;
  /** The field that those brackets belong to, as in `title:(a OR b)`. */
  field?: QueryField;
}

/** Checks the length, and turns every kind of space and control character into single spaces. */
export function tidyQuery(query: string): string {
  if (query.length > MAX_LENGTH) throw new SearchError("invalid-query", `the query is over ${MAX_LENGTH} characters`);
  return query.replace(SPACES_AND_CONTROLS(), " ").replace(LONE_SURROGATES(), "\ufffd").trim();
}

/** A tidy text as required words, with no operators. */
export function literalWords(text: string): QueryNode {
  const words = text === "" ? [] : text.split(" ");
  const nodes = words.map((word): QueryNode => ({ type: "word", text: word }));
  return group("and", nodes);
}

/** A language or a date; `undefined` if the value shows that no field was meant, as in `before:dawn`. */
function codedField(word: string): QueryNode | undefined {
  if (!word.includes(":")) return undefined;
  const [, name, text] = CODED_FIELD.exec(word) ?? [];
  if (!name || !text) return undefined;
  const field = name.toLowerCase() as QueryField;
  const shape = field === "lang" ? LANGUAGE_CODE : DATE_SHAPE;
  if (!shape.test(text)) return undefined;
  if (field !== "lang" && !daysIn(text)) throw new SearchError("invalid-query", `${word} is not a possible date`);
  return { type: "field", field, text };
}

const markPrefix = (leaf: Leaf): Leaf =>
  isTextual(leaf) && looksLikePrefix(leaf.text) ? { ...leaf, prefix: true } : leaf;

const countOf = (character: string, text: string): number => text.split(character).length - 1;

/** Inside brackets, a final `)` closes the group, unless the word opened it itself, as `f(x)` does. */
function takeWord(scanner: Scanner, scope: Scope): string {
  let word = scanner.take(UP_TO_A_SPACE) ?? "";
  if (scope.depth === 0) return word;
  let unmatched = countOf(")", word) - countOf("(", word);
  while (unmatched > 0 && word.endsWith(")")) {
    word = word.slice(0, -1);
    scanner.putBack(")");
    unmatched--;
  }
  return word;
}

/** The next word, phrase, field, exclusion or group; `undefined` for one with nothing in it. */
function takeTerm(scanner: Scanner, scope: Scope): QueryNode | undefined {
  if (scanner.rest.startsWith("-") && scanner.skip(MINUS())) {
    const excluded = takeTerm(scanner, scope);
    return excluded ? { type: "not", node: excluded } : undefined;
  }
  const fieldName = scanner.take(FIELD_NAME);
  const field = fieldName ? (fieldName.toLowerCase() as QueryField) : scope.field;
  if (scanner.skip(OPENING_BRACKET)) return takeGroup(scanner, { depth: scope.depth + 1, field });

  const phrase = scanner.take(PHRASE)?.trim();
  if (phrase === undefined) {
    // A quote that is never closed is passed over.
    const hadQuote = scanner.skip(QUOTE);
    if (hadQuote && !fieldName) return undefined;
  }
  const text = phrase ?? takeWord(scanner, scope);
  if (text === "") return fieldName ? { type: "word", text: `${fieldName}:` } : undefined;
  if (phrase) return field ? { type: "field", field, text } : { type: "phrase", text };
  if (field) return markPrefix({ type: "field", field, text });
  return codedField(text) ?? markPrefix({ type: "word", text });
}

/** Moves to the group's next term or operator. At the group's end it moves past that, and gives `false`. */
function groupGoesOn(scanner: Scanner, scope: Scope): boolean {
  scanner.skip(SPACE);
  if (scope.depth > 0 && scanner.skip(CLOSING_BRACKET)) return false;
  return scanner.rest !== "";
}

/** The terms up to the closing bracket or the end of the text; `undefined` if there are none. */
function takeGroup(scanner: Scanner, scope: Scope): QueryNode | undefined {
  if (scope.depth > MAX_DEPTH) throw new SearchError("invalid-query", `brackets are nested over ${MAX_DEPTH} deep`);
  const terms: QueryNode[] = [];
  let operator: string | undefined;
  while (groupGoesOn(scanner, scope)) {
    // An operator stands only after a term: in "OR else" it is a word.
    if (terms.length > 0 && !operator) {
      operator = scanner.take(OPERATOR);
      if (operator) continue;
    }
    const term = takeTerm(scanner, scope);
    if (!term) continue;
    const alternative = operator === "OR" ? terms.pop() : undefined;
    terms.push(alternative ? group("or", [alternative, term]) : term);
    operator = undefined;
  }
  // With nothing after it, it is a word too: "Portland OR".
  if (operator) terms.push({ type: "word", text: operator });
  return terms.length > 0 ? group("and", terms) : undefined;
}

/**
 * Parses the portable query language. Whatever is not an operator is a word, so nothing is a syntax error.
 * Throws `invalid-query` only for an impossible date, over 2,048 characters, or brackets over 32 deep.
 */
export function parseQuery(query: string): QueryNode {
  const text = tidyQuery(query);
  return takeGroup(new Scanner(text), { depth: 0 }) ?? literalWords(text);
}
