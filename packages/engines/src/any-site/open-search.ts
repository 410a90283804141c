import { type Dialect, defineEngine, type NamedEngine } from "@fossick/core";
import {
  type CatalogueEntry,
  cannotHonour,
  checkOption,
  type FeedResult,
  isCount,
  parseUrl,
  reportUnknownOptions,
} from "../kit/index.ts";
import { fetchOffer, type Offer } from "./description.ts";
import { fitsPath, isDescribed } from "./fits-template.ts";
import {
  feedPage,
  isPosition,
  type Position,
  pageAt,
  readPosition,
  suggestionsPage,
  withLink,
  writePosition,
} from "./open-search-pages.ts";
import { describedSuggestions } from "./open-search-suggestions.ts";
import { commonValues, fillTemplate, hasFixedHost, takes } from "./url-template.ts";

/** The site to search, by its description document or by a URL template of your own. */
export interface OpenSearchOptions {
  /**
   * The address of a description document, or a URL template with `{searchTerms}` that gives RSS or Atom.
   * `{count}`, `{startIndex}`, `{startPage}` and `{language}` are filled in too, and any other from `params`.
   */
  url: string;
  /** The site's query syntax, which OpenSearch has no way to describe. Default: plain words. */
  dialect?: Dialect;
  /** The `{startIndex}` of the first result. Default: what the description says, or 1. */
  indexOffset?: number;
  /** The `{startPage}` of the first page. Default: what the description says, or 1. */
  pageOffset?: number;
}

const OUTSIDE_ASCII = /[^ -~]/;

/** The parts of a search that the site has no way to take. */
function lostBy({ template, refusesUtf8 }: Offer, text: string, language: string | undefined): string[] {
  const lost = [];
  if (language && !takes(template, "language")) lost.push(`language ${language}`);
  if (refusesUtf8 && OUTSIDE_ASCII.test(text)) lost.push("letters outside ASCII, as the site does not take UTF-8");
  return lost;
}

/**
 * Any site that speaks OpenSearch 1.1. (For the server software of that name, see `elasticsearch`.)
 * If a description offers no feed, its suggestions are used, with a warning.
 *
 * @example openSearch({ url: "https://example.org/opensearch.xml" })
 * @example openSearch({ url: "https://example.org/find.rss?q={searchTerms}&page={startPage}" })
 */
export function openSearch(options: OpenSearchOptions): NamedEngine<"openSearch", FeedResult> {
  reportUnknownOptions("openSearch", options, ["url", "dialect", "indexOffset", "pageOffset"]);
  const { url = "", dialect, indexOffset, pageOffset } = options ?? {};
  const direct = takes({ url: `${url}` }, "searchTerms");
  checkOption(
    hasFixedHost(url) && parseUrl(url) && (direct || !url.includes("{")),
    "url",
    "a description's address, or a template with {searchTerms} after its host",
  );
  checkOption(isCount(indexOffset ?? 0) && isCount(pageOffset ?? 0), "indexOffset or pageOffset", "a whole number");
  const { origin, pathname } = new URL(url);
  return defineEngine<FeedResult, Position>({
    name: "openSearch",
    url,
    // A description may name any path on its site.
    endpoints: [origin + (direct ? pathname.replace(/%7B.*/, "*") : "/*")],
    methods: direct ? ["GET"] : ["GET", "POST"],
    wouldSend: (request, io) => (direct ? fitsPath({ url }, request.url) : isDescribed(url, request, io)),
    identity: [dialect, indexOffset, pageOffset],
    dialect,
    filters: !direct || takes({ url }, "language") ? ["language"] : [],
    // Not resizable: Omega rounds an offset down to a whole page.
    pageSize: { default: 20, max: 100 },
    interval: 250,
    start: writePosition({ results: 0, pages: 0, link: [] }),
    // A description's template is not known before the first request, and a page's number is no use without its size.
    pageAt: takes({ url }, "startIndex") && takes({ url }, "count") ? pageAt : undefined,
    isPosition,
    suggestions: direct ? undefined : describedSuggestions(url),
    async page({ text, filters: { language }, position, pageSize }, io) {
      io.state.offer ??= direct ? { template: { url, indexOffset: 1, pageOffset: 1 } } : await fetchOffer(url, io);
      const offer = io.state.offer as Offer;
      const { template, suggests, page } = offer;
      const warnings = lostBy(offer, text, language).flatMap((what) => cannotHonour("openSearch", what, io));
      const progress = readPosition(position);
      const values = {
        ...commonValues(template, text, language),
        count: pageSize,
        startIndex: progress.results + (indexOffset ?? template.indexOffset),
        startPage: progress.pages + (pageOffset ?? template.pageOffset),
      };
      const request = fillTemplate(template, values, io.options.params);
      const found = await io.send(withLink(request, progress.link), (reply) =>
        suggests ? suggestionsPage(reply, page) : feedPage(reply, request, template, progress),
      );
      return { ...found, warnings: [...warnings, ...(found.warnings ?? [])] };
    },
  });
}

export const openSearchEntry: CatalogueEntry = {
  name: "openSearch",
  group: "any-site",
  summary: "Any site with an OpenSearch description or a search feed",
  needsUrl: true,
  terms:
    "The site's own terms apply. Pass `dialect` for its operators; a language needs `{language}` in its template. If a description offers no RSS or Atom, its suggestions are used, with a warning.",
  evidence: { server: "Xapian Omega 1.4 and MediaWiki 1.39" },
  knownQuery: "page",
  create: ({ url = "" }) => openSearch({ url }),
};
