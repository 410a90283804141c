// Written by `npm run docs:engines`, from the entry in each engine's file. Only the order is yours to change.
import { elasticsearchEntry } from "./any-site/elasticsearch.ts";
import { meilisearchEntry } from "./any-site/meilisearch.ts";
import { openSearchEntry } from "./any-site/open-search.ts";
import { solrEntry } from "./any-site/solr.ts";
import { discourseEntry } from "./forums/discourse.ts";
import { githubEntry } from "./forums/github.ts";
import { hackerNewsEntry } from "./forums/hacker-news.ts";
import { stackExchangeEntry } from "./forums/stack-exchange.ts";
import { ebayEntry } from "./listings/ebay.ts";
import { openverseEntry } from "./media/openverse.ts";
import { peertubeEntry } from "./media/peertube.ts";
import { youtubeEntry } from "./media/youtube.ts";
import { bingNewsEntry } from "./news/bing-news.ts";
import { googleNewsEntry } from "./news/google-news.ts";
import { commonsEntry } from "./reference/commons.ts";
import { mediawikiEntry } from "./reference/mediawiki.ts";
import { wikipediaEntry } from "./reference/wikipedia.ts";
import { arxivEntry } from "./research/arxiv.ts";
import { crossrefEntry } from "./research/crossref.ts";
import { europePmcEntry } from "./research/europe-pmc.ts";
import { internetArchiveEntry } from "./research/internet-archive.ts";
import { openAlexEntry } from "./research/open-alex.ts";
import { pubmedEntry } from "./research/pubmed.ts";
import { semanticScholarEntry } from "./research/semantic-scholar.ts";
import { linksEntry } from "./scraping/links.ts";
import { braveApiEntry } from "./web-api/brave-api.ts";
import { exaEntry } from "./web-api/exa.ts";
import { marginaliaEntry } from "./web-api/marginalia.ts";
import { searxngEntry } from "./web-api/searxng.ts";
import { serpApiEntry } from "./web-api/serp-api.ts";
import { serperEntry } from "./web-api/serper.ts";
import { tavilyEntry } from "./web-api/tavily.ts";
import { bingEntry } from "./web/bing.ts";
import { braveEntry } from "./web/brave.ts";
import { duckduckgoEntry } from "./web/duckduckgo.ts";
import { mojeekEntry } from "./web/mojeek.ts";
import { yahooEntry } from "./web/yahoo.ts";
import type { CatalogueEntry } from "./kit/index.ts";

/**
 * The engines that can be chosen by name. Importing this brings them all into a bundle. See also `bookCatalogue`.
 *
 * @example catalogue().find(({ name }) => name === "braveApi")?.create({ env: process.env });
 */
export const catalogue = (): CatalogueEntry[] => [
  duckduckgoEntry,
  braveEntry,
  mojeekEntry,
  yahooEntry,
  bingEntry,
  braveApiEntry,
  serpApiEntry,
  serperEntry,
  tavilyEntry,
  exaEntry,
  marginaliaEntry,
  searxngEntry,
  googleNewsEntry,
  bingNewsEntry,
  wikipediaEntry,
  mediawikiEntry,
  commonsEntry,
  arxivEntry,
  pubmedEntry,
  crossrefEntry,
  openAlexEntry,
  internetArchiveEntry,
  europePmcEntry,
  semanticScholarEntry,
  hackerNewsEntry,
  stackExchangeEntry,
  discourseEntry,
  githubEntry,
  ebayEntry,
  openSearchEntry,
  solrEntry,
  elasticsearchEntry,
  meilisearchEntry,
  linksEntry,
  openverseEntry,
  peertubeEntry,
  youtubeEntry,
];
