import {
  type Ask,
  defineEngine,
  type Engine,
  type EnginePage,
  type EngineRequest,
  type FilterFields,
  type Io,
  type NamedEngine,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import {
  asId,
  asNumber,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  givenKey,
  nextOffset,
  reportUnknownOptions,
  resultList,
  unrecognised,
} from "../kit/index.ts";
import { orderValueOf } from "./field-values.ts";
import { checkPlainNames, DIRECTIONS, type IndexOptions, indexTraits } from "./index-options.ts";
import { indexOptions } from "./index-settings.ts";
import { EMPHASIS, markedPieces } from "./matched-words.ts";
import { type Found, readDocuments } from "./read-documents.ts";
import {
  checkSchema,
  type Parameters,
  readFields,
  SPECIAL_IN_QUOTES,
  withFields,
  withoutRefusedFractions,
} from "./solr-fields.ts";

/** An address that ends at a collection, `/solr/books`, and so lacks a handler. */
const BARE_COLLECTION = /^([^?]*\/solr\/[^/?]+)\/?(?=\?|$)/;

/** Solr refuses a request whose address and headers pass 8 KB, which a Boolean strategy may. */
const LONGEST_IN_AN_ADDRESS = 7000;

/** Empty if the reply is no error of Solr's own, such as a page of HTML for a missing collection. */
function errorMessageIn(reply: Reply): string {
  if (reply.status < 400 || !reply.text.startsWith("{")) return "";
  return asText(asRecord(asRecord(reply.json()).error).msg) ?? "";
}

/** A failure may come with a filled `response` as well, and a missing collection with a page of HTML. */
function diagnose(reply: Reply): void {
  const { status } = reply;
  if (status === 404) {
    throw new SearchError("http", "there is no such collection or handler", {
      remedy: "Set url to the search handler, such as /solr/books/select.",
    });
  }
  const { error } = asRecord(reply.json());
  if (!error) return;
  const code = asNumber(asRecord(error).code) ?? status;
  if (code === 400) {
    throw new SearchError("invalid-query", "the server refused the request", {
      remedy:
        "Check searchFields, filterFields, params and a native query against the schema; Solr's log has the reason.",
    });
  }
  if (code === 401 || code === 403) throw new SearchError("auth", "the server refused the credentials");
  if (status < 300) throw new SearchError("http", `the server reported error ${code}`, { passing: code >= 500 });
}

function writeDates(field: string, from: string | undefined, to: string | undefined): string {
  const start = from ? `${from}T00:00:00Z` : "*";
  const end = to ? `${to}T23:59:59.999Z` : "*";
  return `${field}:[${start} TO ${end}]`;
}

/** Solr lists snippets apart from the documents, by id and then by field. */
function withSnippets(document: Record<string, unknown>, highlighting: unknown, { orderBy }: Ask<number>): Found {
  const id = asId(document.id);
  const byField = asRecord(asRecord(highlighting)[id ?? ""]);
  const snippets = Object.values(byField).flatMap(asTexts);
  return {
    document,
    id,
    score: asNumber(document.score),
    description: snippets.join(" … ") || undefined,
    marked: markedPieces(snippets, EMPHASIS),
    orderValue: orderBy ? orderValueOf(document, orderBy) : undefined,
    raw: document,
  };
}

function readPage(reply: Reply, ask: Ask<number>, options: IndexOptions<never>): EnginePage<Result, number> {
  const body = asRecord(reply.json());
  const { responseHeader, response, highlighting } = body;
  const { numFound, numFoundExact, docs } = asRecord(response);
  const total = asNumber(numFound);
  if (total === undefined) throw unrecognised();
  const found = resultList(docs).map((document) => withSnippets(document, highlighting, ask));

  const stoppedEarly = Boolean(asRecord(responseHeader).partialResults);
  if (stoppedEarly && found.length === 0) {
    throw new SearchError("timeout", "the server gave up before it found anything", {
      remedy: "Try again, or raise timeAllowed in params.",
      passing: true,
    });
  }
  const isLowerBound = numFoundExact === false;
  const { facets, warnings } = readFields(body, ask);
  if (stoppedEarly) warnings.push("the server stopped early, so results may be missing");
  return {
    hits: readDocuments(found, options, ask.position === 0),
    total,
    isTotalExact: isLowerBound || stoppedEarly ? false : undefined,
    facets,
    next: nextOffset(ask, found.length, isLowerBound ? undefined : total),
    warnings,
  };
}

function parametersFor(
  { text, sort, position, pageSize }: Ask<number>,
  { url, searchFields = {} }: IndexOptions<never>,
): Parameters {
  // Only this parser searches several fields.
  const parser = searchFields.text ? { defType: "edismax", qf: searchFields.text, lowercaseOperators: false } : {};
  return {
    q: text || "*:*",
    "q.op": "AND",
    ...parser,
    fl: new URL(url).searchParams.get("fl") ?? "*,score",
    sort: sort ? `${searchFields.date} ${DIRECTIONS[sort]}` : undefined,
    start: position,
    rows: pageSize,
    wt: "json",
  };
}

function requestWith(parameters: Parameters, { url, apiKey }: IndexOptions<never>): EngineRequest {
  const key = givenKey(apiKey);
  const headers = { authorization: key ? `Bearer ${key}` : undefined };
  const text = [parameters.q, parameters.json ?? [], parameters["facet.field"] ?? []].flat().join("");
  if (`${new URLSearchParams({ text })}`.length <= LONGEST_IN_AN_ADDRESS) return { url, query: parameters, headers };
  // A parameter in the address would win over the same one in the form.
  const address = new URL(url);
  for (const [name, value] of Object.entries(parameters)) if (value !== undefined) address.searchParams.delete(name);
  return { url: address.href, form: parameters, headers };
}

/** Solr's message may quote a value, so it is only examined, and never passed on. */
async function pageWithFields(
  ask: Ask<number>,
  io: Io,
  options: IndexOptions<never>,
): Promise<EnginePage<Result, number>> {
  const parameters = withFields({ ...parametersFor(ask, options), ...io.options.params }, ask, options.url);
  const request = { ...requestWith(parameters, options), includesParams: true, answers: [400, 404, 500] };
  const { page, again } = await io.send(request, (reply) => {
    const message = errorMessageIn(reply);
    const again = withoutRefusedFractions(ask, message);
    if (again) return { again };
    checkSchema(ask, message);
    if (reply.status === 500) throw new SearchError("http", "the server reported error 500", { passing: true });
    diagnose(reply);
    return { page: readPage(reply, ask, options) };
  });
  return page ?? pageWithFields(again, io, options);
}

/**
 * An Apache Solr collection. `url` is its search handler; `/solr/<collection>` alone stands for its `/select`.
 * `apiKey` is sent as a bearer token. With `params: { hl: true }`, descriptions are Solr's snippets.
 *
 * @example solr({ url: "http://localhost:8983/solr/papers", fields: { url: "https://doi.org/{id}" } })
 */
export function solr<
  Document = Record<string, unknown>,
  Extra = unknown,
  const Fields extends FilterFields = FilterFields,
>(options: IndexOptions<Document, Extra, Fields>): NamedEngine<"solr", Result & Extra> & { filterFields?: Fields } {
  reportUnknownOptions("solr", options, ["url", "apiKey", "fields", "searchFields", "toResult", "filterFields"]);
  const traits = indexTraits(options);
  checkPlainNames(options.filterFields);
  const dateField = options.searchFields?.date;
  const index = { ...options, url: options.url.replace(BARE_COLLECTION, "$1/select") };
  const common = {
    ...traits,
    name: "solr",
    url: index.url,
    methods: ["GET", "POST"],
    key: { variable: "SOLR_API_KEY" },
    dialect: {
      ...traits.dialect,
      escapeQuoted: SPECIAL_IN_QUOTES,
      // In the query, since the caller's own `fq` would replace ours.
      dates: dateField ? (from?: string, to?: string) => writeDates(dateField, from, to) : undefined,
    },
    pageSize: { default: 20, max: 1000, resizable: true },
  };
  const engine = options.filterFields
    ? defineEngine({ ...common, page: (ask, io) => pageWithFields(ask, io, index) })
    : defineEngine({
        ...common,
        diagnose,
        request: (ask) => requestWith(parametersFor(ask, index), index),
        parse: (reply, ask) => readPage(reply, ask, index),
      });
  return engine as Engine<Result & Extra> & { filterFields?: Fields };
}

export const solrEntry: CatalogueEntry = {
  name: "solr",
  group: "any-site",
  summary: "An Apache Solr collection",
  needsUrl: true,
  variables: ["SOLR_FIELDS", "SOLR_SEARCH_FIELDS", "SOLR_FILTER_FIELDS"],
  terms:
    "The server owner's terms apply. `fields` or `toResult` says what a document holds, and `searchFields` adds `title:`, `author:` and dates. In environment variables they are written `url=https://doi.org/{id},title=name` and `text=name^2 body,date=issued`.",
  evidence: { server: "Solr 10.0", recordings: "2020-04" },
  knownQuery: "",
  create: (settings) => solr(indexOptions("SOLR", settings)),
};
