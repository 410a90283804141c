import type { CatalogueEntry } from "../kit/index.ts";
import { arxiv } from "./arxiv.ts";
import { crossref } from "./crossref.ts";
import { internetArchive } from "./internet-archive.ts";
import { openAlex } from "./open-alex.ts";
import { pubmed } from "./pubmed.ts";

export const arxivEntry: CatalogueEntry = {
  name: "arxiv",
  group: "research",
  summary: "Preprints on arXiv",
  terms: "One request every 3 seconds. It throttles even clients that keep to that.",
  evidence: { recordings: "2026-04 to 2026-07" },
  knownQuery: "graphene",
  create: ({ url }) => arxiv({ url }),
};

export const pubmedEntry: CatalogueEntry = {
  name: "pubmed",
  group: "research",
  summary: "Biomedical literature in PubMed",
  terms:
    "3 requests a second, or 10 with a key; a page takes two. No abstracts. NCBI asks for an e-mail address in `contact`.",
  evidence: { recordings: "2026-08 to 2026-10" },
  knownQuery: "asthma",
  create: ({ url, env }) => pubmed({ url, apiKey: env?.NCBI_API_KEY }),
};

export const crossrefEntry: CatalogueEntry = {
  name: "crossref",
  group: "research",
  summary: "Works that have a Crossref DOI",
  terms: "Matches any of the words, and warns of it. One request a second, or 3 with an e-mail address in `contact`.",
  evidence: { recordings: "2025-08 to 2026-06" },
  knownQuery: "ecology",
  create: ({ url }) => crossref({ url }),
};

export const openAlexEntry: CatalogueEntry = {
  name: "openAlex",
  group: "research",
  summary: "Scholarly works in OpenAlex",
  terms:
    "About 100 requests a day for each IP address, or 1,000 with a free key. Shared addresses are often spent already.",
  evidence: { recordings: "2025-09 to 2026-03" },
  knownQuery: "graphene",
  create: ({ url, env }) => openAlex({ url, apiKey: env?.OPENALEX_API_KEY }),
};

export const internetArchiveEntry: CatalogueEntry = {
  name: "internetArchive",
  group: "research",
  summary: "Books, films, audio and software in the Internet Archive",
  terms:
    "Searches metadata, not the Wayback Machine. Often slow, and under load it can give too few results without saying so.",
  evidence: { recordings: "2026-10" },
  knownQuery: "lighthouse",
  create: ({ url }) => internetArchive({ url }),
};
