import { defineEngine, type Engine, type Hit, type Reply, type Result, SearchError } from "@fossick/core";
import {
  asList,
  asNumber,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  cannotHonour,
  errorName,
  googleStyle,
  isCount,
  isoDate,
  parseUrl,
  resultList,
  shortHash,
} from "../kit/index.ts";
import { baseLanguage } from "./languages.ts";

export interface SearxngOptions {
  /**
   * The instance, such as `http://localhost:8888/`, with `user:password@` if a proxy asks for them. Without it, a
   * search fails as `auth` before any request. The command reads it from `SEARXNG_URL`.
   */
  url?: string;
  /** Such as `["news"]`. Default: the instance's. */
  categories?: string[];
  /** The instance's engines to ask, by name. Default: those of the categories. */
  engines?: string[];
}

export interface SearxngResult extends Result {
  category?: string;
  authors?: string[];
}

/** The page's number, then hashes of the names of the instance's engines that failed on the page before. */
type Position = [page: number, ...failed: string[]];

function diagnose({ status, headers, url }: Reply): void {
  const fail = (code: SearchError["code"], reason: string, remedy: string): never => {
    throw new SearchError(code, reason, { remedy });
  };
  const passList = "Ask its owner to add your address to pass_ip in limiter.toml, or run your own instance.";
  if (status === 400)
    fail("invalid-option", "the instance refused a parameter", "Check the language, categories and any params.");
  if (status === 401) fail("auth", "the instance wants a sign-in", "Put the right user:password@ in its url.");
  if (status === 403)
    fail("auth", "the instance does not allow JSON", "Add json to search.formats in its settings.yml, and restart it.");
  // The limiter counts by the hour, so trying again at once would only add to it.
  if (status === 429) fail("rate-limited", "the instance's limiter refused the request", passList);
  if (status !== 302) return;
  const target = headers.get("location") ?? "";
  if (parseUrl(target, url)?.href === new URL(".", url).href)
    fail("blocked", "the instance's limiter turned the request away", passList);
  fail("http", "the instance answered with a redirect", "Check the url, and leave any !! out of a native query.");
}

const toHit = (found: Record<string, unknown>): Hit<SearxngResult> => ({
  url: asText(found.url),
  title: asText(found.title),
  description: asText(found.content),
  score: asNumber(found.score),
  sources: asTexts(found.engines ?? [found.engine]),
  published: isoDate(found.publishedDate),
  imageUrl: asText(found.img_src),
  thumbnailUrl: asText(found.thumbnail_src) || asText(found.thumbnail),
  category: asText(found.category),
  authors: asTexts(found.authors ?? [found.author]).filter(Boolean),
  raw: found,
});

/** The reasons are translated, so only the names are of use. */
const failedEngines = (body: Record<string, unknown>): string[] =>
  asList(body.unresponsive_engines).map((failure) => errorName(asText([failure].flat()[0])?.replaceAll(" ", "_")));

/**
 * Your own SearXNG or searx instance, which must have `json` among its `search.formats`. If some of its engines fail
 * there is a `partial` warning; if they leave it with nothing to give, the search fails as `blocked`.
 *
 * @example search(searxng({ url: "http://localhost:8888/", categories: ["news"] }), "sea otters")
 */
export function searxng({ url: home, categories, engines }: SearxngOptions = {}): Engine<SearxngResult> {
  const url = home?.trim().replace(/((?<!\/)\/search)?\/?(?=[?#]|$)/, "/search") ?? "";
  return defineEngine<SearxngResult, Position>({
    name: "searxng",
    url: home ? url : undefined,
    identity: [categories, engines],
    key: { variable: "SEARXNG_URL", option: "url", missing: !home?.trim() },
    secrets: () => [parseUrl(url)?.password ?? ""].flatMap((password) => [password, unescape(password)]),
    dialect: googleStyle({
      // The query goes to each of the instance's engines, and not all of them know operators.
      soft: true,
      fields: { site: "site:$" },
      // A word that starts with one of !:<? is a command to the instance. Quotes disarm only a phrase's first word.
      quote: new RegExp(`^[!:<?].|${googleStyle().quote?.source}`),
      strip: /(?<=\s)(?:[!:<?]+(?=[\p{L}\p{N}])|!!+)/gu,
    }),
    filters: ["language", "region", "safeSearch"],
    // While searx rests a failed engine, from 5 seconds up, it says "no results" without a word of the failure.
    coolDown: 30_000,
    start: [1],
    isPosition: (position) => Array.isArray(position) && isCount(position[0]) && position[0] > 0,
    diagnose,
    page({ text: q, filters: { language, region, safeSearch }, position: [pageno, ...failedBefore] }, io) {
      const unsupported = cannotHonour("searxng", !language && region && `region ${region} without a language`, io);
      const country = region ?? /-([a-z]{2})$/i.exec(language ?? "")?.[1]?.toUpperCase();
      const query = {
        q,
        format: "json",
        pageno,
        language: language && baseLanguage(language) + (country ? `-${country}` : ""),
        safesearch: safeSearch && { off: 0, moderate: 1, strict: 2 }[safeSearch],
        categories: categories?.join(),
        engines: engines?.join(),
      };
      // A 302 is the limiter, or a !!bang that would take the query to another site.
      return io.send({ url, query, answers: [302] }, (reply) => {
        const body = asRecord(reply.json());
        const hits = resultList(body.results).map(toHit);
        const failed = failedEngines(body);
        const names = failed.slice(0, 10).join(", ");
        // Most instances have engines that always fail. Only a new failure may be hiding the rest.
        if (!hits[0] && failed.some((name) => !failedBefore.includes(shortHash(name))))
          throw new SearchError("blocked", `the instance found nothing, and some of its engines failed (${names})`, {
            remedy: "Try again later, or turn on other engines in its settings.yml.",
          });
        return {
          hits,
          warnings: [...unsupported, ...(names ? [`some of the instance's engines failed (${names})`] : [])],
          next: hits[0] && [pageno + 1, ...failed.slice(0, 20).map(shortHash)],
        };
      });
    },
  });
}

export const searxngEntry: CatalogueEntry = {
  name: "searxng",
  group: "web-api",
  summary: "Your own SearXNG or searx instance",
  terms:
    "The instance must have json among its search.formats; most public ones don't. Operators work only as far as its engines know them.",
  evidence: { server: "searx 1.1.0", recordings: "2024-05 to 2026-08" },
  knownQuery: "javascript tutorial",
  create: ({ url, env }) => searxng({ url: url ?? env?.SEARXNG_URL }),
};
