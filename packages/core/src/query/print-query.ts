import { MINUS } from "./parse-query.ts";
import { type FieldNode, type GroupNode, isLeaf, type QueryNode } from "./query-node.ts";
import { looksLikePrefix } from "./query-words.ts";

const ANY_QUOTE = /["“”„]/;
const SPACE_OR_BRACKET = /[ ()]/;

function bracket(text: string): string {
  const lastWord = text.slice(text.lastIndexOf(" ") + 1);
  // A word that has an opening bracket would take the closing one for its own.
  return lastWord.includes("(") ? `(${text} )` : `(${text})`;
}

function printField({ field, text, prefix }: FieldNode): string {
  const hasLiteralStar = !prefix && looksLikePrefix(text);
  const needsQuotes = (hasLiteralStar || SPACE_OR_BRACKET.test(text)) && !ANY_QUOTE.test(text);
  return needsQuotes ? `${field}:"${text}"` : `${field}:${text}`;
}

function printExclusion(excluded: QueryNode): string {
  const text = printQuery(excluded);
  return isLeaf(excluded) && MINUS().test(`-${text}`) ? `-${text}` : `-${bracket(text)}`;
}

function printGroup({ type, nodes }: GroupNode): string {
  // OR binds tighter than a space, so only an `and` needs brackets.
  const members = nodes.map((member) => (member.type === "and" ? bracket(printQuery(member)) : printQuery(member)));
  return members.join(type === "or" ? " OR " : " ");
}

/** Writes a tree in the portable query language. Parsing the text gives the same tree. */
export function printQuery(node: QueryNode): string {
  switch (node.type) {
    case "word":
      return node.text === "OR" || node.text === "AND" ? bracket(node.text) : node.text;
    case "phrase":
      return `"${node.text}"`;
    case "field":
      return printField(node);
    case "not":
      return printExclusion(node.node);
    default:
      return printGroup(node);
  }
}
