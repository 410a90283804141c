import {
  type Ask,
  defineEngine,
  type EnginePage,
  type EngineTraits,
  type Filters,
  type NamedEngine,
  type Reply,
  type Result,
  SearchError,
  type SearchType,
} from "@fossick/core";
import {
  asList,
  asRecord,
  asTexts,
  type CatalogueEntry,
  dayRange,
  errorName,
  googleStyle,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  pageAtNumber,
  type ResultOfType,
  reportUnknownOptions,
  resultList,
  stopAtPage,
  unrecognised,
} from "../kit/index.ts";
import { type BraveApiResult, toArticle, toImage, toPage, toVideo } from "./brave-api-results.ts";
import { baseLanguage, checkType, identityOf, isTraditionalChinese, onlyPageWarnings, SEARCH_TYPES } from "./common.ts";

/** The options of `braveApi`. A `url` that ends in `/web/search` is changed to fit the `type`. */
export interface BraveApiOptions<Type extends SearchType = SearchType> extends KeyedOptions {
  /** What to find, which also sets the type of the results. Default: `"web"`. */
  type?: Type;
}

type Body = Record<string, unknown>;
type Page = EnginePage<Result, number>;

const VARIABLE = "BRAVE_API_KEY";
const ENDPOINT = "https://api.search.brave.com/res/v1/web/search";
const PAGES = 10;
const MOST_IMAGES = 200;

// Any other country or language fails the search.
const COUNTRIES =
  "AR AT AU BE BR CA CH CL CN DE DK ES FI FR GB HK ID IN IT JP KR MX MY NL NO NZ PH PL PT RU SA SE TR TW US ZA";
const LANGUAGES = `ar bg bn ca cs da de en en-gb es et eu fi fr gl gu he hi hr hu is it jp kn ko lt lv ml mr ms nb nl pa pl
  pt-br pt-pt ro ru sk sl sr sv ta te th tr uk vi zh-hans zh-hant`;
/** Where Brave's code for a language is not ISO's. */
const OWN_CODES: Record<string, string> = { ja: "jp", no: "nb", pt: "pt-br", zh: "zh-hans" };

/** Brave's code for a language, if it has one. */
function searchLanguage(code: string): string | undefined {
  if (isTraditionalChinese(code)) return "zh-hant";
  const base = baseLanguage(code);
  const listed = LANGUAGES.split(/\s+/);
  return [code.toLowerCase(), OWN_CODES[base] ?? base].find((candidate) => listed.includes(candidate));
}

/** The status misleads: a wrong key is 422, and so is a wrong parameter. */
function diagnose(reply: Reply): void {
  const body = asRecord(reply.json());
  if (body.type !== "ErrorResponse") return;
  const error = asRecord(body.error);
  const code = errorName(error.code);
  const refused = asList(asRecord(error.meta).errors).flatMap((fault) => asTexts(asRecord(fault).loc));
  if (/TOKEN|SUBSCRIPTION/.test(code) || refused.includes("x-subscription-token")) throw keyRefused(VARIABLE);
  if (/QUOTA|USAGE_LIMIT/.test(code)) throw new SearchError("quota", "this month's searches are used up");
  if (code === "RATE_LIMITED") throw new SearchError("rate-limited", "too many requests a second", { passing: true });
  if (refused.includes("q")) {
    throw new SearchError("invalid-query", "the service refused the query", {
      remedy: "Keep it to 400 characters and 50 words.",
    });
  }
  if (code === "VALIDATION") {
    throw new SearchError("invalid-option", "the service refused a parameter", { remedy: "Check any params." });
  }
  if (reply.status < 300) throw new SearchError("http", `the service answered ${code}`);
}

/** What differs between the types. Images have one page, no dates and no documented operators. */
function traitsOf(type: SearchType): Pick<EngineTraits, "dialect" | "filters" | "pageSize" | "ceiling" | "undated"> {
  const limits = { maxLength: 600, maxWords: 75 };
  if (type === "images") {
    return {
      dialect: { ...limits, prefix: false },
      filters: ["language", "region", "safeSearch"],
      pageSize: { default: 50, max: MOST_IMAGES },
      ceiling: MOST_IMAGES,
      undated: true,
    };
  }
  const largestPage = type === "web" ? 20 : 50;
  return {
    dialect: googleStyle(limits),
    filters: ["language", "region", "safeSearch", "from", "to"],
    pageSize: { default: 20, max: largestPage },
    ceiling: PAGES * largestPage,
  };
}

/** Images have nothing between off and strict. */
const safeSearchOf = (type: SearchType, { safeSearch }: Filters): string | undefined =>
  type === "images" && safeSearch === "moderate" ? "strict" : safeSearch;

/** Without the service's word on whether there is more, only an empty page is the end. */
function withNext(hits: Page["hits"], body: Body, position: number): Page {
  const more = asRecord(body.query).more_results_available;
  const hasMore = typeof more === "boolean" ? more : hits.length > 0;
  return hasMore ? { hits, ...stopAtPage("braveApi", position + 1, PAGES, { first: 0 }) } : { hits };
}

function parseWeb(body: Body, { position }: Ask<number>): Page {
  // With nothing found, `web` is left out, and nothing else speaks of web results.
  const isLeftOut = body.type === "search" && !("web" in body);
  const hits = isLeftOut ? [] : resultList(asRecord(body.web).results).map(toPage);
  const hasWebSlot = asList(asRecord(body.mixed).main).some((slot) => asRecord(slot).type === "web");
  const promisesResults = hasWebSlot || asRecord(body.query).more_results_available === true;
  const ranDry = position > 0 && !isLeftOut;
  if (hits.length === 0 && promisesResults && !ranDry) throw unrecognised();
  return withNext(hits, body, position);
}

function parseOther(body: Body, ask: Ask<number>, type: Exclude<SearchType, "web">): Page {
  if (body.type !== type) throw unrecognised();
  const toHit = { images: toImage, videos: toVideo, news: toArticle }[type];
  const hits = resultList(body.results).map((entry) => toHit(entry));
  const page =
    type === "images"
      ? { hits, warnings: onlyPageWarnings("braveApi", ask, hits.length, MOST_IMAGES) }
      : withNext(hits, body, ask.position);
  const hidUnasked = asRecord(body.query).show_strict_warning === true && !ask.filters.safeSearch;
  if (!hidUnasked) return page;
  return {
    ...page,
    warnings: [...(page.warnings ?? []), "the service's own safe search hid results; set safeSearch to choose"],
  };
}

/**
 * The web, images, videos or news, through the Brave Search API: at most 10 pages, or one of images. The command reads
 * the key from `BRAVE_API_KEY`.
 *
 * @example search(braveApi({ apiKey, type: "images" }), "sea otters", { region: "CH", language: "de" })
 */
export function braveApi<Type extends SearchType = "web">(
  options?: BraveApiOptions<Type>,
): NamedEngine<"braveApi", ResultOfType<Type, BraveApiResult>>;
/** The web, through the Brave Search API. */
export function braveApi(options?: KeyedOptions): NamedEngine<"braveApi", BraveApiResult>;
export function braveApi(options: BraveApiOptions = {}): NamedEngine<"braveApi"> {
  reportUnknownOptions("braveApi", options, ["url", "apiKey", "type"]);
  const { apiKey, type = "web", url: given = ENDPOINT } = options;
  checkType(type);
  const url = given.replace(/\/web\/search$/, `/${type}/search`);
  return defineEngine({
    name: "braveApi",
    type,
    url,
    identity: identityOf(type),
    headers: ["x-subscription-token"],
    index: "brave",
    ...keyTraits(VARIABLE, apiKey),
    ...traitsOf(type),
    languages: (language) => searchLanguage(language) !== undefined,
    regions: COUNTRIES.split(" "),
    interval: 1000,
    pageAt: type === "images" ? undefined : pageAtNumber({ first: 0, pages: PAGES }),
    diagnose,
    request: ({ text, filters, position, pageSize }) => ({
      url,
      query: {
        q: text,
        count: pageSize,
        // It counts pages, not results.
        offset: type === "images" ? undefined : position,
        search_lang: filters.language && searchLanguage(filters.language),
        country: filters.region,
        safesearch: safeSearchOf(type, filters),
        freshness: dayRange(filters, "to"),
        result_filter: type === "web" ? "web" : undefined,
        spellcheck: false,
        text_decorations: type === "web" ? false : undefined,
      },
      headers: { accept: "application/json", "x-subscription-token": apiKey },
    }),
    parse(reply, ask) {
      const body = asRecord(reply.json());
      const page = type === "web" ? parseWeb(body, ask) : parseOther(body, ask, type);
      return type === "images" ? page : { ...page, ceiling: PAGES * ask.pageSize };
    },
  });
}

export const braveApiEntry: CatalogueEntry = {
  name: "braveApi",
  group: "web-api",
  types: SEARCH_TYPES,
  summary: "The web, through the Brave Search API",
  terms:
    "You pay for each request, and a query has at most 10 pages. A query of over 400 characters or 50 words may be refused. Images come as one page of up to 200, without operators or dates, and `moderate` safe search is sent as `strict`.",
  evidence: { recordings: "2024-01 to 2025-09, of all four types" },
  knownQuery: "javascript tutorial",
  create: ({ url, type, env }) => braveApi({ url, type, apiKey: env?.BRAVE_API_KEY }),
};
