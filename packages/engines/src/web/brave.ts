import { defineEngine, type Engine, type Filters } from "@fossick/core";
import {
  type CatalogueEntry,
  challenged,
  checkClosed,
  checkEmpty,
  type EngineOptions,
  googleStyle,
  isCount,
  nextNumber,
  readHit,
  readHtml,
  stopAtPage,
} from "../kit/index.ts";

/** Asking for more gives nothing, and invites a block. */
const MOST_PAGES = 10;

const LAYOUT = { link: "a.l1", title: ".l1 .title", description: ".generic-snippet .content", date: ".t-secondary" };

/** Brave takes its settings as cookies alone. */
const settings = ({ safeSearch, region }: Filters): string | undefined =>
  [safeSearch && `safesearch=${safeSearch}`, region && `country=${region.toLowerCase()}; useLocation=0`]
    .filter(Boolean)
    .join("; ") || undefined;

/** The web, from Brave Search's pages. It needs no key, and limits the rate quickly; `braveApi` is the supported way. */
export function brave({ url = "https://search.brave.com/search" }: EngineOptions = {}): Engine {
  return defineEngine({
    name: "brave",
    url,
    headers: ["cookie"],
    index: "brave",
    dialect: googleStyle({ soft: true, strip: /(?<=\s)!(?=\w)/g }),
    filters: ["region", "safeSearch", "from", "to"],
    ceiling: MOST_PAGES * 20,
    interval: 3000,
    // A position is a page's index, from 0, although Brave calls it an offset.
    isPosition: (position) => isCount(position) && position < MOST_PAGES,
    request: ({ text, filters, position }) => ({
      url,
      query: {
        q: text,
        source: "web",
        spellcheck: 0,
        offset: position || undefined,
        tf: (filters.from ?? filters.to) && `${filters.from ?? "1990-01-01"}to${filters.to ?? "2999-12-31"}`,
      },
      headers: { cookie: settings(filters) },
    }),
    async parse(reply, { position }) {
      const page = await readHtml(reply, { from: /data-type=["']?web\b|bad-results-info-banner/i });
      const hits = page
        .select(".snippet[data-type=web]")
        .map((result) => readHit(result, LAYOUT))
        // Only ads link through Brave itself.
        .filter((hit) => !/^\/(?!\/)/.test(hit.url ?? ""));
      if (!hits[0] && /\bchallengeSet"?:\s*\{/.test(reply.text)) throw challenged();
      checkEmpty(page, hits, "#bad-results-info-banner");
      checkClosed(reply);
      const hasMore = nextNumber(page.select("#pagination-snippet a"), "offset", position);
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
    "Not an official API (braveApi is). It limits the rate quickly, and gives 10 pages at most. No recording shows its empty page.",
  evidence: { recordings: "2026-04 to 2026-06" },
  knownQuery: "lighthouse",
  create: ({ url }) => brave({ url }),
};
