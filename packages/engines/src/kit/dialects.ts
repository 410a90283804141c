import type { Dialect } from "@fossick/core";

// Functions, because a constant built by spreading another is not tree-shaken.

/** The syntax of the big web engines. Only what would be read as an operator is quoted, so `std::vector` is not. */
export const googleStyle = (changes: Dialect = {}): Dialect => ({
  phrase: true,
  not: "-$",
  or: " OR ",
  fields: { site: "site:$", title: "intitle:$", filetype: "filetype:$" },
  quote:
    /^([-+~!\\(].|(OR|AND|NOT|[|*])$)|\d\.\.\d|^(site|filetype|ext|(all)?in(title|url|text|body|anchor|page)|before|after|since|lang(uage)?|loc(ation)?|cache|related|define|source|when|contains|ip|feed|url):./,
  ...changes,
});

/** Lucene's classic syntax, with words joined by AND, whatever the server's default. */
export const lucene = (changes: Dialect = {}): Dialect => ({
  and: " AND ",
  or: " OR ",
  andNot: " AND NOT ",
  brackets: true,
  phrase: true,
  quote: /^(OR|AND|NOT|TO)$|[<>]/,
  escape: /[-+=&|!(){}[\]^"~*?:\\/]/g,
  escapeQuoted: /["\\]/g,
  skipPunctuation: true,
  ...changes,
});
