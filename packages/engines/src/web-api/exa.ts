import { defineEngine, type Hit, type NamedEngine, type Reply, type Result, SearchError } from "@fossick/core";
import {
  asCleanText,
  asNumber,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  cannotHonour,
  errorName,
  isCountry,
  isoDate,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  reportUnknownOptions,
  resultList,
  stripMarkdown,
} from "../kit/index.ts";
import { onlyPageWarnings } from "./common.ts";
import { checkTextOption, type PageTextOptions, pageText } from "./page-text.ts";

/** The options of `exa`. */
export interface ExaOptions extends KeyedOptions, PageTextOptions {
  /** Asks for a passage of each page as its description, which Exa may charge for. Default: true. */
  descriptions?: boolean;
}

/** A web page that `exa` found. */
export interface ExaResult extends Result {
  /** Guessed from the page, as is `published`. */
  authors?: string[];
  /** The page's text as Markdown, under the `text` option, if the service could get it. */
  text?: string;
}

const VARIABLE = "EXA_API_KEY";
const MOST = 100;

function diagnose(reply: Reply): void {
  if (reply.status < 300) return;
  const { error, tag } = asRecord(reply.json());
  // A wrong key has also come as 400.
  if (reply.status === 401 || tag === "INVALID_API_KEY" || /x-api-key|invalid api key/i.test(asText(error) ?? ""))
    throw keyRefused(VARIABLE);
  if (tag === "NO_MORE_CREDITS" || tag === "API_KEY_BUDGET_EXCEEDED")
    throw new SearchError("quota", `the service answered ${tag}`, {
      remedy: "Add credits, or raise the key's budget.",
    });
  if (reply.status === 400)
    throw new SearchError("invalid-query", `the service refused the request with ${errorName(tag)}`, {
      remedy: "Check the query, pageSize and any params.",
    });
}

const toHit = (page: Record<string, unknown>, text: ExaOptions["text"]): Hit<ExaResult> => ({
  url: asText(page.url),
  // Null for a page that has no title, which is a result all the same.
  title: page.title === null ? "" : asCleanText(page.title),
  id: asText(page.id),
  description: asTexts(page.highlights).map(stripMarkdown).join(" … ") || asText(page.summary),
  score: asNumber(page.score),
  published: isoDate(page.publishedDate),
  imageUrl: asText(page.image),
  authors: asTexts([page.author]).filter(Boolean),
  text: pageText(page.text, text),
  raw: page,
});

/** What to send of each page. */
function contentsOf({ descriptions, text }: ExaOptions): object | undefined {
  const contents: Record<string, unknown> = {};
  if (descriptions) contents.highlights = { maxCharacters: 500 };
  if (text) contents.text = text === true ? true : { maxCharacters: text };
  return descriptions || text ? contents : undefined;
}

/**
 * The web by meaning rather than by keyword, through Exa. There is one page: 10 results, or up to 100 with `pageSize`,
 * at a higher price. The command reads the key from `EXA_API_KEY`.
 *
 * @example search(exa({ apiKey }), "essays on tool use in animals", { pageSize: 25, params: { category: "publication" } })
 */
export function exa(options: ExaOptions = {}): NamedEngine<"exa", ExaResult> {
  reportUnknownOptions("exa", options, ["url", "apiKey", "descriptions", "text"]);
  const { apiKey, descriptions = true, text = false, url = "https://api.exa.ai/search" } = options;
  checkTextOption(text);
  return defineEngine<ExaResult>({
    name: "exa",
    url,
    methods: ["POST"],
    headers: ["x-api-key"],
    identity: text ? { descriptions, text } : descriptions,
    ...keyTraits(VARIABLE, apiKey),
    dialect: { prefix: false, parameters: ["site", "-site"] },
    filters: ["region", "safeSearch", "from", "to"],
    regions: isCountry,
    pageSize: { default: 10, max: MOST },
    ceiling: MOST,
    interval: 100,
    diagnose,
    async page(ask, io) {
      const { region, safeSearch, from, to } = ask.filters;
      const json = {
        query: ask.text,
        numResults: ask.pageSize,
        includeDomains: ask.fields.site,
        excludeDomains: ask.fields["-site"],
        startPublishedDate: from && `${from}T00:00:00.000Z`,
        endPublishedDate: to && `${to}T23:59:59.999Z`,
        userLocation: region,
        moderation: safeSearch && safeSearch !== "off",
        contents: contentsOf({ descriptions, text }),
      };
      const hits = await io.send({ url, json, headers: { "x-api-key": apiKey } }, (reply) =>
        resultList(asRecord(reply.json()).results).map((page) => toHit(page, text)),
      );
      // Undated pages pass the service's date filter.
      const hasUnchecked = Boolean(from ?? to) && hits.some((hit) => !hit.published);
      const unhonoured = hasUnchecked ? cannotHonour("exa", "the dates for results without a date", io) : [];
      return { hits, warnings: [...unhonoured, ...onlyPageWarnings("exa", ask, hits.length, MOST)] };
    },
  });
}

export const exaEntry: CatalogueEntry = {
  name: "exa",
  group: "web-api",
  summary: "The web by meaning, through Exa",
  terms:
    "You pay for each request, and descriptions, each page's `text` and larger pages may cost more. There is only one page. Dates and authors are guessed from the page.",
  evidence: { recordings: "2025-11 to 2026-03" },
  knownQuery: "javascript tutorial",
  create: ({ url, env }) => exa({ url, apiKey: env?.EXA_API_KEY }),
};
