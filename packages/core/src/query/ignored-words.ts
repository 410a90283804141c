import { hasWords } from "../text/words.ts";
import type { Dialect } from "./dialect.ts";
import { group, isGroup, isTextual, type Leaf, type QueryNode } from "./query-node.ts";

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
