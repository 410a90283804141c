import {
  type Ask,
  type Dialect,
  defineEngine,
  type EnginePage,
  type Hit,
  type NamedEngine,
  type Reply,
  SearchError,
} from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import {
  addDays,
  asId,
  asList,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  checkOption,
  errorName,
  givenKey,
  isCount,
  isoDate,
  parseUrl,
  reportUnknownOptions,
  resultList,
  stopAtPage,
} from "../kit/index.ts";
import type { Post } from "./post.ts";

/** The forum to search. A public one needs only `url`. */
export interface DiscourseOptions {
  /** The forum's front page. */
  url: string;
  /** For a private forum. */
  apiKey?: string;
  /** Whom the key acts as. A key for all users needs it. */
  username?: string;
}

const LAST_PAGE = 10;

/** The words that make a filter when a colon follows. */
const FILTER_NAMES = [
  "in",
  "is",
  "with",
  "status",
  "order",
  "before",
  "after",
  "tag",
  "tags",
  "category",
  "categories",
  "topic",
  "user",
  "created",
  "group",
  "group_messages",
  "personal_messages",
  "badge",
  "filetype",
  "filetypes",
  "locale",
  "assigned",
  "posts_count",
  "min_posts",
  "max_posts",
  "min_post_count",
  "max_post_count",
  "min_views",
  "max_views",
];

/** After an @, anything else would silently be searched for as text. */
const USER_NAME = /* @__PURE__ */ lazyPattern("^@?[\\p{L}\\p{N}\\p{M}_.-]+$", "u");
/** The marks that open the name of a user, a category or a tag. */
const NAME_MARKS = "^'?[@#][@#' ]*";
/** What would take a link out of its topic's folder, and so can't be in a slug. */
const PATH_SYNTAX = /[/\\?#.]/;
/** A forum's address may end in a slash, or be that of its search. */
const SEARCH_ENDING = /\/(search(\.json)?)?$/;

/** Both bounds are the midnight that starts their day. */
function postedBetween(from: string | undefined, to: string | undefined): string {
  const bounds: string[] = [];
  if (from) bounds.push(`after:${from}`);
  if (to) bounds.push(`before:${addDays(to, 1)}`);
  return bounds.join(" ");
}

function dialect(): Dialect {
  const colonOfFilter = `:(?<=^['-]?(?:${FILTER_NAMES.join("|")}):)`;
  return {
    phrase: true,
    prefix: false,
    fields: { author: "@$" },
    fieldValues: { author: USER_NAME() },
    dates: postedBetween,
    // Alone, these letters are short for an order or a filter.
    quote: /^[flrt]$/i,
    // The forum looks for its filters with the quotes taken off, so their marks have to go.
    strip: new RegExp(`${NAME_MARKS}|${colonOfFilter}`, "gi"),
  };
}

function searchAddress(forum: string): string {
  const [page = forum] = forum.split(/[?#]/);
  return `${page.replace(SEARCH_ENDING, "")}/search.json`;
}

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
  const topicId = asNumber(post.topic_id);
  const postNumber = asNumber(post.post_number);
  if (topicId && postNumber && slug && !PATH_SYNTAX.test(slug)) return `t/${slug}/${topicId}/${postNumber}`;
  const id = asNumber(post.id);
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
    replies: posts ? posts - 1 : posts,
    // Names in older versions, and objects in newer.
    tags: asTexts(asList(topic.tags).map((tag) => asRecord(tag).name ?? tag)),
    raw: () => ({ post, topic }),
  };
}

function parse(reply: Reply, { position }: Ask<number>): EnginePage<Post, number> {
  const body = asRecord(reply.json());
  const topics = asList(body.topics).map(asRecord);
  const topicsById = new Map(topics.map((topic) => [asNumber(topic.id), topic]));
  const hits = resultList(body.posts).map((post) => toHit(post, topicsById.get(asNumber(post.topic_id) ?? 0)));
  const saysMore = asRecord(body.grouped_search_result).more_full_page_results;
  // Null is the forum's "no". If it says nothing at all, the next page will tell.
  const hasMore = saysMore === undefined ? hits.length > 0 : Boolean(saysMore);
  // The forum sets the size of its pages, which only a full one shows.
  const ceiling = saysMore ? hits.length * LAST_PAGE : undefined;
  return { hits, ceiling, ...stopAtPage("discourse", hasMore ? position + 1 : undefined, LAST_PAGE) };
}

/**
 * Posts on any Discourse forum. The forum sets the page size, and gives ten pages and no total.
 *
 * @example discourse({ url: "https://forum.example.org" })
 */
export function discourse(options: DiscourseOptions): NamedEngine<"discourse", Post> {
  reportUnknownOptions("discourse", options, ["url", "apiKey", "username"]);
  checkOption(typeof options?.url === "string" && parseUrl(options.url), "url", "the forum's address");
  const { username } = options;
  const apiKey = givenKey(options.apiKey);
  const url = searchAddress(options.url);
  const signIn = apiKey ? { "api-key": apiKey, "api-username": username } : {};
  const interval = apiKey ? 2000 : 4000;
  return defineEngine<Post>({
    name: "discourse",
    url,
    headers: ["api-key", "api-username"],
    key: { variable: "DISCOURSE_API_KEY" },
    identity: username,
    secrets: () => [apiKey],
    dialect: dialect(),
    // Only recent versions know order:oldest, and the others would search for it as text.
    sorts: ["newest"],
    interval,
    burst: apiKey ? { size: 4, interval } : { size: 4, perSecond: 2, interval },
    start: 1,
    // Past the last page, an older forum would answer with the first.
    isPosition: (page) => isCount(page) && page >= 1 && page <= LAST_PAGE,
    diagnose,
    request: ({ text, sort, position }) => ({
      url,
      query: { q: sort ? `${text} order:latest` : text, page: position },
      headers: { accept: "application/json", ...signIn },
    }),
    parse,
  });
}

export const discourseEntry: CatalogueEntry = {
  name: "discourse",
  group: "forums",
  summary: "Posts on any Discourse forum",
  needsUrl: true,
  variables: ["DISCOURSE_USERNAME"],
  terms:
    "The forum's own terms apply, and usually allow 15 searches a minute. A query has at most 10 pages, and no total. Some forums send a bot check to every program. `author:` takes a user name, and any other name gives a warning.",
  evidence: { recordings: "2026-10" },
  knownQuery: "help",
  create: ({ url = "", env }) => discourse({ url, apiKey: env?.DISCOURSE_API_KEY, username: env?.DISCOURSE_USERNAME }),
};
