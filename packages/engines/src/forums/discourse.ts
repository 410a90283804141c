import { type Dialect, defineEngine, type Engine, type Hit, type Reply, SearchError } from "@fossick/core";
import {
  addDays,
  asId,
  asList,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  asTexts,
  checkOption,
  errorName,
  isCount,
  isoDate,
  parseUrl,
  resultList,
  stopAtPage,
} from "../kit/index.ts";
import type { Post } from "./post.ts";

export interface DiscourseOptions {
  /** The forum's front page. */
  url: string;
  /** For a private forum. */
  apiKey?: string;
  /** Whom the key acts as. A key for all users needs it. */
  username?: string;
}

const LAST_PAGE = 10;

const DIALECT: Dialect = {
  phrase: true,
  fields: { author: "@$" },
  // Both bounds are the midnight that starts their day.
  dates: (from, to) => [from && `after:${from}`, to && `before:${addDays(to, 1)}`].filter(Boolean).join(" "),
  // Alone, these letters are short for an order or a filter.
  quote: /^[flrt]$/i,
  // The forum looks for its filters with the quotes taken off, so their marks have to go.
  strip:
    /^'?[@#][@#' ]*|:(?<=^['-]?(?:in|is|with|status|order|before|after|tags?|categor(?:y|ies)|topic|user|created|group|group_messages|personal_messages|badge|filetypes?|locale|assigned|posts_count|m(?:in|ax)_(?:posts|post_count|views)):)/gi,
};

function diagnose(reply: Reply): void {
  const body = asRecord(reply.json());
  const type = body.error_type;
  // A busy forum says so beside an empty list, with HTTP 200.
  if (asRecord(body.grouped_search_result).error || type === "rate_limit") {
    const wait = asNumber(asRecord(body.extras).wait_seconds);
    const retryAt = wait ? new Date(Date.now() + wait * 1000) : undefined;
    throw new SearchError("rate-limited", "the forum is busy, or limits searches", { retryAt, passing: true });
  }
  const reason = `the forum answered ${errorName(type)}`;
  if (type === "not_logged_in" || type === "invalid_access") {
    throw new SearchError("auth", reason, { remedy: "Pass a valid apiKey and username." });
  }
  if (reply.status === 400) {
    throw new SearchError("invalid-query", reason, { remedy: "Most forums need three characters or more." });
  }
}

/** Relative to search.json, so that it holds for a forum in a folder. */
function pathOf(post: Record<string, unknown>, slug = ""): string | undefined {
  const [id, topic, place] = [post.id, post.topic_id, post.post_number].map(asNumber);
  if (topic && place && /^[^/\\?#.]+$/.test(slug)) return `t/${slug}/${topic}/${place}`;
  return id ? `p/${id}` : undefined;
}

function toHit(post: Record<string, unknown>, topic: Record<string, unknown> = {}): Hit<Post> {
  const posts = asNumber(topic.posts_count);
  return {
    url: pathOf(post, asText(topic.slug)),
    title: asText(topic.title) ?? asPlainText(topic.fancy_title),
    id: asId(post.id),
    description: asPlainText(post.blurb),
    published: isoDate(post.created_at),
    author: asText(post.username),
    votes: asNumber(post.like_count),
    replies: posts && posts - 1,
    // Names in older versions, and objects in newer.
    tags: asTexts(asList(topic.tags).map((tag) => asRecord(tag).name ?? tag)),
    raw: () => ({ post, topic }),
  };
}

/**
 * Posts on any Discourse forum. The forum sets the page size, and gives ten pages and no total.
 *
 * @example discourse({ url: "https://forum.example.org" })
 */
export function discourse(options: DiscourseOptions): Engine<Post> {
  checkOption(typeof options?.url === "string" && parseUrl(options.url), "url", "the forum's address");
  const { apiKey, username } = options;
  const url = `${options.url.split(/[?#]/)[0]?.replace(/\/(search(\.json)?)?$/, "")}/search.json`;
  return defineEngine<Post>({
    name: "discourse",
    url,
    headers: ["api-key", "api-username"],
    key: { variable: "DISCOURSE_API_KEY" },
    identity: username,
    secrets: () => [apiKey],
    dialect: DIALECT,
    interval: apiKey ? 2000 : 4000,
    start: 1,
    // Past the last page, an older forum would answer with the first.
    isPosition: (page) => isCount(page) && page >= 1 && page <= LAST_PAGE,
    diagnose,
    request: ({ text: q, position }) => ({
      url,
      query: { q, page: position },
      headers: { accept: "application/json", ...(apiKey && { "api-key": apiKey, "api-username": username }) },
    }),
    parse(reply, { position }) {
      const body = asRecord(reply.json());
      const topics = new Map(asList(body.topics).map((topic) => [asNumber(asRecord(topic).id), asRecord(topic)]));
      const hits = resultList(body.posts).map((post) => toHit(post, topics.get(asNumber(post.topic_id) ?? 0)));
      // Null is the forum's "no". If it says nothing at all, the next page will tell.
      const { more_full_page_results: more = hits.length } = asRecord(body.grouped_search_result);
      return { hits, ...stopAtPage("discourse", more ? position + 1 : undefined, LAST_PAGE) };
    },
  });
}
