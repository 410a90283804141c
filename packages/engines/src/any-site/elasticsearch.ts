import { defineEngine, type Engine, type Reply, type Result, SearchError } from "@fossick/core";
import {
  asId,
  asList,
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  checkOption,
  errorName,
  isCount,
  nextOffset,
  resultList,
} from "../kit/index.ts";
import { type IndexOptions, indexTraits } from "./index-options.ts";
import { indexOptions } from "./index-settings.ts";
import { readDocuments } from "./read-documents.ts";

export interface ElasticsearchOptions<Document = Record<string, unknown>, Extra = unknown>
  extends IndexOptions<Document, Extra> {
  /** The index's `max_result_window`. Default: 10,000. */
  ceiling?: number;
}

function diagnose(reply: Reply): void {
  const { status } = reply;
  const { error } = asRecord(reply.json());
  if (!error) return;
  const cause = asRecord(asList(asRecord(error).root_cause)[0] ?? error);
  const reason = `the server refused the request (${errorName(cause.type)})`;
  if (status === 401 || status === 403) throw new SearchError("auth", reason);
  if (status === 429) throw new SearchError("rate-limited", reason, { passing: true });
  if (status === 404) throw new SearchError("http", reason, { remedy: "Check the index's name in url." });
  if (status !== 400) throw new SearchError("http", reason, { passing: status >= 500 });
  if (asText(cause.reason)?.includes("max_result_window")) {
    throw new SearchError("invalid-option", "the index does not give results this deep", {
      remedy: "Set ceiling to its max_result_window.",
    });
  }
  throw new SearchError("invalid-query", reason, { remedy: "Check searchFields, params and a native query." });
}

/**
 * An index on an Elasticsearch or OpenSearch server. `url` is the index, with or without `/_search`. `toResult` is
 * given each hit's `_source`, a `{ native }` query is a `query_string`, and `params` go into the request's body.
 *
 * @example elasticsearch({ url: "http://localhost:9200/pages", fields: { url: "link", title: "meta.heading" } })
 */
export function elasticsearch<Document = Record<string, unknown>, Extra = unknown>(
  options: ElasticsearchOptions<Document, Extra>,
): Engine<Result & Extra> {
  const traits = indexTraits(options);
  const { apiKey, ceiling = 10_000, searchFields: { text: searched, date } = {} } = options;
  checkOption(isCount(ceiling) && ceiling, "ceiling", "a whole number from 1");
  const url = options.url.replace(/(\/_search)?\/?(?=\?|$)/, "/_search");
  const engine = defineEngine({
    ...traits,
    name: "elasticsearch",
    url,
    methods: ["POST"],
    key: { variable: "ELASTICSEARCH_API_KEY" },
    filters: date ? ["from", "to"] : [],
    pageSize: { default: 20, max: Math.min(1000, ceiling), resizable: true },
    ceiling,
    // Behind an alias, two indexes may each have a document of one id.
    keys: (result) => [result.url],
    diagnose,
    request({ text: query, filters: { from, to }, position, pageSize }) {
      const fields = searched?.trim().split(/\s+/);
      const must = query ? { query_string: { query, fields, default_operator: "AND" } } : { match_all: {} };
      const days = { gte: from, lte: to && `${to}T23:59:59.999Z`, format: "strict_date_optional_time" };
      return {
        url,
        json: {
          query: date && (from || to) ? { bool: { must, filter: { range: { [date]: days } } } } : must,
          from: position,
          size: pageSize,
          // Otherwise it stops counting at 10,000.
          track_total_hits: true,
        },
        headers: { authorization: apiKey ? `ApiKey ${apiKey}` : undefined },
      };
    },
    parse(reply, ask) {
      const body = asRecord(reply.json());
      const { hits, total: counted } = asRecord(body.hits);
      const found = resultList(hits).map((hit) => ({
        document: asRecord(hit._source),
        id: asId(hit._id),
        score: asNumber(hit._score),
        raw: hit,
      }));
      const failed = asNumber(asRecord(body._shards).failed);
      const fault = body.timed_out === true ? "the search timed out" : failed ? `${failed} of the shards failed` : "";
      if (fault && !found[0]) throw new SearchError("http", `${fault}, and nothing was found`, { passing: true });
      // A bare number before version 7.
      const total = asNumber(asRecord(counted).value ?? counted);
      return {
        hits: readDocuments(found, options),
        total,
        next: nextOffset(ask, found.length, asRecord(counted).relation === "gte" ? undefined : total),
        warnings: fault ? [`${fault}, so results may be missing`] : [],
      };
    },
  });
  return engine as Engine<Result & Extra>;
}

export const elasticsearchEntry: CatalogueEntry = {
  name: "elasticsearch",
  group: "any-site",
  summary: "An index on an Elasticsearch or OpenSearch server",
  needsUrl: true,
  variables: ["ELASTICSEARCH_FIELDS", "ELASTICSEARCH_SEARCH_FIELDS"],
  terms: "The owner's. It takes the same options as `solr`, and `ceiling` for an index with another result window.",
  evidence: { recordings: "2024-02 to 2026-04 (errors: 2017-01)" },
  knownQuery: "",
  create: (settings) => elasticsearch(indexOptions("ELASTICSEARCH", settings)),
};
