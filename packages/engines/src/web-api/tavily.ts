import { defineEngine, type Engine, type Hit, type Reply, SearchError } from "@fossick/core";
import {
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  isoDate,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  resultList,
} from "../kit/index.ts";
import { onlyPageWarnings } from "./only-page.ts";

const VARIABLE = "TAVILY_API_KEY";
const MOST = 20;

function diagnose({ status }: Reply): void {
  if (status === 401) throw keyRefused(VARIABLE);
  if (status === 432) throw new SearchError("quota", "the limit of the key or plan is reached");
  if (status === 433)
    throw new SearchError("quota", "the pay-as-you-go limit is reached", { remedy: "Raise it in Tavily's dashboard." });
  if (status === 400 || status === 422)
    throw new SearchError("invalid-query", "the service refused the request", {
      remedy: "Check the query and any params.",
    });
}

const toHit = (page: Record<string, unknown>): Hit => ({
  url: asText(page.url),
  title: asText(page.title),
  // Extracts in Markdown. Only the marks of headings and bold go, since a lone * or # is as likely to be text.
  description: asText(page.content)?.replace(/(?<!\S)#{1,6} (?=\S)|(?<!\w)\*\*(?!\s)([^*]{1,200})(?<!\s)\*\*/g, "$1"),
  score: asNumber(page.score),
  published: isoDate(page.published_date),
  raw: page,
});

/**
 * The web, through Tavily: one page of at most 20, each with an extract of the page as its description.
 * The command reads the key from `TAVILY_API_KEY`.
 *
 * @example search(tavily({ apiKey }), "why do otters hold hands", { params: { search_depth: "advanced" } })
 */
export function tavily({ apiKey, url = "https://api.tavily.com/search" }: KeyedOptions = {}): Engine {
  return defineEngine({
    name: "tavily",
    url,
    methods: ["POST"],
    headers: ["authorization"],
    ...keyTraits(VARIABLE, apiKey),
    dialect: { phrase: true, parameters: ["site", "-site"], maxLength: 400 },
    filters: ["from", "to"],
    // A full page costs no more than a short one.
    pageSize: { default: MOST, max: MOST },
    ceiling: MOST,
    interval: 600,
    diagnose,
    request: ({ text: query, tree, fields, filters, pageSize }) => ({
      url,
      json: {
        query,
        max_results: pageSize,
        // Without it quotes are ignored.
        exact_match: (tree && query.includes('"')) || undefined,
        include_domains: fields.site,
        exclude_domains: fields["-site"],
        start_date: filters.from,
        end_date: filters.to,
      },
      headers: { authorization: `Bearer ${apiKey?.trim()}` },
    }),
    parse(reply, ask) {
      const hits = resultList(asRecord(reply.json()).results).map(toHit);
      return { hits, warnings: onlyPageWarnings("tavily", ask, hits.length, MOST) };
    },
  });
}

export const tavilyEntry: CatalogueEntry = {
  name: "tavily",
  group: "web-api",
  summary: "The web with extracts of each page, through Tavily",
  terms: "Paid by credits, with a free monthly allowance. One page only.",
  evidence: { recordings: "2026-03" },
  knownQuery: "javascript tutorial",
  create: ({ url, env }) => tavily({ url, apiKey: env?.TAVILY_API_KEY }),
};
