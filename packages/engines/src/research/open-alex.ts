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
  givenKey,
  isCount,
  isoDate,
  languageName,
  nextPageNumber,
  type Paper,
  pageAtNumber,
  reportUnknownOptions,
  requestRefused,
  resultList,
  retryAfter,
  warning,
} from "../kit/index.ts";
import { baseLanguage } from "./languages.ts";
import { asNames, booleanDialect, readArxivId, readPmcid, readPmid, readWorkType, withFilter } from "./scholarly.ts";

export interface OpenAlexOptions extends EngineOptions {
  /** A free key, which raises the daily budget from about 100 requests to 1,000. */
  apiKey?: string;
}

/** The service's cursor has no ceiling. The number tells the last page, and stands in where no cursor came. */
type Position = [page: number, cursor: string];

const FIELDS =
  "id,doi,title,publication_date,authorships,abstract_inverted_index,relevance_score,cited_by_count,primary_location,best_oa_location,topics,ids,biblio,type,is_retracted";
const NUMBERED_CEILING = 10_000;
const ORDERS = { newest: "publication_date:desc", oldest: "publication_date:asc" };

/** An operator, a leading minus, or any character but letters, digits and the marks that occur inside words. */
const SYNTAX = /* @__PURE__ */ lazyPattern("^(AND|OR|NOT)$|^-|[^\\p{L}\\p{N}\\p{M}.'-]", "u");
/** A wildcard is refused, even the question mark that ends a question. */
const WILDCARDS = /[*?~|!\\]/g;
/** What would end or change a filter's value, which has no escapes. */
const FILTER_SYNTAX = /[,:+"*?~|!\\]/g;
const DOI_RESOLVER = /^https?:\/\/(dx\.)?doi\.org\//;

/** What the service cuts from the end of a Boolean search, even from inside a word such as Finland. */
const OPERATOR_AT_END = /(and|not)$/i;
const OPERATOR = / (AND|OR|NOT) /;

function guardEnding(text: string): string {
  return OPERATOR.test(text) && OPERATOR_AT_END.test(text) ? `(${text})` : text;
}

/** The service knows languages by their two-letter codes, and finds nothing for any other. */
function languageCode(language: string): string | undefined {
  const code = baseLanguage(language);
  return code.length === 2 && languageName(code) ? code : undefined;
}

function isPosition(position: Json): boolean {
  if (!Array.isArray(position)) return false;
  const [page, cursor] = position;
  return isCount(page) && page > 0 && typeof cursor === "string";
}

function budgetRenewal(reply: Reply): Date | undefined {
  const seconds = asNumber(asRecord(reply.json()).retryAfter) ?? asNumber(reply.headers.get("x-ratelimit-reset"));
  return seconds ? new Date(Date.now() + seconds * 1000) : undefined;
}

function diagnose(reply: Reply): void {
  const body = asRecord(reply.json());
  if (!body.error) return;
  const error = asText(body.error) ?? "";
  const message = asText(body.message) ?? "";
  if (/budget|credits/i.test(`${error} ${message}`)) {
    throw new SearchError("quota", "today's budget is spent", {
      remedy: "It renews at midnight UTC; a free apiKey gives ten times as much.",
      retryAt: retryAfter(reply.headers) ?? budgetRenewal(reply),
    });
  }
  if (reply.status === 400 || /invalid query|pagination/i.test(error)) throw requestRefused();
}

const filterPhrase = (value: string): string => `"${value.replace(FILTER_SYNTAX, " ").trim()}"`;

function conditions({ fields, filters }: Ask<Position>): string[] {
  const [title] = fields.title ?? [];
  const [author] = fields.author ?? [];
  const wanted: string[] = [];
  if (title) wanted.push(`title.search:${filterPhrase(title)}`);
  if (author) wanted.push(`raw_author_name.search:${filterPhrase(author)}`);
  if (filters.language) wanted.push(`language:${languageCode(filters.language)}`);
  if (filters.from) wanted.push(`from_publication_date:${filters.from}`);
  if (filters.to) wanted.push(`to_publication_date:${filters.to}`);
  return wanted;
}

/** Abstracts come as each word's positions. Sorting them, rather than filling an array, makes a huge one harmless. */
function abstractOf(index: unknown): string {
  return Object.entries(asRecord(index))
    .flatMap(([word, places]) => asList(places).map((place) => ({ word, place: asNumber(place) ?? 0 })))
    .sort((a, b) => a.place - b.place)
    .map(({ word }) => word)
    .join(" ");
}

/** An article's number comes as both its first and its last page. */
function pageRange(first: string | undefined, last: string | undefined): string | undefined {
  return first && last && first !== last ? `${first}-${last}` : first;
}

/** The service calls a paper an "article" wherever it appeared, so its place of publication tells the rest. */
function workTypeOf(type: unknown, home: Record<string, unknown>): Paper["workType"] {
  const stated = readWorkType(type) ?? readWorkType(home.raw_type);
  if (stated) return stated;
  const place = asRecord(home.source).type;
  if (place === "conference") return "conference-paper";
  return place === "journal" ? "journal-article" : undefined;
}

function toHit(work: Record<string, unknown>): Hit<Paper> {
  const id = asText(work.id);
  const doi = asText(work.doi);
  const authors = asList(work.authorships).map((authorship) => asRecord(asRecord(authorship).author));
  const home = asRecord(work.primary_location);
  const source = asRecord(home.source);
  const openCopy = asRecord(work.best_oa_location);
  const ids = asRecord(work.ids);
  const biblio = asRecord(work.biblio);
  const url = doi || id;
  return {
    url,
    // Some works have no title, and are shown by their address.
    title: asCleanText(work.title ?? work.display_name ?? ""),
    id: id?.split("/").pop(),
    description: asCleanText(abstractOf(work.abstract_inverted_index)),
    score: asNumber(work.relevance_score),
    urls: asTexts([home.landing_page_url, id]).filter((other) => other !== url),
    published: isoDate(work.publication_date),
    authors: asNames(authors.map((author) => author.display_name)),
    doi: doi?.replace(DOI_RESOLVER, ""),
    pmid: readPmid(ids.pmid),
    pmcid: readPmcid(ids.pmcid),
    arxivId: [doi, home.landing_page_url, openCopy.landing_page_url].map(readArxivId).find(Boolean),
    workType: workTypeOf(work.type, home),
    retracted: work.is_retracted === true || undefined,
    venue: asCleanText(source.display_name),
    // A repository's host did not publish what it holds.
    publisher: source.type === "repository" ? undefined : asCleanText(source.host_organization_name),
    volume: asId(biblio.volume),
    issue: asId(biblio.issue),
    pages: pageRange(asId(biblio.first_page), asId(biblio.last_page)),
    subjects: asTexts(asList(work.topics).map((topic) => asRecord(topic).display_name)),
    citations: asNumber(work.cited_by_count),
    pdfUrl: asText(openCopy.pdf_url ?? home.pdf_url),
    raw: work,
  };
}

function parse(reply: Reply, ask: Ask<Position>): EnginePage<Paper, Position> {
  const body = asRecord(reply.json());
  const meta = asRecord(body.meta);
  const hits = resultList(body.results).map(toHit);
  const total = asNumber(meta.count);
  const [page] = ask.position;
  const nextPage = nextPageNumber({ ...ask, position: page }, hits.length, total);
  if (nextPage === undefined) return { hits, total };
  const cursor = asText(meta.next_cursor);
  if (cursor) return { hits, total, next: [nextPage, cursor] };
  if (nextPage * ask.pageSize <= NUMBERED_CEILING) return { hits, total, next: [nextPage, ""] };
  const reason = `the service numbers only the pages of its first ${NUMBERED_CEILING} results; read from the start for more`;
  return { hits, total, warnings: [warning("openAlex", "ceiling", reason)] };
}

/** A page that is asked for by its number comes with no cursor, so near the end of those the search reads forward. */
function pageAt(offset: number, pageSize: number): { position: Position; offset: number } {
  if (offset < pageSize || offset + 2 * pageSize > NUMBERED_CEILING) return { position: [1, "*"], offset: 0 };
  const page = pageAtNumber()(offset, pageSize);
  return { position: [page.position, ""], offset: page.offset };
}

/** Scholarly works in OpenAlex, searched by title, abstract and full text. */
export function openAlex(options: OpenAlexOptions = {}): NamedEngine<"openAlex", Paper> {
  reportUnknownOptions("openAlex", options, ["url", "apiKey"]);
  const { url = "https://api.openalex.org/works", apiKey } = options;
  return defineEngine<Paper, Position>({
    name: "openAlex",
    url,
    cors: true,
    key: { variable: "OPENALEX_API_KEY" },
    secrets: () => [apiKey],
    dialect: booleanDialect({
      parameters: ["title", "author"],
      prefix: false,
      quote: SYNTAX(),
      strip: WILDCARDS,
      finish: guardEnding,
    }),
    filters: ["language", "from", "to"],
    languages: (language) => languageCode(language) !== undefined,
    sorts: ["newest", "oldest"],
    // A request costs the same whatever its size.
    pageSize: { default: 50, max: 100 },
    interval: 100,
    start: [1, "*"],
    pageAt,
    isPosition,
    diagnose,
    page(ask, io) {
      const [page, cursor] = ask.position;
      const query = {
        search: ask.text || undefined,
        select: FIELDS,
        sort: ask.sort ? ORDERS[ask.sort] : undefined,
        per_page: ask.pageSize,
        ...(cursor ? { cursor } : { page }),
        api_key: givenKey(apiKey),
      };
      return io.send(withFilter({ url, query }, conditions(ask), io), (reply) => parse(reply, ask));
    },
  });
}

export const openAlexEntry: CatalogueEntry = {
  name: "openAlex",
  group: "research",
  summary: "Scholarly works in OpenAlex",
  terms:
    "It allows about 100 requests a day for each IP address, or 1,000 with a free key. A shared address has often used up its allowance already.",
  evidence: { recordings: "2025-09 to 2026-03" },
  knownQuery: "graphene",
  create: ({ url, env }) => openAlex({ url, apiKey: env?.OPENALEX_API_KEY }),
};
