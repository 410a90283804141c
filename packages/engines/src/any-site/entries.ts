import type { CatalogueEntry, CatalogueSettings } from "../kit/index.ts";
import { elasticsearch } from "./elasticsearch.ts";
import type { IndexOptions } from "./index-options.ts";
import { openSearch } from "./open-search.ts";
import { solr } from "./solr.ts";

/** Reads `url=link,title=name`. The engine refuses a name that it doesn't know, or one without a value. */
function readPairs(setting = ""): Record<string, string> {
  const pairs = setting.split(",").filter((pair) => pair.trim());
  return Object.fromEntries(
    pairs.map((pair) => pair.split("=")).map(([name = "", ...value]) => [name.trim(), value.join("=").trim()]),
  );
}

const indexOptions = (prefix: string, { url = "", env = {} }: CatalogueSettings): IndexOptions => ({
  url,
  apiKey: env[`${prefix}_API_KEY`],
  fields: readPairs(env[`${prefix}_FIELDS`]),
  searchFields: readPairs(env[`${prefix}_SEARCH_FIELDS`]),
});

export const anySiteEntries: CatalogueEntry[] = [
  {
    name: "openSearch",
    group: "any-site",
    summary: "Any site with an OpenSearch description or a search feed",
    needsUrl: true,
    terms:
      "The site's own. Pass `dialect` for its operators; a language needs `{language}` in its template. If a description offers no RSS or Atom, its suggestions are used, with a warning.",
    evidence: { server: "Xapian Omega 1.4 and MediaWiki 1.39" },
    knownQuery: "page",
    create: ({ url = "" }) => openSearch({ url }),
  },
  {
    name: "solr",
    group: "any-site",
    summary: "An Apache Solr collection",
    needsUrl: true,
    variables: ["SOLR_FIELDS", "SOLR_SEARCH_FIELDS"],
    terms:
      "The owner's. `fields` or `toResult` says what a document holds, and `searchFields` adds `title:`, `author:` and dates. As variables: `url=https://doi.org/{id},title=name` and `text=name^2 body,date=issued`.",
    evidence: { recordings: "2020-04" },
    knownQuery: "",
    create: (settings) => solr(indexOptions("SOLR", settings)),
  },
  {
    name: "elasticsearch",
    group: "any-site",
    summary: "An index on an Elasticsearch or OpenSearch server",
    needsUrl: true,
    variables: ["ELASTICSEARCH_FIELDS", "ELASTICSEARCH_SEARCH_FIELDS"],
    terms: "The owner's. It takes the same options as `solr`, and `ceiling` for an index with another result window.",
    evidence: { recordings: "2024-02 to 2026-04 (errors: 2017-01)" },
    knownQuery: "",
    create: (settings) => elasticsearch(indexOptions("ELASTICSEARCH", settings)),
  },
];
