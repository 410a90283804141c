import { SearchError } from "@fossick/core";
import { lazyPattern } from "@fossick/core/internal";

export interface Token {
  kind: "word" | "phrase" | "tag" | "operator" | "(" | ")";
  /** Without the quotes of a phrase or the brackets of a tag. An operator is in capitals. */
  text: string;
  /** Where it starts in the strategy, from 1. */
  position: number;
  /** For an operator that was not in capitals, how it was typed. */
  typed?: string;
}

/** Line breaks, control characters, and the invisible spaces that come with text from a word processor. */
const ANY_SPACE = /* @__PURE__ */ lazyPattern("[\\s\\p{Cc}\\u200b]", "gu");
const ANY_QUOTE = /[“”„‟«»＂]/g;
/** As East Asian keyboards type them. */
const WIDE_BRACKET = /[（）［］]/g;
/** A pair of single curly quotes around a term. Elsewhere ’ is an apostrophe. */
const IN_SINGLE_QUOTES = /(?<![^ (])‘([^‘"()[\]]{1,200}?)’(?![^ )[*])/g;
const LONE_SURROGATES = /* @__PURE__ */ lazyPattern("\\p{Cs}", "gu");
/** A phrase with any star after it, a tag, a word, or else one sign: a bracket, or a quote with no partner. */
const TOKEN = /"(?<phrase>[^"]*)"(?<star>\*?)|\[(?<tag>[^[\]]*)\]|(?<word>[^ ()[\]"]+)|[^ ]/g;
const OPERATOR = /^(AND|OR|NOT)$/i;
/** The number of an earlier search, in a database's history. */
const LINE_NUMBER = /^#\d+$/;

/** An `invalid-query` that says where the fault is. */
export function faultAt(what: string, position: number, problem: string, remedy?: string): SearchError {
  return new SearchError("invalid-query", `${what} at position ${position} ${problem}`, { remedy });
}

const tidy = (text: string): string => text.split(" ").filter(Boolean).join(" ");

function wordToken(word: string, position: number): Token {
  if (LINE_NUMBER.test(word)) {
    throw faultAt(word, position, "refers to another search", "Put that search in its place, in brackets.");
  }
  if (OPERATOR.test(word)) {
    const text = word.toUpperCase();
    return { kind: "operator", text, position, typed: word === text ? undefined : word };
  }
  if (word === "|" || word === "||") return { kind: "operator", text: "OR", position };
  return { kind: "word", text: word, position };
}

function toToken(match: RegExpExecArray): Token {
  const position = match.index + 1;
  const { phrase, star, tag, word } = match.groups ?? {};
  if (phrase !== undefined) return { kind: "phrase", text: tidy(phrase) + star, position };
  if (tag !== undefined) return { kind: "tag", text: tidy(tag), position };
  if (word !== undefined) return wordToken(word, position);

  const [sign] = match;
  if (sign === "(" || sign === ")") return { kind: sign, text: sign, position };
  if (sign === "]") throw faultAt("the square bracket", position, "closes nothing", "Remove it, or add its partner.");
  const what = sign === "[" ? "the square bracket" : "the quote";
  throw faultAt(what, position, "is never closed", "Remove it, or add its partner.");
}

export function tokensOf(strategy: string): Token[] {
  // One character for another, so that positions hold.
  const text = strategy
    .replace(ANY_SPACE(), " ")
    .replace(LONE_SURROGATES(), "\ufffd")
    .replace(WIDE_BRACKET, (bracket) => bracket.normalize("NFKC"))
    .replace(ANY_QUOTE, '"')
    .replace(IN_SINGLE_QUOTES, '"$1"');
  return Array.from(text.matchAll(TOKEN), toToken);
}
