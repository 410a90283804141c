import {
  defineEngine,
  type EnginePage,
  type Filters,
  type Hit,
  type MarkupNode,
  type NamedEngine,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import {
  type CatalogueEntry,
  challenged,
  checkClosed,
  type EngineOptions,
  googleStyle,
  hasElement,
  percentDecode,
  readHit,
  readHtml,
  reportUnknownOptions,
  textAt,
} from "../kit/index.ts";
import { checkEmpty, nextNumber } from "./results-page.ts";

const HOME = "https://search.yahoo.com/search";
/** The regions that have a host of their own. */
const REGIONAL_HOSTS = ["BR", "CA", "DE", "FR", "GB", "HK", "IN", "MX", "SG", "TW", "UK"];
const LANGUAGES =
  "ar bg cs da de el en es et fi fr he hr hu it ja ko lt lv nl no pl pt ro ru sk sl sv th tr zh_chs zh_cht";
const LAYOUT = { link: ".compTitle a", title: "h3", description: ".compText p", date: ".fc-smoke" };
const SAFE_SEARCH = { off: "p", moderate: "i", strict: "r" };

const REDIRECTOR = /^https?:\/\/r\.search\.yahoo\.com\//;
const AD_LINK = /^https?:\/\/(www\.)?bing\.com\/aclick/;
const CONSENT_PAGE = /^(https?:)?\/\/(consent|guce)\.yahoo\.com\//;
const BOT_CHECK = /^[^?]*\/_bv\//;

function languageCode(language: string): string {
  const [base = ""] = language.toLowerCase().split("-");
  if (base === "nb") return "no";
  if (base !== "zh") return base;
  return /^zh-(tw|hk|hant)/i.test(language) ? "zh_cht" : "zh_chs";
}

function regionalUrl(region: string | undefined): string | undefined {
  if (!region || region === "US") return undefined;
  return `https://${region === "GB" ? "uk" : region.toLowerCase()}.search.yahoo.com/search`;
}

/** Yahoo takes its settings as one cookie. */
function settings({ safeSearch, language }: Filters): string | undefined {
  if (!safeSearch && !language) return undefined;
  let cookie = "sB=v=1";
  if (safeSearch) cookie += `&vm=${SAFE_SEARCH[safeSearch]}`;
  if (language) cookie += `&fl=1&vl=lang_${languageCode(language)}`;
  return cookie;
}

/** The redirector holds its target in a path segment, where `+` is not a space. */
function target(link: string | undefined): string | undefined {
  if (!link || !REDIRECTOR.test(link)) return link;
  const encoded = /\/RU=([^/]+)/.exec(link)?.[1];
  return encoded && percentDecode(encoded);
}

/** In the older layout the link is inside the heading, and starts with a breadcrumb. */
function withoutBreadcrumb(title: string | undefined, result: MarkupNode): string | undefined {
  const crumb = textAt(result, "h3 > a > span");
  if (!crumb || title === crumb || !title?.startsWith(crumb)) return title;
  return title.slice(crumb.length);
}

function toHit(result: MarkupNode): Hit {
  const hit = readHit(result, LAYOUT);
  return { ...hit, url: target(hit.url), title: withoutBreadcrumb(hit.title, result) };
}

function diagnose(reply: Reply): void {
  const redirect = reply.status >= 300 ? reply.headers.get("location") : undefined;
  const leadsTo = redirect || reply.url;
  if (CONSENT_PAGE.test(leadsTo)) throw new SearchError("blocked", "the service asks for consent to cookies");
  if (BOT_CHECK.test(leadsTo)) throw challenged();
  // The bot check may also end as a server fault, from which retries recover nothing.
  if (reply.status === 500 && (reply.text.trim() === "" || reply.text.includes("INKApi"))) throw challenged();
}

async function parse(reply: Reply, position: number): Promise<EnginePage<Result, number>> {
  const page = await readHtml(reply, { from: /algo-sr|\bzrp\b|We did not find results for/ });
  const hits = page
    .select(".algo-sr")
    .map(toHit)
    .filter((hit) => !AD_LINK.test(hit.url ?? ""));
  checkEmpty(page, hits, ".zrp", /We did not find results for/);
  const next = nextNumber(page.select(".compPagination a"), "b", position);
  if (!next && !hasElement(page, "#ft")) checkClosed(reply);
  return { hits, next };
}

/** The web, from Yahoo's pages and Bing's index. It needs no key, but now refuses nearly every program. */
export function yahoo(options: EngineOptions = {}): NamedEngine<"yahoo"> {
  reportUnknownOptions("yahoo", options, ["url"]);
  const { url = HOME } = options;
  return defineEngine({
    name: "yahoo",
    url,
    endpoints: url === HOME ? [HOME, "https://*.search.yahoo.com/search"] : undefined,
    headers: ["cookie"],
    index: "bing",
    dialect: googleStyle({ soft: true }),
    filters: ["language", "region", "safeSearch"],
    languages: (language) => LANGUAGES.split(" ").includes(languageCode(language)),
    regions: url === HOME ? ["US", ...REGIONAL_HOSTS] : ["US"],
    interval: 3000,
    coolDown: 900_000,
    start: 1,
    pageAt: (offset) => ({ position: offset + 1, offset }),
    diagnose,
    async page({ text, filters, position }, io) {
      const paging = position > 1 ? { b: position, pz: 7, bct: 0, xargs: 0 } : {};
      const request = {
        url: regionalUrl(filters.region) ?? url,
        query: { p: text, ...paging },
        headers: { cookie: settings(filters) },
      };
      // The bot check is a loop of redirects, so the first is looked at. Any other, as to a regional host, is followed.
      const direct = await io.send({ ...request, answers: [302, 307] }, (reply) =>
        reply.status < 300 ? parse(reply, position) : undefined,
      );
      return direct ?? io.send(request, (reply) => parse(reply, position));
    },
  });
}

export const yahooEntry: CatalogueEntry = {
  name: "yahoo",
  group: "web",
  summary: "The web, from Yahoo's pages",
  terms:
    "It has no official API. Since September 2026 it has put a bot check before its results, so it refuses nearly every program, and the search fails as `blocked`. No recording shows its empty page or its bot check.",
  evidence: { recordings: "2025-05 to 2026-03" },
  knownQuery: "lighthouse",
  create: ({ url }) => yahoo({ url }),
};
