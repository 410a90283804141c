import {
  type Ask,
  defineEngine,
  type EnginePage,
  type EngineRequest,
  type Filters,
  type Hit,
  type NamedEngine,
  type Reply,
  SearchError,
  type Sort,
} from "@fossick/core";
import {
  asCleanText,
  asId,
  asList,
  asNumber,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  collapseSpaces,
  type EngineOptions,
  givenKey,
  isCount,
  isoDate,
  keyRefused,
  type Paper,
  pageAtOffset,
  reportUnknownOptions,
  requestRefused,
  resultList,
  warning,
} from "../kit/index.ts";
import { asNames, readArxivId, readPmcid, readPmid } from "./scholarly.ts";

export interface SemanticScholarOptions extends EngineOptions {
  /** A free key, which gives an allowance of your own. Callers without one share theirs, and are often refused. */
  apiKey?: string;
}

/** An offset among the ranked results, or the token that continues a sorted search. Both searches start at 0. */
type Position = number | string;

const ORDERS = { newest: "publicationDate:desc", oldest: "publicationDate:asc" };
const FIELDS =
  "title,url,abstract,authors,year,publicationDate,venue,journal,externalIds,fieldsOfStudy,citationCount,openAccessPdf,publicationTypes,publicationVenue";
const KEY_VARIABLE = "SEMANTIC_SCHOLAR_API_KEY";
/** An offset and a limit must add up to less than 1,000. */
const CEILING = 999;

/** A word with a hyphen in it matches nothing. */
const HYPHENS = /[-‐‑]/g;
/** The operators of the bulk search, which the ranked search does not have. */
const BULK_SYNTAX = /[+|"*()~]/g;
/** A range of pages comes with spaces around its hyphen. */
const SPACED_HYPHEN = / ?- ?/;

/** The service may offer a next page, and then refuse it in these words. */
const hasRunOut = ({ status, text }: Reply): boolean => status === 400 && text.includes("offset is not available");

function diagnose(reply: Reply, hasKey: boolean): void {
  const { status } = reply;
  if (status === 400 && !hasRunOut(reply)) throw requestRefused();
  if (status === 403 && hasKey) throw keyRefused(KEY_VARIABLE);
  if (status === 429 && !hasKey) {
    throw new SearchError("rate-limited", "the allowance that all callers without a key share is used up", {
      remedy: "Try again later, or pass apiKey.",
      passing: true,
    });
  }
}

const dateRange = ({ from, to }: Filters): string | undefined => (from || to ? `${from ?? ""}:${to ?? ""}` : undefined);

function tidy(value: unknown): string {
  return collapseSpaces(asId(value) ?? "");
}

/** For a preprint, the service puts arXiv's id where the volume would be. */
function readVolume(journal: Record<string, unknown>): string | undefined {
  const volume = tidy(journal.volume);
  return volume.startsWith("abs/") ? undefined : volume;
}

/** The service calls conference papers and preprints journal articles too, so that type counts only in a journal. */
function workTypeOf(paper: Record<string, unknown>): Paper["workType"] {
  const types = asTexts(paper.publicationTypes);
  const place = asRecord(paper.publicationVenue).type;
  if (types.includes("Conference") || place === "conference") return "conference-paper";
  if (types.includes("BookSection")) return "chapter";
  if (types.includes("Dataset")) return "dataset";
  if (place === "journal") return "journal-article";
  return types.join() === "Book" ? "book" : undefined;
}

function toHit(paper: Record<string, unknown>): Hit<Paper> {
  const id = asText(paper.paperId);
  const ids = asRecord(paper.externalIds);
  const journal = asRecord(paper.journal);
  const ownPage = id ? `https://www.semanticscholar.org/paper/${encodeURIComponent(id)}` : undefined;
  return {
    url: asText(paper.url) || ownPage,
    title: asCleanText(paper.title ?? ""),
    id,
    description: asCleanText(paper.abstract),
    published: isoDate(paper.publicationDate) ?? isoDate(asId(paper.year)),
    authors: asNames(asList(paper.authors).map((author) => asRecord(author).name)),
    doi: asText(ids.DOI),
    pmid: readPmid(ids.PubMed),
    pmcid: readPmcid(ids.PubMedCentral),
    arxivId: readArxivId(ids.ArXiv),
    workType: workTypeOf(paper),
    venue: asCleanText(journal.name || paper.venue),
    volume: readVolume(journal),
    pages: tidy(journal.pages).replace(SPACED_HYPHEN, "-"),
    subjects: asTexts(paper.fieldsOfStudy),
    citations: asNumber(paper.citationCount),
    pdfUrl: asText(asRecord(paper.openAccessPdf).url),
    raw: paper,
  };
}

function rankedQuery({ text, position, pageSize }: Ask<Position>): EngineRequest["query"] {
  const offset = Number(position);
  return { query: text, offset, limit: Math.max(1, Math.min(pageSize, CEILING - offset)) };
}

/** Only the bulk search can sort. Its pages always hold 1,000 papers. */
function bulkQuery({ text, tree, position }: Ask<Position>, sort: Sort): EngineRequest["query"] {
  return {
    query: tree ? collapseSpaces(text.replace(BULK_SYNTAX, " ")) : text,
    sort: ORDERS[sort],
    token: typeof position === "string" ? position : undefined,
  };
}

function parse(reply: Reply, { position, sort }: Ask<Position>): EnginePage<Paper, Position> {
  if (hasRunOut(reply)) {
    if (position === 0) throw requestRefused();
    return { hits: [] };
  }
  const body = asRecord(reply.json());
  const total = asNumber(body.total);
  // When nothing is found there may be no list at all.
  const hits = resultList(total === 0 ? (body.data ?? []) : body.data).map(toHit);
  if (sort) {
    // The bulk search can't start at an offset, but any that `pageAt` gives is on its first page.
    const skipped = typeof position === "number" ? position : 0;
    return { hits: hits.slice(skipped), total, next: asText(body.token) || undefined };
  }
  const isCapped = Number(position) + hits.length >= CEILING && (total ?? Infinity) > CEILING;
  if (!isCapped) return { hits, total, ceiling: CEILING, next: asNumber(body.next) };
  const capped = warning("semanticScholar", "ceiling", `the service ranks only its first ${CEILING} results`);
  return { hits, total, ceiling: CEILING, warnings: [capped] };
}

/**
 * Papers of every field in Semantic Scholar. Its ranked search takes plain words, and gives 999 results at most.
 * With `sort` its bulk search answers, which requires every word and has no such ceiling.
 */
export function semanticScholar(options: SemanticScholarOptions = {}): NamedEngine<"semanticScholar", Paper> {
  reportUnknownOptions("semanticScholar", options, ["url", "apiKey"]);
  const { url = "https://api.semanticscholar.org/graph/v1/paper/search" } = options;
  const apiKey = givenKey(options.apiKey);
  const bulkUrl = url.replace(/\/?$/, "/bulk");
  return defineEngine<Paper, Position>({
    name: "semanticScholar",
    url,
    endpoints: [url, bulkUrl],
    cors: true,
    headers: ["x-api-key"],
    key: { variable: KEY_VARIABLE },
    secrets: () => [apiKey],
    dialect: { prefix: false, strip: HYPHENS },
    filters: ["from", "to"],
    sorts: ["newest", "oldest"],
    pageSize: { default: 25, max: 100, resizable: true },
    // The total drifts from page to page.
    roughTotal: true,
    interval: 1000,
    pageAt: (offset) => pageAtOffset(Math.min(offset, CEILING - 1)),
    isPosition: (position) => isCount(position) || typeof position === "string",
    diagnose: (reply) => diagnose(reply, Boolean(apiKey)),
    request(ask) {
      const search = ask.sort ? bulkQuery(ask, ask.sort) : rankedQuery(ask);
      return {
        url: ask.sort ? bulkUrl : url,
        query: { ...search, fields: FIELDS, publicationDateOrYear: dateRange(ask.filters) },
        headers: { "x-api-key": apiKey },
        answers: [400],
      };
    },
    parse,
  });
}

export const semanticScholarEntry: CatalogueEntry = {
  name: "semanticScholar",
  group: "research",
  summary: "Papers of every field in Semantic Scholar",
  terms:
    "Callers without a key share one allowance, and are often refused; a key gives one request a second. It ranks 999 results at most, and may not require every word. Its licence asks for attribution. `sort` uses its bulk search, which no recording shows.",
  evidence: { recordings: "2024-12 to 2025-09" },
  knownQuery: "graphene",
  create: ({ url, env }) => semanticScholar({ url, apiKey: env?.[KEY_VARIABLE] }),
};
