import { type Dialect, defineEngine, type Engine } from "@fossick/core";
import { type CatalogueEntry, cannotHonour, checkOption, type FeedResult, isCount, parseUrl } from "../kit/index.ts";
import { fetchOffer, type Offer } from "./description.ts";
import { feedPage, isPosition, type Position, suggestionsPage, withLink } from "./open-search-pages.ts";
import { fillTemplate, hasFixedHost, takes } from "./url-template.ts";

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

/**
 * Any site that speaks OpenSearch 1.1. (For the server software of that name, see `elasticsearch`.)
 * If a description offers no feed, its suggestions are used, with a warning.
 *
 * @example openSearch({ url: "https://example.org/opensearch.xml" })
 * @example openSearch({ url: "https://example.org/find.rss?q={searchTerms}&page={startPage}" })
 */
export function openSearch(options: OpenSearchOptions): Engine<FeedResult> {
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
    identity: [dialect, indexOffset, pageOffset],
    dialect,
    filters: !direct || takes({ url }, "language") ? ["language"] : [],
    // Not resizable: Omega rounds an offset down to a whole page.
    pageSize: { default: 20, max: 100 },
    interval: 250,
    start: [0, 0, []],
    isPosition,
    async page({ text, filters: { language }, position, pageSize }, io) {
      io.state.offer ??= direct ? { template: { url, indexOffset: 1, pageOffset: 1 } } : await fetchOffer(url, io);
      const { template, suggests, page, refusesUtf8 } = io.state.offer as Offer;
      const warnings = [
        language && !takes(template, "language") && `language ${language}`,
        refusesUtf8 && /[^ -~]/.test(text) && "letters outside ASCII, as the site does not take UTF-8",
      ].flatMap((what) => cannotHonour("openSearch", what, io));
      const values = {
        searchTerms: text,
        count: pageSize,
        startIndex: position[0] + (indexOffset ?? template.indexOffset),
        startPage: position[1] + (pageOffset ?? template.pageOffset),
        language: language ?? (`${template.url}${template.form}`.includes("{language}") ? "*" : undefined),
        inputEncoding: "UTF-8",
        outputEncoding: "UTF-8",
      };
      const request = fillTemplate(template, values, io.options.params);
      const found = await io.send(withLink(request, position), (reply) =>
        suggests ? suggestionsPage(reply, page) : feedPage(reply, request, template, position),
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
    "The site's own. Pass `dialect` for its operators; a language needs `{language}` in its template. If a description offers no RSS or Atom, its suggestions are used, with a warning.",
  evidence: { server: "Xapian Omega 1.4 and MediaWiki 1.39" },
  knownQuery: "page",
  create: ({ url = "" }) => openSearch({ url }),
};
