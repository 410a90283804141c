import {
  type Ask,
  defineEngine,
  type Engine,
  type EnginePage,
  type EngineRequest,
  type EngineTraits,
  type FilterFields,
  type Io,
  type NamedEngine,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import {
  asId,
  asList,
  asNumber,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  checkOption,
  errorName,
  givenKey,
  isCount,
  nextOffset,
  reportUnknownOptions,
  resultList,
} from "../kit/index.ts";
import { checkMapping, orderValueOf, readFields, withFields } from "./elasticsearch-fields.ts";
import { DIRECTIONS, type IndexOptions, indexTraits, type SearchFields } from "./index-options.ts";
import { indexOptions } from "./index-settings.ts";
import { EMPHASIS, markedPieces } from "./matched-words.ts";
import { readDocuments } from "./read-documents.ts";

/** The options of `elasticsearch`. */
export interface ElasticsearchOptions<
  Document = Record<string, unknown>,
  Extra = unknown,
  Fields extends FilterFields = FilterFields,
> extends IndexOptions<Document, Extra, Fields> {
  /** The index's `max_result_window`. Default: 10,000. */
  ceiling?: number;
}

/** The end of an address's path, with any `/_search` and slash that it already has. */
const END_OF_PATH = /(\/_search)?\/?(?=\?|$)/;

function causeIn(reply: Reply): Record<string, unknown> {
  const { error } = asRecord(reply.json());
  return asRecord(asList(asRecord(error).root_cause)[0] ?? error);
}

function diagnose(reply: Reply): void {
  const { status } = reply;
  if (!asRecord(reply.json()).error) return;
  const cause = causeIn(reply);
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
  throw new SearchError("invalid-query", reason, {
    remedy: "Check searchFields, filterFields, params and a native query.",
  });
}

function queryFor({ text, filters }: Ask<number>, searchFields: SearchFields): object {
  const fields = searchFields.text?.trim().split(/\s+/);
  const must = text ? { query_string: { query: text, fields, default_operator: "AND" } } : { match_all: {} };
  const { from, to } = filters;
  if (!searchFields.date || (!from && !to)) return must;
  const days = { gte: from, lte: to ? `${to}T23:59:59.999Z` : undefined, format: "strict_date_optional_time" };
  return { bool: { must, filter: { range: { [searchFields.date]: days } } } };
}

function sortFor({ sort }: Ask<number>, { date }: SearchFields): unknown[] | undefined {
  return sort && date ? [{ [date]: { order: DIRECTIONS[sort] } }] : undefined;
}

/** Why a reply is incomplete, if it is. Such a reply has the status 200. */
function faultIn(body: Record<string, unknown>): string | undefined {
  if (body.timed_out === true) return "the search timed out";
  const failed = asNumber(asRecord(body._shards).failed);
  return failed ? `${failed} of the shards failed` : undefined;
}

function readPage(reply: Reply, ask: Ask<number>, options: IndexOptions<never>): EnginePage<Result, number> {
  const body = asRecord(reply.json());
  const { hits, total: counted } = asRecord(body.hits);
  const found = resultList(hits).map((hit) => ({
    document: asRecord(hit._source),
    id: asId(hit._id),
    score: asNumber(hit._score),
    marked: markedPieces(Object.values(asRecord(hit.highlight)).flatMap(asTexts), EMPHASIS),
    orderValue: ask.orderBy ? orderValueOf(hit, ask.orderBy.field) : undefined,
    raw: hit,
  }));
  const fault = faultIn(body);
  if (fault && found.length === 0) throw new SearchError("http", `${fault}, and nothing was found`, { passing: true });

  // A bare number before version 7.
  const total = asNumber(asRecord(counted).value ?? counted);
  const isLowerBound = asRecord(counted).relation === "gte";
  const { facets, warnings } = readFields(
    body,
    ask,
    found.map(({ document }) => document),
  );
  if (fault) warnings.push(`${fault}, so results may be missing`);
  return {
    hits: readDocuments(found, options, ask.position === 0),
    total,
    isTotalExact: isLowerBound || fault ? false : undefined,
    facets,
    next: nextOffset(ask, found.length, isLowerBound ? undefined : total),
    warnings,
  };
}

function requestFor(ask: Ask<number>, { url, apiKey, searchFields = {} }: IndexOptions<never>): EngineRequest {
  const key = givenKey(apiKey);
  const json = {
    query: queryFor(ask, searchFields),
    sort: sortFor(ask, searchFields),
    from: ask.position,
    size: ask.pageSize,
    // Otherwise it stops counting at 10,000.
    track_total_hits: true,
  };
  return { url, json, headers: { authorization: key ? `ApiKey ${key}` : undefined } };
}

function pageWithFields(ask: Ask<number>, io: Io, options: IndexOptions<never>): Promise<EnginePage<Result, number>> {
  const request = requestFor(ask, options);
  const json = withFields({ ...request.json, ...io.options.params }, ask, options.url);
  return io.send({ ...request, json, includesParams: true, answers: [400] }, (reply) => {
    if (reply.status === 400) {
      checkMapping(ask, asText(causeIn(reply).reason) ?? "");
      diagnose(reply);
    }
    return readPage(reply, ask, options);
  });
}

/**
 * An index on an Elasticsearch or OpenSearch server. `url` is the index, with or without `/_search`. `toResult` is
 * given each hit's `_source`, a `{ native }` query is a `query_string`, and `params` go into the request's body.
 *
 * @example elasticsearch({ url: "http://localhost:9200/pages", fields: { url: "link", title: "meta.heading" } })
 */
export function elasticsearch<
  Document = Record<string, unknown>,
  Extra = unknown,
  const Fields extends FilterFields = FilterFields,
>(
  options: ElasticsearchOptions<Document, Extra, Fields>,
): NamedEngine<"elasticsearch", Result & Extra> & { filterFields?: Fields } {
  reportUnknownOptions("elasticsearch", options, [
    "url",
    "apiKey",
    "ceiling",
    "fields",
    "searchFields",
    "toResult",
    "filterFields",
  ]);
  const traits = indexTraits(options);
  const { ceiling = 10_000, searchFields = {} } = options;
  checkOption(isCount(ceiling) && ceiling > 0, "ceiling", "a whole number from 1");
  const index = { ...options, url: options.url.replace(END_OF_PATH, "/_search") };
  const common: EngineTraits<number> = {
    ...traits,
    name: "elasticsearch",
    url: index.url,
    methods: ["POST"],
    key: { variable: "ELASTICSEARCH_API_KEY" },
    filters: searchFields.date ? ["from", "to"] : [],
    pageSize: { default: 20, max: Math.min(1000, ceiling), resizable: true },
    ceiling,
    // Behind an alias, two indexes may each have a document of one id.
    keys: (result) => [result.url],
  };
  const engine = options.filterFields
    ? defineEngine({
        ...common,
        // Only the page knows which fields a refusal may be about.
        diagnose: (reply) => (reply.status === 400 ? undefined : diagnose(reply)),
        page: (ask, io) => pageWithFields(ask, io, index),
      })
    : defineEngine({
        ...common,
        diagnose,
        request: (ask) => requestFor(ask, index),
        parse: (reply, ask) => readPage(reply, ask, index),
      });
  return engine as Engine<Result & Extra> & { filterFields?: Fields };
}

export const elasticsearchEntry: CatalogueEntry = {
  name: "elasticsearch",
  group: "any-site",
  summary: "An index on an Elasticsearch or OpenSearch server",
  needsUrl: true,
  variables: ["ELASTICSEARCH_FIELDS", "ELASTICSEARCH_SEARCH_FIELDS", "ELASTICSEARCH_FILTER_FIELDS"],
  terms:
    "The server owner's terms apply. It takes the same options as `solr`, and `ceiling` for an index with another result window.",
  evidence: { server: "OpenSearch 3.5", recordings: "2024-02 to 2026-04 (errors: 2017-01)" },
  knownQuery: "",
  create: (settings) => elasticsearch(indexOptions("ELASTICSEARCH", settings)),
};
