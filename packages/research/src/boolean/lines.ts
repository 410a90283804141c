// Finds the lines of a strategy and their numbers, as papers print them and databases export them.
import { SearchError } from "@fossick/core";
import { hasWords } from "@fossick/core/text";
import type { Clause, Term } from "./clause.ts";
import { inPlainCharacters, withBlankPhrases } from "./tokens.ts";

export interface Line {
  /** Its own number, or else its place in the strategy. */
  number: number;
  /** In plain characters, with spaces where its number was. */
  text: string;
}

export interface Lines {
  lines: Line[];
  isNumbered: boolean;
  /** What stands above the first numbered line, such as the name of the database. */
  heading?: string;
}

/** What the reader of one line is given. */
export interface LineContext {
  notes: Set<string>;
  /** An earlier line, whose number was typed at `position`. */
  line(number: number, position: number): Clause;
  /** The line that a term such as `#3` or `3` stands for; `undefined` for any other term. */
  referredTo(term: Term): Clause | undefined;
}

const LINE_BREAK = /\r\n|[\n\r\v\f\u0085\u2028\u2029]/;
/** `1.`, `1)`, `(1)`, `#1` or `1`. A number before an operator is the first term of its line. */
const LABEL = /^ *(?:\(|# ?)?(\d{1,4})(?:[.):] *| +)(?! |$|(?:and|or|not|adj\d*)(?: |\())/i;
/** A label that could not be the first word of a lone line. */
const FIRST_LABEL = /^ *(?:#1\.?|1[.)]) /;
/** The last column of a table of searches. */
const COUNT_COLUMN = /\t[\d,]{1,12}$/;
const STARTS_WITH_OPERATOR = /^ *(?:(?:and|or|not|adj\d*)(?![^ ("])(?![ /]{0,3}\d{1,4} ?[-–,])|[)[])/i;
const ENDS_IN_OPERATOR = /[ )\]](?:and|or|not|adj\d*)$/i;
/** Ovid's count of results, whose closing bracket is sometimes cut off. */
const CUT_COUNT = /\. \(\d+$/;

/** `or 1-3` and `or/ 1-3`, which are `or/1-3`. */
const LOOSE_RANGE = /^( {0,20}(?:and|or))[ /]{1,3}(?=\d{1,3} ?[-–,])/i;
/** `1-3/or`, which is `or/1-3` too. */
const REVERSED_RANGE = /^( *)(\d[-–,\d]*)\/(and|or)$/i;
/** `# 1`, which is `#1`. */
const LOOSE_MARK = /# (?=\d)/g;
/** A row that only combines other lines. */
const COMBINATION = /^(?:[#\d() ]|and|or|not)+$/i;
/** PubMed's history starts each line with this word. */
const SEARCH = /^ *Search:? /;

const labelOf = (row = ""): number | undefined => Number(LABEL.exec(row)?.[1]) || undefined;
const blank = (row: string, part: RegExp): string => row.replace(part, (found) => " ".repeat(found.length));

/** In `3<tab>2`, the second number is the search. */
function withoutCount(row: string): string {
  const rest = row.replace(COUNT_COLUMN, "");
  return labelOf(inPlainCharacters(rest)) ? rest : row;
}

function hasOpenBracket(text: string): boolean {
  const signs = withBlankPhrases(text).replace(CUT_COUNT, "");
  return signs.split(/[([]/).length > signs.split(/[)\]]/).length;
}

/** Whether a row is the rest of a line that was too long for the page. */
const continues = ({ text }: Line, row: string): boolean =>
  STARTS_WITH_OPERATOR.test(row) || ENDS_IN_OPERATOR.test(text.slice(-10)) || hasOpenBracket(text);

function unnumberedLines(rows: string[]): Line[] {
  const lines: Line[] = [];
  for (const row of rows) {
    const last = lines.at(-1);
    if (last && continues(last, row)) last.text += ` ${row}`;
    else lines.push({ number: lines.length + 1, text: row });
  }
  return lines;
}

function numberedLines(rows: string[]): Line[] {
  const lines: Line[] = [];
  for (const row of rows) {
    const last = lines.at(-1);
    const number = labelOf(row);
    if (last && number !== last.number + 1 && continues(last, row)) {
      last.text += ` ${row}`;
    } else if (number && number > (last?.number ?? 0)) {
      lines.push({ number, text: blank(row, LABEL) });
    } else if (last && !number && row === rows.at(-1) && COMBINATION.test(row)) {
      lines.push({ number: last.number + 1, text: row });
    } else {
      const problem = number ? `is numbered ${number}` : "has no number";
      throw new SearchError("invalid-query", `the line after line ${last?.number} ${problem}`, {
        remedy: "Number the lines in rising order, and put each search on one line, without titles.",
      });
    }
  }
  return lines;
}

/** The row at which numbered lines start, or -1. One number alone may be a word, as in `5 fluorouracil`. */
function firstNumberedRow(rows: string[]): number {
  const labels = rows.map(labelOf);
  const start = labels.findIndex((label) => label !== undefined);
  const first = labels[start];
  if (first === undefined) return -1;
  if (start === 0 && FIRST_LABEL.test(rows[0] ?? "")) return 0;
  if (rows.length > 2 && !labels.includes(undefined)) return 0;
  return (start === 0 || first === 1) && labels.includes(first + 1) ? start : -1;
}

/** PubMed's history lists the latest search first. */
function isLatestFirst(rows: string[]): boolean {
  const labels = rows.map((row) => labelOf(row) ?? Number.NaN);
  return labels.every((label, index) => label > (labels[index + 1] ?? 0));
}

function tidied(lines: Line[]): Line[] {
  const isHistory = lines.length > 1 && lines.slice(0, -1).every(({ text }) => SEARCH.test(text));
  return lines.map(({ number, text }) => {
    const search = isHistory ? blank(text, SEARCH) : text;
    return {
      number,
      text: search.replace(REVERSED_RANGE, "$1$3/$2").replace(LOOSE_RANGE, "$1/").replace(LOOSE_MARK, " #"),
    };
  });
}

export function linesOf(strategy: string): Lines {
  const rows = strategy
    .split(LINE_BREAK)
    .map((row) => (labelOf(inPlainCharacters(row)) ? withoutCount(row.trimEnd()) : row))
    .map((row) => inPlainCharacters(row).trimEnd())
    .filter((row) => hasWords(row) || /[()[\]"|]/.test(row));
  if (isLatestFirst(rows)) rows.reverse();
  const start = firstNumberedRow(rows);
  if (start < 0) return { lines: tidied(unnumberedLines(rows)), isNumbered: false };

  const lines = tidied(numberedLines(rows.slice(start)));
  if (lines.length === 1 && / 2[.)] /.test(withBlankPhrases(lines[0]?.text ?? ""))) {
    throw new SearchError("invalid-query", "line 1 runs on into line 2", { remedy: "Put a line break before each." });
  }
  return { lines, isNumbered: true, heading: rows.slice(0, start).join(" ").trim() || undefined };
}
