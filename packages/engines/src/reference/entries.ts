import type { CatalogueEntry } from "../kit/index.ts";
import { mediawiki } from "./mediawiki.ts";
import { wikipedia } from "./wikipedia.ts";

export const wikipediaEntry: CatalogueEntry = {
  name: "wikipedia",
  group: "reference",
  summary: "Wikipedia's articles, in any edition",
  terms: "Wikimedia allows 10 requests a minute, or 200 with your own `contact`. Dates are those of the last edit.",
  evidence: { recordings: "2025-07 to 2026-03" },
  knownQuery: "lighthouse",
  create: ({ url }) => wikipedia({ url }),
};

export const mediawikiEntry: CatalogueEntry = {
  name: "mediawiki",
  group: "reference",
  summary: "Any MediaWiki site, private ones too",
  needsUrl: true,
  terms: "The wiki's own. Pass `cirrus: true` if it runs CirrusSearch, which adds exclusion, `OR`, `title:` and dates.",
  evidence: { server: "MediaWiki 1.39" },
  knownQuery: "page",
  create: ({ url = "" }) => mediawiki({ url }),
};
