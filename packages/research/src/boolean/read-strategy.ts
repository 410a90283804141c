// Reads each line of a strategy, and puts the lines that it refers to in their places.
import { SearchError } from "@fossick/core";
import { type Clause, combine, type Term, textOf } from "./clause.ts";
import { type Line, type LineContext, linesOf } from "./lines.ts";
import { refuseOtherDatabases } from "./other-databases.ts";
import { isOvid, readOvidLine } from "./ovid.ts";
import { hasPubmedTags, readPubmedLine } from "./pubmed.ts";
import { faultAt, inPlainCharacters, withBlankPhrases } from "./tokens.ts";

export interface ReadStrategy {
  clause: Clause;
  /** Doubts about how it was read. */
  notes: string[];
}

type ReadLine = (text: string, context: LineContext) => Clause;

interface Reading {
  /** A fault counts only if the last line depends on this one. */
  outcome: Clause | SearchError;
  uses: Set<number>;
  notes: Set<string>;
}

const MAX_LENGTH = 20_000;
const MARKED_NUMBER = /^#\d+(?:$|[-,]|and|or|not)/i;
/** Ovid's `or/1-5,8`, which is written in PubMed's strategies too. */
const RANGES = /^(and|or)\/(\d[-–—\d, ]*)$/i;
/** Longer numbers are years and identifiers. */
const BARE_NUMBERS = /^\d{1,3}(?: [\d,]+)*$/;
/** `#3`, or a small number with nothing but operators and brackets beside it. */
const REFERENCE = /(?:^|[ (])(?:#|and\/|or\/)\d|(?:^|\(|\b(?:and|or|not) ) ?\d{1,3} *(?:$|\)|(?:and|or|not)\b)/i;

function referenceIn({ parts, ending, position }: Term, takesBareNumbers: boolean): number | undefined {
  const text = textOf(parts);
  const isMarked = parts.some((part) => !part.isQuoted && MARKED_NUMBER.test(part.text));
  const isBare = takesBareNumbers && !ending && !parts.some((part) => part.isQuoted) && BARE_NUMBERS.test(text);
  if (!isMarked && !isBare) return undefined;
  if (/^#?\d+$/.test(text) && !ending) return Number(text.replace("#", ""));
  const remedy = "Put an operator between a line's number and other terms, or quotes around a number to search for.";
  throw faultAt(text, position, "refers to another search, which can't have words or a field beside it", remedy);
}

/** The lines of a term such as `or/1-5,8`, combined; `undefined` for any other term. */
function combinedLines({ parts, ending, position }: Term, line: LineContext["line"]): Clause | undefined {
  const [, operator, ranges] = RANGES.exec(textOf(parts)) ?? [];
  if (!ranges || ending || parts[0]?.isQuoted) return undefined;
  const lines: Clause[] = [];
  for (const range of ranges.split(",")) {
    const [first = 0, last = first, ...others] = range.split(/[-–—]/).map(Number);
    if (!(first <= last) || others.length > 0) throw faultAt(range.trim(), position, "is not a range of lines");
    for (let number = first; number <= last; number++) lines.push(line(number, position));
  }
  return combine(operator?.toLowerCase() === "or" ? "or" : "and", lines);
}

/** A strategy of one line has no others to refer to, so its bare numbers are words. */
function readAlone(text: string, read: ReadLine): ReadStrategy {
  const notes = new Set<string>();
  const line = (number: number, position: number): never => {
    throw faultAt(`#${number}`, position, "refers to another search", "Give that search too, on a line above.");
  };
  const referredTo = (term: Term): Clause | undefined => {
    const number = referenceIn(term, false);
    if (number !== undefined) line(number, term.position);
    if (!term.ending && !term.parts[0]?.isQuoted && /^\d\d?$/.test(textOf(term.parts))) {
      notes.add(`${textOf(term.parts)} at position ${term.position} is searched for as a number, and is not a line`);
    }
    return combinedLines(term, line);
  };
  const clause = read(text, { notes, line, referredTo });
  return { clause, notes: [...notes] };
}

function readAmong({ number, text }: Line, earlier: Map<number, Reading>, read: ReadLine): Reading {
  const uses = new Set<number>();
  const notes = new Set<string>();
  let inherited: SearchError | undefined;
  const line = (other: number, position: number): Clause => {
    const outcome = earlier.get(other)?.outcome;
    if (!outcome) throw faultAt(`${other}`, position, "names no earlier line", "Put it in quotes if it is a word.");
    uses.add(other);
    if (!(outcome instanceof SearchError)) return outcome;
    inherited = outcome;
    throw outcome;
  };
  const referredTo = (term: Term): Clause | undefined => {
    const other = referenceIn(term, true);
    return other === undefined ? combinedLines(term, line) : line(other, term.position);
  };
  try {
    return { outcome: read(text, { notes, line, referredTo }), uses, notes };
  } catch (error) {
    if (!(error instanceof SearchError)) throw error;
    const { reason, remedy } = error;
    return {
      outcome: inherited ?? new SearchError("invalid-query", `line ${number}: ${reason}`, { remedy }),
      uses,
      notes,
    };
  }
}

/** The last line is the search. */
function readTogether(lines: Line[], last: Line, read: ReadLine): ReadStrategy {
  const readings = new Map<number, Reading>();
  for (const line of lines.slice(0, -1)) readings.set(line.number, readAmong(line, readings, read));
  const final = readAmong(last, readings, read);
  if (final.outcome instanceof SearchError) throw final.outcome;
  readings.set(last.number, final);

  // A set's loop also visits what is added during it.
  const used = new Set([last.number]);
  for (const number of used) for (const other of readings.get(number)?.uses ?? []) used.add(other);
  const notes = [...readings].flatMap(([number, reading]) => {
    if (!used.has(number)) return `line ${number} is not used by the last line, so it is not searched for`;
    return [...reading.notes].map((note) => `line ${number}: ${note}`);
  });
  return { clause: final.outcome, notes };
}

export function readStrategy(text: string): ReadStrategy {
  if (text.length > MAX_LENGTH) throw new SearchError("invalid-query", `the strategy is over ${MAX_LENGTH} characters`);
  const { lines, isNumbered, heading } = linesOf(text);
  const signs = lines.map((line) => ({ ...line, text: withBlankPhrases(line.text).replace(/ +/g, " ").trim() }));
  const isPubmed = signs.some((line) => hasPubmedTags(line.text));
  const inOvid = signs.some((line) => isOvid(line.text, !isPubmed && lines.length > 1));
  const doubts = refuseOtherDatabases(signs, isPubmed || inOvid);
  const read = inOvid ? readOvidLine : readPubmedLine;
  if (heading) doubts.push(`"${heading.slice(0, 80)}" stands above the numbered lines, and is not searched for`);

  const last = lines.at(-1);
  const areSearches = lines.length > 1 && (inOvid || signs.some((line) => REFERENCE.test(line.text)));
  const isHistory = last !== undefined && (isNumbered || areSearches);
  if (!isHistory && lines.length > 1) {
    doubts.push("the lines have no numbers and none refers to another, so they are read as one, with AND between them");
  }
  const { clause, notes } = isHistory ? readTogether(lines, last, read) : readAlone(inPlainCharacters(text), read);
  return { clause, notes: [...doubts, ...notes] };
}
