// Recognises the syntaxes that are not read, so that their codes are never searched for as words.
import { SearchError } from "@fossick/core";
import type { Line } from "./lines.ts";

type Sign = [database: string, pattern: RegExp];

/** The signs that one database alone has come first. */
const SURE_SIGNS: Sign[] = [
  [
    "EBSCO",
    /(?<=^|\(|\b(?:AND|OR|NOT|and|or|not|S\d+) )(?:M[HMJW]|TI|AB|TX|SU|DE) ?"|^S\d+ \(?S\d+ (?:AND|OR|NOT) S\d+/,
  ],
  ["Embase.com", /['’"]\/(?:exp|de|mj|syn|br)\b|\w\/(?:exp|mj)\b|\]\/(?:lim|py|sd)\b|\d\/py\b|:(?:de|it|lnk)\b/],
  [
    "Scopus",
    /\b(?:TITLE-ABS(?:-KEY)?|INDEXTERMS|AUTHKEY|LIMIT-TO|DOCTYPE|SRCTITLE) ?\(|\bPUBYEAR\b|\b(?:W|PRE)\/\d+\b/i,
  ],
  ["Web of Science", /\b(?:TS|TI|AB|AK|KP|AU|SO|PY|WC|ALL) ?=/i],
  ["Cochrane", /\bMeSH descriptor\b|\[mh [^\]:]|\{(?:or|and) #\d/i],
  ["ProQuest", /\b(?:noft|mainsubject|\w{2,11}\.exact(?:\.explode)?|ti,ab(?:,\w\w)?)\(/i],
  ["Embase.com or Cochrane", /:(?:ti|ab|kw)\b|\bNEXT\/\d+/i],
  ["Embase.com, Cochrane or Web of Science", /\bNEAR\/\d+/i],
];

/** These may be words, as in `T2 N1 tumour` and `S1 OR S2`, wherever PubMed's or Ovid's syntax is seen too. */
const LIKELY_SIGNS: Sign[] = [
  ["EBSCO", /(?<=^|\(|\b(?:AND|OR|NOT|S\d+) )(?:TI (?!AND|OR|NOT)|(?:M[HM]|AB|TX|SU) ?\()/],
  ["EBSCO", /(?<=[^(] )(?<!\b(?:AND|OR|NOT) )[NW][1-9]\d?(?= (?!AND|OR|NOT))/],
  ["EBSCO", /^\(?S\d+(?:\)? (?:AND|OR|NOT|and|or|not) \(?S\d+\)?)+$/],
  ["Scopus", /(?<=^|\(|\b(?:AND|OR|NOT) )(?:TITLE|ABS|KEY) ?\(/],
  ["ProQuest", /(?<=^|\(|\b(?:AND|OR|NOT) )(?:ti|ab|su|mesh)\(/],
  ["Europe PMC", /(?<=^|\(|\b(?:AND|OR|NOT) )(?:TITLE(?:_ABS)?|ABSTRACT|MESH|KW|AUTH|PUB_YEAR):(?! )/],
  ["LILACS or arXiv", /(?<=^|\(|\b(?:AND|OR|NOT) )(?:mh|tw|ti|abs?|au):(?! )/],
  ["Embase.com or Cochrane", /(?<=[^(] )(?<!\b(?:AND|OR|NOT) )NEXT(?= (?!AND|OR|NOT))/],
  ["Cochrane or Web of Science", /(?<=[^(] )(?<!\b(?:AND|OR|NOT) )NEAR(?= (?!AND|OR|NOT))/],
];

/** These are as often words, as in `AB blood group`. */
const DOUBTFUL_SIGNS: Sign[] = [["EBSCO", /(?<=^|\(|\b(?:AND|OR|NOT) )(?:M[HM]|AB|TX|SU|AU|PT) (?!AND|OR|NOT)/]];

/** Ovid's own comment on `.mp.`: `[mp=title, abstract, …]` or `[mp=ti, ab, …]`. */
const OVID_COMMENT = /\[mp=.*/;

function findSign(signs: Sign[], lines: Line[]): string | undefined {
  for (const [database, pattern] of signs) {
    for (const { number, text } of lines) {
      const [sign] = pattern.exec(text.replace(OVID_COMMENT, "")) ?? [];
      if (sign) return `${sign.trim()} in line ${number} is the syntax of ${database}`;
    }
  }
  return undefined;
}

/**
 * Throws if the lines, whose phrases are blank, are another database's. Otherwise it gives any doubt that remains.
 * `hasKnownSyntax` says that they have PubMed's tags or Ovid's suffixes.
 */
export function refuseOtherDatabases(lines: Line[], hasKnownSyntax: boolean): string[] {
  const found = findSign(hasKnownSyntax ? SURE_SIGNS : [...SURE_SIGNS, ...LIKELY_SIGNS], lines);
  if (found) {
    const remedy = "Give the strategy for PubMed or Ovid MEDLINE, or put this in quotes if it is a word.";
    throw new SearchError("invalid-query", `${found}, which is not read`, { remedy });
  }
  const doubt = findSign(hasKnownSyntax ? LIKELY_SIGNS : DOUBTFUL_SIGNS, lines);
  return doubt ? [`${doubt} if it is not a word, and is sent as a word`] : [];
}
