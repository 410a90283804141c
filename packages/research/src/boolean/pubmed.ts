// Reads a line in PubMed's syntax.
import { DATE_SHAPE, daysIn } from "@fossick/core/query";
import { type Clause, mapTerms, type Term } from "./clause.ts";
import { isDateTag, readTag } from "./field-tags.ts";
import type { LineContext } from "./lines.ts";
import { parseLine } from "./parse-line.ts";
import { faultAt, tokensOf } from "./tokens.ts";

/** PubMed's own search builder writes "up to the present" as a range that ends in this year. */
export const NO_END = "3000";
/** The dash in `2020-2022`, where PubMed wants a colon. */
const DASH_BETWEEN_YEARS = /(?<=^\d{4})[-–—](?=\d{4}$)/;
const IN_SQUARE_BRACKETS = /\[([^[\]]{1,60})\]/g;

export function hasPubmedTags(line: string): boolean {
  return [...line.matchAll(IN_SQUARE_BRACKETS)].some(([, tag = ""]) => readTag(tag).name !== undefined);
}

/** A term with a date tag, as one word such as `2019:2024/2/22`, with its days. `"last 5 years"[dp]` stays as it is. */
export function asDates(term: Term): Term {
  const text = term.parts
    .map((part) => part.text.replaceAll(" ", ""))
    .join("")
    .replace(DASH_BETWEEN_YEARS, ":");
  const [start = "", end = start, ...others] = text.split(":");
  if (!DATE_SHAPE.test(start) || !DATE_SHAPE.test(end) || others.length > 0) return term;
  const from = daysIn(start)?.first;
  const to = daysIn(end)?.last;
  if (!from || !to || from > to) throw faultAt(text, term.position, "is not a possible date or range of dates");
  return { ...term, parts: [{ text, isQuoted: false }], days: { from, to: to < NO_END ? to : undefined } };
}

function withTag(term: Term): Term {
  if (!term.ending) return term;
  const tag = readTag(term.ending.text);
  return isDateTag(tag) ? asDates({ ...term, tag }) : { ...term, tag };
}

export function readPubmedLine(text: string, context: LineContext): Clause {
  return mapTerms(parseLine(tokensOf(text), context.notes), (term) => context.referredTo(term) ?? withTag(term));
}
