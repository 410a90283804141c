import type { Result } from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import { asId, asList, asRecord, checkOption, collapseSpaces, containsWords } from "@fossick/engines/kit";
import { takeKey } from "./citation-key.ts";
import type { CiteOptions, CslDate, CslItem, CslName } from "./csl-item.ts";
import { matchNames } from "./match-names.ts";
import { fromParts } from "./split-name.ts";

type Fields = Record<string, unknown>;

/** Line breaks of every kind, and what a terminal would obey. */
const CONTROL_CHARACTERS = /* @__PURE__ */ lazyPattern("[\\p{Cc}\\u2028\\u2029]", "gu");
const DOI_PREFIX = /^(?:https?:\/\/(?:dx\.)?doi\.org\/|doi: ?)/i;
const ISO_DATE = /^(\d{4})(?:-(\d\d)(?:-(\d\d))?)?/;
/** Such as `221-8`, `S12–S14` or `160 -- 178`. */
const PAGE_RANGE = /^([a-z]{0,4})(\d{1,9}) ?[-–—]{1,2} ?([a-z]{0,4})(\d{1,9})$/i;
/** "Proceedings" is not among them, since journals are called so too. */
const MEETING = /\b(?:conference|symposium|workshop|congress|meeting)\b/i;
const PREPRINT_SERVER = /^(?:arxiv|biorxiv|medrxiv|chemrxiv|ssrn)\b/i;

const CSL_TYPES = new Map<unknown, CslItem["type"]>([
  ["journal-article", "article-journal"],
  ["conference-paper", "paper-conference"],
  ["chapter", "chapter"],
  ["book", "book"],
  ["preprint", "article"],
  ["thesis", "thesis"],
  ["report", "report"],
  ["dataset", "dataset"],
]);

/** A field as one line of text; `undefined` if it has none. */
export function lineOf(value: unknown): string | undefined {
  return collapseSpaces((asId(value) ?? "").replace(CONTROL_CHARACTERS(), " ")) || undefined;
}

function typeOf(fields: Fields): CslItem["type"] {
  if (fields.kind === "edition" || fields.kind === "work" || fields.isbn13) return "book";
  const venue = lineOf(fields.venue);
  if (venue && PREPRINT_SERVER.test(venue)) return "article";
  // A merge may join a preprint to the article that it became.
  const wasPrinted = fields.workType === "preprint" && venue && fields.volume;
  const stated = wasPrinted ? undefined : CSL_TYPES.get(fields.workType);
  if (stated) return stated;
  if (!venue) return fields.doi || fields.arxivId || fields.pmid ? "article" : "webpage";
  return MEETING.test(venue) ? "paper-conference" : "article-journal";
}

function titleOf(fields: Fields): string {
  const title = lineOf(fields.longTitle) ?? lineOf(fields.title) ?? "";
  const subtitle = lineOf(fields.subtitle);
  if (!subtitle || containsWords(title, subtitle)) return title;
  return /[:?!.]$/.test(title) ? `${title} ${subtitle}` : `${title}: ${subtitle}`;
}

function dateOf(published: unknown): CslDate | undefined {
  const [, ...parts] = ISO_DATE.exec(lineOf(published) ?? "") ?? [];
  const known = parts.filter((part) => part !== undefined).map(Number);
  return known.length > 0 ? { "date-parts": [known] } : undefined;
}

/** PubMed leaves out the digits that the last page shares with the first. */
function pagesInFull(pages: string | undefined): string | undefined {
  const [, letters, first, lastLetters, last] = PAGE_RANGE.exec(pages ?? "") ?? [];
  if (!first || !last) return pages;
  const shared = first.slice(0, Math.max(0, first.length - last.length));
  return `${letters}${first}-${lastLetters || letters}${shared}${last}`;
}

function namesIn(contributors: unknown): CslName[] {
  return asList(contributors).flatMap((contributor) => {
    const { family, given, suffix, organisation } = asRecord(contributor);
    const [familyName, literal] = [lineOf(family), lineOf(organisation)];
    if (familyName) return fromParts(familyName, lineOf(given), lineOf(suffix));
    return literal ? { literal } : [];
  });
}

/** `authors` decides who is cited, since a caller may have changed it, and a merge may take it from another engine. */
function authorsOf(fields: Fields): CslName[] {
  const written = asList(fields.authors ?? [fields.author]).flatMap((name) => lineOf(name) ?? []);
  const known = namesIn(fields.authorNames);
  if (written.length === 0) return fields.authors ? [] : known;
  return matchNames(written, known);
}

/** A paper that was online in one year is cited by the year of its volume. */
function issuedOf({ published, printed }: Fields): CslDate | undefined {
  const [first, inPrint] = [dateOf(published), dateOf(printed)];
  const yearOf = (date: CslDate | undefined): number | undefined => date?.["date-parts"][0]?.[0];
  return inPrint && yearOf(inPrint) !== yearOf(first) ? inPrint : first;
}

/** Beside a book's own title, the venue is its series. */
function containersOf(fields: Fields, type: CslItem["type"]): Pick<CslItem, "container-title" | "collection-title"> {
  const venue = lineOf(fields.venue);
  const book = type === "book" ? lineOf(fields.title) : lineOf(fields.bookTitle);
  if (!book) return { "container-title": venue };
  const series = venue && !containsWords(book, venue) ? venue : undefined;
  return { "container-title": type === "book" ? undefined : book, "collection-title": series };
}

function describe(result: Result): Omit<CslItem, "id"> {
  const fields = asRecord(result);
  const type = typeOf(fields);
  const authors = authorsOf(fields);
  const editors = namesIn(fields.editorNames);
  const arxivId = lineOf(fields.arxivId);
  const pages = lineOf(fields.pages);
  return {
    type,
    title: titleOf(fields),
    author: authors.length > 0 ? authors : undefined,
    editor: editors.length > 0 ? editors : undefined,
    issued: issuedOf(fields),
    ...containersOf(fields, type),
    volume: lineOf(fields.volume),
    issue: lineOf(fields.issue),
    page: type === "book" ? undefined : pagesInFull(pages),
    "number-of-pages": type === "book" ? pages : undefined,
    publisher: lineOf(fields.publisher),
    archive: arxivId ? "arXiv" : undefined,
    archive_location: arxivId,
    DOI: lineOf(fields.doi)?.replace(DOI_PREFIX, ""),
    PMID: lineOf(fields.pmid),
    PMCID: lineOf(fields.pmcid),
    ISBN: lineOf(fields.isbn13 ?? fields.bookIsbn),
    language: lineOf(fields.language),
    URL: lineOf(fields.url) ?? "",
    abstract: lineOf(fields.description),
    note: fields.retracted === true ? "Retracted" : undefined,
  };
}

export function toList(results: Result | Iterable<Result>): Result[] {
  const list = Symbol.iterator in Object(results) ? [...(results as Iterable<Result>)] : [results as Result];
  const isValid = list.every((result) => typeof asRecord(result).title === "string");
  checkOption(isValid, "what is to be cited", "a result or a list of them, such as await search(…).all()");
  return list;
}

/**
 * Papers, books and pages as CSL-JSON, which citeproc, Pandoc and Zotero read.
 *
 * @example JSON.stringify(toCsl(await search(crossref(), "sea otter", { limit: 20 }).all()));
 */
export function toCsl(results: Result | Iterable<Result>, { keys = new Set() }: CiteOptions = {}): CslItem[] {
  return toList(results).map((result) => {
    const item = describe(result);
    const known = Object.entries(item).filter(([, value]) => value !== undefined);
    return { id: takeKey(item, keys), ...Object.fromEntries(known) } as CslItem;
  });
}
