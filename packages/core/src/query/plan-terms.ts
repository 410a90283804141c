import type { FieldParameter } from "./dialect.ts";
import { type Draft, recheck } from "./draft.ts";
import { canCheck } from "./match-result.ts";
import { printQuery } from "./print-query.ts";
import { group, type Leaf, leavesOf, type QueryNode, withoutMinus } from "./query-node.ts";
import { asksForWords, looseWords, takesPrefix } from "./query-words.ts";
import { takesValue, writeNode, writeTerm } from "./write-query.ts";

const isExclusion = (term: QueryNode): boolean => term.type === "not";

/** Sends a field as a parameter if the engine takes it so, and says whether it does. */
function sendAsParameter(term: QueryNode, draft: Draft): boolean {
  const { dialect } = draft;
  const node = withoutMinus(term);
  if (node.type !== "field" || !takesValue(term, dialect)) return false;
  // A star is syntax of the query's text, which a parameter need not share.
  if (node.prefix && takesPrefix(node.text, dialect)) return false;
  const name = (isExclusion(term) ? `-${node.field}` : node.field) as FieldParameter;
  if (!dialect.parameters?.includes(name)) return false;
  const earlier = draft.fields[name] ?? [];
  // A service would take two wanted values as alternatives, or keep only one.
  if (!isExclusion(term) && earlier.length > 0) return false;
  draft.fields[name] = [...earlier, node.text];
  return true;
}

/** Sends a term in the query's text if the dialect can say it, and says whether it can. */
function sendAsText(term: QueryNode, hasWantedWords: boolean, draft: Draft): boolean {
  const { dialect, engine } = draft;
  const canSubtract = dialect.andNot && hasWantedWords;
  if (!takesValue(term, dialect) || !writeTerm(canSubtract ? withoutMinus(term) : term, dialect)) return false;
  draft.terms.push(term);
  const mayBeIgnored = isExclusion(term) || (term.type === "field" && term.field === "site");
  if (dialect.soft && mayBeIgnored && canCheck(term, engine)) recheck(term, draft);
  return true;
}

/** Sends those of the nodes that the dialect can say. */
function sendInstead(nodes: QueryNode[], draft: Draft): void {
  draft.terms.push(...nodes.filter((node) => writeTerm(node, draft.dialect)));
}

/** What to send for a term that is checked locally, so that the service still finds all that the term matches. */
function broadened(term: QueryNode): QueryNode[] {
  if (term.type === "and") return term.nodes.flatMap(broadened);
  if (term.type !== "or") return looseWords(term);
  // Requiring the words of one alternative would hide what the others match.
  const alternatives = term.nodes.map(broadened);
  if (alternatives.some((words) => words.length === 0)) return [];
  return [
    group(
      "or",
      alternatives.map((words) => group("and", words)),
    ),
  ];
}

/** For a term that the service can't be asked for. Its plain words are still sent. */
function checkOrReport(term: QueryNode, draft: Draft): void {
  if (canCheck(term, draft.engine)) {
    draft.local.push(term);
    sendInstead(broadened(term), draft);
  } else {
    draft.lost.push(printQuery(term));
    sendInstead(looseWords(term), draft);
  }
}

/** The prefixes in a term that the service would take for plain words. */
function unservedPrefixes(term: QueryNode, { dialect }: Draft): Leaf[] {
  return leavesOf(term).filter((leaf) => leaf.prefix && !takesPrefix(leaf.text, dialect));
}

function reportPrefix({ text }: Leaf, draft: Draft): void {
  // A dialect that doesn't say may be for a service that has prefixes.
  if (draft.dialect.prefix === undefined) draft.notes.push(`${text} is sent as a word, and may not work as a prefix`);
  else draft.lost.push(`${text} as a prefix`);
}

function planTerm(term: QueryNode, hasWantedWords: boolean, draft: Draft): void {
  const prefixes = unservedPrefixes(term, draft);
  const lacksPrefix = prefixes.length > 0 && draft.dialect.prefix !== undefined;
  // Excluding only the stem, as a word, would let its other forms through.
  const isBetterChecked = lacksPrefix && isExclusion(term) && canCheck(term, draft.engine);
  const isSent = !isBetterChecked && (sendAsParameter(term, draft) || sendAsText(term, hasWantedWords, draft));
  if (isSent || !isExclusion(term)) {
    for (const prefix of prefixes) reportPrefix(prefix, draft);
  }
  if (!isSent) checkOrReport(term, draft);
}

/** A binary exclusion needs words on its left, and those may all have gone into parameters. */
function withdrawLoneExclusions(draft: Draft): void {
  const { dialect, terms } = draft;
  if (!dialect.andNot || !terms.every(isExclusion) || writeNode(group("and", terms), dialect)) return;
  for (const exclusion of terms.splice(0)) {
    if (!draft.local.includes(exclusion)) checkOrReport(exclusion, draft);
  }
}

function reportCrowdedAlternatives(draft: Draft): void {
  const wanted = draft.terms.filter((term) => !isExclusion(term));
  if (!draft.dialect.orAlone || wanted.length < 2) return;
  for (const term of wanted) {
    if (term.type === "or") draft.lost.push(`${printQuery(term)} beside other terms`);
  }
}

/** Makes each required term a parameter, a part of the query's text, a local check or a loss. */
export function planTerms(terms: QueryNode[], draft: Draft): void {
  const hasWantedWords = terms.some(asksForWords);
  for (const term of terms) planTerm(term, hasWantedWords, draft);
  withdrawLoneExclusions(draft);
  reportCrowdedAlternatives(draft);
}
