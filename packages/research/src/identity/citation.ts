// What a paper's listing says of it, read so that databases can be compared.
import type { Result } from "@fossick/core";
import { type Author, readAuthor } from "./author.ts";
import { textOf } from "./identifiers.ts";
import { readTitle, type Title } from "./title.ts";
import { venueWords } from "./venue.ts";

/** A field is absent if the listing lacks it, or has something in it that can't be trusted. */
export interface Citation {
  title?: Title;
  /** The first few. */
  authors: Author[];
  year?: number;
  venue?: string[];
  volume?: number;
  issue?: number;
  firstPage?: number;
  /** It fills more pages than an abstract or a letter does, and fewer than a whole supplement. */
  isFullLength: boolean;
  /** It has a field that only papers have. Without one, it has just authors and a year. */
  isScholarly: boolean;
}

const AUTHORS_COMPARED = 4;
const SCHOLARLY_FIELDS = ["doi", "pmid", "pmcid", "arxivId", "venue", "volume", "pages"];

const YEAR = /^\d{4}/;
/** Such as "9 Suppl 23" or "Vol. 9". "1)" is the remnant of a supplement's number. */
const LEADING_NUMBER = /^(?:vol\w*\.? ?|no\.? ?)?(\d{1,6})(?![\d)])/i;
/** A range that a spreadsheet took for a date: "11-19" has become "Nov-19". */
const PAGES_AS_DATE = /\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\b/i;
const PAGE_RANGE = /(\d{1,9})[ –-]{1,4}[a-z]?(\d{1,9})/i;

function leadingNumber(value: unknown): number | undefined {
  const digits = LEADING_NUMBER.exec(textOf(value) ?? "")?.[1];
  return digits ? Number(digits) : undefined;
}

/** Letters are left out, since one database's "S231" or "e0137960" is another's "231" or "137960". */
function firstPageIn(pages = ""): number | undefined {
  const digits = /\d+/.exec(pages)?.[0];
  return digits && !PAGES_AS_DATE.test(pages) ? Number(digits) : undefined;
}

function isFullLength(pages = ""): boolean {
  const [, first = "", last = ""] = PAGE_RANGE.exec(pages) ?? [];
  // "221-8" ends on page 228.
  const further = Number(last) - Number(first.slice(-last.length));
  return further >= 2 && further < 50;
}

/** Editions of a book share their title, and a web page's authors and date make no paper of it. */
function kindOf(fields: Record<string, unknown>): "scholarly" | "authored" | undefined {
  const isBook = fields.kind === "edition" || fields.kind === "work" || fields.isbn13 !== undefined;
  if (isBook || fields.media !== undefined) return undefined;
  if (SCHOLARLY_FIELDS.some((name) => textOf(fields[name]))) return "scholarly";
  const isDatedByYear = textOf(fields.published)?.length === "YYYY".length;
  return Array.isArray(fields.authors) && isDatedByYear ? "authored" : undefined;
}

/** `undefined` for a result that is no paper. */
export function readCitation(result: Result): Citation | undefined {
  const fields: Record<string, unknown> = { ...result };
  const kind = kindOf(fields);
  if (!kind) return undefined;
  const names = Array.isArray(fields.authors) ? fields.authors.slice(0, AUTHORS_COMPARED) : [];
  const year = Number(YEAR.exec(textOf(result.published) ?? "")?.[0]) || undefined;
  const venue = venueWords(textOf(fields.venue) ?? "");
  const volume = leadingNumber(fields.volume);
  return {
    // A result that came without a title has its address for one.
    title: result.title === result.url ? undefined : readTitle(result.title, textOf(fields.subtitle), venue),
    authors: names.flatMap((name) => readAuthor(textOf(name) ?? "") ?? []),
    year,
    venue: venue.length > 0 ? venue : undefined,
    // Some databases put the year where they know no volume.
    volume: volume === year ? undefined : volume,
    issue: leadingNumber(fields.issue),
    firstPage: firstPageIn(textOf(fields.pages)),
    isFullLength: isFullLength(textOf(fields.pages)),
    isScholarly: kind === "scholarly",
  };
}
