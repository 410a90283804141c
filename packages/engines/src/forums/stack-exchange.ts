import {
  type Dialect,
  defineEngine,
  type EnginePage,
  type Hit,
  type NamedEngine,
  type Reply,
  SearchError,
} from "@fossick/core";
import {
  asId,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  checkOption,
  decodeEntities,
  type EngineOptions,
  errorName,
  givenKey,
  pageAtNumber,
  reportUnknownOptions,
  resultList,
  stopAtPage,
  unixDate,
} from "../kit/index.ts";
import { DIRECTIONS, excerpt, type Post, secondsOf } from "./post.ts";

export interface StackExchangeOptions extends EngineOptions {
  /** Such as `superuser`, `math` or `ru.stackoverflow`. Default: `stackoverflow`. */
  site?: string;
  /** An application key, which raises the quota from 300 requests a day to 10,000, and allows more than 25 pages. */
  apiKey?: string;
}

export interface StackExchangeQuestion extends Post {
  /** It has an accepted or upvoted answer. */
  answered?: boolean;
  views?: number;
  /** Such as `CC BY-SA 4.0`, which requires attribution. */
  license?: string;
}

const PAGES_WITHOUT_A_KEY = 25;
/** In seconds. A ban for speed lasts minutes, and the daily quota far longer. */
const LONGEST_BAN = 600;

/** A leading minus, an operator, a tag's bracket, a wildcard, or a filter such as `user:1` (but not `std::map`). */
const SYNTAX = /^-.|^(or|and)$|[[\]*]|^\w+:[^:/]/i;
const SITE_NAME = /^[\w.-]+$/;
const SECONDS_TO_WAIT = /available in (\d{1,6}) second/;

const DIALECT: Dialect = { phrase: true, not: "-$", prefix: true, parameters: ["title"], quote: SYNTAX, soft: true };

function throttled(message: string): SearchError {
  const seconds = Number(SECONDS_TO_WAIT.exec(message)?.[1] ?? 60);
  const retryAt = new Date(Date.now() + seconds * 1000);
  if (seconds <= LONGEST_BAN) {
    return new SearchError("rate-limited", "the service answered throttle_violation", { retryAt, passing: true });
  }
  return new SearchError("quota", "today's requests are used up", {
    retryAt,
    remedy: "Wait, or pass apiKey for more.",
  });
}

/** Nearly every failure is HTTP 400, and is told by its name. */
function diagnose(reply: Reply): void {
  const body = asRecord(reply.json());
  if (!body.error_name && !body.error_id) return;
  const name = errorName(body.error_name);
  const message = asText(body.error_message) ?? "";
  if (name === "throttle_violation") throw throttled(message);

  const reason = `the service answered ${name}`;
  const blamesKey = name.includes("access") || name.includes("key") || /\bkey\b/.test(message);
  if (blamesKey) throw new SearchError("auth", reason, { remedy: "Check apiKey." });
  if (name === "bad_parameter") {
    const blamesSite = /\bsite\b/.test(message);
    const remedy = blamesSite ? "Check site: it is a name such as superuser." : "Check the query and params.";
    throw new SearchError("invalid-option", reason, { remedy });
  }
  throw new SearchError("http", reason, { passing: name.includes("internal") || name.includes("unavailable") });
}

/** Escaped text, not HTML: a title may well be about a `<div>`. */
const unescaped = (value: unknown): string | undefined =>
  typeof value === "string" ? decodeEntities(value) : undefined;

const toHit = (question: Record<string, unknown>): Hit<StackExchangeQuestion> => ({
  url: asText(question.link),
  title: unescaped(question.title),
  id: asId(question.question_id),
  description: excerpt(asPlainText(question.body)),
  published: unixDate(question.creation_date),
  changed: unixDate(question.last_activity_date),
  author: unescaped(asRecord(question.owner).display_name),
  votes: asNumber(question.score),
  replies: asNumber(question.answer_count),
  tags: asTexts(question.tags),
  answered: typeof question.is_answered === "boolean" ? question.is_answered : undefined,
  views: asNumber(question.view_count),
  license: asText(question.content_license),
  raw: question,
});

function parse(reply: Reply, page: number, lastPage: number): EnginePage<StackExchangeQuestion, number> {
  const body = asRecord(reply.json());
  const hits = resultList(body.items).map(toHit);
  const hasMore = typeof body.has_more === "boolean" ? body.has_more : hits.length > 0;
  const backoff = asNumber(body.backoff) ?? 0;
  return {
    hits,
    total: asNumber(body.total),
    // Clients that wait for exactly as long as they are told still get throttled.
    pause: backoff > 0 ? (backoff + 2) * 1000 : undefined,
    ...stopAtPage("stackExchange", hasMore ? page + 1 : undefined, lastPage, { condition: " without an apiKey" }),
  };
}

/**
 * Questions on one Stack Exchange site. The service gives no total.
 *
 * @example search(stackExchange({ site: "superuser" }), "ssh tunnel", { params: { tagged: "linux" } })
 */
export function stackExchange(options: StackExchangeOptions = {}): NamedEngine<"stackExchange", StackExchangeQuestion> {
  reportUnknownOptions("stackExchange", options, ["url", "apiKey", "site"]);
  const { url = "https://api.stackexchange.com/2.3/search/advanced", site = "stackoverflow" } = options;
  const apiKey = givenKey(options.apiKey);
  checkOption(typeof site === "string" && SITE_NAME.test(site), "site", "a name such as superuser");
  const pages = apiKey ? Infinity : PAGES_WITHOUT_A_KEY;
  return defineEngine<StackExchangeQuestion>({
    name: "stackExchange",
    url,
    cors: true,
    identity: site,
    key: { variable: "STACKEXCHANGE_API_KEY" },
    secrets: () => [apiKey],
    dialect: DIALECT,
    filters: ["from", "to"],
    sorts: ["newest", "oldest"],
    pageSize: { default: 30, max: 100 },
    interval: 100,
    start: 1,
    pageAt: pageAtNumber({ pages }),
    diagnose,
    request({ text, fields, filters, sort, position, pageSize }) {
      const { first, last } = secondsOf(filters);
      const query = {
        site,
        q: text || undefined,
        title: fields.title?.[0],
        fromdate: first,
        todate: last,
        sort: sort ? "creation" : "relevance",
        order: sort ? DIRECTIONS[sort] : "desc",
        filter: "withbody",
        page: position,
        pagesize: pageSize,
        key: apiKey,
      };
      return { url, query };
    },
    parse: (reply, { position, pageSize }) => ({
      ...parse(reply, position, pages),
      ceiling: apiKey ? undefined : pages * pageSize,
    }),
  });
}

export const stackExchangeEntry: CatalogueEntry = {
  name: "stackExchange",
  group: "forums",
  summary: "Questions on Stack Overflow, or another Stack Exchange site",
  variables: ["STACKEXCHANGE_SITE"],
  terms:
    "It allows 300 requests a day and 25 pages a query, or 10,000 a day with a key. Content is CC BY-SA and needs attribution. There is no total.",
  evidence: { recordings: "2013-10 to 2026-10" },
  knownQuery: "javascript",
  create: ({ url, env }) =>
    stackExchange({ url, site: env?.STACKEXCHANGE_SITE || undefined, apiKey: env?.STACKEXCHANGE_API_KEY }),
};
