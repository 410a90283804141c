import {
  defineEngine,
  type Engine,
  type EnginePage,
  type Filters,
  type Hit,
  type MarkupNode,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import {
  type CatalogueEntry,
  cannotHonour,
  challenged,
  checkClosed,
  checkEmpty,
  type EngineOptions,
  googleStyle,
  hasElement,
  nextNumber,
  percentDecode,
  readHit,
  readHtml,
  textAt,
} from "../kit/index.ts";

const HOME = "https://search.yahoo.com/search";
/** The regions that have a host of their own. */
const REGIONAL = /^(br|ca|de|fr|hk|in|mx|sg|tw|uk)$/;
const LAYOUT = { link: ".compTitle a", title: "h3", description: ".compText p", date: ".fc-smoke" };

/** Yahoo takes its settings as one cookie. */
function settings({ safeSearch, language }: Filters): string | undefined {
  const code = language
    ?.toLowerCase()
    .replace(/^zh-(tw|hk|hant).*/, "zh_cht")
    .replace(/^zh(-.*)?$/, "zh_chs");
  const safety = safeSearch ? `&vm=${{ off: "p", moderate: "i", strict: "r" }[safeSearch]}` : "";
  return (safeSearch ?? code) && `sB=v=1${safety}${code ? `&fl=1&vl=lang_${code.split("-")[0]}` : ""}`;
}

/** The redirector holds its target in a path segment, where `+` is not a space. */
function target(link: string | undefined): string | undefined {
  if (!link || !/^https?:\/\/r\.search\.yahoo\.com\//.test(link)) return link;
  const encoded = /\/RU=([^/]+)/.exec(link)?.[1];
  return encoded && percentDecode(encoded);
}

function toHit(result: MarkupNode): Hit {
  const hit = readHit(result, LAYOUT);
  // In the older layout the link is inside the heading, and starts with a breadcrumb.
  const crumb = textAt(result, "h3 > a > span");
  const title = (crumb && hit.title?.startsWith(crumb) && hit.title.slice(crumb.length)) || hit.title;
  return { ...hit, url: target(hit.url), title };
}

async function parse(reply: Reply, position: number): Promise<EnginePage<Result, number>> {
  const page = await readHtml(reply, { from: /algo-sr|\bzrp\b|We did not find results for/ });
  const hits = page
    .select(".algo-sr")
    .map(toHit)
    .filter((hit) => !/^https?:\/\/(www\.)?bing\.com\/aclick/.test(hit.url ?? ""));
  checkEmpty(page, hits, ".zrp", /We did not find results for/);
  const next = nextNumber(page.select(".compPagination a"), "b", position);
  if (!next && !hasElement(page, "#ft")) checkClosed(reply);
  return { hits, next };
}

/** The web, from Yahoo's pages and Bing's index. It needs no key, and often refuses programs. */
export function yahoo({ url = HOME }: EngineOptions = {}): Engine {
  return defineEngine({
    name: "yahoo",
    url,
    endpoints: url === HOME ? [HOME, "https://*.search.yahoo.com/search"] : undefined,
    headers: ["cookie"],
    index: "bing",
    dialect: googleStyle({ soft: true }),
    filters: ["language", "region", "safeSearch"],
    interval: 3000,
    coolDown: 900_000,
    start: 1,
    diagnose(reply) {
      const { url: address, status, headers } = reply;
      const leadsTo = (status >= 300 && headers.get("location")) || address;
      if (/^(https?:)?\/\/(consent|guce)\.yahoo\.com\//.test(leadsTo))
        throw new SearchError("blocked", "the service asks for consent to cookies");
      // The bot check ends as a server fault, from which retries recover nothing.
      if (/^[^?]*\/_bv\//.test(leadsTo) || (status === 500 && (!reply.text.trim() || reply.text.includes("INKApi"))))
        throw challenged();
    },
    async page({ text, filters, position }, io) {
      const country = filters.region?.toLowerCase().replace("gb", "uk") ?? "us";
      const isRegional = url === HOME && REGIONAL.test(country);
      const warnings = cannotHonour("yahoo", !isRegional && country !== "us" && `region ${filters.region}`, io);
      const request = {
        url: isRegional ? `https://${country}.search.yahoo.com/search` : url,
        query: { p: text, ...(position > 1 && { b: position, pz: 7, bct: 0, xargs: 0 }) },
        headers: { cookie: settings(filters) },
      };
      // The bot check is a loop of redirects, so the first is looked at. Any other, as to a regional host, is followed.
      const found =
        (await io.send({ ...request, answers: [302, 307] }, (reply) =>
          reply.status < 300 ? parse(reply, position) : undefined,
        )) ?? (await io.send(request, (reply) => parse(reply, position)));
      return { ...found, warnings };
    },
  });
}

export const yahooEntry: CatalogueEntry = {
  name: "yahoo",
  group: "web",
  summary: "The web, from Yahoo's pages",
  terms:
    "No official API. It often refuses programs, above all those without cookies. No recording shows its empty page or its bot check.",
  evidence: { recordings: "2025-05 to 2026-03" },
  knownQuery: "lighthouse",
  create: ({ url }) => yahoo({ url }),
};
