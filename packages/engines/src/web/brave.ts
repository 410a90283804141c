import { defineEngine, type Filters, type Hit, type NamedEngine } from "@fossick/core";
import {
  type CatalogueEntry,
  challenged,
  checkClosed,
  dayRange,
  type EngineOptions,
  googleStyle,
  isCount,
  readHit,
  readHtml,
  reportUnknownOptions,
  stopAtPage,
} from "../kit/index.ts";
import { BANG, checkEmpty, nextNumber } from "./results-page.ts";

/** Asking for more gives nothing, and invites a block. */
const MOST_PAGES = 10;

const COUNTRIES =
  "AR AT AU BE BR CA CH CL CN DE DK ES FI FR GB HK ID IN IT JP KR MX MY NL NO NZ PH PL PT RU SA SE TR TW US ZA";

const LAYOUT = { link: "a.l1", title: ".l1 .title", description: ".generic-snippet .content", date: ".t-secondary" };

/** Nothing before the first result, or the notice that there is none, needs to be parsed. */
const START_OF_ANSWER = /data-type=["']?web\b|bad-results-info-banner/i;
/** A captcha's data, in a script. Good pages have the word "captcha" in theirs too. */
const CHALLENGE = /\bchallengeSet"?:\s*\{/;

/** Brave takes its settings as cookies alone. */
function settings({ safeSearch, region }: Filters): string | undefined {
  const cookies: string[] = [];
  if (safeSearch) cookies.push(`safesearch=${safeSearch}`);
  if (region) cookies.push(`country=${region.toLowerCase()}`, "useLocation=0");
  return cookies.length > 0 ? cookies.join("; ") : undefined;
}

/** Only ads link through Brave itself. */
const isAd = ({ url = "" }: Hit): boolean => url.startsWith("/") && !url.startsWith("//");

/** The web, from Brave Search's pages. It needs no key, and limits the rate quickly; `braveApi` is the supported way. */
export function brave(options: EngineOptions = {}): NamedEngine<"brave"> {
  reportUnknownOptions("brave", options, ["url"]);
  const { url = "https://search.brave.com/search" } = options;
  return defineEngine({
    name: "brave",
    url,
    headers: ["cookie"],
    index: "brave",
    dialect: googleStyle({ soft: true, strip: BANG }),
    filters: ["region", "safeSearch", "from", "to"],
    regions: COUNTRIES.split(" "),
    softDates: true,
    ceiling: MOST_PAGES * 20,
    interval: 3000,
    // A position is a page's index, from 0, although Brave calls it an offset.
    isPosition: (position) => isCount(position) && position < MOST_PAGES,
    diagnose(reply) {
      // A captcha comes with the status of a rate limit, and waiting a moment doesn't lift it.
      if (reply.status >= 400 && CHALLENGE.test(reply.text)) throw challenged();
    },
    request: ({ text, filters, position }) => ({
      url,
      query: {
        q: text,
        source: "web",
        spellcheck: 0,
        offset: position || undefined,
        tf: dayRange(filters, "to"),
      },
      headers: { cookie: settings(filters) },
    }),
    async parse(reply, { position }) {
      const page = await readHtml(reply, { from: START_OF_ANSWER });
      const hits = page
        .select(".snippet[data-type=web]")
        .map((result) => readHit(result, LAYOUT))
        .filter((hit) => !isAd(hit));
      if (hits.length === 0 && CHALLENGE.test(reply.text)) throw challenged();
      checkEmpty(page, hits, "#bad-results-info-banner");
      checkClosed(reply);
      const hasMore = nextNumber(page.select("#pagination-snippet a"), "offset", position) !== undefined;
      if (!hasMore) return { hits };
      return { hits, ...stopAtPage("brave", position + 1, MOST_PAGES, { first: 0 }) };
    },
  });
}

export const braveEntry: CatalogueEntry = {
  name: "brave",
  group: "web",
  summary: "The web, from Brave Search's pages",
  terms:
    "This is not the official API, which is `braveApi`. It soon reaches a rate limit, and gives at most 10 pages. No recording shows its empty page.",
  evidence: { recordings: "2026-04 to 2026-06" },
  knownQuery: "lighthouse",
  create: ({ url }) => brave({ url }),
};
