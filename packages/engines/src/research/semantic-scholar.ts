import {
  type Ask,
  defineEngine,
  type Engine,
  type EnginePage,
  type Filters,
  type Hit,
  type Reply,
  SearchError,
} from "@fossick/core";
import {
  asId,
  asList,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  collapseSpaces,
  type EngineOptions,
  isoDate,
  keyRefused,
  type Paper,
  requestRefused,
  resultList,
  warning,
} from "../kit/index.ts";
import { readArxivId, readPmcid, readPmid } from "./identifiers.ts";

export interface SemanticScholarOptions extends EngineOptions {
  /** A free key, which gives an allowance of your own. Callers without one share theirs, and are often refused. */
  apiKey?: string;
}

const FIELDS =
  "title,url,abstract,authors,year,publicationDate,venue,journal,externalIds,fieldsOfStudy,citationCount,openAccessPdf";
const KEY_VARIABLE = "SEMANTIC_SCHOLAR_API_KEY";
const CEILING = 1000;

/** A word with a hyphen in it matches nothing. */
const HYPHENS = /[-‐‑]/g;
/** A range of pages comes with spaces round its hyphen. */
const SPACED_HYPHEN = / ?- ?/;

function diagnose({ status }: Reply, hasKey: boolean): void {
  if (status === 400) throw requestRefused();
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

function toHit(paper: Record<string, unknown>): Hit<Paper> {
  const id = asText(paper.paperId);
  const ids = asRecord(paper.externalIds);
  const journal = asRecord(paper.journal);
  const ownPage = id ? `https://www.semanticscholar.org/paper/${encodeURIComponent(id)}` : undefined;
  return {
    url: asText(paper.url) || ownPage,
    title: asPlainText(paper.title ?? ""),
    id,
    description: asPlainText(paper.abstract),
    published: isoDate(paper.publicationDate) ?? isoDate(asId(paper.year)),
    authors: asTexts(asList(paper.authors).map((author) => asRecord(author).name)),
    doi: asText(ids.DOI),
    pmid: readPmid(ids.PubMed),
    pmcid: readPmcid(ids.PubMedCentral),
    arxivId: readArxivId(ids.ArXiv),
    venue: asPlainText(journal.name || paper.venue),
    volume: readVolume(journal),
    pages: tidy(journal.pages).replace(SPACED_HYPHEN, "-"),
    subjects: asTexts(paper.fieldsOfStudy),
    citations: asNumber(paper.citationCount),
    pdfUrl: asText(asRecord(paper.openAccessPdf).url),
    raw: paper,
  };
}

function parse(reply: Reply, { position }: Ask<number>): EnginePage<Paper, number> {
  const body = asRecord(reply.json());
  const total = asNumber(body.total);
  // When nothing is found there may be no list at all.
  const hits = resultList(total === 0 ? (body.data ?? []) : body.data).map(toHit);
  const isCapped = position + hits.length >= CEILING && (total ?? Infinity) > CEILING;
  if (!isCapped) return { hits, total, next: asNumber(body.next) };
  const capped = warning("semanticScholar", "ceiling", `the service ranks only its first ${CEILING} results`);
  return { hits, total, warnings: [capped] };
}

/** Papers of every field in Semantic Scholar. The service takes plain words, with no operators. */
export function semanticScholar(options: SemanticScholarOptions = {}): Engine<Paper> {
  const { url = "https://api.semanticscholar.org/graph/v1/paper/search", apiKey } = options;
  return defineEngine<Paper>({
    name: "semanticScholar",
    url,
    cors: true,
    headers: ["x-api-key"],
    key: { variable: KEY_VARIABLE },
    secrets: () => [apiKey],
    dialect: { prefix: false, strip: HYPHENS },
    filters: ["from", "to"],
    pageSize: { default: 25, max: 100, resizable: true },
    // The total drifts from page to page.
    roughTotal: true,
    interval: 1000,
    diagnose: (reply) => diagnose(reply, Boolean(apiKey)),
    request: ({ text, filters, position, pageSize }) => ({
      url,
      query: {
        query: text,
        fields: FIELDS,
        publicationDateOrYear: dateRange(filters),
        offset: position,
        limit: Math.min(pageSize, CEILING - position),
      },
      headers: { "x-api-key": apiKey || undefined },
    }),
    parse,
  });
}

export const semanticScholarEntry: CatalogueEntry = {
  name: "semanticScholar",
  group: "research",
  summary: "Papers of every field in Semantic Scholar",
  terms:
    "Callers without a key share one allowance, and are often refused; a key gives one request a second. It ranks 1,000 results at most, and may not require every word. Its licence asks for attribution.",
  evidence: { recordings: "2024-12 to 2025-09" },
  knownQuery: "graphene",
  create: ({ url, env }) => semanticScholar({ url, apiKey: env?.[KEY_VARIABLE] }),
};
