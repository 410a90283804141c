import type { Dialect } from "@fossick/core";

// The dialects are functions, because a constant built by spreading another is not tree-shaken.

/** The words that some web engine reads as an operator when a colon and a value follow. */
const WEB_KEYWORDS = `
  site filetype ext url ip feed cache related define source contains
  intitle inurl intext inbody inanchor inpage allintitle allinurl allintext allinbody allinanchor allinpage
  before after since when lang language loc location`;

/** Matches a word that a web engine would read as syntax. */
function webSyntax(): RegExp {
  const leadingSign = /^[-+~!\\(]./;
  const loneOperator = /^(OR|AND|NOT|\||\*)$/;
  const numberRange = /\d\.\.\d/;
  const keyword = new RegExp(`^(${WEB_KEYWORDS.trim().split(/\s+/).join("|")}):.`);
  return new RegExp([leadingSign, loneOperator, numberRange, keyword].map((kind) => kind.source).join("|"));
}

/** The syntax of the big web engines. Only what would be read as an operator is quoted, so `std::vector` is not. */
export const googleStyle = (changes: Dialect = {}): Dialect => ({
  phrase: true,
  not: "-$",
  or: " OR ",
  fields: { site: "site:$", title: "intitle:$", filetype: "filetype:$" },
  prefix: false,
  quote: webSyntax(),
  ...changes,
});

/** An operator, or a word with a sign of comparison, which no backslash disarms in Elasticsearch. */
const LUCENE_NEEDS_QUOTES = /^(OR|AND|NOT|TO)$|[<>]/;
const LUCENE_SPECIAL_CHARACTERS = /[-+=&|!(){}[\]^"~*?:\\/]/g;
const QUOTES_AND_BACKSLASHES = /["\\]/g;

/** Lucene's classic syntax, with words joined by AND, whatever the server's default. */
export const lucene = (changes: Dialect = {}): Dialect => ({
  and: " AND ",
  or: " OR ",
  andNot: " AND NOT ",
  brackets: true,
  phrase: true,
  prefix: true,
  quote: LUCENE_NEEDS_QUOTES,
  escape: LUCENE_SPECIAL_CHARACTERS,
  escapeQuoted: QUOTES_AND_BACKSLASHES,
  skipPunctuation: true,
  ...changes,
});
