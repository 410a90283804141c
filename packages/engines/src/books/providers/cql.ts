// CQL, the query language of SRU.
import type { Dialect } from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import type { Isbn } from "../isbn.ts";
import type { BookTerm } from "../shelf.ts";
import { distinctTexts } from "./fields.ts";
import type { SruProfile } from "./sru-profiles.ts";
import { eachWord, phrase } from "./terms.ts";

type Indexes = SruProfile["indexes"];

/** An operator, or a word with anything but letters and digits in it. */
const NEEDS_QUOTES = /* @__PURE__ */ lazyPattern("^(?:and|or|not|prox|sortby)$|[^\\p{L}\\p{N}]", "iu");
/** What stands between the parts of a heading, such as "Dahl, Roald (1916-1990)". */
const HEADING_PUNCTUATION = /[,;:()]/g;
/** A final `*`, as a phrase escapes it. */
const ESCAPED_FINAL_STAR = /\\\*"$/;

/** The template for a term in an index; with no index, the server chooses. */
const inIndex = (index: string | undefined): string => (index ? `${index}=$` : "$");

export function cql({ any, title, author }: Indexes): Dialect {
  return {
    term: inIndex(any),
    and: " and ",
    or: " or ",
    andNot: " not ",
    brackets: true,
    phrase: true,
    prefix: true,
    prefixInQuotes: true,
    fields: { title: title ? inIndex(title) : undefined, author: author ? inIndex(author) : undefined },
    quote: NEEDS_QUOTES(),
    escapeQuoted: /["\\*?^]/g,
    skipPunctuation: true,
  };
}

function writeBookTerm({ key, text, id }: BookTerm, indexes: Indexes): string[] {
  const dialect = cql(indexes);
  switch (key) {
    case "full":
      return eachWord(text, inIndex(indexes.any), dialect);
    case "combined": {
      const anywhere = distinctTexts([indexes.title, indexes.author, indexes.publisher]).map(inIndex);
      return eachWord(text, `(${anywhere.join(" or ")})`, dialect);
    }
    case "dewey":
    case "lcc":
      return [`${indexes[key]}=${phrase(text, dialect)?.replace(ESCAPED_FINAL_STAR, '*"')}`];
    default:
      // A heading's words are searched one by one, since servers index its parts apart.
      return eachWord((id ?? text).replace(HEADING_PUNCTUATION, " "), inIndex(indexes[key]), dialect);
  }
}

export function writeTerms(terms: BookTerm[], indexes: Indexes): string {
  return terms.flatMap((term) => writeBookTerm(term, indexes)).join(" and ");
}

/** Older records hold only the ISBN-10. */
export function writeIsbn({ isbn13, isbn10 }: Isbn, indexes: Indexes): string {
  const terms = distinctTexts([isbn13, isbn10]).map((isbn) => inIndex(indexes.isbn).replace("$", isbn));
  return terms.join(" or ");
}

/** The query for one record; `undefined` if the server has no index of ids. */
export function writeId(id: string | undefined, indexes: Indexes): string | undefined {
  if (!id || !indexes.id) return undefined;
  return `${indexes.id}=${phrase(id, cql(indexes))}`;
}
