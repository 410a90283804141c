import {
  type Ask,
  type Dialect,
  defineEngine,
  type Engine,
  type EnginePage,
  type NamedEngine,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import { lazyPattern } from "@fossick/core/internal";
import {
  asId,
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  cannotHonour,
  checkOption,
  errorName,
  givenKey,
  hasWords,
  isCount,
  keyRefused,
  nextOffset,
  reportUnknownOptions,
  resultList,
} from "../kit/index.ts";
import { type IndexOptions, indexTraits } from "./index-options.ts";
import { documentOptions } from "./index-settings.ts";
import { type Found, readDocuments } from "./read-documents.ts";

/** The options of `meilisearch`. The fields that are searched are a setting of the index. */
export interface MeilisearchOptions<Document = Record<string, unknown>, Extra = unknown>
  extends Omit<IndexOptions<Document, Extra>, "searchFields"> {
  /** The index's `pagination.maxTotalHits`. No reply says that it was reached, so set this if you change that. Default: 1,000. */
  ceiling?: number;
}

const VARIABLE = "MEILISEARCH_API_KEY";

/** `-word` excludes from version 1.8, and before that it requires the word. So it is never sent. */
const DIALECT: Dialect = {
  phrase: true,
  quote: /^-/,
  // Only the last word is a prefix, and not if a star follows it.
  prefix: false,
  strip: /["*]/g,
  skipPunctuation: true,
  allowsEmpty: true,
};

/** The server ignores any further words, and does not say so. A phrase counts as one. */
const MOST_TERMS = 10;
const PHRASE_OR_WORD = /* @__PURE__ */ lazyPattern('"[^"]*"|[\\p{L}\\p{N}\\p{M}]+', "gu");
const SNIPPET_WORDS = 30;
/** The end of an address's path, with any `/search` and slash that it already has. An index may be called "search". */
const END_OF_PATH = /((?<!\/indexes)\/search)?\/?(?=\?|$)/;

function diagnose(reply: Reply): void {
  const { status } = reply;
  if (status < 400) return;
  if (status === 404) {
    const remedy = "Set url to the address of an index, such as http://localhost:7700/indexes/films.";
    throw new SearchError("http", "the server has no such index", { remedy });
  }
  const code = asText(asRecord(reply.json()).code);
  if (!code) return;
  if (status === 401 || status === 403) throw keyRefused(VARIABLE);
  const reason = `the server refused the request (${errorName(code)})`;
  if (status === 400)
    throw new SearchError("invalid-query", reason, { remedy: "Check params against the index's settings." });
}

function readHit(hit: Record<string, unknown>): Found {
  const { _formatted, _rankingScore, ...document } = hit;
  return { document, excerpts: asRecord(_formatted), id: asId(document.id), score: asNumber(_rankingScore), raw: hit };
}

function readPage(
  reply: Reply,
  ask: Ask<number>,
  options: IndexOptions<never>,
  ceiling: number,
): EnginePage<Result, number> {
  const body = asRecord(reply.json());
  const found = resultList(body.hits).map(readHit);
  const estimate = asNumber(body.estimatedTotalHits);
  // The count stops at the ceiling too.
  const total = estimate === ceiling ? undefined : estimate;
  return { hits: readDocuments(found, options, ask.position === 0), total, next: nextOffset(ask, found.length, total) };
}

function ignoredWords(text: string): string | undefined {
  const terms = text.match(PHRASE_OR_WORD()) ?? [];
  return terms.length > MOST_TERMS ? `the words after the first ${MOST_TERMS}` : undefined;
}

/**
 * An index on a Meilisearch server; `url` is the index, with or without `/search`. Every word is required, with the
 * server's own tolerance of typos, and the last may be unfinished.
 * `params` go into the request's body: `{ filter: "year > 2020" }`, `{ matchingStrategy: "last" }`.
 * In a browser, give it a search key and never the master key.
 *
 * @example meilisearch({ url: "http://localhost:7700/indexes/films", fields: { url: "https://films.example/{id}" } })
 */
export function meilisearch<Document = Record<string, unknown>, Extra = unknown>(
  options: MeilisearchOptions<Document, Extra>,
): NamedEngine<"meilisearch", Result & Extra> {
  reportUnknownOptions("meilisearch", options, ["url", "apiKey", "ceiling", "fields", "toResult"]);
  const traits = indexTraits(options);
  const { ceiling = 1000 } = options;
  const apiKey = givenKey(options.apiKey);
  checkOption(isCount(ceiling) && ceiling > 0, "ceiling", "a whole number from 1");
  const url = options.url.replace(END_OF_PATH, "/search");
  const engine = defineEngine({
    ...traits,
    name: "meilisearch",
    url,
    methods: ["POST"],
    cors: true,
    key: { variable: VARIABLE },
    dialect: DIALECT,
    pageSize: { default: 20, max: Math.min(1000, ceiling), resizable: true },
    ceiling,
    roughTotal: true,
    diagnose,
    async page(ask, io) {
      const { text, position, pageSize } = ask;
      // The server would take it for an empty query, and give every document.
      if (text !== "" && !hasWords(text))
        throw new SearchError("invalid-query", "the query has no words to search for");
      const warnings = cannotHonour("meilisearch", ignoredWords(text), io);
      const json = {
        q: text,
        offset: position,
        limit: pageSize,
        // By default it drops words from the end until something matches.
        matchingStrategy: "all",
        attributesToCrop: ["*"],
        cropLength: SNIPPET_WORDS,
      };
      const headers = { authorization: apiKey ? `Bearer ${apiKey}` : undefined };
      const page = await io.send({ url, json, headers }, (reply) => readPage(reply, ask, options, ceiling));
      return { ...page, warnings };
    },
  });
  return engine as Engine<Result & Extra>;
}

export const meilisearchEntry: CatalogueEntry = {
  name: "meilisearch",
  group: "any-site",
  summary: "An index on a Meilisearch server",
  needsUrl: true,
  variables: ["MEILISEARCH_FIELDS"],
  terms:
    "The server owner's terms apply. It takes `fields` and `toResult` as `solr` does, and `ceiling` for an index with another `maxTotalHits`. The server reads only ten words, and further ones are reported. Exclusions are checked locally, since versions before 1.8 would require the word. There is no `sort`, since by default the server uses a sort order only to break ties.",
  evidence: { server: "Meilisearch 1.5" },
  knownQuery: "",
  create: (settings) => meilisearch(documentOptions("MEILISEARCH", settings)),
};
