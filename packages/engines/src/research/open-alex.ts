import { type Ask, type Dialect, defineEngine, type Engine, type Hit, type Reply, SearchError } from "@fossick/core";
import {
  asList,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  asTexts,
  type EngineOptions,
  isCount,
  isoDate,
  nextPageNumber,
  type Paper,
  requestRefused,
  resultList,
  retryAfter,
} from "../kit/index.ts";
import { booleanDialect, withFilter } from "./scholarly.ts";

export interface OpenAlexOptions extends EngineOptions {
  /** A free key, which raises the daily budget from about 100 requests to 1,000. */
  apiKey?: string;
}

/** The service's cursor has no ceiling. The number tells the last page, and stands in where no cursor came. */
type Position = [page: number, cursor: string];

const FIELDS =
  "id,doi,title,publication_date,authorships,abstract_inverted_index,relevance_score,cited_by_count,primary_location,best_oa_location,topics";

const syntax = (): Dialect => ({
  parameters: ["title", "author"],
  quote: /^(AND|OR|NOT)$|^-|[^\p{L}\p{N}\p{M}.'-]/u,
  // A wildcard is refused, even the question mark that ends a question.
  strip: /[*?~|!\\]/g,
});

function diagnose(reply: Reply): void {
  const body = asRecord(reply.json());
  if (!body.error) return;
  const said = asTexts([body.error, body.message]).join(" ");
  if (/budget|credits/i.test(said)) {
    const wait = asNumber(body.retryAfter) ?? asNumber(reply.headers.get("x-ratelimit-reset"));
    throw new SearchError("quota", "today's budget is spent", {
      remedy: "It renews at midnight UTC; a free apiKey gives ten times as much.",
      retryAt: retryAfter(reply.headers) ?? (wait ? new Date(Date.now() + wait * 1000) : undefined),
    });
  }
  if (/invalid query|pagination/i.test(asText(body.error) ?? "") || reply.status === 400) throw requestRefused();
}

/** Abstracts come as each word's positions. Sorting them, rather than filling an array, makes a huge one harmless. */
const abstractOf = (index: unknown): string =>
  Object.entries(asRecord(index))
    .flatMap(([word, places]) => asList(places).map((place) => ({ word, place: asNumber(place) ?? 0 })))
    .sort((a, b) => a.place - b.place)
    .map(({ word }) => word)
    .join(" ");

function toHit(work: Record<string, unknown>): Hit<Paper> {
  const [id, doi] = [asText(work.id), asText(work.doi)];
  const home = asRecord(work.primary_location);
  const url = doi || id;
  return {
    url,
    // Some works have no title, and are shown by their address.
    title: asPlainText(work.title ?? work.display_name ?? ""),
    id: id?.split("/").pop(),
    description: asPlainText(abstractOf(work.abstract_inverted_index)),
    score: asNumber(work.relevance_score),
    urls: asTexts([home.landing_page_url, id]).filter((other) => other !== url),
    published: isoDate(work.publication_date),
    authors: asTexts(asList(work.authorships).map((each) => asRecord(asRecord(each).author).display_name)),
    doi: doi?.replace(/^https?:\/\/(dx\.)?doi\.org\//, ""),
    venue: asPlainText(asRecord(home.source).display_name),
    subjects: asTexts(asList(work.topics).map((topic) => asRecord(topic).display_name)),
    citations: asNumber(work.cited_by_count),
    pdfUrl: asText(asRecord(work.best_oa_location).pdf_url ?? home.pdf_url),
    raw: work,
  };
}

/** A filter has no escapes, so whatever would end or change its value becomes a space. */
const phrase = (value: string): string => `"${value.replace(/[,:+"*?~|!\\]/g, " ").trim()}"`;

const conditions = ({ fields: { title, author }, filters: { language, from, to } }: Ask<Position>) => [
  title?.[0] && `title.search:${phrase(title[0])}`,
  author?.[0] && `raw_author_name.search:${phrase(author[0])}`,
  language && `language:${language.split("-")[0]}`,
  from && `from_publication_date:${from}`,
  to && `to_publication_date:${to}`,
];

/** Scholarly works in OpenAlex, searched by title, abstract and full text. */
export function openAlex({ url = "https://api.openalex.org/works", apiKey }: OpenAlexOptions = {}): Engine<Paper> {
  return defineEngine<Paper, Position>({
    name: "openAlex",
    url,
    cors: true,
    key: { variable: "OPENALEX_API_KEY" },
    secrets: () => [apiKey],
    dialect: booleanDialect(syntax()),
    filters: ["language", "from", "to"],
    // A request costs the same whatever its size.
    pageSize: { default: 50, max: 100 },
    interval: 100,
    start: [1, "*"],
    isPosition: (at) => Array.isArray(at) && isCount(at[0]) && at[0] > 0 && typeof at[1] === "string",
    diagnose,
    page(ask, io) {
      const [page, cursor] = ask.position;
      const query = {
        search: ask.text || undefined,
        select: FIELDS,
        per_page: ask.pageSize,
        ...(cursor ? { cursor } : { page }),
        api_key: apiKey || undefined,
      };
      return io.send(withFilter({ url, query }, conditions(ask), io), (reply) => {
        const { meta, results } = asRecord(reply.json());
        const hits = resultList(results).map(toHit);
        const total = asNumber(asRecord(meta).count);
        const next = nextPageNumber({ ...ask, position: page }, hits.length, total);
        return { hits, total, next: next ? [next, asText(asRecord(meta).next_cursor) ?? ""] : undefined };
      });
    },
  });
}
