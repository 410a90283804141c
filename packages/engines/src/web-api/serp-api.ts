import {
  type Ask,
  defineEngine,
  type EngineRequest,
  type EngineTraits,
  type Hit,
  type NamedEngine,
  type Reply,
  SearchError,
  type SearchType,
} from "@fossick/core";
import {
  afterAndBefore,
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  errorName,
  googleStyle,
  isCountry,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  type ResultOfType,
  reportUnknownOptions,
  resultList,
  unrecognised,
} from "../kit/index.ts";
import { checkType, identityOf, SEARCH_TYPES } from "./common.ts";
import { googleDates, googleLanguage, isGoogleLanguage } from "./google-results.ts";
import { type SerpApiResult, toArticles, toImage, toPage, toVideo } from "./serp-api-results.ts";

/** The options of `serpApi`. */
export interface SerpApiOptions<Type extends SearchType = SearchType> extends KeyedOptions {
  /** What to find, which also sets the type of the results. Default: `"web"`. */
  type?: Type;
}

/** The service's engine for a type, the field of its results, and how to read one. */
interface Kind {
  engine: string;
  list: string;
  toHits(entry: Record<string, unknown>): Hit | Hit[];
}

const KINDS: Record<SearchType, Kind> = {
  web: { engine: "google", list: "organic_results", toHits: toPage },
  images: { engine: "google_images", list: "images_results", toHits: toImage },
  videos: { engine: "google_videos", list: "video_results", toHits: toVideo },
  news: { engine: "google_news", list: "news_results", toHits: toArticles },
};

const VARIABLE = "SERPAPI_API_KEY";

/** "No results" also comes with an `error`, so that alone is no failure. */
const foundNothing = (body: Record<string, unknown>): boolean =>
  /^fully empty$/i.test(asText(asRecord(body.search_information).organic_results_state) ?? "") ||
  /hasn't returned any results/i.test(asText(body.error) ?? "");

function diagnose(reply: Reply): void {
  const body = asRecord(reply.json());
  const error = asText(body.error) ?? "";
  const state = asRecord(body.search_metadata).status;
  if (/invalid api key/i.test(error)) throw keyRefused(VARIABLE);
  // The same 429 as for the hourly limit.
  if (/run out of searches|searches for the month/i.test(error))
    throw new SearchError("quota", "the account has run out of searches");
  if (reply.status === 400)
    throw new SearchError("invalid-option", "the service refused a parameter", {
      remedy: "Check the language, the region and any params.",
    });
  if (reply.status >= 300 || foundNothing(body)) return;
  if (state === "Queued" || state === "Processing")
    throw new SearchError("http", `the search is still ${errorName(state)}`, { remedy: "Leave async out of params." });
  if (error || state === "Error")
    throw new SearchError("http", "the service could not get Google's results", { passing: true });
}

/** Only the offset is taken from the next page's address, so that it can steer nothing else. Images count pages. */
function nextPosition(body: Record<string, unknown>, position: number, type: SearchType): number | undefined {
  const link = asText(asRecord(body.serpapi_pagination).next) ?? asText(asRecord(body.pagination).next);
  if (!link || type === "news") return undefined;
  if (type === "images") return position + 1;
  const start = Number(/[?&]start=(\d{1,6})\b/.exec(link)?.[1]);
  return start > position ? start : position + 10;
}

/** Google at times finds nothing under `tbs`, so dates go in the query wherever they can. */
function traitsOf(type: SearchType): Pick<EngineTraits, "dialect" | "filters"> {
  if (type === "images") return { dialect: googleStyle(), filters: ["region", "safeSearch", "from", "to"] };
  if (type === "news") {
    const dialect = googleStyle({ dates: afterAndBefore, fields: { site: "site:$", title: "intitle:$" } });
    return { dialect, filters: ["language", "region"] };
  }
  return {
    dialect: googleStyle({ dates: afterAndBefore }),
    filters: ["language", "region", "safeSearch", "from", "to"],
  };
}

function parametersOf(type: SearchType, { filters, position }: Ask<number>): EngineRequest["query"] {
  const language = filters.language && googleLanguage(filters.language);
  const edition = { hl: language?.toLowerCase(), gl: filters.region?.toLowerCase() };
  if (type === "news") return edition;
  // Google has nothing between the two that filters text.
  const safe = filters.safeSearch && (filters.safeSearch === "off" ? "off" : "active");
  // `nfpr` stops it from respelling the query.
  const common = { ...edition, safe, nfpr: 1 };
  if (type === "images") {
    const [start_date, end_date] = [filters.from, filters.to].map((day) => day?.replaceAll("-", ""));
    return { ...common, ijn: position || undefined, start_date, end_date };
  }
  return { ...common, start: position || undefined, lr: language && `lang_${language}`, tbs: googleDates(filters) };
}

/**
 * Google's pages, images, videos or news, through SerpApi. Each page costs one search. The command reads the key from
 * `SERPAPI_API_KEY`.
 *
 * @example search(serpApi({ apiKey }), "sea otters filetype:pdf", { limit: 20 })
 */
export function serpApi<Type extends SearchType = "web">(
  options?: SerpApiOptions<Type>,
): NamedEngine<"serpApi", ResultOfType<Type, SerpApiResult>>;
/** Google's pages, through SerpApi. */
export function serpApi(options?: KeyedOptions): NamedEngine<"serpApi", SerpApiResult>;
export function serpApi(options: SerpApiOptions = {}): NamedEngine<"serpApi"> {
  reportUnknownOptions("serpApi", options, ["url", "apiKey", "type"]);
  const { apiKey, type = "web", url = "https://serpapi.com/search.json" } = options;
  checkType(type);
  const { engine, list, toHits } = KINDS[type];
  return defineEngine({
    name: "serpApi",
    type,
    url,
    identity: identityOf(type),
    index: "google",
    ...keyTraits(VARIABLE, apiKey),
    ...traitsOf(type),
    languages: isGoogleLanguage,
    regions: (region) => isCountry(region) || region === "UK",
    softDates: true,
    roughTotal: true,
    // No `pageAt`: Google's `start` counts ten to a page, however few results a page has.
    diagnose,
    request: (ask) => ({ url, query: { engine, q: ask.text, ...parametersOf(type, ask), api_key: apiKey?.trim() } }),
    parse(reply, { position }) {
      const body = asRecord(reply.json());
      const information = asRecord(body.search_information);
      const correction = asText(information.spelling_fix);
      if (foundNothing(body) && !body[list]) return { hits: [], correction };
      const hits = resultList(body[list]).flatMap(toHits);
      if (hits.length === 0 && !foundNothing(body)) throw unrecognised();
      const total = asNumber(information.total_results);
      return { hits, total, correction, next: nextPosition(body, position, type) };
    },
  });
}

export const serpApiEntry: CatalogueEntry = {
  name: "serpApi",
  group: "web-api",
  types: SEARCH_TYPES,
  summary: "Google's results, through SerpApi",
  terms:
    "Each page costs one search. Google runs out of results after a few hundred, whatever the total says, and at times ignores dates, so they are also checked locally. The key is sent in the URL. News has one page and no safe search, and images have no language.",
  evidence: { recordings: "2024-01 to 2026-09 (videos: the results alone; paging: of the web only)" },
  knownQuery: "javascript tutorial",
  create: ({ url, type, env }) => serpApi({ url, type, apiKey: env?.SERPAPI_API_KEY }),
};
