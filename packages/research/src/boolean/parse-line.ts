// The grammar that PubMed and Ovid share: terms, brackets, and operators that apply from left to right.
import { SearchError } from "@fossick/core";
import { hasWords } from "@fossick/core/text";
import { type Clause, combine, type Part, type Term, termsIn } from "./clause.ts";
import { isDateTag, readTag } from "./field-tags.ts";
import { faultAt, isText, type Token } from "./tokens.ts";

/** The whole line, or a pair of brackets, as far as it has been read. */
interface Level {
  opening?: Token;
  /** Each clause, with the operator before it. */
  operands: { operator?: Token; clause: Clause }[];
  /** The operator that waits for its right side. */
  operator?: Token;
}

const QUOTE_IT = "Put it in quotes if it is a word.";
const PAIR_IT = "Remove it, or add its partner.";

const isEnding = (token: Token | undefined): boolean => token?.kind === "tag" || token?.kind === "suffix";
const takeEnding = (tokens: Token[]): Token | undefined => (isEnding(tokens[0]) ? tokens.shift() : undefined);

function takeParts(tokens: Token[]): Part[] {
  const parts: Part[] = [];
  for (let next = tokens[0]; next && isText(next); next = tokens[0]) {
    parts.push({ text: next.text, isQuoted: next.kind === "phrase" });
    tokens.shift();
  }
  return parts;
}

/** Takes the term that starts at `position`, at the head of `tokens`; `undefined` if it is punctuation alone. */
function takeTerm(tokens: Token[], position: number): Term | undefined {
  const parts = takeParts(tokens);
  const ending = takeEnding(tokens);
  const isDate = ending?.kind === "tag" && isDateTag(readTag(ending.text));
  // Each end of a range may have the tag: "2006"[dp] : "2023"[dp].
  if (isDate && tokens[0]?.kind === "word" && tokens[0].text.startsWith(":")) {
    parts.push(...takeParts(tokens));
    takeEnding(tokens);
  }
  return parts.some((part) => hasWords(part.text)) ? { type: "term", parts, position, ending } : undefined;
}

/** Gives an ending to each term that has none of its own. */
function shareEnding(clause: Clause, ending: Token | undefined): void {
  if (!ending) return;
  for (const term of termsIn(clause)) {
    // In `(PET/CT or MRI).tw.`, the slash starts no subheading.
    const last = term.parts.at(-1);
    if (last && term.ending?.text.startsWith("/") && term.ending.text !== "/" && ending.text.startsWith(".")) {
      last.text += term.ending.text;
      term.ending = undefined;
    }
    term.ending ??= ending;
  }
}

/** Ovid's `adj` alone binds tighter than the other operators. Both its sides are in one field. */
function addClause(level: Level, clause: Clause): void {
  const { operator, operands } = level;
  const last = operands.at(-1);
  if (last && operator?.text.startsWith("ADJ")) {
    shareEnding(last.clause, termsIn(clause).at(-1)?.ending);
    last.clause = combine("and", [last.clause, clause], operator.text.toLowerCase());
  } else {
    operands.push({ operator, clause });
  }
  level.operator = undefined;
}

function addOperator(level: Level, operator: Token): void {
  const isAndNot = level.operator?.text === "AND" && operator.text === "NOT";
  if (level.operands.length === 0 || (level.operator && !isAndNot)) {
    throw faultAt(operator.text, operator.position, "has no term before it", QUOTE_IT);
  }
  level.operator = operator;
}

/** Each operator joins all that came before it to what follows. None at all is AND. */
function finish({ opening, operands, operator: waiting }: Level): Clause {
  if (waiting) throw faultAt(waiting.text, waiting.position, "has no term after it", QUOTE_IT);
  let soFar: Clause | undefined;
  for (const { operator, clause } of operands) {
    const right: Clause = operator?.text === "NOT" ? { type: "not", clause } : clause;
    soFar = soFar ? combine(operator?.text === "OR" ? "or" : "and", [soFar, right]) : right;
  }
  if (soFar) return soFar;
  if (opening) throw faultAt("the bracket", opening.position, "holds no term");
  throw new SearchError("invalid-query", "the query has no words to search for");
}

/** In `head and neck cancer[tiab]`, the "and" was probably meant as a word of the term. */
function noteSplitTerms(tokens: Token[], notes: Set<string>): void {
  let suspect: Token | undefined;
  for (const [index, token] of tokens.entries()) {
    if (token.kind === "word") continue;
    if (isEnding(token) && suspect) {
      const what = `"${suspect.typed}" at position ${suspect.position}`;
      notes.add(`${what} is read as an operator: put the whole term in quotes if it is a word of it`);
    }
    const before = tokens[index - 1];
    suspect = token.typed && before?.kind === "word" && !/^#?\d+$/.test(before.text) ? token : undefined;
  }
}

/** In `child *` and `(a OR b)*`, the star was meant to truncate. Before a heading it marks a major topic. */
function noteLoneStars(tokens: Token[], notes: Set<string>): void {
  for (const [index, { kind, text, position }] of tokens.entries()) {
    if (kind !== "word" || text !== "*" || tokens[index + 2]?.text.startsWith("/")) continue;
    notes.add(`the star at position ${position} ends no word, so it makes no prefix`);
  }
}

/**
 * Parses a line into terms whose endings are not yet read, and adds any doubts to `notes`.
 * It keeps a list of the open brackets, since real strategies have too many for a recursive parser.
 */
export function parseLine(tokens: Token[], notes: Set<string>): Clause {
  noteSplitTerms(tokens, notes);
  noteLoneStars(tokens, notes);
  const outerLevels: Level[] = [];
  let level: Level = { operands: [] };

  for (let token = tokens[0]; token; token = tokens[0]) {
    if (isText(token)) {
      const term = takeTerm(tokens, token.position);
      if (term) addClause(level, term);
      continue;
    }
    tokens.shift();
    if (token.kind === "tag") throw faultAt(`[${token.text}]`, token.position, "follows no term");
    if (token.kind === "suffix") throw faultAt(token.text, token.position, "follows no term");
    if (token.kind === "operator") {
      addOperator(level, token);
    } else if (token.kind === "(") {
      outerLevels.push(level);
      level = { opening: token, operands: [] };
    } else {
      const outer = outerLevels.pop();
      if (!outer) throw faultAt("the bracket", token.position, "closes nothing", PAIR_IT);
      const bracket = finish(level);
      const ending = takeEnding(tokens);
      shareEnding(bracket, ending);
      if (ending?.kind === "tag")
        notes.add(`[${ending.text}] follows a bracket, and is applied to each term inside it`);
      addClause(outer, bracket);
      level = outer;
    }
  }

  if (level.opening) throw faultAt("the bracket", level.opening.position, "is never closed", PAIR_IT);
  return finish(level);
}
