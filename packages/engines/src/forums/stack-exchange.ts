import { type Dialect, defineEngine, type Engine, type Hit, type Reply, SearchError } from "@fossick/core";
import {
  asId,
  asNumber,
  asRecord,
  asText,
  asTexts,
  checkOption,
  decodeEntities,
  type EngineOptions,
  errorName,
  resultList,
  stopAtPage,
  unixDate,
} from "../kit/index.ts";
import { excerpt, type Post, secondsOf } from "./post.ts";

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

const DIALECT: Dialect = {
  phrase: true,
  not: "-$",
  parameters: ["title"],
  // Tags, wildcards, and operators such as user:1.
  quote: /^-.|^(or|and)$|[[\]*]|^\w+:[^:/]/i,
  soft: true,
};

/** Nearly every failure is HTTP 400, and is told by its name. */
function diagnose(reply: Reply): void {
  const body = asRecord(reply.json());
  if (!body.error_name && !body.error_id) return;
  const [name, said] = [errorName(body.error_name), asText(body.error_message) ?? ""];
  const reason = `the service answered ${name}`;
  if (name === "throttle_violation") {
    const seconds = Number(/available in (\d{1,6}) second/.exec(said)?.[1] ?? 60);
    const retryAt = new Date(Date.now() + seconds * 1000);
    // A ban for speed lasts minutes, and the daily quota far longer.
    if (seconds <= 600) throw new SearchError("rate-limited", reason, { retryAt, passing: true });
    throw new SearchError("quota", "today's requests are used up", {
      retryAt,
      remedy: "Wait, or pass apiKey for more.",
    });
  }
  if (/access|key/.test(name) || /\bkey\b/.test(said))
    throw new SearchError("auth", reason, { remedy: "Check apiKey." });
  if (name !== "bad_parameter") throw new SearchError("http", reason, { passing: /internal|unavailable/.test(name) });
  const remedy = /\bsite\b/.test(said) ? "Check site: it is a name such as superuser." : "Check the query and params.";
  throw new SearchError("invalid-option", reason, { remedy });
}

/** Escaped text, not HTML: a title may well be about a `<div>`. */
const unescaped = (value: unknown): string | undefined =>
  typeof value === "string" ? decodeEntities(value) : undefined;

const toHit = (question: Record<string, unknown>): Hit<StackExchangeQuestion> => ({
  url: asText(question.link),
  title: unescaped(question.title),
  id: asId(question.question_id),
  description: excerpt(question.body),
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

/**
 * Questions on one Stack Exchange site. The service gives no total.
 *
 * @example search(stackExchange({ site: "superuser" }), "ssh tunnel", { params: { tagged: "linux" } })
 */
export function stackExchange(options: StackExchangeOptions = {}): Engine<StackExchangeQuestion> {
  const { url = "https://api.stackexchange.com/2.3/search/advanced", site = "stackoverflow", apiKey } = options;
  checkOption(typeof site === "string" && /^[\w.-]+$/.test(site), "site", "a name such as superuser");
  return defineEngine<StackExchangeQuestion>({
    name: "stackExchange",
    url,
    cors: true,
    identity: site,
    key: { variable: "STACKEXCHANGE_API_KEY" },
    secrets: () => [apiKey],
    dialect: DIALECT,
    filters: ["from", "to"],
    pageSize: { default: 30, max: 100 },
    interval: 100,
    start: 1,
    diagnose,
    request({ text: q, fields, filters, position, pageSize }) {
      const [fromdate, todate] = secondsOf(filters);
      const what = { site, q: q || undefined, title: fields.title?.[0], fromdate, todate };
      const how = { sort: "relevance", order: "desc", filter: "withbody", page: position, pagesize: pageSize };
      return { url, query: { ...what, ...how, key: apiKey || undefined } };
    },
    parse(reply, { position }) {
      const body = asRecord(reply.json());
      const hits = resultList(body.items).map(toHit);
      const more = typeof body.has_more === "boolean" ? body.has_more : hits.length > 0;
      const backoff = asNumber(body.backoff) ?? 0;
      return {
        hits,
        total: asNumber(body.total),
        // Clients that wait for exactly as long as they are told still get throttled.
        pause: backoff > 0 ? (backoff + 2) * 1000 : undefined,
        ...stopAtPage("stackExchange", more ? position + 1 : undefined, apiKey ? Infinity : 25, {
          condition: " without an apiKey",
        }),
      };
    },
  });
}
