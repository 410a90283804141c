import {
  type Ask,
  defineEngine,
  type Engine,
  type EnginePage,
  type NamedEngine,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import {
  asId,
  asNumber,
  asRecord,
  asTexts,
  type CatalogueEntry,
  givenKey,
  nextOffset,
  reportUnknownOptions,
  resultList,
  unrecognised,
} from "../kit/index.ts";
import { DIRECTIONS, type IndexOptions, indexTraits } from "./index-options.ts";
import { indexOptions } from "./index-settings.ts";
import { type Found, readDocuments } from "./read-documents.ts";

/** An address that ends at a collection, `/solr/books`, and so lacks a handler. */
const BARE_COLLECTION = /^([^?]*\/solr\/[^/?]+)\/?(?=\?|$)/;

/** Solr refuses a request whose address and headers pass 8 KB, which a Boolean strategy may. */
const LONGEST_IN_AN_ADDRESS = 7000;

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
      remedy: "Check searchFields, params and a native query against the schema; Solr's log has the reason.",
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
function withSnippets(document: Record<string, unknown>, highlighting: unknown): Found {
  const id = asId(document.id);
  const byField = asRecord(asRecord(highlighting)[id ?? ""]);
  const snippets = Object.values(byField).flatMap(asTexts);
  return {
    document,
    id,
    score: asNumber(document.score),
    description: snippets.join(" … ") || undefined,
    raw: document,
  };
}

function readPage(reply: Reply, ask: Ask<number>, options: IndexOptions<never>): EnginePage<Result, number> {
  const { responseHeader, response, highlighting } = asRecord(reply.json());
  const { numFound, numFoundExact, docs } = asRecord(response);
  const total = asNumber(numFound);
  if (total === undefined) throw unrecognised();
  const found = resultList(docs).map((document) => withSnippets(document, highlighting));

  const stoppedEarly = Boolean(asRecord(responseHeader).partialResults);
  if (stoppedEarly && found.length === 0) {
    throw new SearchError("timeout", "the server gave up before it found anything", {
      remedy: "Try again, or raise timeAllowed in params.",
      passing: true,
    });
  }
  const isLowerBound = numFoundExact === false;
  return {
    hits: readDocuments(found, options, ask.position === 0),
    total,
    next: nextOffset(ask, found.length, isLowerBound ? undefined : total),
    warnings: stoppedEarly ? ["the server stopped early, so results may be missing"] : [],
  };
}

/**
 * An Apache Solr collection. `url` is its search handler; `/solr/<collection>` alone stands for its `/select`.
 * `apiKey` is sent as a bearer token. With `params: { hl: true }`, descriptions are Solr's snippets.
 *
 * @example solr({ url: "http://localhost:8983/solr/papers", fields: { url: "https://doi.org/{id}" } })
 */
export function solr<Document = Record<string, unknown>, Extra = unknown>(
  options: IndexOptions<Document, Extra>,
): NamedEngine<"solr", Result & Extra> {
  reportUnknownOptions("solr", options, ["url", "apiKey", "fields", "searchFields", "toResult"]);
  const traits = indexTraits(options);
  const { searchFields = {} } = options;
  const apiKey = givenKey(options.apiKey);
  const { text: textFields, date: dateField } = searchFields;
  const url = options.url.replace(BARE_COLLECTION, "$1/select");
  // Only this parser searches several fields.
  const parser = textFields ? { defType: "edismax", qf: textFields, lowercaseOperators: false } : {};
  const engine = defineEngine({
    ...traits,
    name: "solr",
    url,
    methods: ["GET", "POST"],
    key: { variable: "SOLR_API_KEY" },
    // In the query, since the caller's own `fq` would replace ours.
    dialect: { ...traits.dialect, dates: dateField ? (from, to) => writeDates(dateField, from, to) : undefined },
    pageSize: { default: 20, max: 1000, resizable: true },
    diagnose,
    request({ text, sort, position, pageSize }) {
      const parameters = {
        q: text || "*:*",
        "q.op": "AND",
        ...parser,
        fl: new URL(url).searchParams.get("fl") ?? "*,score",
        sort: sort ? `${dateField} ${DIRECTIONS[sort]}` : undefined,
        start: position,
        rows: pageSize,
        wt: "json",
      };
      const headers = { authorization: apiKey ? `Bearer ${apiKey}` : undefined };
      const fitsInAddress = `${new URLSearchParams({ text })}`.length <= LONGEST_IN_AN_ADDRESS;
      return fitsInAddress ? { url, query: parameters, headers } : { url, form: parameters, headers };
    },
    parse: (reply, ask) => readPage(reply, ask, options),
  });
  return engine as Engine<Result & Extra>;
}

export const solrEntry: CatalogueEntry = {
  name: "solr",
  group: "any-site",
  summary: "An Apache Solr collection",
  needsUrl: true,
  variables: ["SOLR_FIELDS", "SOLR_SEARCH_FIELDS"],
  terms:
    "The server owner's terms apply. `fields` or `toResult` says what a document holds, and `searchFields` adds `title:`, `author:` and dates. In environment variables they are written `url=https://doi.org/{id},title=name` and `text=name^2 body,date=issued`.",
  evidence: { server: "Solr 10.0", recordings: "2020-04" },
  knownQuery: "",
  create: (settings) => solr(indexOptions("SOLR", settings)),
};
