import {
  type Ask,
  defineEngine,
  type EnginePage,
  type Hit,
  type MarkupNode,
  type NamedEngine,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import {
  type CatalogueEntry,
  cannotHonour,
  challenged,
  checkClosed,
  type EngineOptions,
  googleStyle,
  hasElement,
  isCountry,
  judgeTopic,
  readCount,
  readHit,
  readHtml,
  reportUnknownOptions,
  type TopicVerdict,
  textAt,
  unwrapLink,
} from "../kit/index.ts";
import { checkEmpty, nextNumber } from "./results-page.ts";

const LAYOUT = {
  link: "h2 a",
  description: ".b_caption p, p[class*=b_lineclamp], p.b_paractl",
  badge: ".algoSlug_icon",
  date: ".news_dt",
};
/** For a phone, the heading is inside the link. */
const MOBILE_HEADING = { link: "a:has(h2)", title: "a h2" };
/** A few results may match on words that their snippets don't show. A decoy is a full page. */
const SMALLEST_DECOY = 4;

/** Such as "nyc", which good results may spell out. */
const ABBREVIATION = /^[a-z]{1,4}$/i;
const MAY_BE_DECOY = "the results show few of the query's words, and may be decoys";
/** With one of these as `cc`, the results are junk. */
const JUNK_COUNTRIES = ["US", "CN", "RU"];
/** Countries whose edition is in English, although that is not their most spoken language. */
const ENGLISH_EDITIONS = ["GH", "ID", "IN", "KE", "MY", "PH", "PK", "TZ", "UG", "ZW"];
const REDIRECTOR = /^((https?:)?\/\/(\w+\.)?bing\.com)?\/ck\/a\?/;
/** Nothing before the count, the results or a captcha needs to be parsed. */
const START_OF_ANSWER = /sb_count|id=["']?b_results|class=["']?captcha/i;

function fromBase64Url(data: string): string | undefined {
  const isValid = /^[\w-]+$/.test(data) && data.length % 4 !== 1;
  if (!isValid) return undefined;
  const bytes = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
  const isAscii = !/[\x80-\xff]/.test(bytes);
  return isAscii ? bytes : new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}

/** The redirector holds its target as "a1" and then base64url. */
function target(link: string | undefined): string | undefined {
  const data = unwrapLink(link, REDIRECTOR, "u");
  if (data === link) return link;
  return data?.startsWith("a1") ? fromBase64Url(data.slice(2)) : undefined;
}

function toHit(result: MarkupNode): Hit {
  const isMobile = !hasElement(result, LAYOUT.link);
  const hit = readHit(result, isMobile ? { ...LAYOUT, ...MOBILE_HEADING } : LAYOUT);
  return { ...hit, url: target(hit.url) };
}

/** Bing sends suspected robots a well-formed page for another query. Only the results' words give it away. */
function judgePage(page: MarkupNode, hits: Hit[], query: string): TopicVerdict {
  if (hits.length < SMALLEST_DECOY) return "on-topic";
  const verdict = judgeTopic(hits, query);
  if (verdict === "on-topic") return verdict;
  // "Including results for …" names the spelling that Bing searched for.
  const respelt = textAt(page, "#sp_requery a");
  if (respelt && judgeTopic(hits, respelt) === "on-topic") return "on-topic";
  return ABBREVIATION.test(query) ? "doubtful" : verdict;
}

async function parse(reply: Reply, { text, position }: Ask<number>): Promise<EnginePage<Result, number>> {
  const page = await readHtml(reply, { from: START_OF_ANSWER });
  const hits = page.select("#b_results > .b_algo").map(toHit);
  if (hits.length === 0 && hasElement(page, ".captcha, #turnstile-widget")) throw challenged();
  checkEmpty(page, hits, ".b_no");
  checkClosed(reply);
  const verdict = judgePage(page, hits, text);
  if (verdict === "off-topic") {
    throw new SearchError("blocked", "the service sent decoy results, which are not about the query", {
      scope: "query",
    });
  }
  return {
    hits,
    warnings: verdict === "doubtful" ? [MAY_BE_DECOY] : [],
    total: hits.length > 0 ? readCount(textAt(page, ".sb_count")) : undefined,
    next: nextNumber(page.select("a.sb_pagN"), "first", position),
  };
}

/** The language of Bing's edition for a country. */
function languageOf(region: string): string {
  if (ENGLISH_EDITIONS.includes(region)) return "en";
  const { language, script } = new Intl.Locale("und", { region }).maximize();
  return language === "zh" ? `zh-${script?.toLowerCase()}` : language;
}

/** The web, from Bing's pages. It needs no key, often refuses programs, and only its first page is dependable. */
export function bing(options: EngineOptions = {}): NamedEngine<"bing"> {
  reportUnknownOptions("bing", options, ["url"]);
  const { url = "https://www.bing.com/search" } = options;
  return defineEngine({
    name: "bing",
    url,
    index: "bing",
    // It ignores `filetype:` and dates from a client without JavaScript.
    dialect: googleStyle({ soft: true, fields: { site: "site:$", title: "intitle:$" } }),
    filters: ["region", "safeSearch"],
    regions: isCountry,
    roughTotal: true,
    interval: 3000,
    // No `pageAt`: it may answer any offset with its first page, which only reading forward shows.
    start: 1,
    async page(ask, io) {
      const { region, safeSearch } = ask.filters;
      const drawsJunk = region !== undefined && JUNK_COUNTRIES.includes(region);
      const unhonoured = drawsJunk ? cannotHonour("bing", `region ${region} as more than its language`, io) : [];
      // Not `mkt`, which goes with results for the first word alone.
      const query = {
        q: ask.text,
        first: ask.position > 1 ? ask.position : undefined,
        setlang: region && languageOf(region),
        cc: drawsJunk ? undefined : region?.toLowerCase(),
        adlt: safeSearch,
      };
      const found = await io.send({ url, query }, (reply) => parse(reply, ask));
      return { ...found, warnings: [...unhonoured, ...(found.warnings ?? [])] };
    },
  });
}

export const bingEntry: CatalogueEntry = {
  name: "bing",
  group: "web",
  summary: "The web, from Bing's pages",
  terms:
    "Microsoft's terms forbid scraping. It often refuses programs, sometimes by sending unrelated decoy results, and only its first page is dependable. A page whose results show few of the query's words comes with a warning. The regions US, CN and RU set only the language. No recording shows its empty page.",
  evidence: { recordings: "2025-01 to 2026-07, and one of 2015" },
  knownQuery: "lighthouse",
  create: ({ url }) => bing({ url }),
};
