/** The fields of the portable query language. */
export type QueryField = "site" | "title" | "author" | "filetype" | "lang" | "after" | "before";

/**
 * A parsed query. An empty query is an `and` of nothing.
 * `prefix` marks a `text` whose final star stands for any ending, as in `diabet*`.
 */
export type QueryNode =
  | { type: "word" | "phrase"; text: string; prefix?: true }
  | { type: "field"; field: QueryField; text: string; prefix?: true }
  | { type: "not"; node: QueryNode }
  | { type: "and" | "or"; nodes: QueryNode[] };

/** A word, a phrase or a field. */
export type Leaf = Extract<QueryNode, { text: string }>;
export type FieldNode = Extract<QueryNode, { type: "field" }>;
export type GroupNode = Extract<QueryNode, { nodes: QueryNode[] }>;

export const isLeaf = (node: QueryNode): node is Leaf => "text" in node;

export const isGroup = (node: QueryNode): node is GroupNode => "nodes" in node;

/** Whether a leaf stands for words in a document, rather than for its address, language or date. */
export const isTextual = (leaf: Leaf): boolean =>
  leaf.type !== "field" || leaf.field === "title" || leaf.field === "author";

/** Joins nodes. A member of the same type is merged in, and a group of one is that one. */
export function group(type: "and" | "or", members: QueryNode[]): QueryNode {
  const nodes = members.flatMap((member) => (member.type === type ? member.nodes : member));
  const [first] = nodes;
  return first && nodes.length === 1 ? first : { type, nodes };
}

/** Every word, phrase and field in a tree, wanted or excluded. */
export function leavesOf(node: QueryNode): Leaf[] {
  if (isLeaf(node)) return [node];
  return node.type === "not" ? leavesOf(node.node) : node.nodes.flatMap(leavesOf);
}

/** The terms that a result must all satisfy. */
export const requiredTerms = (node: QueryNode): QueryNode[] => (node.type === "and" ? node.nodes : [node]);

/** What an exclusion excludes. Any other node is given back. */
export const withoutMinus = (node: QueryNode): QueryNode => (node.type === "not" ? node.node : node);
