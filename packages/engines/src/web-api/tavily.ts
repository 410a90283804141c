import {
  defineEngine,
  type Filters,
  type Hit,
  type NamedEngine,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import {
  addDays,
  asCleanText,
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  isoDate,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  resultList,
  stripMarkdown,
} from "../kit/index.ts";
import { baseLanguage, isLanguage } from "./languages.ts";
import { onlyPageWarnings } from "./only-page.ts";
import { checkTextOption, type PageTextOptions, pageText } from "./page-text.ts";

/** The options of `tavily`. */
export interface TavilyOptions extends KeyedOptions, PageTextOptions {}

/** A web page that `tavily` found. */
export interface TavilyResult extends Result {
  /** The page's text as Markdown, under the `text` option, if the service could get it. */
  text?: string;
}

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

const toHit = (page: Record<string, unknown>, text: TavilyOptions["text"]): Hit<TavilyResult> => ({
  url: asText(page.url),
  title: asCleanText(page.title),
  description: stripMarkdown(asText(page.content) ?? ""),
  score: asNumber(page.score),
  published: isoDate(page.published_date),
  text: pageText(page.raw_content, text),
  raw: page,
});

function dateParameters({ from, to }: Filters): Record<string, unknown> {
  if (!from && !to) return {};
  return {
    start_date: from,
    // It leaves the last day out, and refuses a range whose ends are equal.
    end_date: to && addDays(to, 1),
    // Otherwise undated pages pass, and no page shows its date.
    filter_by_published_date: true,
    include_published_date: true,
  };
}

/** Alone, a language is only a preference. */
const languageParameters = ({ language }: Filters): Record<string, unknown> =>
  language ? { language: baseLanguage(language), filter_by_language: true } : {};

/**
 * The web, through Tavily: one page of at most 20, each with an extract of the page as its description.
 * The command reads the key from `TAVILY_API_KEY`.
 *
 * @example search(tavily({ apiKey, text: 5000 }), "why do otters hold hands")
 */
export function tavily({
  apiKey,
  text = false,
  url = "https://api.tavily.com/search",
}: TavilyOptions = {}): NamedEngine<"tavily", TavilyResult> {
  checkTextOption(text);
  return defineEngine<TavilyResult>({
    name: "tavily",
    url,
    methods: ["POST"],
    headers: ["authorization"],
    identity: text ? { text } : undefined,
    ...keyTraits(VARIABLE, apiKey),
    dialect: { phrase: true, prefix: false, parameters: ["site", "-site"], maxLength: 1500 },
    // Not the region: its `country` only favours.
    filters: ["language", "from", "to"],
    // It takes the two-letter codes of ISO 639-1.
    languages: (language) => baseLanguage(language).length === 2 && isLanguage(language),
    softDates: true,
    // A full page costs no more than a short one.
    pageSize: { default: MOST, max: MOST },
    ceiling: MOST,
    interval: 600,
    diagnose,
    request({ text: query, tree, fields, filters, pageSize }) {
      const hasPhrase = tree !== undefined && query.includes('"');
      const json = {
        query,
        max_results: pageSize,
        // Without it quotes are ignored.
        exact_match: hasPhrase ? true : undefined,
        include_domains: fields.site,
        exclude_domains: fields["-site"],
        ...dateParameters(filters),
        ...languageParameters(filters),
        include_raw_content: text ? "markdown" : undefined,
      };
      return { url, json, headers: { authorization: `Bearer ${apiKey?.trim()}` } };
    },
    parse(reply, ask) {
      const hits = resultList(asRecord(reply.json()).results).map((page) => toHit(page, text));
      return { hits, warnings: onlyPageWarnings("tavily", ask, hits.length, MOST) };
    },
  });
}

export const tavilyEntry: CatalogueEntry = {
  name: "tavily",
  group: "web-api",
  summary: "The web with extracts of each page, through Tavily",
  terms:
    "You pay in credits, with a free monthly allowance. There is only one page. `text` adds each page's text. No recording shows that, a range of dates or a language.",
  evidence: { recordings: "2026-03" },
  knownQuery: "javascript tutorial",
  create: ({ url, env }) => tavily({ url, apiKey: env?.TAVILY_API_KEY }),
};
