import { SearchError } from "@fossick/core";
import { hasWords, lazyPattern } from "@fossick/core/text";

export interface Token {
  /** A `tag` is PubMed's `[tiab]`, and a `suffix` is Ovid's `.ti,ab.` or the `/` or `/dt` that ends a heading. */
  kind: "word" | "phrase" | "tag" | "suffix" | "operator" | "(" | ")";
  /** Without the quotes of a phrase or the brackets of a tag. An operator is in capitals. */
  text: string;
  /** Where it starts in its line, from 1. */
  position: number;
  /** For an AND, OR or NOT that was not in capitals, how it was typed. */
  typed?: string;
}

/** Line breaks, control characters, and the invisible spaces that come with text from a word processor. */
const ANY_SPACE = /* @__PURE__ */ lazyPattern("[\\s\\p{Cc}\\u200b]", "gu");
const ANY_QUOTE = /[“”„‟«»＂]/g;
/** As East Asian keyboards type them. */
const WIDE_BRACKET = /[（）［］]/g;
/** A pair of single curly quotes around a term. Elsewhere ’ is an apostrophe. */
const IN_SINGLE_QUOTES = /(?<![^ (])‘([^‘"()[\]]{1,200}?)’(?![^ )[*./])/g;
const LONE_SURROGATES = /* @__PURE__ */ lazyPattern("\\p{Cs}", "gu");
const QUOTED = /"[^"]*"/g;
/** A phrase with any star after it, a tag, a word, or else one sign: a bracket, or a quote with no partner. */
const PUBMED_TOKEN = /"(?<phrase>[^"]*)"(?<star>\*?)|\[(?<tag>[^[\]]*)\]|(?<word>[^ ()[\]"]+)|[^ ]/g;
const OPERATOR = /^(AND|OR|NOT)$/i;

/** An `invalid-query` that says where the fault is. */
export function faultAt(what: string, position: number, problem: string, remedy?: string): SearchError {
  return new SearchError("invalid-query", `${what} at position ${position} ${problem}`, { remedy });
}

export const isText = ({ kind }: Token): boolean => kind === "word" || kind === "phrase";

/** A line with plain spaces, quotes and brackets. One character stands for another, so that positions hold. */
export function inPlainCharacters(line: string): string {
  return line
    .replace(ANY_SPACE(), " ")
    .replace(LONE_SURROGATES(), "\ufffd")
    .replace(WIDE_BRACKET, (bracket) => bracket.normalize("NFKC"))
    .replace(ANY_QUOTE, '"')
    .replace(IN_SINGLE_QUOTES, '"$1"');
}

/** A line whose phrases are blanked out, so that nothing in them is taken for syntax. */
export const withBlankPhrases = (line: string): string =>
  line.replace(QUOTED, (phrase) => `"${"_".repeat(phrase.length - 2)}"`);

const tidy = (text: string): string => text.split(" ").filter(Boolean).join(" ");

function wordToken(word: string, position: number): Token {
  if (OPERATOR.test(word)) {
    const text = word.toUpperCase();
    return { kind: "operator", text, position, typed: word === text ? undefined : word };
  }
  if (word === "|" || word === "||") return { kind: "operator", text: "OR", position };
  return { kind: "word", text: word, position };
}

function toToken(match: RegExpExecArray): Token {
  const position = match.index + 1;
  const { phrase, star, tag, suffix, nearness, word } = match.groups ?? {};
  if (phrase !== undefined) return { kind: "phrase", text: tidy(phrase) + star, position };
  if (tag !== undefined) return { kind: "tag", text: tidy(tag), position };
  if (suffix !== undefined) return { kind: "suffix", text: suffix.replaceAll(" ", ""), position };
  if (nearness !== undefined) return { kind: "operator", text: nearness.toUpperCase(), position };
  if (word !== undefined) return wordToken(word, position);

  const [sign] = match;
  if (sign === "(" || sign === ")") return { kind: sign, text: sign, position };
  if (sign === "]") throw faultAt("the square bracket", position, "closes nothing", "Remove it, or add its partner.");
  const what = sign === "[" ? "the square bracket" : "the quote";
  throw faultAt(what, position, "is never closed", "Remove it, or add its partner.");
}

const endOf = ({ position, text }: Token): number => position + text.length;

const runsInto = (token: Token | undefined, position: number): token is Token =>
  token?.kind === "word" && endOf(token) === position;

/** Brackets that touch a word and hold only words are part of it: `25(OH)D`, `(18)F-FDG`, `poly(lactic acid)`, a DOI. */
function joinBracketsInWords(tokens: Token[], line: string): Token[] {
  const joined: Token[] = [];
  const joinFrom = (index: number, last: Token): void => {
    const [{ position } = last] = joined.splice(index);
    joined.push({ kind: "word", text: line.slice(position - 1, endOf(last) - 1), position });
  };
  for (const [index, token] of tokens.entries()) {
    const openingAt = token.kind === ")" ? joined.findLastIndex(({ kind }) => kind !== "word") : -1;
    const opening = joined[openingAt];
    const next = tokens[index + 1];
    const touchesNext = next?.kind === "word" && next.position === endOf(token) && hasWords(next.text);
    if (opening?.kind === "(" && runsInto(joined[openingAt - 1], opening.position)) joinFrom(openingAt - 1, token);
    else if (opening?.kind === "(" && touchesNext) joinFrom(openingAt, token);
    else if (token.kind === "word" && runsInto(joined.at(-1), token.position)) joinFrom(-1, token);
    else joined.push(token);
  }
  return joined;
}

/** The tokens of a line in plain characters. `pattern` has the named groups that `toToken` reads. */
export function tokensOf(line: string, pattern: RegExp = PUBMED_TOKEN): Token[] {
  return joinBracketsInWords(Array.from(line.matchAll(pattern), toToken), line);
}
