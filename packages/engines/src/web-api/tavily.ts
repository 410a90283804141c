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
  checkOption,
  isoDate,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  reportUnknownOptions,
  resultList,
  retryAfter,
  stripMarkdown,
} from "../kit/index.ts";
import { baseLanguage, isLanguage, onlyPageWarnings } from "./common.ts";
import { checkTextOption, type PageTextOptions, pageText } from "./page-text.ts";

/** The options of `tavily`. */
export interface TavilyOptions extends KeyedOptions, PageTextOptions {
  /**
   * Uses Tavily's official mode without a key, whose limit is low and shared. No key is sent then, even if `apiKey` is
   * given. Default: false.
   */
  keyless?: boolean;
}

/** A web page that `tavily` found. */
export interface TavilyResult extends Result {
  /** The page's text as Markdown, under the `text` option, if the service could get it. */
  text?: string;
}

const VARIABLE = "TAVILY_API_KEY";
const MOST = 20;
/** In seconds. A longer wait is for an allowance to renew, and not for a burst to pass. */
const LONGEST_THROTTLE = 600;

/** Its limit has an envelope of its own, whatever the status. */
function diagnoseKeyless(reply: Reply): void {
  const remedy = `Try again later, or use a free key in place of keyless (the command reads ${VARIABLE}).`;
  const error = asRecord(asRecord(reply.json()).error);
  if (typeof error.code === "string") {
    const seconds = asNumber(error.retry_after_seconds);
    const retryAt = seconds === undefined ? retryAfter(reply.headers) : new Date(Date.now() + seconds * 1000);
    const code = (seconds ?? 0) > LONGEST_THROTTLE ? "quota" : "rate-limited";
    throw new SearchError(code, "the limit for callers without a key is reached", { retryAt, remedy });
  }
  if (reply.status === 401 || reply.status === 403) {
    throw new SearchError("auth", "the service refused a search without a key", { remedy });
  }
  diagnose(reply);
}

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
 * The command reads the key from `TAVILY_API_KEY`. With `keyless` it needs none.
 *
 * @example search(tavily({ apiKey, text: 5000 }), "why do otters hold hands")
 */
export function tavily(options: TavilyOptions = {}): NamedEngine<"tavily", TavilyResult> {
  reportUnknownOptions("tavily", options, ["url", "apiKey", "keyless", "text"]);
  const { apiKey, keyless = false, text = false, url = "https://api.tavily.com/search" } = options;
  checkTextOption(text);
  checkOption(typeof keyless === "boolean", "keyless", "true or false");
  const headers = keyless ? { "x-tavily-access-mode": "keyless" } : { authorization: `Bearer ${apiKey?.trim()}` };
  return defineEngine<TavilyResult>({
    name: "tavily",
    url,
    methods: ["POST"],
    headers: Object.keys(headers),
    identity: text ? { text } : undefined,
    ...(keyless ? {} : keyTraits(VARIABLE, apiKey)),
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
    diagnose: keyless ? diagnoseKeyless : diagnose,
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
      return { url, json, headers };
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
    "You pay in credits, with a free monthly allowance. `keyless: true` needs no key, under a low limit that callers share. There is only one page. `text` adds each page's text. No recording shows that, `keyless`, a range of dates or a language.",
  evidence: { recordings: "2026-03" },
  knownQuery: "javascript tutorial",
  create: ({ url, env }) => tavily({ url, apiKey: env?.TAVILY_API_KEY }),
};
