import type { QueryNode } from "@fossick/core";
import { hasWords } from "@fossick/core/text";
import type { IndexView } from "./index-view.ts";
import type { Row } from "./postings.ts";
import { indexWords, spellingsOf } from "./words.ts";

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

/** A leaf that is typed with Persian half-spaces also finds the documents that leave them out. */
function inEitherSpelling(leaf: Leaf): QueryNode {
  const nodes = spellingsOf(leaf.text).map((text) => ({ ...leaf, text }));
  return nodes.length > 1 ? { type: "or", nodes } : leaf;
}

/** The query as it is matched: an author is a phrase, and punctuation between words asks for nothing. */
export function asMatched(node: QueryNode): QueryNode {
  if (node.type === "field" && node.field === "author") return { type: "phrase", text: node.text, prefix: node.prefix };
  if (node.type === "not") return { type: "not", node: asMatched(node.node) };
  if (!("nodes" in node)) return inEitherSpelling(node);
  const members = node.nodes.map(asMatched);
  const isPunctuation = (member: QueryNode): boolean => member.type === "word" && !hasWords(member.text);
  const hasWantedWords = members.some((member) => wantedLeaves(member).length > 0);
  return { type: node.type, nodes: hasWantedWords ? members.filter((member) => !isPunctuation(member)) : members };
}

/** A native query is its words, with no operators. */
export function nativeTree(text: string): QueryNode {
  if (text !== "" && !hasWords(text)) return { type: "phrase", text };
  return {
    type: "and",
    nodes: text.split(/\s+/).flatMap((word) => (hasWords(word) ? { type: "word", text: word } : [])),
  };
}

/** For each word of a leaf, the words that may stand in its place: itself, or those that a prefix starts. */
export function rowOf({ text, prefix }: Leaf, view: IndexView): Promise<Row> {
  const words = indexWords(text);
  return Promise.all(
    words.map((word, i) => (prefix && i === words.length - 1 ? view.wordsStartingWith(word) : view.word(word))),
  );
}

/** Each different item, with how often the list has it. */
export function tallyBy<Item>(items: Item[], keyOf: (item: Item) => string): { item: Item; times: number }[] {
  const byKey = new Map<string, { item: Item; times: number }>();
  for (const item of items) {
    const key = keyOf(item);
    byKey.set(key, { item, times: (byKey.get(key)?.times ?? 0) + 1 });
  }
  return [...byKey.values()];
}
