import { type Ask, type Dialect, defineEngine, type Engine, type Reply, SearchError } from "@fossick/core";
import {
  asNumber,
  asRecord,
  asText,
  checkOption,
  type EngineOptions,
  inBrowser,
  nextPageNumber,
  resultList,
  retryAfter,
} from "../kit/index.ts";
import { type GithubIssue, type GithubRepository, toIssue, toRepository } from "./github-results.ts";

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

const dialect = (brackets: boolean): Dialect => ({
  phrase: true,
  or: " OR ",
  not: "NOT $",
  brackets,
  // Not fields, since NOT works on words alone.
  parameters: ["author", "-author"],
  dates: (from, to) => `created:${from && to ? `${from}..${to}` : from ? `>=${from}` : `<=${to}`}`,
  quote: /^(AND|OR|NOT)$|^[-@]|[:()]/,
  strip: /\\/g,
  skipPunctuation: true,
  soft: true,
});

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
  if (status === 403 && !wait && !/rate limit|abuse detection/i.test(asText(asRecord(reply.json()).message) ?? ""))
    return;
  throw new SearchError("rate-limited", `the ${wait ? "search" : "secondary"} rate limit was reached`, {
    remedy: "Try again in a minute. A token in apiKey allows more.",
    retryAt: retryAfter(headers) ?? new Date(Date.now() + (wait ?? WINDOW)),
    passing: true,
  });
}

function withQualifiers({ text: words, fields, tree }: Ask<number>, issues: boolean): string {
  if (!tree) return words;
  const people = (sign: "" | "-"): string[] =>
    (fields[`${sign}author`] ?? []).map((name) => {
      const value = name.replace(/^@|["\\]/g, "");
      return `${sign}${issues ? "author" : "user"}:${/^[\w/-]+$/.test(value) ? value : `"${value}"`}`;
    });
  // In an issue search a qualifier would bind to the nearer side of an OR.
  const grouped = issues && words.includes(" OR ") ? `(${words})` : words;
  return [grouped, ...people(""), ...people("-"), issues && "is:issue"].filter(Boolean).join(" ");
}

/**
 * Repositories or issues on GitHub. Its own qualifiers, such as `repo:` and `stars:`, need a `{ native }` query.
 *
 * @example search(github({ type: "issues" }), { native: "repo:nodejs/node is:issue is:open fetch" })
 */
export function github(options?: GithubOptions & { type?: "repositories" }): Engine<GithubRepository>;
export function github(options: GithubOptions & { type: "issues" }): Engine<GithubIssue>;
export function github(options?: GithubOptions): Engine<GithubRepository | GithubIssue>;
export function github(options: GithubOptions = {}): Engine<GithubRepository | GithubIssue> {
  const { type = "repositories", url = `https://api.github.com/search/${type}`, apiKey } = options;
  const issues = type === "issues";
  checkOption(issues || type === "repositories", "type", '"repositories" or "issues"');
  return defineEngine<GithubRepository | GithubIssue>({
    name: "github",
    url,
    cors: true,
    headers: ["authorization", "x-github-api-version"],
    identity: type,
    key: { variable: "GITHUB_TOKEN" },
    secrets: () => [apiKey],
    dialect: dialect(issues),
    pageSize: { default: 30, max: 100 },
    ceiling: 1000,
    interval: WINDOW / (apiKey ? 30 : 10),
    start: 1,
    diagnose,
    request: (ask) => ({
      url,
      query: {
        q: withQualifiers(ask, issues),
        advanced_search: issues && ask.tree ? true : undefined,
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
    parse(reply, ask) {
      const body = asRecord(reply.json());
      const hits = resultList(body.items).map(issues ? toIssue : toRepository);
      const total = asNumber(body.total_count);
      const incomplete = body.incomplete_results === true;
      if (incomplete && !hits[0]) {
        const remedy = "Try again, or narrow the query.";
        throw new SearchError("timeout", "the service ran out of time", { remedy, passing: true });
      }
      // The total is only a fallback, for a proxy that drops the header.
      const more = reply.headers.get("link")?.includes('rel="next"') ?? nextPageNumber(ask, hits.length, total);
      return {
        hits,
        total,
        next: more ? ask.position + 1 : undefined,
        warnings: incomplete ? ["the service ran out of time, so results may be missing"] : [],
        pause: timeToReset(reply),
      };
    },
  });
}
