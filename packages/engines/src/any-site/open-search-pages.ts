import type { EnginePage, EngineRequest, Json, Reply } from "@fossick/core";
import {
  asList,
  asText,
  type FeedResult,
  isCount,
  pageAtNumber,
  parseUrl,
  readFeed,
  unrecognised,
  warning,
} from "../kit/index.ts";
import { fillTemplate, type Template, takes } from "./url-template.ts";

type Pair = [name: string, value: string];

/** How far a search has come. */
export interface Progress {
  results: number;
  pages: number;
  /** The paging parameters of the last next link. */
  link: Pair[];
}

/** `Progress` as a cursor holds it. */
export type Position = [results: number, pages: number, link: Pair[]];
type Page = EnginePage<FeedResult, Position>;

export const readPosition = ([results, pages, link]: Position): Progress => ({ results, pages, link });
export const writePosition = ({ results, pages, link }: Progress): Position => [results, pages, link];

/** A whole number of pages in, since Omega rounds an offset down to one. */
export function pageAt(wanted: number, pageSize: number): { position: Position; offset: number } {
  const { position: pages, offset } = pageAtNumber({ first: 0 })(wanted, pageSize);
  return { position: writePosition({ results: offset, pages, link: [] }), offset };
}

const PAGING_WORDS = new Set([
  "p",
  "s",
  "offset",
  "cursor",
  "skip",
  "from",
  "first",
  "after",
  "count",
  "limit",
  "rows",
]);
/** Such as `page`, `startIndex`, `paged` or `next_page_token`. */
const PAGE_OR_START = /^(next[_-]?)?(page|start)([_-]?(index|page|record|num|number|size|token|d))?$/i;

/** A position may come from a stranger, so it can set no parameter but those that move through results. */
const isPagingName = (name: string): boolean => PAGING_WORDS.has(name.toLowerCase()) || PAGE_OR_START.test(name);

function isPagingPair(pair: unknown): boolean {
  const [name, value] = asList(pair);
  return isPagingName(asText(name) ?? "") && asText(value) !== undefined;
}

export function isPosition(position: Json): boolean {
  const [results, pages, link] = asList(position);
  return isCount(results) && isCount(pages) && Array.isArray(link) && link.every(isPagingPair);
}

/** Adds a next link's parameters to a request, without changing any of the template's own. */
export function withLink(request: EngineRequest, link: Pair[]): EngineRequest {
  const own = new URL(request.url).searchParams;
  return { ...request, query: Object.fromEntries(link.filter(([name]) => !own.has(name))) };
}

function readLink(href: string | undefined, reply: Reply, request: EngineRequest): Pair[] {
  const target = href ? parseUrl(href, reply.url) : undefined;
  if (!target) return [];
  const own = new URL(request.url).searchParams;
  return [...target.searchParams].filter(([name]) => isPagingName(name) && !own.has(name));
}

/** A page of a feed. It goes on by the template's own counters if it has any, and otherwise by the next link. */
export async function feedPage(
  reply: Reply,
  request: EngineRequest,
  template: Template,
  before: Progress,
): Promise<Page> {
  const feed = await readFeed(reply);
  const hits = feed.items.map(({ hit }) => hit);
  const results = before.results + hits.length;
  // Some servers say 0 whatever they find.
  const total = (feed.total ?? 0) < hits.length ? undefined : feed.total;
  // An offset may lead past the total, where Omega repeats its last page.
  if (total !== undefined && before.results > 0 && before.results >= total && before.link.length === 0)
    return { hits: [], total };
  const hasCounters = takes(template, "startIndex") || takes(template, "startPage");
  // The total must be heeded: past it, Omega repeats its last page for ever.
  const expectsMore = total === undefined ? hasCounters : results < total;
  if (hits.length === 0 || !(feed.next || expectsMore)) return { hits, total };
  const link = hasCounters ? [] : readLink(feed.next, reply, request);
  if (hasCounters || link.length > 0)
    return { hits, total, next: writePosition({ results, pages: before.pages + 1, link }) };
  const reason = "there are more results, but the template has no {startIndex} or {startPage}";
  return { hits, total, warnings: [warning("openSearch", "ceiling", reason)] };
}

/** Suggestions are `[query, titles, descriptions, urls]`, of which the last two are optional. */
export function suggestionsPage(reply: Reply, page: Template | undefined): Page {
  const [, titles, descriptions, urls] = asList(reply.json());
  if (!Array.isArray(titles)) throw unrecognised();
  const resultsPage = (searchTerms: string | undefined): string | undefined =>
    searchTerms && page && page.form === undefined ? fillTemplate(page, { searchTerms }).url : undefined;
  return {
    hits: titles.map((title, i) => ({
      url: asText(asList(urls)[i]) || resultsPage(asText(title)),
      title: asText(title),
      description: asText(asList(descriptions)[i]),
    })),
    warnings: ["the site offers only suggestions, which are a few completions of the query and no full search"],
  };
}
