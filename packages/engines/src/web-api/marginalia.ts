import {
  type Dialect,
  defineEngine,
  type EnginePage,
  type Hit,
  type NamedEngine,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import {
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  cannotHonour,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  pageAtNumber,
  reportUnknownOptions,
  resultList,
} from "../kit/index.ts";
import { baseLanguage } from "./common.ts";

/** A web page that `marginalia` found. */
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
const LANGUAGES = ["de", "en", "fr", "sv"];
const SAFE_SEARCH = { off: 0, moderate: 1, strict: 2 };

/** With more, the service searches for nothing and answers "no results". */
const MOST_TERMS = 11;
/** A phrase counts as one. */
const TERM = /-?"[^"]{0,1000}"|\S+/g;
/** A leading mark, a bracket, or an operator such as `year>2005` or `tld:edu`. */
const SYNTAX = /^[-?].|[()]|^\w+([<>=]|:[^:/])/;
/** Such as `edu`, or `ac.uk`, which the service counts as one. */
const TOP_LEVEL_DOMAIN = /^([a-z]+|(ac|co|com|edu|gov|net|org)\.[a-z]{2})$/;
/** A host with no path. To exclude all of a host for the sake of one path would lose results. */
const WHOLE_HOST = /^[\w-]+(\.[\w-]+)+$/;
/** A scheme, and then `*.` or a dot. */
const BEFORE_THE_HOST = /^(\w+:\/\/)?(\*?\.)?/;

/** Its `site:` is one exact host, and finds nothing with a path. So the host is sent, and the path checked locally. */
function writeSite(site: string): string {
  const [domain = ""] = site.toLowerCase().replaceAll('"', "").replace(BEFORE_THE_HOST, "").split("/");
  return TOP_LEVEL_DOMAIN.test(domain) ? `tld:${domain}` : `site:*.${domain}`;
}

const DIALECT: Dialect = {
  phrase: true,
  prefix: false,
  not: "-$",
  fields: { site: "site:$" },
  fieldValues: { "-site": WHOLE_HOST },
  writeField: (_site, value) => writeSite(value),
  // Only a site that is required may have a star.
  finish: (text) => text.replaceAll("-site:*.", "-site:"),
  quote: SYNTAX,
  soft: true,
};

/** Its errors are plain text. */
function diagnose({ status, text: body }: Reply): void {
  if (status === 401 || (status === 400 && /API-Key/i.test(body))) throw keyRefused(VARIABLE);
  if (status !== 429 && status !== 503) return;
  const remedy = 'Try again later. Everybody shares the limit of the key "public", so ask Marginalia for your own.';
  if (/daily limit/i.test(body)) throw new SearchError("quota", "the key's searches for today are used up", { remedy });
  // The limit is by the minute, so trying again at once would only add to it.
  throw new SearchError("rate-limited", "the key's limit for this minute is reached", { remedy });
}

const toHit = (page: Record<string, unknown>, license: unknown): Hit<MarginaliaResult> => ({
  url: asText(page.url),
  title: asText(page.title),
  description: asText(page.description),
  quality: asNumber(page.quality),
  format: asText(page.format),
  resultsFromDomain: asNumber(page.resultsFromDomain),
  license: asText(license),
  raw: page,
});

/** Positions count pages from 0, and the service from 1. */
function parse(reply: Reply, position: number): EnginePage<MarginaliaResult, number> {
  const body = asRecord(reply.json());
  const hits = resultList(body.results).map((page) => toHit(page, body.license));
  const pages = asNumber(body.pages);
  const hasMore = pages === undefined ? hits.length > 0 : position + 1 < pages;
  return { hits, next: hasMore ? position + 1 : undefined };
}

/**
 * The small, non-commercial web, from Marginalia's own index. The key `"public"` needs no sign-up, and is often
 * exhausted. The command reads the key from `MARGINALIA_API_KEY`.
 *
 * @example search(marginalia({ apiKey: "public" }), "lighthouse keepers")
 */
export function marginalia(options: KeyedOptions = {}): NamedEngine<"marginalia", MarginaliaResult> {
  reportUnknownOptions("marginalia", options, ["url", "apiKey"]);
  const { apiKey, url = "https://api2.marginalia-search.com/search" } = options;
  return defineEngine<MarginaliaResult>({
    name: "marginalia",
    url,
    headers: ["api-key"],
    ...keyTraits(VARIABLE, apiKey),
    // The shared key is no secret, and would be blotted out wherever the word came.
    secrets: () => (apiKey === "public" ? [] : [apiKey]),
    dialect: DIALECT,
    filters: ["language", "safeSearch"],
    undated: true,
    pageSize: { default: 20, max: 100 },
    interval: 1000,
    pageAt: pageAtNumber({ first: 0 }),
    diagnose,
    async page({ text, filters: { language = "en", safeSearch }, position, pageSize }, io) {
      if ((text.match(TERM) ?? []).length > MOST_TERMS) {
        throw new SearchError("invalid-query", `the query is over the service's ${MOST_TERMS} terms`);
      }
      const lang = LANGUAGES.find((code) => code === baseLanguage(language));
      const warnings = lang ? [] : cannotHonour("marginalia", `language ${language}`, io);
      const nsfw = safeSearch && SAFE_SEARCH[safeSearch];
      const query = { query: text, count: pageSize, page: position + 1, lang, nsfw };
      const found = await io.send({ url, query, headers: { "api-key": apiKey } }, (reply) => parse(reply, position));
      return { ...found, warnings };
    },
  });
}

export const marginaliaEntry: CatalogueEntry = {
  name: "marginalia",
  group: "web-api",
  summary: "The small, non-commercial web, from Marginalia",
  terms:
    'Results are licensed CC-BY-NC-SA 4.0 unless the key is a commercial one. The key "public" needs no sign-up, and is often exhausted. A query may have 11 terms.',
  evidence: { recordings: "2026-10" },
  knownQuery: "python programming",
  create: ({ url, env }) => marginalia({ url, apiKey: env?.MARGINALIA_API_KEY }),
};
