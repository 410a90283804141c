import type { EnginePage, EngineRequest, Json, Reply } from "@fossick/core";
import { asList, asText, type FeedResult, isCount, parseUrl, readFeed, unrecognised, warning } from "../kit/index.ts";
import { fillTemplate, type Template, takes } from "./url-template.ts";

/** The results and pages that came before, and the paging parameters of a next link. */
export type Position = [results: number, pages: number, link: [name: string, value: string][]];
type Page = EnginePage<FeedResult, Position>;

/** A position may come from a stranger, so it can set no parameter but those that move through results. */
const PAGING_NAME =
  /^([ps]|(next[_-]?)?(page|start)([_-]?(index|page|record|num|number|size|token|d))?|offset|cursor|skip|from|first|after|count|limit|rows)$/i;

export const isPosition = (position: Json): boolean =>
  Array.isArray(position) &&
  isCount(position[0]) &&
  isCount(position[1]) &&
  Array.isArray(position[2]) &&
  position[2].every((pair) => PAGING_NAME.test(asText(asList(pair)[0]) ?? "") && asText(asList(pair)[1]) !== undefined);

/** Adds a next link's parameters to a request, without changing any of the template's own. */
export function withLink(request: EngineRequest, [, , link]: Position): EngineRequest {
  const own = new URL(request.url).searchParams;
  return { ...request, query: Object.fromEntries(link.filter(([name]) => !own.has(name))) };
}

function readLink(href: string | undefined, reply: Reply, request: EngineRequest): Position[2] | undefined {
  const target = href && parseUrl(href, reply.url);
  if (!target) return undefined;
  const own = new URL(request.url).searchParams;
  const link = [...target.searchParams].filter(([name]) => PAGING_NAME.test(name) && !own.has(name));
  return link[0] && link;
}

/** A page of a feed. It goes on by the template's own counters if it has any, and otherwise by the next link. */
export async function feedPage(
  reply: Reply,
  request: EngineRequest,
  template: Template,
  [before, pages]: Position,
): Promise<Page> {
  const feed = await readFeed(reply);
  const hits = feed.items.map(({ hit }) => hit);
  const count = before + hits.length;
  // Some servers say 0 whatever they find.
  const total = (feed.total ?? 0) < hits.length ? undefined : feed.total;
  const counts = takes(template, "startIndex") || takes(template, "startPage");
  // The total must be heeded: past it, Omega repeats its last page for ever.
  const hasMore = hits[0] && (feed.next || (total === undefined ? counts : count < total));
  const link = counts ? [] : readLink(feed.next, reply, request);
  if (!hasMore) return { hits, total };
  if (link) return { hits, total, next: [count, pages + 1, link] };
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
