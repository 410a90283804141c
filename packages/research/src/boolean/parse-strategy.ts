import { SearchError } from "@fossick/core";
import { type Term, takeTag, takeTerm } from "./term.ts";
import { faultAt, type Token, tokensOf } from "./tokens.ts";

/** A parsed strategy. `a NOT b` is an `and` of `a` and a `not`. */
export type Clause = Term | { type: "not"; clause: Clause } | Combination;

export interface Combination {
  type: "and" | "or";
  clauses: Clause[];
  /** How many combinations deep it goes. Brackets that change nothing add none. */
  depth: number;
}

/** The whole strategy, or a pair of brackets, as far as it has been read. */
interface Level {
  opening?: Token;
  soFar?: Clause;
  /** The operator that waits for its right side. */
  operator?: Token;
}

const MAX_LENGTH = 20_000;
const MAX_DEPTH = 200;

export function termsIn(clause: Clause): Term[] {
  if (clause.type === "term") return [clause];
  return clause.type === "not" ? termsIn(clause.clause) : clause.clauses.flatMap(termsIn);
}

function depthOf(clause: Clause): number {
  if (clause.type === "term") return 0;
  return clause.type === "not" ? depthOf(clause.clause) : clause.depth;
}

function combine(type: "and" | "or", left: Clause, right: Clause): Combination {
  const membersOf = (side: Clause): Clause[] => (side.type === type ? side.clauses : [side]);
  const depthWith = (side: Clause): number => (side.type === type ? side.depth : depthOf(side) + 1);
  const depth = Math.max(depthWith(left), depthWith(right));
  if (depth > MAX_DEPTH) throw new SearchError("invalid-query", `the strategy is nested over ${MAX_DEPTH} deep`);
  return { type, clauses: membersOf(left).concat(membersOf(right)), depth };
}

/** No operator binds tighter than another: each joins all that came before it to what follows. None at all is AND. */
function addClause(level: Level, clause: Clause): void {
  const operator = level.operator?.text;
  const right: Clause = operator === "NOT" ? { type: "not", clause } : clause;
  level.soFar = level.soFar ? combine(operator === "OR" ? "or" : "and", level.soFar, right) : right;
  level.operator = undefined;
}

function addOperator(level: Level, operator: Token): void {
  const isAndNot = level.operator?.text === "AND" && operator.text === "NOT";
  if (!level.soFar || (level.operator && !isAndNot)) {
    throw faultAt(operator.text, operator.position, "has no term before it", "Put it in quotes if it is a word.");
  }
  level.operator = operator;
}

function finish({ opening, soFar, operator }: Level): Clause {
  if (operator) {
    throw faultAt(operator.text, operator.position, "has no term after it", "Put it in quotes if it is a word.");
  }
  if (soFar) return soFar;
  if (opening) throw faultAt("the bracket", opening.position, "holds no term");
  throw new SearchError("invalid-query", "the query has no words to search for");
}

/** Gives the tag at the head of `tokens`, if there is one, to each term of a bracket that has none of its own. */
function shareTag(bracket: Clause, tokens: Token[], notes: Set<string>): void {
  const tag = takeTag(tokens);
  if (!tag) return;
  for (const term of termsIn(bracket)) term.tag ??= tag;
  notes.add(`[${tag.spelling}] follows a bracket, and is applied to each term inside it`);
}

/** In `head and neck cancer[tiab]`, the "and" was probably meant as a word of the term. */
function noteSplitTerms(tokens: Token[], notes: Set<string>): void {
  let suspect: Token | undefined;
  for (const [index, token] of tokens.entries()) {
    if (token.kind === "word") continue;
    if (token.kind === "tag" && suspect) {
      const what = `"${suspect.typed}" at position ${suspect.position}`;
      notes.add(`${what} is read as an operator: put the whole term in quotes if it is a word of it`);
    }
    suspect = token.typed && tokens[index - 1]?.kind === "word" ? token : undefined;
  }
}

/** In `child *` and `(a OR b)*`, the star was meant to truncate. */
function noteLoneStars(tokens: Token[], notes: Set<string>): void {
  for (const { kind, text, position } of tokens) {
    if (kind === "word" && text === "*")
      notes.add(`the star at position ${position} ends no word, so it makes no prefix`);
  }
}

/** Parses a strategy. It keeps a list of the open brackets, since real ones have too many for a recursive parser. */
export function parseStrategy(text: string): { clause: Clause; notes: string[] } {
  if (text.length > MAX_LENGTH) throw new SearchError("invalid-query", `the strategy is over ${MAX_LENGTH} characters`);
  const tokens = tokensOf(text);
  const notes = new Set<string>();
  noteSplitTerms(tokens, notes);
  noteLoneStars(tokens, notes);
  const outerLevels: Level[] = [];
  let level: Level = {};

  for (let token = tokens[0]; token; token = tokens[0]) {
    if (token.kind === "word" || token.kind === "phrase") {
      const term = takeTerm(tokens, token.position);
      if (term) addClause(level, term);
      continue;
    }
    tokens.shift();
    if (token.kind === "tag") throw faultAt(`[${token.text}]`, token.position, "follows no term");
    if (token.kind === "operator") {
      addOperator(level, token);
    } else if (token.kind === "(") {
      outerLevels.push(level);
      level = { opening: token };
    } else {
      const outer = outerLevels.pop();
      if (!outer) throw faultAt("the bracket", token.position, "closes nothing", "Remove it, or add its partner.");
      const bracket = finish(level);
      shareTag(bracket, tokens, notes);
      addClause(outer, bracket);
      level = outer;
    }
  }

  if (level.opening) {
    throw faultAt("the bracket", level.opening.position, "is never closed", "Remove it, or add its partner.");
  }
  return { clause: finish(level), notes: [...notes] };
}
