import {
  type Ask,
  type Dialect,
  defineEngine,
  type EnginePage,
  type EngineRequest,
  type Filters,
  type Hit,
  type Io,
  type NamedEngine,
  type Reply,
  type Result,
  SearchError,
  type SearchType,
  type Suggester,
  type Warning,
} from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import {
  asList,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  cannotHonour,
  googleStyle,
  isCount,
  parseUrl,
  type ResultOfType,
  readSuggestions,
  reportUnknownOptions,
  resultList,
  shortHash,
} from "../kit/index.ts";
import { baseLanguage, checkType, SEARCH_TYPES } from "./common.ts";
import { type SearxngResult, toHit } from "./searxng-results.ts";

/** The options of `searxng`. */
export interface SearxngOptions<Type extends SearchType = "web"> {
  /**
   * The instance, such as `http://localhost:8888/`, with `user:password@` if a proxy asks for them. Without it, a
   * search fails as `auth` before any request. The command reads it from `SEARXNG_URL`.
   */
  url?: string;
  /** What to find, which also sets the type of the results. Default: `"web"`. */
  type?: Type;
  /** Such as `["science"]`. Default: that of the `type`, unless `engines` are named; for the web, the instance's. */
  categories?: string[];
  /** The instance's engines to ask, by name. Default: those of the categories. */
  engines?: string[];
}

/** The page's number, then hashes of the names of the instance's engines that failed on the page before. */
type Position = [page: number, ...failed: string[]];

const PLAIN_NAME = /^[\w .:/-]{1,64}$/;
const SAFE_SEARCH = { off: 0, moderate: 1, strict: 2 };
const PASS_LIST = "Ask its owner to add your address to pass_ip in limiter.toml, or run your own instance.";
/** The end of an address's path, with any `/search` that it has already. A host that is named "search" is not one. */
const END_OF_PATH = /((?<!\/)\/search)?\/?(?=[?#]|$)/;
/** A word that starts with one of !:<? is a command to the instance. */
const COMMAND = "^[!:<?].";
/** Quotes disarm only a phrase's first word. */
const COMMAND_IN_PHRASE = /* @__PURE__ */ lazyPattern("(?<=\\s)(?:[!:<?]+(?=[\\p{L}\\p{N}])|!!+)", "gu");

/** The query goes to each of the instance's engines, and not all of them know operators. */
function dialect(): Dialect {
  const quote = new RegExp(`${COMMAND}|${googleStyle().quote?.source}`);
  return googleStyle({ soft: true, fields: { site: "site:$" }, quote, strip: COMMAND_IN_PHRASE() });
}

/** A redirect is the limiter's, or a !!bang that would take the query to another site. */
function redirectError({ headers, url }: Reply): SearchError {
  const leadsToFrontPage = parseUrl(headers.get("location") ?? "", url)?.href === new URL(".", url).href;
  if (leadsToFrontPage)
    return new SearchError("blocked", "the instance's limiter turned the request away", { remedy: PASS_LIST });
  return new SearchError("http", "the instance answered with a redirect", {
    remedy: "Check the url, and leave any !! out of a native query.",
  });
}

function diagnose(reply: Reply): void {
  switch (reply.status) {
    case 302:
      throw redirectError(reply);
    case 400:
      throw new SearchError("invalid-option", "the instance refused a parameter", {
        remedy: "Check the language, categories and any params.",
      });
    case 401:
      throw new SearchError("auth", "the instance wants a sign-in", {
        remedy: "Put the right user:password@ in its url.",
      });
    case 403:
      throw new SearchError("auth", "the instance does not allow JSON", {
        remedy: "Add json to search.formats in its settings.yml, and restart it.",
      });
    case 429:
      // The limiter counts by the hour, so trying again at once would only add to it.
      throw new SearchError("rate-limited", "the instance's limiter refused the request", { remedy: PASS_LIST });
  }
}

/** The instance takes the region as part of the language. */
function localeOf({ language, region }: Filters): string | undefined {
  if (!language) return undefined;
  const country = region ?? /-([a-z]{2})$/i.exec(language)?.[1]?.toUpperCase();
  return country ? `${baseLanguage(language)}-${country}` : baseLanguage(language);
}

/** An engine's name as the instance spells it, spaces and all, if it is plain enough for a message. */
const quotable = (name = ""): string => (PLAIN_NAME.test(name) ? name : "an unnamed engine");

/** What a position holds of a failed engine. Stored cursors have it with underscores for its spaces. */
const markOf = (name: string): string => shortHash(name.replaceAll(" ", "_"));

/** Each failure is a name and a reason. The reasons are translated, so only the names are of use. */
function failedEngines(body: Record<string, unknown>): string[] {
  return asList(body.unresponsive_engines).map((failure) => {
    const [name] = [failure].flat();
    return quotable(asText(name));
  });
}

/** The instance's engines that have given this search results, named as a failure names them. */
function suppliersOf(io: Io): Set<string> {
  io.state.suppliers ??= new Set<string>();
  return io.state.suppliers as Set<string>;
}

function parse(
  reply: Reply,
  [page, ...failedBefore]: Position,
  type: SearchType,
  suppliers: Set<string>,
): EnginePage<Result, Position> {
  const body = asRecord(reply.json());
  const hits = resultList(body.results).map((entry) => toHit(entry, type));
  for (const name of hits.flatMap((hit) => hit.sources ?? [])) suppliers.add(quotable(name));
  const failed = failedEngines(body);
  const failures = `engines failed (${failed.slice(0, 10).join(", ")})`;
  const warnings = failed.length > 0 ? [`some of the instance's ${failures}`] : [];
  const [correction] = asTexts(body.corrections);
  const found = { hits, warnings, correction };
  if (hits.length > 0) return { ...found, next: [page + 1, ...failed.slice(0, 20).map(markOf)] };
  // Most instances have engines that always fail. Only a new failure may be hiding the rest.
  if (failed.every((name) => failedBefore.includes(markOf(name)))) return found;
  // Unless every engine that was working has stopped, the query may simply have no more hits.
  const allStopped = suppliers.size > 0 && [...suppliers].every((name) => failed.includes(name));
  throw new SearchError("blocked", `the instance found nothing, and some of its ${failures}`, {
    remedy: "Try other words, try again later, or turn on other engines in its settings.yml.",
    scope: allStopped ? undefined : "query",
  });
}

/** The instance passes on another service's, and has none unless its settings name one. */
function suggestionsBeside(searchUrl: string): Suggester {
  const address = parseUrl("autocompleter", searchUrl);
  const url = address?.href ?? "";
  return {
    // It shows when the engine is logged, so it holds no password.
    endpoint: address ? address.origin + address.pathname : "",
    complete: ({ text }, io) =>
      io.send({ url, query: { q: text }, answers: [302] }, (reply) => readSuggestions(reply.json())),
  };
}

/**
 * The instance drops a name that it doesn't know without a word, and searches the general web if none is left. So
 * results must show one of the names, though not all: an engine may find nothing.
 */
function checkNamesHeeded(hits: Hit<SearxngResult>[], categories: string[], engines: string[], io: Io): Warning[] {
  const names = [...categories, ...engines];
  const shown = hits.flatMap(({ sources = [], category = [] }) => [sources, category].flat());
  if (names.length === 0 || shown.length === 0 || names.some((name) => shown.includes(name.trim()))) return [];
  // A result shows only its engine's first category, which for the engines of "web" is "general" too.
  const isAllGeneral = hits.every(({ category }) => category === "general");
  if (categories.length > 0 && (!isAllGeneral || categories.includes("web"))) return [];
  const what = `the names ${names.join(", ")}: no result is from them, so check how the instance spells them`;
  return cannotHonour("searxng", what, io);
}

/**
 * Your own SearXNG or searx instance, which must have `json` among its `search.formats`. If some of its engines fail
 * there is a `partial` warning; if they leave it with nothing to give, the search fails as `blocked`.
 *
 * @example search(searxng({ url: "http://localhost:8888/", type: "news" }), "sea otters")
 */
export function searxng<Type extends SearchType = "web">(
  options?: SearxngOptions<Type>,
): NamedEngine<"searxng", ResultOfType<Type, SearxngResult> & SearxngResult>;
/** The web, from your own SearXNG or searx instance. */
export function searxng(options?: SearxngOptions): NamedEngine<"searxng", SearxngResult>;
export function searxng(options: SearxngOptions<SearchType> = {}): NamedEngine<"searxng"> {
  reportUnknownOptions("searxng", options, ["url", "type", "categories", "engines"]);
  const { url: home, type = "web", categories, engines } = options;
  checkType(type);
  const url = home?.trim().replace(END_OF_PATH, "/search") ?? "";
  const password = parseUrl(url)?.password ?? "";
  // A category would add all its engines to those that are named.
  const ownCategory = type === "web" || engines?.length ? undefined : [type];
  const askedCategories = categories ?? ownCategory;
  const request = ({ text, filters, position: [page] }: Ask<Position>): EngineRequest => ({
    url,
    query: {
      q: text,
      format: "json",
      pageno: page,
      language: localeOf(filters),
      safesearch: filters.safeSearch && SAFE_SEARCH[filters.safeSearch],
      categories: askedCategories?.join(),
      engines: engines?.join(),
    },
    answers: [302],
  });
  return defineEngine<Result, Position>({
    name: "searxng",
    type,
    url: home ? url : undefined,
    identity: type === "web" ? [categories, engines] : [categories, engines, type],
    key: { variable: "SEARXNG_URL", option: "url", missing: !home?.trim() },
    secrets: () => [password, unescape(password)],
    dialect: dialect(),
    filters: ["language", "region", "safeSearch"],
    regions: (_region, { language }) => language !== undefined,
    // While searx rests a failed engine, from 5 seconds up, it says "no results" without a word of the failure.
    coolDown: 30_000,
    start: [1],
    isPosition: (position) => Array.isArray(position) && isCount(position[0]) && position[0] > 0,
    diagnose,
    async page(ask, io) {
      const page = await io.send(request(ask), (reply) => parse(reply, ask.position, type, suppliersOf(io)));
      // On later pages the engines that can't page drop out.
      if (ask.position[0] > 1) return page;
      const unheeded = checkNamesHeeded(page.hits, askedCategories ?? [], engines ?? [], io);
      return { ...page, warnings: [...unheeded, ...(page.warnings ?? [])] };
    },
    suggestions: suggestionsBeside(url),
  });
}

export const searxngEntry: CatalogueEntry = {
  name: "searxng",
  group: "web-api",
  types: SEARCH_TYPES,
  summary: "Your own SearXNG or searx instance",
  terms:
    'The instance must have json among its search.formats; most public ones don\'t. Operators work only as far as its engines know them, and a region needs a language. Just after an engine fails, the old searx says only "no results". Icon libraries can swamp its images, so name the `engines` that you want. It drops unknown names, so there is a warning if no result is from those given.',
  evidence: { server: "searx 1.1.0", recordings: "2024-05 to 2026-08, of all four types" },
  knownQuery: "javascript tutorial",
  create: ({ url, type, env }) => searxng({ url: url ?? env?.SEARXNG_URL, type }),
};
