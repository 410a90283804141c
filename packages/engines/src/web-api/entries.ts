import type { CatalogueEntry } from "../kit/index.ts";
import { braveApi } from "./brave-api.ts";
import { exa } from "./exa.ts";
import { marginalia } from "./marginalia.ts";
import { searxng } from "./searxng.ts";
import { serpApi } from "./serp-api.ts";
import { serper } from "./serper.ts";
import { tavily } from "./tavily.ts";

export const webApiEntries: CatalogueEntry[] = [
  {
    name: "braveApi",
    group: "web-api",
    summary: "The web, through the Brave Search API",
    terms: "Paid by request. At most 10 pages for a query, and 50 words in it.",
    evidence: { recordings: "2024-01 to 2025-09" },
    knownQuery: "javascript tutorial",
    create: ({ url, env }) => braveApi({ url, apiKey: env?.BRAVE_API_KEY }),
  },
  {
    name: "serpApi",
    group: "web-api",
    summary: "Google's results, through SerpApi",
    terms:
      "Each page costs one search. Google runs dry after a few hundred results, whatever the total says. The key travels in the URL.",
    evidence: { recordings: "2024-01 to 2025-08" },
    knownQuery: "javascript tutorial",
    create: ({ url, env }) => serpApi({ url, apiKey: env?.SERPAPI_API_KEY }),
  },
  {
    name: "serper",
    group: "web-api",
    summary: "Google's results, through Serper",
    terms:
      "Each page costs a credit, as does the empty one at the end. Free accounts may be refused quotes and operators. A language is only a preference.",
    evidence: { recordings: "2024-05" },
    knownQuery: "javascript tutorial",
    create: ({ url, env }) => serper({ url, apiKey: env?.SERPER_API_KEY }),
  },
  {
    name: "tavily",
    group: "web-api",
    summary: "The web with extracts of each page, through Tavily",
    terms: "Paid by credits, with a free monthly allowance. One page only.",
    evidence: { recordings: "2026-03" },
    knownQuery: "javascript tutorial",
    create: ({ url, env }) => tavily({ url, apiKey: env?.TAVILY_API_KEY }),
  },
  {
    name: "exa",
    group: "web-api",
    summary: "The web by meaning, through Exa",
    terms:
      "Paid by request; descriptions and larger pages may cost more. One page only. Dates and authors are guessed from the page.",
    evidence: { recordings: "2025-11 to 2026-03" },
    knownQuery: "javascript tutorial",
    create: ({ url, env }) => exa({ url, apiKey: env?.EXA_API_KEY }),
  },
  {
    name: "marginalia",
    group: "web-api",
    summary: "The small, non-commercial web, from Marginalia",
    terms:
      'Results are licensed CC-BY-NC-SA 4.0 unless the key is a commercial one. The key "public" needs no sign-up, and is often exhausted.',
    evidence: { recordings: "2026-10" },
    knownQuery: "python programming",
    create: ({ url, env }) => marginalia({ url, apiKey: env?.MARGINALIA_API_KEY }),
  },
  {
    name: "searxng",
    group: "web-api",
    summary: "Your own SearXNG or searx instance",
    terms:
      "The instance must have json among its search.formats; most public ones don't. Operators work only as far as its engines know them.",
    evidence: { server: "searx 1.1.0", recordings: "2024-05 to 2026-08" },
    knownQuery: "javascript tutorial",
    create: ({ url, env }) => searxng({ url: url ?? env?.SEARXNG_URL }),
  },
];
