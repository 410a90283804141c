import type { CatalogueEntry } from "../kit/index.ts";
import { links } from "./links.ts";

export const scrapingEntries: CatalogueEntry[] = [
  {
    name: "links",
    group: "any-site",
    summary: "The links on one page",
    needsUrl: true,
    terms: "Those of the site. It reads one page, and runs no scripts.",
    evidence: { server: "MediaWiki 1.39" },
    knownQuery: "",
    create: ({ url = "" }) => links({ url }),
  },
];
