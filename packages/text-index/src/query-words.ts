import type { QueryNode } from "@fossick/core";
import { hasWords, wordsOf } from "@fossick/core/internal";
import type { DocumentIndex } from "./document-index.ts";

export type Leaf = Extract<QueryNode, { text: string }>;

/** Whether a leaf stands for words in a document, rather than for its address, language or date. */
export const isTextual = (leaf: Leaf): boolean => leaf.type !== "field" || leaf.field === "title";

/** The leaves whose words a document is the better for having. */
export function wantedLeaves(node: QueryNode): Leaf[] {
  if ("nodes" in node) return node.nodes.flatMap(wantedLeaves);
  if (node.type === "not") return [];
  return isTextual(node) && hasWords(node.text) ? [node] : [];
}

/** Whether every match holds a wanted word. */
export function needsWord(node: QueryNode): boolean {
  if (!("nodes" in node)) return wantedLeaves(node).length > 0;
  return node.type === "or" ? node.nodes.every(needsWord) : node.nodes.some(needsWord);
}

/** The query as it is matched: an author is a phrase, and punctuation between words asks for nothing. */
export function asMatched(node: QueryNode): QueryNode {
  if (node.type === "field" && node.field === "author") return { type: "phrase", text: node.text, prefix: node.prefix };
  if (node.type === "not") return { type: "not", node: asMatched(node.node) };
  if (!("nodes" in node)) return node;
  const members = node.nodes.map(asMatched);
  const isPunctuation = (member: QueryNode): boolean => member.type === "word" && !hasWords(member.text);
  const hasWantedWords = members.some((member) => wantedLeaves(member).length > 0);
  return { type: node.type, nodes: hasWantedWords ? members.filter((member) => !isPunctuation(member)) : members };
}

/** A native query is its words, with no operators. */
export function nativeTree(text: string): QueryNode {
  if (!hasWords(text)) return { type: "phrase", text };
  return {
    type: "and",
    nodes: text.split(/\s+/).flatMap((word) => (hasWords(word) ? { type: "word", text: word } : [])),
  };
}

/** For each word of a leaf, the words that may stand in its place: itself, or those that a prefix starts. */
export function rowOf({ text, prefix }: Leaf, index: DocumentIndex): Set<string>[] {
  const words = wordsOf(text);
  return words.map((word, i) => new Set(prefix && i === words.length - 1 ? index.wordsStartingWith(word) : [word]));
}
