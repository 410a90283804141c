import { type Ask, type Dialect, defineEngine, type Engine, type Hit, type Reply, SearchError } from "@fossick/core";
import { isCount, retryAfter } from "@fossick/core/internal";
import { isoDate } from "../shared/dates.ts";
import { entries, list, number, plain, record, text, texts } from "../shared/json.ts";
import type { EngineOptions } from "../shared/options.ts";
import { nextPageNumber } from "../shared/paging.ts";
import type { Paper } from "../shared/paper.ts";
import { requestRefused } from "../shared/request-refused.ts";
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
  const body = record(reply.json());
  if (!body.error) return;
  const said = texts([body.error, body.message]).join(" ");
  if (/budget|credits/i.test(said)) {
    const wait = number(body.retryAfter) ?? number(reply.headers.get("x-ratelimit-reset"));
    throw new SearchError("quota", "today's budget is spent", {
      remedy: "It renews at midnight UTC; a free apiKey gives ten times as much.",
      retryAt: retryAfter(reply.headers) ?? (wait ? new Date(Date.now() + wait * 1000) : undefined),
    });
  }
  if (/invalid query|pagination/i.test(text(body.error) ?? "") || reply.status === 400) throw requestRefused();
}

/** Abstracts come as each word's positions. Sorting them, rather than filling an array, makes a huge one harmless. */
const abstractOf = (index: unknown): string =>
  Object.entries(record(index))
    .flatMap(([word, places]) => list(places).map((place) => ({ word, place: number(place) ?? 0 })))
    .sort((a, b) => a.place - b.place)
    .map(({ word }) => word)
    .join(" ");

function toHit(work: Record<string, unknown>): Hit<Paper> {
  const [id, doi] = [text(work.id), text(work.doi)];
  const home = record(work.primary_location);
  const url = doi || id;
  return {
    url,
    // Some works have no title, and are shown by their address.
    title: plain(work.title ?? work.display_name ?? ""),
    id: id?.split("/").pop(),
    description: plain(abstractOf(work.abstract_inverted_index)),
    score: number(work.relevance_score),
    urls: texts([home.landing_page_url, id]).filter((other) => other !== url),
    published: isoDate(work.publication_date),
    authors: texts(list(work.authorships).map((each) => record(record(each).author).display_name)),
    doi: doi?.replace(/^https?:\/\/(dx\.)?doi\.org\//, ""),
    venue: plain(record(home.source).display_name),
    subjects: texts(list(work.topics).map((topic) => record(topic).display_name)),
    citations: number(work.cited_by_count),
    pdfUrl: text(record(work.best_oa_location).pdf_url ?? home.pdf_url),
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
        const { meta, results } = record(reply.json());
        const hits = entries(results).map(toHit);
        const total = number(record(meta).count);
        const next = nextPageNumber({ ...ask, position: page }, hits.length, total);
        return { hits, total, next: next ? [next, text(record(meta).next_cursor) ?? ""] : undefined };
      });
    },
  });
}
