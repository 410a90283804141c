// Reads a line in the syntax of Ovid MEDLINE.
import { SearchError } from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import { type Clause, combine, mapTerms } from "./clause.ts";
import { readTag } from "./field-tags.ts";
import type { LineContext } from "./lines.ts";
import { readLimits } from "./ovid-limits.ts";
import { FIELD_CODES, readOvidTerm, SUBHEADING_CODES } from "./ovid-terms.ts";
import { parseLine } from "./parse-line.ts";
import { faultAt, isText, type Token, tokensOf } from "./tokens.ts";

/** Published strategies lose the last dot of a suffix and gain spaces, so known codes are read in any such form. */
function tokenPattern(): string {
  const field = `(?:${FIELD_CODES})`;
  const subheading = `(?:${SUBHEADING_CODES})`;
  const knownFields = `\\. ?${field}(?: ?[,.] ?${field})*(?:,? ?\\.)?`;
  const anyFields = "\\.[a-z]{2}(?:, ?[a-z]{2})*\\.";
  const slash = `/(?: ?${subheading}(?: ?, ?${subheading})*)?`;
  const suffix = `(?:${anyFields}(?! ?${field}\\b)|${knownFields}|${slash})(?=[ )[]|$)`;
  const phraseOrComment = '"(?<phrase>[^"]*)"(?<star>[*$]?)|\\[(?<tag>[^[\\]]*)\\]';
  return `${phraseOrComment}|(?<suffix>${suffix})|(?<nearness>adj\\d{0,2})(?=[ ("]|$)|(?<word>(?:(?!${suffix})[^ ()[\\]"])+)|[^ ]`;
}

const TOKEN = /* @__PURE__ */ lazyPattern(/* @__PURE__ */ tokenPattern(), "gi");

const SIGNS = [
  /\.(?:ti|ab|tw|mp|kf)(?:,\w\w)*(?:[ .)]|$)|[^ .]\.(?:pt|sh|fs|xs|kw|af|hw|nm|ot|au|jn|rn|ed|yr|lg)(?:,\w\w)*\.(?:[ )]|$)/i,
  // A heading, and one with a subheading.
  /(?:^| )[^ /]+\/(?:$|\)| \[| \(\d| (?:and|or|not) )/i,
  /(?:^|[ (])(?:exp |\*(?! ))[^/[]{1,100}\/\w\w(?:$|[,)]| \[[^\]]{5}| \(\d| (?:and|or|not) )/i,
  /[^ ] adj\d{0,2} (?!and |or |not )|\)adj\d*\(/i,
  /[a-z]{2}\$\d?(?:[ )[]|$)/,
  /^(?:limit \d+ to |remove duplicates from \d)|\/ (?:exp|use \w+)$/i,
];
const SUBHEADING_AT_END = /* @__PURE__ */ lazyPattern(() => `[a-z"]/(?:${SUBHEADING_CODES})(?:, ?\\w\\w)*$`, "");

/** What Ovid prints after a search: `(412)`, or a bare number after a suffix. */
const COUNT = / \([\d,]{1,12}\)?$|(?<=[./\]] {0,20}) [\d,]{1,12}$/;
/** A number after these is a line. */
const WANTS_TERM = /(?:^|[ )])(?:and|or|not|adj\d{0,2}) ?\/?$|^$/i;
const FINAL_COMMENT = / \[[^[\]]*\]$/;
const LIMIT = /^limit #?(\d+) to (.+)$/i;
const WITHOUT_DUPLICATES = /^remove duplicates from (\d+)$/i;
/** Commands that choose records by hand, count words or pick a file, which no other database can repeat. */
const OTHER_COMMAND = /^from \d+ keep |\/freq ?=|(?:^\d+|[./]) use \w+$/i;

/** Whether a line, with its phrases blank, has a sign of Ovid's syntax. `Asthma/dt` is one only if `mayGuess`. */
export function isOvid(line: string, mayGuess: boolean): boolean {
  return SIGNS.some((sign) => sign.test(line)) || (mayGuess && SUBHEADING_AT_END().test(line));
}

/** Some reviews print `Otters/ exp`. */
const withExpFirst = (line: string): string => (/\/ exp$/i.test(line) ? `exp ${line.slice(0, -" exp".length)}` : line);

function withoutCount(line: string): string {
  const rest = line.replace(COUNT, "").trimEnd();
  return WANTS_TERM.test(rest) ? line : rest;
}

/** Square brackets after a suffix or at the end hold a comment. Elsewhere they would be PubMed's tag. */
function withoutComments(tokens: Token[]): Token[] {
  return tokens.filter(({ kind, text, position }, index) => {
    if (kind !== "tag") return true;
    const isLast = index === tokens.length - 1;
    if (tokens[index - 1]?.kind === "suffix" || (isLast && !readTag(text).name)) return false;
    const remedy = "Write the whole strategy for PubMed or for Ovid, and put a term with square brackets in quotes.";
    throw faultAt(`[${text}]`, position, "is not Ovid's syntax, as other parts of the strategy are", remedy);
  });
}

function noteMissingOperators(tokens: Token[], notes: Set<string>): void {
  for (const [index, token] of tokens.entries()) {
    const before = tokens[index - 1];
    if (!before || before.kind === "operator" || before.kind === "(") continue;
    const startsAnother = token.kind === "(" || (isText(token) && !isText(before));
    if (startsAnother) notes.add(`there is no operator before position ${token.position}, so AND is assumed`);
  }
}

export function readOvidLine(typed: string, context: LineContext): Clause {
  const text = withExpFirst(withoutCount(typed.trimEnd()));
  const command = text.replace(FINAL_COMMENT, "").trim().replace(/ +/g, " ");
  const position = text.search(/\S/) + 1;
  if (OTHER_COMMAND.test(command)) {
    throw new SearchError("invalid-query", `Ovid's "${command.slice(0, 60)}" can't be translated`, {
      remedy: "Remove it.",
    });
  }
  const [, limited, limits] = LIMIT.exec(command) ?? [];
  if (limits) return combine("and", [context.line(Number(limited), position), readLimits(limits)]);
  const [, deduplicated] = WITHOUT_DUPLICATES.exec(command) ?? [];
  if (deduplicated) return context.line(Number(deduplicated), position);

  const tokens = withoutComments(tokensOf(text, TOKEN()));
  noteMissingOperators(tokens, context.notes);
  return mapTerms(parseLine(tokens, context.notes), (term) => context.referredTo(term) ?? readOvidTerm(term));
}
