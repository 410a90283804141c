// Ovid's headings and fields, as PubMed's tags.
import { type Change, type Clause, combine, reworded, type Term, textOf } from "./clause.ts";
import { isDateTag, readTag, type Tag } from "./field-tags.ts";
import { asDates, NO_END } from "./pubmed.ts";
import { faultAt } from "./tokens.ts";

/** PubMed's tag for each of Ovid's fields, and where it matches other records, how. */
const FIELDS: Record<string, [tag: string, matches?: Change["matches"]]> = {
  ti: ["ti"],
  ab: ["ab"],
  tw: ["tiab"],
  mp: ["tw"],
  af: ["all"],
  kf: ["ot"],
  kw: ["ot", "more"],
  hw: ["tw", "more"],
  ot: ["tt"],
  sh: ["mh:noexp"],
  fs: ["sh:noexp"],
  xs: ["sh"],
  pt: ["pt", "more"],
  nm: ["nm"],
  rn: ["rn"],
  au: ["au"],
  in: ["ad"],
  jn: ["ta"],
  jw: ["ta", "fewer"],
  lg: ["la"],
  ui: ["pmid"],
  do: ["aid"],
  yr: ["dp"],
  dt: ["crdt"],
  ez: ["edat"],
  ed: ["edat", "others"],
};

/** The fields that are common enough to be known without their dots, as alternatives of a pattern. */
export const FIELD_CODES = "ti|ab|tw|mp|af|kf|kw|hw|ot|sh|fs|xs|pt|nm|rn|au|jn|ed|yr|lg";

/** MeSH's subheadings, present and retired, as alternatives of a pattern. */
export const SUBHEADING_CODES =
  "aa|ab|ad|ae|ag|ah|ai|an|bi|bl|bs|cf|ch|ci|cl|cn|co|cs|ct|cy|de|df|dg|dh|di|dt|du|ec|ed|eh|em|en|ep|es|et|gd|ge|hi|im|in|ip|ir|is|lj|ma|me|mi|mo|mt|nu|og|pa|pc|pd|ph|pk|po|pp|ps|px|py|ra|re|rh|ri|rt|sc|sd|se|sn|st|su|td|th|tm|to|tr|tu|ul|ur|us|ut|ve|vi";

/** Radiography, radionuclide imaging and ultrasonography became one subheading, diagnostic imaging. */
const NOW_IMAGING = ["ra", "ri", "us", "radiography", "radionuclide imaging", "ultrasonography"];

/** Ovid lists these among its headings, but PubMed finds nothing for them as `[mh]`. */
const PUBLICATION_TYPE =
  /^(?:(?:randomi[sz]ed controlled|(?:controlled |pragmatic )?clinical) trial(?:, phase \w+)?|(?:comparative|evaluation|multicenter|observational|validation|clinical) study|(?:systematic )?review|(?:practice )?guideline|meta[- ]analysis|case reports|comment|editorial|letter|news|interview|historical article|journal article)$/i;

const MOST_WILDCARDS = 12;
const HEADING = /^(?<exploded>exp )?(?<major>\* ?)?(?<name>.*?)(?: \[publication type\])?$/i;
/** `$`, and a colon that ends a word, are other ways to write a star. */
const TRUNCATION = /\$|:(?= |$)/g;
/** `2012`, `20120305`, `201203*` or `201*`. */
const OVID_DATE = /^(\d{3,4})(\d\d)?(\d\d)?\*?$/;

export const isPublicationType = (name: string): boolean => PUBLICATION_TYPE.test(name);

export const tagged = (term: Term, text: string, tag: string): Term => ({ ...reworded(term, text), tag: readTag(tag) });

/** MEDLINE has the American spelling alone. */
export const asPublicationType = (term: Term, name: string): Term =>
  tagged(term, name.replace(/randomised/i, "randomized"), "pt");

function withSubheading(term: Term, heading: string, subheading: string, tag: string): Term {
  if (!NOW_IMAGING.includes(subheading.toLowerCase())) return tagged(term, heading + subheading, tag);
  const what = `the retired subheading ${subheading}, which is sought as dg (diagnostic imaging)`;
  return { ...tagged(term, `${heading}dg`, tag), fieldChange: { what, matches: "more", isSlight: true } };
}

function readHeading(term: Term, slash: string): Clause {
  const { exploded, major, name = "" } = HEADING.exec(textOf(term.parts))?.groups ?? {};
  if (isPublicationType(name)) return asPublicationType(term, name);
  const tag = (major ? "majr" : "mh") + (exploded ? "" : ":noexp");
  if (slash === "/") return tagged(term, name, tag);
  const codes = slash.slice(1).toLowerCase().split(",");
  const terms = codes.map((code) => withSubheading(term, `${name}/`, code, tag));
  return combine("or", terms);
}

/** One end of a range of dates, as PubMed writes it. A decade starts in its year 0 and ends in its year 9. */
function writeDate(date: string, lastDigit: string): string {
  if (date.toLowerCase() === "current") return NO_END;
  const [, year, month, day] = OVID_DATE.exec(date) ?? [];
  return year ? [year.padEnd(4, lastDigit), month, day].filter(Boolean).join("/") : "";
}

function readDates(term: Term): Term {
  const [start = "", end = start] = textOf(term.parts).replaceAll(" ", "").split(/[-–—]/);
  const range = new Set([writeDate(start, "0"), writeDate(end, "9")]);
  const dated = asDates(reworded(term, [...range].join(":")));
  if (!dated.days) throw faultAt(textOf(term.parts), term.position, "is not a date or a range of dates");
  return dated;
}

/** PubMed's `[tiab]` also holds the authors' keywords, and is its nearest field to the abstract alone. */
function fieldOf(code: string): { tag: Tag; fieldChange?: Change } {
  const [name, matches] = FIELDS[code] ?? [];
  if (!name) {
    const what = `the field .${code}., whose words are sought in any field`;
    return { tag: readTag("all"), fieldChange: { what, matches: "more" } };
  }
  const tag = name === "ab" ? { ...readTag(name), spelling: "tiab" } : readTag(name);
  if (tag.spelling === "tiab") {
    const asked = name === "ab" ? "the abstract" : "the title and abstract";
    const what = `[tiab] stands in for ${asked}, and holds the title, abstract and keywords`;
    return { tag, fieldChange: { what, matches: "more", isSlight: true } };
  }
  const what = `[${name}] stands in for .${code}.`;
  return { tag, fieldChange: matches && { what, matches, isSlight: true } };
}

/** The codes of a suffix, without those that another of them covers. */
function codesIn(suffix: string): string[] {
  const codes = new Set(suffix.toLowerCase().split(/[.,]/).filter(Boolean));
  if (codes.has("ti") && codes.has("ab")) codes.add("tw");
  if (codes.has("tw")) for (const covered of ["ti", "ab", "kf", "kw"]) codes.delete(covered);
  return [...codes];
}

/** A term in one of Ovid's fields. Adjacent words are a phrase there. */
export function inOvidField(term: Term, code: string): Term {
  const field = fieldOf(code);
  const text = textOf(term.parts).replace(TRUNCATION, "*");
  const inField = { ...reworded(term, text), ...field };
  if (isDateTag(field.tag)) return readDates(inField);
  if (code === "fs" || code === "xs") return withSubheading(term, "", text, field.tag.spelling);
  if (code === "pt" && isPublicationType(text)) return { ...asPublicationType(term, text), ...field };
  if (text.split(/[?#*]/).length - 1 > MOST_WILDCARDS) {
    throw faultAt("the term", term.position, `has over ${MOST_WILDCARDS} wildcards`, "Spell some of them out.");
  }
  return { ...inField, hasOvidWildcards: true };
}

export function readOvidTerm(term: Term): Clause {
  const { ending, parts, position } = term;
  if (ending?.text.startsWith("/")) return readHeading(term, ending.text);
  const bareWords = parts.filter((part) => !part.isQuoted).map((part) => part.text.toLowerCase());
  if (!ending && (bareWords[0] === "exp" || bareWords.some((word) => word.includes("/")))) {
    const remedy = 'Write a heading as exp "Wounds and Injuries"/ or Asthma/dt, and put other text in quotes.';
    throw faultAt(textOf(parts), position, "is not a whole heading, or has an unknown subheading", remedy);
  }
  const terms = codesIn(ending?.text ?? "mp").map((code) => inOvidField(term, code));
  return combine("or", terms);
}
