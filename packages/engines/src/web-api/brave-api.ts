import { defineEngine, type Engine, type Hit, type Reply, type Result, SearchError } from "@fossick/core";
import {
  asList,
  asPlainText,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  errorName,
  googleStyle,
  isoDate,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  resultList,
  stopAtPage,
  unrecognised,
} from "../kit/index.ts";
import { baseLanguage, isTraditionalChinese } from "./languages.ts";
import { relatedLinks } from "./related-links.ts";

export interface BraveApiResult extends Result {
  /** The page's language, such as `en`. */
  language?: string;
  siteName?: string;
  /** Further passages of the page, under `params: { extra_snippets: true }`. */
  excerpts?: string[];
}

const VARIABLE = "BRAVE_API_KEY";
const PAGES = 10;

/** Brave's list of languages is not quite ISO's. */
function searchLanguage(code: string): string {
  if (/^(en-gb|pt-pt)$/i.test(code)) return code.toLowerCase();
  if (isTraditionalChinese(code)) return "zh-hant";
  const base = baseLanguage(code);
  return { ja: "jp", no: "nb", pt: "pt-br", zh: "zh-hans" }[base] ?? base;
}

/** The status misleads: a wrong key is 422, and so is a wrong parameter. */
function diagnose(reply: Reply): void {
  const body = asRecord(reply.json());
  if (body.type !== "ErrorResponse") return;
  const code = errorName(asRecord(body.error).code);
  const invalid = asList(asRecord(asRecord(body.error).meta).errors).flatMap((fault) => asTexts(asRecord(fault).loc));
  if (/TOKEN|SUBSCRIPTION/.test(code) || invalid.includes("x-subscription-token")) throw keyRefused(VARIABLE);
  if (/QUOTA|USAGE_LIMIT/.test(code)) throw new SearchError("quota", "this month's searches are used up");
  if (code === "RATE_LIMITED") throw new SearchError("rate-limited", "too many requests a second", { passing: true });
  if (code === "VALIDATION")
    throw new SearchError("invalid-option", "the service refused a parameter", {
      remedy: "Check that Brave offers this language and region, and check any params.",
    });
  if (reply.status < 300) throw new SearchError("http", `the service answered ${code}`);
}

const toHit = (page: Record<string, unknown>): Hit<BraveApiResult> => ({
  url: asText(page.url),
  // Only the description is HTML.
  title: asText(page.title),
  description: asPlainText(page.description),
  // It is in UTC and doesn't say so, which `Date` would read as local time.
  published: isoDate(page.page_age)?.replace(/T[\d:.]+$/, "$&Z") ?? isoDate(page.age),
  thumbnailUrl: asText(asRecord(page.thumbnail).src),
  imageUrl: asText(asRecord(page.thumbnail).original),
  related: relatedLinks(asList(asRecord(page.deep_results).buttons), "url"),
  language: asText(page.language),
  siteName: asText(asRecord(page.profile).name),
  excerpts: asTexts(page.extra_snippets),
  raw: page,
});

/**
 * The web, through the Brave Search API: at most 10 pages of 20. The command reads the key from `BRAVE_API_KEY`.
 *
 * @example search(braveApi({ apiKey }), "sea otters", { region: "CH", language: "de" })
 */
export function braveApi({
  apiKey,
  url = "https://api.search.brave.com/res/v1/web/search",
}: KeyedOptions = {}): Engine<BraveApiResult> {
  return defineEngine<BraveApiResult>({
    name: "braveApi",
    url,
    headers: ["x-subscription-token"],
    index: "brave",
    ...keyTraits(VARIABLE, apiKey),
    dialect: googleStyle({ maxLength: 400 }),
    filters: ["language", "region", "safeSearch", "from", "to"],
    pageSize: { default: 20, max: 20 },
    ceiling: 200,
    interval: 1000,
    diagnose,
    request({ text: q, filters: { language, region, safeSearch, from, to }, position, pageSize }) {
      if (q.trim().split(/\s+/).length > 50)
        throw new SearchError("invalid-query", "the query is over the service's 50 words");
      return {
        url,
        query: {
          q,
          count: pageSize,
          // It counts pages, not results.
          offset: position,
          search_lang: language && searchLanguage(language),
          country: region,
          safesearch: safeSearch,
          freshness: (from ?? to) && `${from ?? "1990-01-01"}to${to ?? "2999-12-31"}`,
          result_filter: "web",
          spellcheck: false,
          text_decorations: false,
        },
        headers: { accept: "application/json", "x-subscription-token": apiKey },
      };
    },
    parse(reply, { position }) {
      const body = asRecord(reply.json());
      const more = asRecord(body.query).more_results_available;
      // With nothing found, `web` is left out, and nothing else speaks of web results.
      const promised = more === true || asList(asRecord(body.mixed).main).some((slot) => asRecord(slot).type === "web");
      const hits = body.type === "search" && !("web" in body) ? [] : resultList(asRecord(body.web).results).map(toHit);
      if (!hits[0] && promised && !(body.web && position)) throw unrecognised();
      if (more === false || !(more || hits[0])) return { hits };
      return { hits, ...stopAtPage("braveApi", position + 1, PAGES, { first: 0 }) };
    },
  });
}

export const braveApiEntry: CatalogueEntry = {
  name: "braveApi",
  group: "web-api",
  summary: "The web, through the Brave Search API",
  terms: "Paid by request. At most 10 pages for a query, and 50 words in it.",
  evidence: { recordings: "2024-01 to 2025-09" },
  knownQuery: "javascript tutorial",
  create: ({ url, env }) => braveApi({ url, apiKey: env?.BRAVE_API_KEY }),
};
