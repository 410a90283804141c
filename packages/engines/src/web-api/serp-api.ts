import { defineEngine, type Engine, type Reply, type Result, SearchError } from "@fossick/core";
import {
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  errorName,
  googleStyle,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  resultList,
  unrecognised,
} from "../kit/index.ts";
import { googleDates, googleHit, googleLanguage } from "./google-results.ts";

export interface SerpApiResult extends Result {
  siteName?: string;
}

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
      remedy: "Check that Google offers this language and region, and check any params.",
    });
  if (reply.status >= 300 || foundNothing(body)) return;
  if (state === "Queued" || state === "Processing")
    throw new SearchError("http", `the search is still ${errorName(state)}`, { remedy: "Leave async out of params." });
  if (error || state === "Error")
    throw new SearchError("http", "the service could not get Google's results", { passing: true });
}

/** Only the offset is taken from the next page's address, so that it can steer nothing else. */
function nextStart(body: Record<string, unknown>, position: number): number | undefined {
  const link = asText(asRecord(body.serpapi_pagination).next) ?? asText(asRecord(body.pagination).next);
  const start = Number(/[?&]start=(\d{1,6})\b/.exec(link ?? "")?.[1]);
  return link ? (start > position ? start : position + 10) : undefined;
}

/**
 * Google's results, through SerpApi. Each page of about 10 costs one search. The command reads the key from
 * `SERPAPI_API_KEY`.
 *
 * @example search(serpApi({ apiKey }), "sea otters filetype:pdf", { limit: 20 })
 */
export function serpApi({ apiKey, url = "https://serpapi.com/search.json" }: KeyedOptions = {}): Engine<SerpApiResult> {
  return defineEngine<SerpApiResult>({
    name: "serpApi",
    url,
    index: "google",
    ...keyTraits(VARIABLE, apiKey),
    roughTotal: true,
    dialect: googleStyle(),
    filters: ["language", "region", "safeSearch", "from", "to"],
    diagnose,
    request: ({ text: q, filters, position }) => ({
      url,
      query: {
        engine: "google",
        q,
        start: position || undefined,
        hl: filters.language && googleLanguage(filters.language).toLowerCase(),
        lr: filters.language && `lang_${googleLanguage(filters.language)}`,
        gl: filters.region?.toLowerCase(),
        // Google has nothing between the two that filters text.
        safe: filters.safeSearch && (filters.safeSearch === "off" ? "off" : "active"),
        tbs: googleDates(filters),
        // No respelling of the query.
        nfpr: 1,
        api_key: apiKey?.trim(),
      },
    }),
    parse(reply, { position }) {
      const body = asRecord(reply.json());
      if (foundNothing(body) && !body.organic_results) return { hits: [] };
      const hits = resultList(body.organic_results).map((page) => ({
        ...googleHit(page),
        siteName: asText(page.source),
      }));
      if (!hits[0] && !foundNothing(body)) throw unrecognised();
      return {
        hits,
        total: asNumber(asRecord(body.search_information).total_results),
        next: nextStart(body, position),
      };
    },
  });
}

export const serpApiEntry: CatalogueEntry = {
  name: "serpApi",
  group: "web-api",
  summary: "Google's results, through SerpApi",
  terms:
    "Each page costs one search. Google runs dry after a few hundred results, whatever the total says. The key travels in the URL.",
  evidence: { recordings: "2024-01 to 2025-08" },
  knownQuery: "javascript tutorial",
  create: ({ url, env }) => serpApi({ url, apiKey: env?.SERPAPI_API_KEY }),
};
