import type { CatalogueEntry } from "../kit/index.ts";
import { bing } from "./bing.ts";
import { brave } from "./brave.ts";
import { duckduckgo } from "./duckduckgo.ts";
import { mojeek } from "./mojeek.ts";
import { yahoo } from "./yahoo.ts";

export const webEntries: CatalogueEntry[] = [
  {
    name: "duckduckgo",
    group: "web",
    summary: "The web, from DuckDuckGo's pages",
    terms: "No official API; its URL settings are meant for individual use. It challenges many programs.",
    evidence: { recordings: "2026-04 to 2026-08" },
    knownQuery: "lighthouse",
    create: ({ url }) => duckduckgo({ url }),
  },
  {
    name: "brave",
    group: "web",
    summary: "The web, from Brave Search's pages",
    terms:
      "Not an official API (braveApi is). It limits the rate quickly, and gives 10 pages at most. No recording shows its empty page.",
    evidence: { recordings: "2026-04 to 2026-06" },
    knownQuery: "lighthouse",
    create: ({ url }) => brave({ url }),
  },
  {
    name: "mojeek",
    group: "web",
    summary: "The web, from Mojeek's pages",
    terms: "It often refuses programs; its supported route is a paid API. No recording shows its empty page.",
    evidence: { recordings: "2026-04 to 2026-08" },
    knownQuery: "lighthouse",
    create: ({ url }) => mojeek({ url }),
  },
  {
    name: "yahoo",
    group: "web",
    summary: "The web, from Yahoo's pages",
    terms:
      "No official API. It often refuses programs, above all those without cookies. No recording shows its empty page or its bot check.",
    evidence: { recordings: "2025-05 to 2026-03" },
    knownQuery: "lighthouse",
    create: ({ url }) => yahoo({ url }),
  },
  {
    name: "bing",
    group: "web",
    summary: "The web, from Bing's pages",
    terms:
      "Microsoft's terms forbid scraping. It often refuses programs, also with decoy results, and only its first page is dependable. No recording shows its empty page or a decoy.",
    evidence: { recordings: "2025-03 to 2026-07" },
    knownQuery: "lighthouse",
    create: ({ url }) => bing({ url }),
  },
];
