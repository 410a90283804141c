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
import {
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  checkOption,
  type EngineOptions,
  givenKey,
  inBrowser,
  nextPageNumber,
  pageAtNumber,
  reportUnknownOptions,
  resultList,
  retryAfter,
} from "../kit/index.ts";
import { type GithubIssue, type GithubRepository, toIssue, toRepository } from "./github-results.ts";
import { DIRECTIONS } from "./post.ts";

export interface GithubOptions extends EngineOptions {
  /** Default: `"repositories"`. For pull requests, search `"issues"` with a `{ native }` query that has `is:pr`. */
  type?: "repositories" | "issues";
  /** The endpoint, such as `https://git.example.org/api/v3/search/issues`. */
  url?: string;
  /** A token, which raises the rate from 10 requests a minute to 30, and shows what its owner may see. */
  apiKey?: string;
}

/** The search allowance renews every minute. */
const WINDOW = 60_000;

/** An operator, a leading minus or @, a qualifier's colon, or a bracket. */
const SYNTAX = /^(AND|OR|NOT)$|^[-@]|[:()]/;
/** A user's name, or an application's, such as `app/dependabot` or `dependabot[bot]`. Any other is refused. */
const USER_NAME = /^@?[\w/-]+(\[bot\])?$/;

function createdBetween(from: string | undefined, to: string | undefined): string {
  if (!from) return `created:<=${to}`;
  if (!to) return `created:>=${from}`;
  return `created:${from}..${to}`;
}

const DIALECT: Dialect = {
  phrase: true,
  or: " OR ",
  not: "NOT $",
  // Not fields, since NOT works on words alone.
  parameters: ["author", "-author"],
  fieldValues: { author: USER_NAME },
  prefix: false,
  dates: createdBetween,
  quote: SYNTAX,
  strip: /\\/g,
  skipPunctuation: true,
  soft: true,
};

/** How long until the allowance renews, if it is used up. The cap allows for a clock that is behind. */
function timeToReset({ headers }: Reply): number | undefined {
  if (headers.get("x-ratelimit-remaining") !== "0") return undefined;
  const reset = asNumber(headers.get("x-ratelimit-reset")) ?? Infinity;
  return Math.min(WINDOW, Math.max(1000, reset * 1000 - Date.now()));
}

function diagnose(reply: Reply): void {
  const { status, headers } = reply;
  if (status === 422) {
    throw new SearchError("invalid-query", "the query was refused", {
      remedy:
        "Keep to 256 characters, five operators and users that exist; a native issue query needs is:issue or is:pr.",
    });
  }
  if (status !== 403 && status !== 429) return;
  const wait = timeToReset(reply);
  const message = asText(asRecord(reply.json()).message) ?? "";
  // A 403 may also be a plain refusal.
  const isLimited = status === 429 || wait !== undefined || /rate limit|abuse detection/i.test(message);
  if (!isLimited) return;
  throw new SearchError("rate-limited", `the ${wait ? "search" : "secondary"} rate limit was reached`, {
    remedy: "Try again in a minute. A token in apiKey allows more.",
    retryAt: retryAfter(headers) ?? new Date(Date.now() + (wait ?? WINDOW)),
    passing: true,
  });
}

function qualifier(name: string, person: string): string {
  const value = person.replace("@", "");
  return value.endsWith("[bot]") ? `${name}:"${value}"` : `${name}:${value}`;
}

function withQualifiers({ text, fields, tree }: Ask<number>, isIssueSearch: boolean): string {
  const isNative = tree === undefined;
  if (isNative) return text;
  const role = isIssueSearch ? "author" : "user";
  const wanted = (fields.author ?? []).map((person) => qualifier(role, person));
  const unwanted = (fields["-author"] ?? []).map((person) => qualifier(`-${role}`, person));
  // In an issue search a qualifier would bind to the nearer side of an OR.
  const words = isIssueSearch && text.includes(" OR ") ? `(${text})` : text;
  const parts = [words, ...wanted, ...unwanted];
  if (isIssueSearch) parts.push("is:issue");
  return parts.filter(Boolean).join(" ");
}

function nextPage(reply: Reply, ask: Ask<number>, count: number, total: number | undefined): number | undefined {
  const links = reply.headers.get("link");
  // The total is only a fallback, for a proxy that drops the header.
  if (links === null) return nextPageNumber(ask, count, total);
  return links.includes('rel="next"') ? ask.position + 1 : undefined;
}

function parse(
  reply: Reply,
  ask: Ask<number>,
  toHit: (item: Record<string, unknown>) => Hit,
): EnginePage<GithubRepository | GithubIssue, number> {
  const body = asRecord(reply.json());
  const hits = resultList(body.items).map(toHit);
  const total = asNumber(body.total_count);
  const isIncomplete = body.incomplete_results === true;
  if (isIncomplete && hits.length === 0) {
    const remedy = "Try again, or narrow the query.";
    throw new SearchError("timeout", "the service ran out of time", { remedy, passing: true });
  }
  return {
    hits,
    total,
    isTotalExact: isIncomplete ? false : undefined,
    next: nextPage(reply, ask, hits.length, total),
    warnings: isIncomplete ? ["the service ran out of time, so results may be missing"] : [],
    pause: timeToReset(reply),
  };
}

/**
 * Repositories or issues on GitHub. Its own qualifiers, such as `repo:` and `stars:`, need a `{ native }` query.
 *
 * @example search(github({ type: "issues" }), { native: "repo:nodejs/node is:issue is:open fetch" })
 */
export function github(options?: GithubOptions & { type?: "repositories" }): NamedEngine<"github", GithubRepository>;
export function github(options: GithubOptions & { type: "issues" }): NamedEngine<"github", GithubIssue>;
export function github(options?: GithubOptions): NamedEngine<"github", GithubRepository | GithubIssue>;
export function github(options: GithubOptions = {}): NamedEngine<"github", GithubRepository | GithubIssue> {
  reportUnknownOptions("github", options, ["url", "apiKey", "type"]);
  const { type = "repositories", url = `https://api.github.com/search/${type}` } = options;
  const apiKey = givenKey(options.apiKey);
  const isIssueSearch = type === "issues";
  checkOption(isIssueSearch || type === "repositories", "type", '"repositories" or "issues"');
  const interval = WINDOW / (apiKey ? 30 : 10);
  return defineEngine<GithubRepository | GithubIssue>({
    name: "github",
    url,
    cors: true,
    headers: ["authorization", "x-github-api-version"],
    identity: type,
    key: { variable: "GITHUB_TOKEN" },
    secrets: () => [apiKey],
    dialect: { ...DIALECT, brackets: isIssueSearch },
    sorts: ["newest", "oldest"],
    // Repositories can be sorted only by their last push.
    sortedBy: isIssueSearch ? "published" : "changed",
    pageSize: { default: 30, max: 100 },
    ceiling: 1000,
    interval,
    burst: { size: 4, interval },
    start: 1,
    pageAt: pageAtNumber(),
    diagnose,
    request: (ask) => ({
      url,
      query: {
        q: withQualifiers(ask, isIssueSearch),
        advanced_search: isIssueSearch && ask.tree ? true : undefined,
        ...(ask.sort ? { sort: isIssueSearch ? "created" : "updated", order: DIRECTIONS[ask.sort] } : {}),
        per_page: ask.pageSize,
        page: ask.position,
      },
      headers: {
        accept: "application/vnd.github+json",
        authorization: apiKey ? `Bearer ${apiKey}` : undefined,
        // It would cost a browser a preflight.
        "x-github-api-version": inBrowser() ? undefined : "2022-11-28",
      },
    }),
    parse: (reply, ask) => parse(reply, ask, isIssueSearch ? toIssue : toRepository),
  });
}

export const githubEntry: CatalogueEntry = {
  name: "github",
  group: "forums",
  summary: "Repositories or issues on GitHub",
  variables: ["GITHUB_SEARCH_TYPE"],
  terms:
    "It allows 10 requests a minute, or 30 with a token. A query may have 256 characters and five operators. `author:` takes a user name. Repositories are sorted by their last push.",
  evidence: { recordings: "2018-10 to 2026-07" },
  knownQuery: "javascript",
  create: ({ url, env }) =>
    github({ url, type: (env?.GITHUB_SEARCH_TYPE || undefined) as GithubOptions["type"], apiKey: env?.GITHUB_TOKEN }),
};
