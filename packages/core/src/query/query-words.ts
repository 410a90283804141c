import { lazyPattern } from "../text/lazy-pattern.ts";
import { hasWords, wordsOf } from "../text/words.ts";
import type { Dialect } from "./dialect.ts";
import { group, isGroup, isTextual, type Leaf, type QueryNode } from "./query-node.ts";

/** Two or more letters or digits, perhaps with hyphens or apostrophes among them, and a star. `A*` is a name. */
const PREFIX = /* @__PURE__ */ lazyPattern("^[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M}'’-]*[\\p{L}\\p{N}\\p{M}]\\*$", "u");
const LETTERS_AND_DIGITS = /* @__PURE__ */ lazyPattern("^[\\p{L}\\p{N}\\p{M}]+$", "u");

/** Whether a word, typed without quotes, stands for all the words that start like it. */
export const looksLikePrefix = (word: string): boolean => word.endsWith("*") && PREFIX().test(word);

/** A prefix without its star. */
export const stemOf = (prefix: string): string => prefix.slice(0, -1);

/** An index holds `peri-ampullary` as two words, so no word in it starts with `peri-amp`. */
export const isOneWord = (stem: string): boolean => LETTERS_AND_DIGITS().test(stem) && wordsOf(stem).length === 1;

/** Whether a service can search for this prefix. */
export function takesPrefix(prefix: string, dialect: Dialect): boolean {
  const stem = stemOf(prefix);
  if (!dialect.prefix || stem.length < (dialect.shortestPrefix ?? 0)) return false;
  return dialect.prefixInQuotes === true || isOneWord(stem);
}

/** Punctuation around a word, which an index drops too: `Of,` is `of`. One dot before it makes a name, as in `.it`. */
const OUTER_PUNCTUATION = /^(\.{3}|[…'‘[]+)|[,.:;!?…'’"”)\]]{1,9}$/g;

/** Whether a word is missing from the service's index, so that requiring it would find nothing. */
export function isStopWord(word: string, dialect: Dialect): boolean {
  return dialect.stopWords?.includes(word.toLowerCase().replace(OUTER_PUNCTUATION, "")) ?? false;
}

/** The plain words that a node asks for. */
export function looseWords(node: QueryNode): Leaf[] {
  if (isGroup(node)) return node.nodes.flatMap(looseWords);
  if (node.type === "not" || !isTextual(node)) return [];
  if (node.prefix && !node.text.includes(" ")) return [{ type: "word", text: node.text, prefix: true }];
  return node.text.split(" ").map((text) => ({ type: "word", text }));
}

/** Whether a node asks for more than punctuation. */
export function asksForWords(node: QueryNode): boolean {
  if (isGroup(node)) return node.nodes.some(asksForWords);
  return node.type !== "not" && isTextual(node) && hasWords(node.text);
}

function isIgnored(node: QueryNode, dialect: Dialect): boolean {
  if (node.type !== "word") return false;
  return hasWords(node.text) ? isStopWord(node.text, dialect) : dialect.skipPunctuation === true;
}

/** A tree without the stop words and punctuation that would match nothing, wherever other words stand beside them. */
export function withoutIgnoredWords(node: QueryNode, dialect: Dialect): QueryNode {
  if (node.type === "not") return { type: "not", node: withoutIgnoredWords(node.node, dialect) };
  if (!isGroup(node)) return node;
  const members = node.nodes.map((member) => withoutIgnoredWords(member, dialect));
  const kept = members.filter((member) => !isIgnored(member, dialect));
  const canSpareThem = node.type === "and" && kept.some(asksForWords);
  return group(node.type, canSpareThem ? kept : members);
}
