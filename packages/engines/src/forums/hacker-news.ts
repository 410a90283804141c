import {
  type Ask,
  defineEngine,
  type EnginePage,
  type Filters,
  type Hit,
  type NamedEngine,
  type Reply,
  stripTags,
} from "@fossick/core";
import {
  asId,
  asNumber,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  checkOption,
  type EngineOptions,
  isoDate,
  nextPageNumber,
  pageAtNumber,
  reportUnknownOptions,
  requestRefused,
  resultList,
} from "../kit/index.ts";
import { type Post, secondsOf } from "./post.ts";

export interface HackerNewsOptions extends EngineOptions {
  /** Default: `"stories"`. */
  type?: "stories" | "comments";
}

/** Its `url` is what the story links to, or the discussion if there is no link. */
export interface HackerNewsPost extends Post {
  discussionUrl?: string;
}

/** Anything else names no user, and a comma or a bracket would be syntax. */
const USER_NAME = /^@?[\w-]+$/;

const authorTag = (name: string): string => `author_${name.replace("@", "")}`;

/** Whether a tag says what kind of item this is, rather than whose it is or under which story. */
const isKindTag = (tag: string): boolean => !tag.startsWith("author_") && !tag.startsWith("story_");

function createdBetween(filters: Filters): string | undefined {
  const { first, last } = secondsOf(filters);
  const bounds: string[] = [];
  if (first) bounds.push(`created_at_i>=${first}`);
  if (last !== undefined) bounds.push(`created_at_i<=${last}`);
  return bounds.length > 0 ? bounds.join(",") : undefined;
}

function toHit(item: Record<string, unknown>): Hit<HackerNewsPost> {
  const id = asId(item.objectID);
  const discussionUrl = id ? `https://news.ycombinator.com/item?id=${encodeURIComponent(id)}` : undefined;
  return {
    url: asText(item.url) || discussionUrl,
    title: asText(item.title) || asText(item.story_title),
    id,
    // Whole, since exclusions are checked against it.
    description: stripTags(asText(item.story_text || item.comment_text) ?? ""),
    published: isoDate(item.created_at),
    author: asText(item.author),
    votes: asNumber(item.points),
    replies: asNumber(item.num_comments),
    tags: asTexts(item._tags).filter(isKindTag),
    discussionUrl,
    raw: item,
  };
}

function parse(reply: Reply, ask: Ask<number>): EnginePage<HackerNewsPost, number> {
  const body = asRecord(reply.json());
  const hits = resultList(body.hits).map(toHit);
  const total = asNumber(body.nbHits);
  const pages = asNumber(body.nbPages);
  // The total may be an estimate; the number of pages is not.
  const reachable = pages ? pages * ask.pageSize : total;
  return { hits, total, next: nextPageNumber(ask, hits.length, reachable, 0) };
}

/** Stories or comments on Hacker News, through Algolia. An empty query gives the most popular. */
export function hackerNews(options: HackerNewsOptions = {}): NamedEngine<"hackerNews", HackerNewsPost> {
  reportUnknownOptions("hackerNews", options, ["url", "type"]);
  const { url = "https://hn.algolia.com/api/v1/search", type = "stories" } = options;
  checkOption(type === "stories" || type === "comments", "type", '"stories" or "comments"');
  // Another index holds the same items by date. It can be found only from the usual address.
  const byDateUrl = url.replace(/\/search$/, "/search_by_date");
  const kindTag = type === "stories" ? "story" : "comment";
  return defineEngine<HackerNewsPost>({
    name: "hackerNews",
    url,
    endpoints: [url, byDateUrl],
    cors: true,
    identity: type,
    // The service's own exclusion takes single words alone, so all exclusions are enforced locally.
    dialect: {
      phrase: true,
      prefix: false,
      parameters: ["author"],
      fieldValues: { author: USER_NAME },
      quote: /^-./,
      allowsEmpty: true,
      maxLength: 512,
    },
    filters: ["from", "to"],
    sorts: byDateUrl.endsWith("/search_by_date") ? ["newest"] : [],
    pageSize: { default: 20, max: 1000 },
    ceiling: 1000,
    roughTotal: true,
    interval: 360,
    pageAt: pageAtNumber({ first: 0 }),
    diagnose({ status }) {
      if (status === 400) throw requestRefused();
    },
    request: ({ text, fields, filters, sort, position, pageSize }) => ({
      url: sort ? byDateUrl : url,
      query: {
        query: text,
        tags: [kindTag, ...(fields.author ?? []).map(authorTag)].join(","),
        numericFilters: createdBetween(filters),
        typoTolerance: false,
        hitsPerPage: pageSize,
        page: position,
      },
    }),
    parse,
  });
}

export const hackerNewsEntry: CatalogueEntry = {
  name: "hackerNews",
  group: "forums",
  summary: "Stories on Hacker News",
  terms: "It allows 10,000 requests an hour for each IP address. `author:` takes a user name.",
  evidence: { recordings: "2018-11 to 2026-07" },
  knownQuery: "javascript",
  create: ({ url }) => hackerNews({ url }),
};
