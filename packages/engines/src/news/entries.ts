import type { CatalogueEntry } from "../kit/index.ts";
import { bingNews } from "./bing-news.ts";
import { googleNews } from "./google-news.ts";

export const newsEntries: CatalogueEntry[] = [
  {
    name: "googleNews",
    group: "news",
    summary: "Google News",
    terms:
      "For personal, non-commercial use in a feed reader only. One page, whose links go through Google. It refuses most data centres. Excluded words and `title:` are sent, but not confirmed to work.",
    evidence: { recordings: "2022-07 and 2026-07" },
    knownQuery: "weather",
    create: ({ url }) => googleNews({ url }),
  },
  {
    name: "bingNews",
    group: "news",
    summary: "Bing News",
    terms:
      "For personal, non-commercial use in a feed reader only. Its times say GMT but are reported to be US Pacific, and are read so. Only phrases are confirmed to work, so sites and exclusions are also checked locally.",
    evidence: { recordings: "2026-10" },
    knownQuery: "weather",
    create: ({ url }) => bingNews({ url }),
  },
];
