import type { NamedEngine } from "@fossick/core";
import { type CatalogueEntry, checkOption, type EngineOptions, inBrowser, reportUnknownOptions } from "../kit/index.ts";
import { editionFor } from "./editions.ts";
import { completeTitle, suggestionsEndpoint, type WikiPage, wikiSearch } from "./wiki-search.ts";

export interface WikipediaOptions extends EngineOptions {
  /** The edition, such as `de` or `simple`. Default: the search's `language`, or else `en`. */
  language?: string;
}

/** Such as `de`, `simple` or `zh-min-nan`. It becomes part of a host's name. */
const EDITION = /^[a-z]{2,12}(-[a-z]{2,12}){0,2}$/i;

/**
 * Wikipedia's articles. Give the search a `contact`: Wikimedia allows 200 requests a minute with one, and 10 without.
 *
 * @example wikipedia({ language: "de" })
 */
export function wikipedia(options: WikipediaOptions = {}): NamedEngine<"wikipedia", WikiPage> {
  reportUnknownOptions("wikipedia", options, ["url", "language"]);
  const { language, url } = options;
  checkOption(language === undefined || EDITION.test(language), "language", "an edition's code, such as de");
  const addressOf = (code = "en"): string => url ?? `https://${code.toLowerCase()}.wikipedia.org/w/api.php`;
  const engine = wikiSearch({
    name: "wikipedia",
    url: addressOf(language),
    articles: "/wiki/",
    cirrus: true,
    anonymous: true,
  });
  // The edition is the host, so it can follow the search only where neither is fixed.
  const followsSearch = !language && !url;
  const interval = (contact?: string): number => (url || contact || inBrowser() ? 300 : 6000);
  return {
    ...engine,
    filters: followsSearch ? ["language"] : [],
    languages: (code) => editionFor(code) !== undefined,
    language,
    endpoints: followsSearch ? ["https://*.wikipedia.org/w/api.php"] : undefined,
    interval,
    burst: { size: 4, interval },
    request(ask) {
      const edition = ask.filters.language ? editionFor(ask.filters.language) : language;
      return { ...engine.request(ask), url: addressOf(edition) };
    },
    suggestions: {
      endpoint: suggestionsEndpoint(addressOf(followsSearch ? "*" : language)),
      // The rate that Wikimedia allows a client that says who it is.
      interval: 300,
      complete(ask, io) {
        const asked = followsSearch ? ask.filters.language : undefined;
        return completeTitle(addressOf(asked ? editionFor(asked) : language), true, ask, io);
      },
    },
  };
}

export const wikipediaEntry: CatalogueEntry = {
  name: "wikipedia",
  group: "reference",
  summary: "Wikipedia's articles, in any edition",
  terms:
    "Wikimedia allows 10 requests a minute, or 200 with your own `contact`. Dates are those of the last edit. `OR` beside a required word gives a warning.",
  evidence: { recordings: "2025-07 to 2026-03" },
  knownQuery: "lighthouse",
  create: ({ url }) => wikipedia({ url }),
};
