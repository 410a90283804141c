import {
  type Ask,
  defineEngine,
  type EnginePage,
  type Hit,
  type Json,
  type NamedEngine,
  type Reply,
  SearchError,
} from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import type { Contributor } from "../kit/index.ts";
import {
  asCleanText,
  asId,
  asList,
  asNumber,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  type EngineOptions,
  isCount,
  isoDate,
  type Paper,
  reportUnknownOptions,
  requestRefused,
  resultList,
  unrecognised,
} from "../kit/index.ts";
import { medlineCode } from "./languages.ts";
import {
  asNames,
  booleanDialect,
  contributor,
  emailIn,
  fitsInAddress,
  readPmcid,
  readPmid,
  readPublicationTypes,
  spacedInitials,
} from "./scholarly.ts";

/** The service gives a mark on the last page too, so the number of results before a page is what tells the end. */
type Position = { mark: string; before: number };

/** An operator in any case, a leading minus, or any character but letters, digits and the marks inside words. */
const SYNTAX = /* @__PURE__ */ lazyPattern("^(and|or|not|to)$|^-|[^\\p{L}\\p{N}\\p{M}.'-]", "iu");
/** Wildcards and escapes, which work inside quotes too. */
const UNQUOTABLE = /[*?\\]/g;

/** MeSH is left out, and so reported: PubMed's tag takes in all narrower headings, and this service's field does not. */
const TAGS = {
  tiab: "(TITLE:$ OR ABSTRACT:$)",
  ab: "ABSTRACT:$",
  "mh:noexp": "MESH:$",
  ta: "JOURNAL:$",
  pt: "PUB_TYPE:$",
  ad: "AFF:$",
};

/** The service needs both ends of a range. */
const publishedBetween = (from = "1000-01-01", to = "2999-12-31"): string => `FIRST_PDATE:[${from} TO ${to}]`;

function inLanguage(text: string, language: string | undefined): string {
  return language ? `(${text}) AND LANG:${medlineCode(language)}` : text;
}

function isPosition(position: Json): boolean {
  const { mark, before } = asRecord(position);
  return typeof mark === "string" && isCount(before);
}

/** A failure may come with HTTP 200, and then names its own status. */
function diagnose(reply: Reply): void {
  // In its bad spells it answers a good request with a 404, or with nothing but its version.
  if (reply.status === 404) throw new SearchError("http", "the service answered HTTP 404", { passing: true });
  const body = asRecord(reply.json());
  if (reply.status < 300 && Object.keys(body).join() === "version") {
    throw new SearchError("http", "the service sent neither results nor an error", {
      remedy: "Try again. If it always does so, check any sort in params.",
      passing: true,
    });
  }
  const { errCode, errMsg } = body;
  const hasFailed = errCode !== undefined || errMsg !== undefined;
  if (!hasFailed || reply.status === 429) return;
  const status = asNumber(errCode) ?? reply.status;
  if (status === 429) throw new SearchError("rate-limited", "too many requests", { passing: true });
  if (status >= 500) throw new SearchError("http", "the service reported a fault", { passing: true });
  throw requestRefused();
}

function readAuthors(record: Record<string, unknown>): string[] {
  const authors = asList(asRecord(record.authorList).author).map(asRecord);
  if (authors.length > 0) return asNames(authors.map((author) => author.fullName ?? author.collectiveName));
  // A lite record has them in one sentence.
  return asText(record.authorString)?.replace(/\.$/, "").split(", ").filter(Boolean) ?? [];
}

function readAuthorNames(record: Record<string, unknown>): Contributor[] {
  const authors = asList(asRecord(record.authorList).author).map(asRecord);
  return authors.flatMap(({ lastName, firstName, initials, collectiveName }) =>
    contributor({ family: lastName, given: firstName ?? spacedInitials(asText(initials)), group: collectiveName }),
  );
}

/** The source of a record tells a preprint, a thesis or a book from an article. A patent has no type here. */
function readKind(record: Record<string, unknown>): Partial<Paper> {
  const types = asText(record.pubType)?.split("; ") ?? asTexts(asRecord(record.pubTypeList).pubType);
  const { workType, retracted } = readPublicationTypes(types);
  if (record.source === "PPR") return { workType: "preprint", retracted };
  if (record.journalInfo || record.journalTitle) return { workType, retracted };
  const book = asRecord(record.bookOrReportDetails);
  const bookTitle = asCleanText(book.comprisingTitle);
  const facts = { retracted, bookTitle, bookIsbn: asId(book.isbn13), publisher: asCleanText(book.publisher) };
  if (record.source === "ETH") return { ...facts, workType: "thesis" };
  if (bookTitle) return { ...facts, workType: "chapter" };
  return record.source === "NBK" ? { ...facts, workType: "book" } : facts;
}

/** `published` is the first publication, which is often online in the year before the volume. */
function printedDate(issue: Record<string, unknown>, record: Record<string, unknown>): string | undefined {
  if (!issue.volume && !record.journalVolume) return undefined;
  return isoDate(asText(issue.dateOfPublication)) ?? isoDate(asId(issue.yearOfPublication || record.pubYear));
}

/** Of several copies, one that is free to read is the most use. */
function choosePdf(record: Record<string, unknown>): string | undefined {
  const copies = asList(asRecord(record.fullTextUrlList).fullTextUrl).map(asRecord);
  const pdfs = copies.filter((copy) => copy.documentStyle === "pdf");
  const free = pdfs.find((copy) => copy.availabilityCode !== "S");
  return asText((free ?? pdfs[0])?.url);
}

function addressOf(record: Record<string, unknown>): string | undefined {
  const source = asText(record.source);
  const id = asId(record.id);
  if (!source || !id) return undefined;
  return `https://europepmc.org/article/${encodeURIComponent(source)}/${encodeURIComponent(id)}`;
}

/** Reads a `core` record, or the `lite` one that a caller may ask for in `params`. */
function toHit(record: Record<string, unknown>): Hit<Paper> {
  const issue = asRecord(record.journalInfo);
  const headings = asList(asRecord(record.meshHeadingList).meshHeading).map(asRecord);
  return {
    url: addressOf(record),
    // Some records have no title, and are shown by their address.
    title: asCleanText(record.title ?? ""),
    id: asId(record.id),
    description: asCleanText(record.abstractText),
    published: isoDate(record.firstPublicationDate) ?? isoDate(asId(record.pubYear)),
    authors: readAuthors(record),
    authorNames: readAuthorNames(record),
    ...readKind(record),
    printed: printedDate(issue, record),
    doi: asText(record.doi),
    pmid: readPmid(record.pmid),
    pmcid: readPmcid(record.pmcid),
    venue: asCleanText(asRecord(issue.journal).title ?? record.journalTitle),
    volume: asId(issue.volume ?? record.journalVolume),
    issue: asId(issue.issue ?? record.issue),
    pages: asId(record.pageInfo),
    subjects: asTexts(headings.map((heading) => heading.descriptorName)),
    citations: asNumber(record.citedByCount),
    pdfUrl: choosePdf(record),
    raw: record,
  };
}

function parse(reply: Reply, { position }: Ask<Position>): EnginePage<Paper, Position> {
  const body = asRecord(reply.json());
  const total = asNumber(body.hitCount);
  if (total === undefined) throw unrecognised();
  const hits = resultList(asRecord(body.resultList).result).map(toHit);
  const mark = asText(body.nextCursorMark);
  const before = position.before + hits.length;
  // A total below what has already come is wrong, and must not end the search.
  const isLast = !mark || mark === position.mark || hits.length === 0 || before === total;
  return { hits, total, next: isLast ? undefined : { mark, before } };
}

/**
 * Life-science literature in Europe PMC: PubMed's records, preprints and patents, with abstracts and links to full text.
 *
 * @example search(europePmc(), "malaria vaccine", { params: { synonym: true } })
 */
export function europePmc(options: EngineOptions = {}): NamedEngine<"europePmc", Paper> {
  reportUnknownOptions("europePmc", options, ["url"]);
  const { url = "https://www.ebi.ac.uk/europepmc/webservices/rest/search" } = options;
  const formUrl = url.replace(/\/search$/, "/searchPOST");
  return defineEngine<Paper, Position>({
    name: "europePmc",
    url,
    endpoints: [url, formUrl],
    methods: ["GET", "POST"],
    cors: true,
    dialect: booleanDialect({
      fields: { title: "TITLE:$", author: "AUTH:$" },
      tags: TAGS,
      prefix: true,
      shortestPrefix: 3,
      dates: publishedBetween,
      quote: SYNTAX(),
      strip: UNQUOTABLE,
    }),
    filters: ["language"],
    languages: (language) => medlineCode(language) !== undefined,
    sorts: ["newest", "oldest"],
    // A record takes about 8 kB.
    pageSize: { default: 25, max: 1000, resizable: true },
    interval: 100,
    start: { mark: "*", before: 0 },
    isPosition,
    diagnose,
    request({ text, filters, sort, position, pageSize, contact }) {
      const terms = inLanguage(text, filters.language);
      const query = {
        // The term is more dependable than the parameter, but has no reverse.
        query: sort === "newest" ? `${terms} sort_date:y` : terms,
        sort: sort === "oldest" ? "FIRST_PDATE_D asc" : undefined,
        format: "json",
        resultType: "core",
        pageSize,
        cursorMark: position.mark,
        email: emailIn(contact),
      };
      return fitsInAddress(text) ? { url, query } : { url: formUrl, form: query };
    },
    parse,
  });
}

export const europePmcEntry: CatalogueEntry = {
  name: "europePmc",
  group: "research",
  summary: "Life-science papers, preprints and patents in Europe PMC",
  terms:
    "It allows about 10 requests a second. Plain words also match the full text, so it finds more than `pubmed` does. It has spells of blank replies, which are retried. No recording shows its operators, prefixes, languages, orders or errors.",
  evidence: { recordings: "2025-06 to 2026-03" },
  knownQuery: "malaria",
  create: ({ url }) => europePmc({ url }),
};
