// Open Library's query syntax: Lucene's, read first by a parser of the service's own.
import type { Dialect, Filters } from "@fossick/core";
import { lucene } from "../../kit/index.ts";
import type { BookTerm } from "../shelf.ts";
import { languageCode } from "./fields.ts";
import { eachWord, phrase } from "./terms.ts";

/** The service knows languages by their MARC codes, which `Intl` reads but does not write. */
const MARC_LANGUAGES =
  "afr alb amh ara arm aze baq bel ben bos bul bur cat chi cze dan dut eng epo est fin fre geo ger gle glg gre guj heb hin hrv hun ice ind ita jpn kan kaz khm kor kur lat lav lit mac mal mar may mon nep nor pan per pol por rum rus san sin slo slv spa srp swa swe tam tel tgl tha tib tur ukr urd uzb vie wel yid yor zul";

/** The id of a subject that is a person, place or time starts with its type. */
const SUBJECT_TYPE = /^(person|place|time):/;
/** A call number that ends in a wildcard, and needs no quotes. */
const CALL_NUMBER_PREFIX = /^[\w.]+\*$/;

/** The service escapes these itself, so one that comes escaped is a wildcard, a fuzzy search or a pattern again. */
const ESCAPED_BY_THE_SERVICE = /[?~/]/;
/** Its parser fails on such a word, and then takes every operator of the query for a required word. */
const BREAKS_THE_PARSER = /^[',]/;

/** What all the service's searches read. */
export function plainDialect(changes: Dialect = {}): Dialect {
  const usual = lucene(changes);
  const needQuotes = [usual.quote, ESCAPED_BY_THE_SERVICE, BREAKS_THE_PARSER];
  return { ...usual, quote: new RegExp(needQuotes.flatMap((pattern) => pattern?.source ?? []).join("|")) };
}

/** What its search for works reads. */
export function dialect(): Dialect {
  // Brackets stop a field from taking in the words that follow it.
  return plainDialect({ fields: { title: "title:($)", author: "author:($)" } });
}

/** The service refuses "the" and anything under three characters, unless it is in quotes. */
export function acceptable(query: string): string {
  const isRefused = [...query].length < 3 || query.toLowerCase() === "the";
  return isRefused ? `"${query}"` : query;
}

function writeId(key: BookTerm["key"], id: string): string {
  if (key === "author") return `author_key:${phrase(id, dialect())}`;
  if (key === "publisher") return `publisher_facet:${phrase(id, dialect())}`;
  const type = SUBJECT_TYPE.exec(id)?.[1] ?? "subject";
  return `${type}_key:${phrase(id.replace(SUBJECT_TYPE, ""), dialect())}`;
}

function writeBookTerm({ key, text, id }: BookTerm): string[] {
  switch (key) {
    case "dewey":
      return [`ddc:${text}`];
    case "lcc":
      return [`lcc:${CALL_NUMBER_PREFIX.test(text) ? text : phrase(text, dialect())}`];
    case "combined":
      return eachWord(text, "(title:($) OR author:($) OR publisher:($))", dialect());
    case "full":
      return eachWord(text, "$", dialect());
    default:
      return id ? [writeId(key, id)] : eachWord(text, `${key}:($)`, dialect());
  }
}

export const writeTerms = (terms: BookTerm[]): string => acceptable(terms.flatMap(writeBookTerm).join(" AND "));

function marcLanguage(language: string): string | undefined {
  const wanted = languageCode(language.split("-")[0]);
  return MARC_LANGUAGES.split(" ").find((code) => languageCode(code) === wanted);
}

/** The query with the filters added as terms, and what is lost on the way. */
export function addFilters(query: string, { language, from, to }: Filters): { query: string; lost: string[] } {
  const terms: string[] = [];
  const lost: string[] = [];
  if (language) {
    const code = marcLanguage(language);
    if (code) terms.push(`language:(${code})`);
    else lost.push(`language ${language}`);
  }
  if (from || to) terms.push(`first_publish_year:[${from?.slice(0, 4) ?? "*"} TO ${to?.slice(0, 4) ?? "*"}]`);
  const isWholeYears = (!from || from.endsWith("-01-01")) && (!to || to.endsWith("-12-31"));
  if (!isWholeYears) lost.push("dates finer than a year");
  return { query: terms.length === 0 ? query : [`(${query})`, ...terms].join(" AND "), lost };
}
