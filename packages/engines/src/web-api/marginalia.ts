import { defineEngine, type Engine, type Reply, type Result, SearchError } from "@fossick/core";
import {
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  cannotHonour,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  resultList,
} from "../kit/index.ts";
import { baseLanguage } from "./languages.ts";

export interface MarginaliaResult extends Result {
  /** The service's ranking. Lower is better, which is why it is not `score`. */
  quality?: number;
  /** Such as `html` or `pdf`. */
  format?: string;
  /** How many pages of the same domain match. */
  resultsFromDomain?: number;
  /** The licence under which the service gives this result. */
  license?: string;
}

const VARIABLE = "MARGINALIA_API_KEY";

/** Its errors are plain text. */
function diagnose({ status, text: body }: Reply): void {
  if (status === 401 || (status === 400 && /API-Key/i.test(body))) throw keyRefused(VARIABLE);
  if (status !== 429 && status !== 503) return;
  const remedy = 'Try again later. Everybody shares the limit of the key "public", so ask Marginalia for your own.';
  if (/daily limit/i.test(body)) throw new SearchError("quota", "the key's searches for today are used up", { remedy });
  // The limit is by the minute, so trying again at once would only add to it.
  throw new SearchError("rate-limited", "the key's limit for this minute is reached", { remedy });
}

/**
 * The small, non-commercial web, from Marginalia's own index. The key `"public"` needs no sign-up, and is often
 * exhausted. The command reads the key from `MARGINALIA_API_KEY`.
 *
 * @example search(marginalia({ apiKey: "public" }), "lighthouse keepers")
 */
export function marginalia({
  apiKey,
  url = "https://api2.marginalia-search.com/search",
}: KeyedOptions = {}): Engine<MarginaliaResult> {
  return defineEngine<MarginaliaResult>({
    name: "marginalia",
    url,
    headers: ["api-key"],
    ...keyTraits(VARIABLE, apiKey),
    // The shared key is no secret, and would be blotted out wherever the word came.
    secrets: () => (apiKey === "public" ? [] : [apiKey]),
    dialect: { phrase: true, not: "-$", fields: { site: "site:$" }, quote: /^[-?].|[()]|^\w+([<>=]|:[^:/])/ },
    filters: ["language", "safeSearch"],
    undated: true,
    pageSize: { default: 20, max: 100 },
    interval: 1000,
    diagnose,
    page({ text: query, filters: { language = "en", safeSearch }, position, pageSize }, io) {
      const lang = baseLanguage(language);
      const indexed = /^(en|de|fr|sv)$/.test(lang);
      const warnings = cannotHonour("marginalia", !indexed && `language ${language}`, io);
      const page = position + 1;
      const nsfw = safeSearch && { off: 0, moderate: 1, strict: 2 }[safeSearch];
      const parameters = { query, count: pageSize, page, lang: indexed ? lang : undefined, nsfw };
      return io.send({ url, query: parameters, headers: { "api-key": apiKey } }, (reply) => {
        const body = asRecord(reply.json());
        const hits = resultList(body.results).map((found) => ({
          url: asText(found.url),
          title: asText(found.title),
          description: asText(found.description),
          quality: asNumber(found.quality),
          format: asText(found.format),
          resultsFromDomain: asNumber(found.resultsFromDomain),
          license: asText(body.license),
          raw: found,
        }));
        const pages = asNumber(body.pages) ?? (hits[0] ? Infinity : 0);
        return { hits, warnings, next: page < pages ? page : undefined };
      });
    },
  });
}

export const marginaliaEntry: CatalogueEntry = {
  name: "marginalia",
  group: "web-api",
  summary: "The small, non-commercial web, from Marginalia",
  terms:
    'Results are licensed CC-BY-NC-SA 4.0 unless the key is a commercial one. The key "public" needs no sign-up, and is often exhausted.',
  evidence: { recordings: "2026-10" },
  knownQuery: "python programming",
  create: ({ url, env }) => marginalia({ url, apiKey: env?.MARGINALIA_API_KEY }),
};
