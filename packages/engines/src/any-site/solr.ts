import { defineEngine, type Engine, type Reply, type Result, SearchError } from "@fossick/core";
import {
  asId,
  asNumber,
  asRecord,
  asTexts,
  type CatalogueEntry,
  nextOffset,
  resultList,
  unrecognised,
} from "../kit/index.ts";
import { type IndexOptions, indexTraits } from "./index-options.ts";
import { indexOptions } from "./index-settings.ts";
import { readDocuments } from "./read-documents.ts";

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

/**
 * An Apache Solr collection. `url` is its search handler; `/solr/<collection>` alone stands for its `/select`.
 * `apiKey` is sent as a bearer token. With `params: { hl: true }`, descriptions are Solr's snippets.
 *
 * @example solr({ url: "http://localhost:8983/solr/papers", fields: { url: "https://doi.org/{id}" } })
 */
export function solr<Document = Record<string, unknown>, Extra = unknown>(
  options: IndexOptions<Document, Extra>,
): Engine<Result & Extra> {
  const traits = indexTraits(options);
  const { apiKey, searchFields: { text: qf, date } = {} } = options;
  const url = options.url.replace(/^([^?]*\/solr\/[^/?]+)\/?(?=\?|$)/, "$1/select");
  const dates = (from?: string, to?: string): string =>
    `${date}:[${from ? `${from}T00:00:00Z` : "*"} TO ${to ? `${to}T23:59:59.999Z` : "*"}]`;
  const engine = defineEngine({
    ...traits,
    name: "solr",
    url,
    key: { variable: "SOLR_API_KEY" },
    // In the query, since the caller's own `fq` would replace ours.
    dialect: { ...traits.dialect, dates: date ? dates : undefined },
    pageSize: { default: 20, max: 1000, resizable: true },
    diagnose,
    request: ({ text, position, pageSize }) => ({
      url,
      query: {
        q: text || "*:*",
        "q.op": "AND",
        ...(qf && { defType: "edismax", qf, lowercaseOperators: false }),
        fl: new URL(url).searchParams.get("fl") ?? "*,score",
        start: position,
        rows: pageSize,
        wt: "json",
      },
      headers: { authorization: apiKey ? `Bearer ${apiKey}` : undefined },
    }),
    parse(reply, ask) {
      const { responseHeader, response, highlighting } = asRecord(reply.json());
      const { numFound, numFoundExact, docs } = asRecord(response);
      const total = asNumber(numFound);
      if (total === undefined) throw unrecognised();
      const found = resultList(docs).map((document) => {
        const id = asId(document.id);
        const snippets = Object.values(asRecord(asRecord(highlighting)[id ?? ""])).flatMap(asTexts);
        const description = snippets.join(" … ") || undefined;
        return { document, id, score: asNumber(document.score), description, raw: document };
      });
      const isPartial = asRecord(responseHeader).partialResults;
      if (isPartial && !found[0]) {
        throw new SearchError("timeout", "the server gave up before it found anything", {
          remedy: "Try again, or raise timeAllowed in params.",
          passing: true,
        });
      }
      return {
        hits: readDocuments(found, options),
        total,
        next: nextOffset(ask, found.length, numFoundExact === false ? undefined : total),
        warnings: isPartial ? ["the server stopped early, so results may be missing"] : [],
      };
    },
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
    "The owner's. `fields` or `toResult` says what a document holds, and `searchFields` adds `title:`, `author:` and dates. As variables: `url=https://doi.org/{id},title=name` and `text=name^2 body,date=issued`.",
  evidence: { recordings: "2020-04" },
  knownQuery: "",
  create: (settings) => solr(indexOptions("SOLR", settings)),
};
