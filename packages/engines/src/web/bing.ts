import { defineEngine, type Engine, type Hit, type MarkupNode, SearchError } from "@fossick/core";
import {
  type CatalogueEntry,
  challenged,
  checkClosed,
  type EngineOptions,
  googleStyle,
  hasElement,
  judgeTopic,
  readCount,
  readHit,
  readHtml,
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

/** The web, from Bing's pages. It needs no key, often refuses programs, and only its first page is dependable. */
export function bing({ url = "https://www.bing.com/search" }: EngineOptions = {}): Engine {
  return defineEngine({
    name: "bing",
    url,
    index: "bing",
    // It ignores `filetype:` and dates from a client without JavaScript.
    dialect: googleStyle({ soft: true, fields: { site: "site:$", title: "intitle:$" } }),
    filters: ["region", "safeSearch"],
    roughTotal: true,
    interval: 3000,
    start: 1,
    request({ text, filters: { region, safeSearch }, position }) {
      const market = region && `${new Intl.Locale(`und-${region}`).maximize().language}-${region}`;
      return {
        url,
        query: { q: text, first: position > 1 ? position : undefined, mkt: market, adlt: safeSearch },
        headers: { "accept-language": market },
      };
    },
    async parse(reply, { text, position }) {
      const page = await readHtml(reply, { from: START_OF_ANSWER });
      const hits = page.select("#b_results > .b_algo").map(toHit);
      if (hits.length === 0 && hasElement(page, ".captcha, #turnstile-widget")) throw challenged();
      checkEmpty(page, hits, ".b_no");
      checkClosed(reply);
      const verdict = judgePage(page, hits, text);
      if (verdict === "off-topic") {
        throw new SearchError("blocked", "the service sent decoy results, which are not about the query");
      }
      return {
        hits,
        warnings: verdict === "doubtful" ? [MAY_BE_DECOY] : [],
        total: hits.length > 0 ? readCount(textAt(page, ".sb_count")) : undefined,
        next: nextNumber(page.select("a.sb_pagN"), "first", position),
      };
    },
  });
}

export const bingEntry: CatalogueEntry = {
  name: "bing",
  group: "web",
  summary: "The web, from Bing's pages",
  terms:
    "Microsoft's terms forbid scraping. It often refuses programs, also with decoy results, and only its first page is dependable. No recording shows its empty page or a decoy.",
  evidence: { recordings: "2025-03 to 2026-07" },
  knownQuery: "lighthouse",
  create: ({ url }) => bing({ url }),
};
