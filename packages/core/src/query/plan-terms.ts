import { hasWords } from "../text/words.ts";
import { canCheck } from "./can-check.ts";
import type { FieldParameter } from "./dialect.ts";
import type { Draft } from "./draft.ts";
import { printQuery } from "./print-query.ts";
import { group, isGroup, isTextual, type Leaf, type QueryNode, withoutMinus } from "./query-node.ts";
import { writeTerm } from "./write-query.ts";

/** The plain words that a node asks for. */
function looseWords(node: QueryNode): Leaf[] {
  if (isGroup(node)) return node.nodes.flatMap(looseWords);
  if (node.type === "not" || !isTextual(node)) return [];
  return node.text.split(" ").map((text) => ({ type: "word", text }));
}

const asksForWords = (node: QueryNode): boolean => looseWords(node).some((word) => hasWords(word.text));

const isPunctuation = (node: QueryNode): boolean => node.type === "word" && !hasWords(node.text);

/** Sends a field as a parameter if the engine takes it so, and says whether it does. */
function sendAsParameter(term: QueryNode, draft: Draft): boolean {
  const isExcluded = term.type === "not";
  const node = withoutMinus(term);
  if (node.type !== "field") return false;
  const name = (isExcluded ? `-${node.field}` : node.field) as FieldParameter;
  if (!draft.dialect.parameters?.includes(name)) return false;
  const earlier = draft.fields[name] ?? [];
  // A service would take two wanted values as alternatives, or keep only one.
  if (!isExcluded && earlier.length > 0) return false;
  draft.fields[name] = [...earlier, node.text];
  return true;
}

/** Sends a term in the query's text if the dialect can say it, and says whether it can. */
function sendAsText(term: QueryNode, hasWantedWords: boolean, draft: Draft): boolean {
  const { dialect, engine } = draft;
  const canSubtract = dialect.andNot && hasWantedWords;
  if (!writeTerm(canSubtract ? withoutMinus(term) : term, dialect)) return false;
  draft.terms.push(term);
  const mayBeIgnored = term.type === "not" || (term.type === "field" && term.field === "site");
  if (dialect.soft && mayBeIgnored && canCheck(term, engine)) draft.local.push(term);
  return true;
}

/** Sends those of the nodes that the dialect can say. */
function sendInstead(nodes: QueryNode[], draft: Draft): void {
  draft.terms.push(...nodes.filter((node) => writeTerm(node, draft.dialect)));
}

function checkLocally(term: QueryNode, draft: Draft): void {
  draft.local.push(term);
  if (term.type === "or") {
    // Requiring the words of one alternative would hide what the others match.
    const alternatives = term.nodes.map((alternative) => group("and", looseWords(alternative)));
    sendInstead([group("or", alternatives)], draft);
  } else {
    sendInstead(looseWords(term), draft);
  }
}

function reportLost(term: QueryNode, draft: Draft): void {
  draft.lost.push(printQuery(term));
  sendInstead(looseWords(term), draft);
}

/** Makes each required term a parameter, a part of the query's text, a local check or a loss. */
export function planTerms(terms: QueryNode[], draft: Draft): void {
  const hasWantedWords = terms.some(asksForWords);
  for (const term of terms) {
    if (draft.dialect.skipPunctuation && hasWantedWords && isPunctuation(term)) continue;
    if (sendAsParameter(term, draft) || sendAsText(term, hasWantedWords, draft)) continue;
    if (canCheck(term, draft.engine)) checkLocally(term, draft);
    else reportLost(term, draft);
  }
}
