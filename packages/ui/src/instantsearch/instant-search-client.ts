import type {
  Facet,
  Facets,
  FieldOptions,
  FieldValue,
  Query,
  Result,
  Search,
  SearchError,
  Warning,
} from "@fossick/core";
import { checkOption } from "@fossick/core/internal";
import {
  arrangeFilters,
  type Choice,
  type Filter,
  type InstantSearchRequest,
  type Parameters,
  readChoices,
  readComparisons,
  readIndexName,
  readParameters,
  untranslatable,
} from "./read-request.ts";
import { type Counts, type FacetHit, writeCounts, writeFacetHits, writeHit } from "./write-result.ts";

type Options = FieldOptions & { offset?: number; limit: number };
type Found = Pick<Search, "all" | "cursor" | "total" | "isTotalExact" | "ceiling" | "facets" | "warnings">;
type Findings = Partial<Found> & Pick<Found, "warnings">;

/** The options of `instantSearchClient`. */
export interface InstantSearchClientOptions {
  /** Makes the query from what was typed. Default: plain words, with no operators. */
  toQuery?(text: string): Query;
  /** The widgets have no place for a search's warnings. Default: each is written to the console once. */
  onWarning?(warning: Warning): void;
}

/** One of the `results` that InstantSearch is given. */
interface InstantSearchResult<Hit> extends Counts {
  hits: (Hit & { objectID: string })[];
  nbHits: number;
  exhaustiveNbHits: boolean;
  page: number;
  nbPages: number;
  hitsPerPage: number;
  processingTimeMS: number;
  query: string;
  params: string;
  index: string;
}

interface FacetValuesResult {
  facetHits: FacetHit[];
  exhaustiveFacetsCount: boolean;
}

/** What InstantSearch takes as its `searchClient`. It has `searchForFacetValues` too, whose type there varies by version. */
export interface InstantSearchClient {
  search<Hit>(requests: readonly InstantSearchRequest[]): Promise<{ results: InstantSearchResult<Hit>[] }>;
}

/** Algolia's limit too. */
const MOST_FACET_VALUES = 1000;

const NOTHING_TYPED: Findings = {
  warnings: [
    { code: "unsupported", engine: "instantsearch", message: "this engine shows no hits until words are typed." },
  ],
};

const mayNotBeText = (text: string): boolean =>
  ["true", "false"].includes(text) || Number.isFinite(Number(text || Number.NaN));

/** A text that is not of the field's type stays as it is, for the search to refuse. */
function convert(text: string, example: FieldValue): FieldValue {
  if (typeof example === "number") return Number.isFinite(Number(text || Number.NaN)) ? Number(text) : text;
  if (typeof example === "boolean" && ["true", "false"].includes(text)) return text === "true";
  return text;
}

function facetNamed(name: string, facets: Facets = {}): Facet {
  const facet = Object.hasOwn(facets, name) ? facets[name] : undefined;
  if (facet) return facet;
  throw untranslatable(`the counts of ${name}`, "Use an engine that has it among its filterFields.");
}

function warnOnce(): (warning: Warning) => void {
  const said = new Set<string>();
  return ({ message }) => {
    if (!said.has(message)) console.warn(`fossick: ${message}`);
    said.add(message);
  };
}

/**
 * Runs Algolia's InstantSearch widgets on a fossick client. For an engine in the page, give it
 * `{ search: (query, options) => search(engine, query, options) }`. `sortBy` names an order as `films:year:desc`.
 * A parameter that can't be translated fails the search.
 *
 * @example instantsearch({ indexName: "films", searchClient: instantSearchClient(createClient({ url: "/search" })) })
 */
export function instantSearchClient(
  // Widgets name their fields at run time, so no client's typed fields may be held against them.
  client: { search(query: Query, options: Record<never, never>): Found },
  { toQuery = (text) => ({ text }), onWarning = warnOnce() }: InstantSearchClientOptions = {},
): InstantSearchClient {
  const expected = "a client, or for an engine { search: (query, options) => search(engine, query, options) }";
  checkOption(typeof client?.search === "function", "the client", expected);
  /** A value of each field that has been counted. Widgets send numbers and booleans as text, and this tells the type. */
  const examples = new Map<string, FieldValue>();
  let onlyIndex: string | undefined;

  async function run(text: string | undefined, options: Options): Promise<{ found: Findings; results: Result[] }> {
    const typed = text?.trim();
    const found = client.search(typed ? toQuery(typed) : "", options);
    let results: Result[];
    try {
      results = await found.all();
    } catch (error) {
      // The widgets search as they load, and most engines can't browse.
      if (typed || (error as SearchError)?.code !== "invalid-query") throw error;
      return { found: NOTHING_TYPED, results: [] };
    }
    for (const [name, { values }] of Object.entries(found.facets ?? {})) {
      if (values[0]) examples.set(name, values[0].value);
    }
    return { found, results };
  }

  function filterOf({ field, texts, negated }: Choice): Filter[] {
    const example = texts.some(mayNotBeText) ? examples.get(field) : "";
    // No document has the field at all.
    if (example === undefined) return negated ? [] : [{ field, operation: "any", values: [] }];
    const values = texts.map((text) => convert(text, example));
    if (negated) return [{ field, operation: "not", values }];
    return [{ field, operation: values.length === 1 ? "all" : "any", values }];
  }

  /** A page that is opened with filters in its address asks with them before anything has been counted. */
  async function learnTypes(requests: readonly InstantSearchRequest[]): Promise<void> {
    const choices = requests.map(readParameters).flatMap(readChoices);
    const unknown = choices.filter(({ field, texts }) => !examples.has(field) && texts.some(mayNotBeText));
    if (unknown.length === 0) return;
    const facets = Object.fromEntries(unknown.map(({ field }) => [field, { limit: 1 }]));
    const { found } = await run("", { limit: 0, facets });
    for (const { field } of unknown) facetNamed(field, found.facets);
  }

  function orderOf({ indexName }: InstantSearchRequest): Options["orderBy"] {
    const { index, orderBy } = readIndexName(indexName);
    onlyIndex ??= index;
    if (index === onlyIndex) return orderBy;
    throw untranslatable(
      `the index ${index} beside ${onlyIndex}`,
      `A client is one index. Name an order as in ${onlyIndex}:year:desc.`,
    );
  }

  async function ask(parameters: Parameters, options: Options): Promise<{ found: Findings; results: Result[] }> {
    const filters = [...readChoices(parameters).flatMap(filterOf), ...readComparisons(parameters)];
    const answer = await run(parameters.query, {
      ...options,
      ...arrangeFilters(filters, Object.keys(options.facets ?? {})),
    });
    for (const warning of answer.found.warnings) onWarning(warning);
    return answer;
  }

  async function answerSearch(request: InstantSearchRequest): Promise<InstantSearchResult<object>> {
    const started = Date.now();
    const parameters = readParameters(request);
    const { query = "", page = 0, hitsPerPage = 20, maxValuesPerFacet = 100 } = parameters;
    const counted = [parameters.facets || []].flat();
    const limit = Math.min(maxValuesPerFacet, MOST_FACET_VALUES);
    const orderBy = orderOf(request);
    const offset = page * hitsPerPage;
    const isCounting = counted.length > 0 || hitsPerPage === 0;
    const facets = isCounting ? Object.fromEntries(counted.map((name) => [name, { limit }])) : undefined;
    const { found, results } = await ask(parameters, {
      facets,
      orderBy: hitsPerPage > 0 ? orderBy : undefined,
      offset,
      limit: hitsPerPage,
    });

    const isUnordered = results.length > 0 && results.every(({ orderValue }) => orderValue === undefined);
    if (orderBy && isUnordered && found.warnings.some(({ code }) => code === "unsupported")) {
      throw untranslatable(`an order by ${orderBy.field}`, "Use an engine that has it among its filterFields.");
    }
    // Without a total, one more result than has been seen keeps the next page on offer.
    const nbHits = found.total ?? offset + results.length + (found.cursor ? 1 : 0);
    return {
      hits: results.map((result) => writeHit(result, parameters)),
      nbHits,
      exhaustiveNbHits: found.total !== undefined && found.isTotalExact !== false,
      page,
      nbPages: hitsPerPage > 0 ? Math.ceil(Math.min(nbHits, found.ceiling ?? Infinity) / hitsPerPage) : 0,
      hitsPerPage,
      ...writeCounts(Object.fromEntries(counted.map((name) => [name, facetNamed(name, found.facets)]))),
      processingTimeMS: Date.now() - started,
      query,
      params: "",
      index: request.indexName,
    };
  }

  async function answerFacetSearch(request: InstantSearchRequest): Promise<FacetValuesResult> {
    const parameters = readParameters(request);
    const { facetName = request.facet ?? "", facetQuery: prefix, maxFacetHits: limit = 10 } = parameters;
    const { found } = await ask(parameters, { limit: 0, facets: { [facetName]: { limit, prefix } } });
    const facetHits = writeFacetHits(facetNamed(facetName, found.facets), parameters);
    return { facetHits, exhaustiveFacetsCount: found.warnings.length === 0 };
  }

  async function answerAll(requests: readonly InstantSearchRequest[], isAmongValues: boolean): Promise<object[]> {
    await learnTypes(requests);
    return Promise.all(
      requests.map((request) => (isAmongValues || request.facet ? answerFacetSearch(request) : answerSearch(request))),
    );
  }

  const searchClient = {
    search: async (requests: InstantSearchRequest[]) => ({ results: await answerAll(requests, false) }),
    searchForFacetValues: (requests: InstantSearchRequest[]) => answerAll(requests, true),
  };
  return searchClient as InstantSearchClient;
}
