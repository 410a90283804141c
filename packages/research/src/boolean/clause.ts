// A strategy as a tree, in PubMed's terms, whatever syntax it was written in.
import { SearchError } from "@fossick/core";
import type { Tag } from "./field-tags.ts";
import type { Token } from "./tokens.ts";

/** `a NOT b` is an `and` of `a` and a `not`. The lines that refer to one line share its clause. */
export type Clause = Term | { type: "not"; clause: Clause } | Combination;

/** Words and phrases with no operator between them, and the field in which they are sought. */
export interface Term {
  type: "term";
  parts: Part[];
  /** Where it starts in its line, from 1. */
  position: number;
  /** The tag, field suffix or heading's slash that follows it, as it was typed. */
  ending?: Token;
  tag?: Tag;
  /** For a date or a range of dates: its first and last day. An open end is absent. */
  days?: { from: string; to?: string };
  /** Its `?`, `#` and `*3` are Ovid's wildcards. */
  hasOvidWildcards?: boolean;
  /** It comes from Ovid's `limit`, so it describes a record whatever its tag. Without a tag, PubMed lacks it too. */
  isLimit?: boolean;
  /** How PubMed's field differs from the one that was asked for. */
  fieldChange?: Change;
}

export interface Part {
  text: string;
  isQuoted: boolean;
}

export interface Combination {
  type: "and" | "or";
  clauses: Clause[];
  /** For an `and` of two clauses that must also stand near each other: Ovid's operator, such as `adj3`. */
  nearness?: string;
  /** How many combinations deep it goes. Brackets that change nothing add none. */
  depth: number;
  /** About how many characters it takes to write out. */
  length: number;
}

/** An approximation, and whether the clause then matches more records or fewer. */
export interface Change {
  what: string;
  matches: "more" | "fewer" | "others";
  /** It is as near as two databases come, so it does not throw under `strict`. */
  isSlight?: boolean;
}

const MAX_DEPTH = 200;
const MAX_WRITTEN_LENGTH = 100_000;

export const textOf = (parts: Part[]): string => parts.map((part) => part.text).join(" ");

export function termsIn(clause: Clause): Term[] {
  if (clause.type === "term") return [clause];
  return clause.type === "not" ? termsIn(clause.clause) : clause.clauses.flatMap(termsIn);
}

function depthOf(clause: Clause): number {
  if (clause.type === "term") return 0;
  return clause.type === "not" ? depthOf(clause.clause) : clause.depth;
}

function lengthOf(clause: Clause): number {
  if (clause.type === "term") return `${printTerm(clause)} OR `.length;
  return clause.type === "not" ? lengthOf(clause.clause) : clause.length;
}

/** Joins clauses. It measures them first, since a few lines that each use the last one twice grow past any memory. */
export function combine(type: "and" | "or", members: Clause[], nearness?: string): Clause {
  const [first] = members;
  if (first && members.length === 1) return first;
  const isMergedIn = (member: Clause): member is Combination => member.type === type && !member.nearness && !nearness;
  let depth = 0;
  let length = 0;
  for (const member of members) {
    depth = Math.max(depth, isMergedIn(member) ? member.depth : depthOf(member) + 1);
    length += lengthOf(member);
  }
  if (depth > MAX_DEPTH) throw new SearchError("invalid-query", `the strategy is nested over ${MAX_DEPTH} deep`);
  if (length > MAX_WRITTEN_LENGTH) {
    const reason = `the strategy is over ${MAX_WRITTEN_LENGTH} characters once its lines are written out`;
    throw new SearchError("invalid-query", reason, { remedy: "Divide it into several searches." });
  }
  const clauses = ([] as Clause[]).concat(...members.map((member) => (isMergedIn(member) ? member.clauses : member)));
  return { type, clauses, nearness, depth, length };
}

/** A clause with another in the place of each term. */
export function mapTerms(clause: Clause, replace: (term: Term) => Clause): Clause {
  if (clause.type === "term") return replace(clause);
  if (clause.type === "not") return { type: "not", clause: mapTerms(clause.clause, replace) };
  const members = clause.clauses.map((member) => mapTerms(member, replace));
  return combine(clause.type, members, clause.nearness);
}

/** A term with other words, as one phrase. */
export function reworded(term: Term, text: string): Term {
  return { ...term, parts: [{ text, isQuoted: text.includes(" ") }] };
}

/** A term much as it was typed, for a message. */
export function printTerm({ parts, tag }: Term): string {
  const words = parts.map(({ text, isQuoted }) => (isQuoted ? `"${text}"` : text)).join(" ");
  return tag ? `${words}[${tag.spelling}]` : words;
}
