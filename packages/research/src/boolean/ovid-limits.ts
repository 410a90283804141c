// What follows "limit 5 to" in Ovid.
import { type Clause, combine, mapTerms, printTerm, type Term, textOf } from "./clause.ts";
import { LANGUAGE_CODES } from "./field-tags.ts";
import { asPublicationType, inOvidField, isPublicationType, tagged } from "./ovid-terms.ts";
import { parseLine } from "./parse-line.ts";
import { tokensOf } from "./tokens.ts";

/** `yr="2010 -Current"` or `ed=19460101-20180815`. */
const DATES = /\b(yr|ed|dt|ez) ?= ?"? ?(\d+(?: ?[-–—] ?(?:\d+|current))?) ?"?/gi;
const QUOTED_DATES = /^(\w\w)=(.*)$/;
/** Such as the ages in `all adult (19 plus years)`. */
const EXPLANATION = / \([^()]*\)$/;
const RECENT_YEARS = /^last \d+ years$/;

/** The MeSH headings, of which a record needs one, for each limit that is made of them. */
const HEADINGS: Record<string, string[]> = {
  human: ["humans"],
  humans: ["humans"],
  animals: ["animals"],
  female: ["female"],
  male: ["male"],
  "all infant": ["infant"],
  "all child": ["infant", "child", "adolescent"],
  adolescent: ["adolescent"],
  "all adult": ["adult"],
  "all aged": ["aged"],
};

/** Such as `therapy (maximizes sensitivity)` or `reviews (best balance of sensitivity and specificity)`. */
const CLINICAL_QUERY = /^(reviews|therapy|diagnosis|prognosis|causation-etiology|clinical prediction guides) \((.*)\)$/;

/** PubMed has its own filters for the same kinds of study, each broad or narrow. */
function clinicalFilter(term: Term, kind: string, aim: string): Term {
  const breadth = aim === "maximizes specificity" ? "narrow" : "broad";
  const filter = kind === "reviews" ? "systematic" : `${kind.replace("causation-", "")}/${breadth}`;
  const what = `the limit ${printTerm(term)}, for which PubMed's filter ${filter} stands in`;
  return { ...tagged(term, filter, "sb"), fieldChange: { what, matches: "others" } };
}

/** A limit that PubMed lacks has no tag. */
function readLimit(term: Term): Clause {
  const text = textOf(term.parts).toLowerCase();
  const [, code = "", dates] = QUOTED_DATES.exec(text) ?? [];
  if (dates && term.parts[0]?.isQuoted)
    return inOvidField({ ...term, parts: [{ text: dates, isQuoted: false }] }, code);
  const [, kind, aim = ""] = CLINICAL_QUERY.exec(text) ?? [];
  if (kind) return clinicalFilter(term, kind, aim);
  if (RECENT_YEARS.test(text)) return tagged(term, text, "dp");
  if (text === "abstracts") return tagged(term, "fha", "filter");
  if (isPublicationType(text)) return asPublicationType(term, text);
  const language = text.replace(" language", "");
  if (Object.hasOwn(LANGUAGE_CODES, language)) return tagged(term, language, "la");

  const name = text.replace(EXPLANATION, "");
  const headings = Object.hasOwn(HEADINGS, name) ? HEADINGS[name] : undefined;
  if (!headings) return term;
  const terms = headings.map((heading) => tagged(term, heading, name === "animals" ? "mh:noexp" : "mh"));
  return combine("or", terms);
}

/** One limit, or several with operators between them: `(english language and yr="2010 - 2015")`. */
export function readLimits(text: string): Clause {
  const limits = parseLine(tokensOf(text.replace(DATES, '"$1=$2"')), new Set());
  return mapTerms(limits, (term) => readLimit({ ...term, isLimit: true }));
}
