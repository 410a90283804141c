import type { Result } from "@fossick/core";
import { lazyPattern } from "@fossick/core/internal";
import { asId, asList, asRecord, checkOption, collapseSpaces, containsWords } from "@fossick/engines/kit";
import { takeKey } from "./citation-key.ts";
import type { CiteOptions, CslDate, CslItem } from "./csl-item.ts";
import { splitName } from "./split-name.ts";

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

/** A field as one line of text; `undefined` if it has none. */
function lineOf(value: unknown): string | undefined {
  return collapseSpaces((asId(value) ?? "").replace(CONTROL_CHARACTERS(), " ")) || undefined;
}

function typeOf(fields: Fields): CslItem["type"] {
  if (fields.kind === "edition" || fields.kind === "work" || fields.isbn13) return "book";
  const venue = lineOf(fields.venue);
  if (!venue) return fields.doi || fields.arxivId || fields.pmid ? "article" : "webpage";
  if (PREPRINT_SERVER.test(venue)) return "article";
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

function describe(result: Result): Omit<CslItem, "id"> {
  const fields = asRecord(result);
  const type = typeOf(fields);
  const authors = asList(fields.authors ?? [fields.author]).flatMap((name) => lineOf(name) ?? []);
  const arxivId = lineOf(fields.arxivId);
  const pages = lineOf(fields.pages);
  return {
    type,
    title: titleOf(fields),
    author: authors.length > 0 ? authors.map(splitName) : undefined,
    issued: dateOf(fields.published),
    "container-title": lineOf(fields.venue),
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
    ISBN: lineOf(fields.isbn13),
    language: lineOf(fields.language),
    URL: lineOf(fields.url) ?? "",
    abstract: lineOf(fields.description),
  };
}

function toList(results: Result | Iterable<Result>): Result[] {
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
