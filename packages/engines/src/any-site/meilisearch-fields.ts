// A search of Meilisearch with filters, facets and an order.
import {
  type Ask,
  type Condition,
  type FacetAsk,
  type Facets,
  type Io,
  SearchError,
  type Warning,
} from "@fossick/core";
import { asList, asRecord, cannotHonour, resultList, unrecognised } from "../kit/index.ts";
import { fieldsUsed, refuseValues } from "./field-values.ts";
import {
  doubtAbout,
  type Faceting,
  facetOf,
  joinsSpellings,
  readListing,
  readSearchedListing,
} from "./meilisearch-facets.ts";
import { whyUnfindable, writeCondition } from "./meilisearch-filter.ts";

/** The options that describe how a Meilisearch index filters, counts and orders. */
export interface MeilisearchFieldOptions {
  /** The server has no dates, so a `date` in `filterFields` must be stored as a number: the time since 1970, in this unit. */
  dateUnit?: "seconds" | "milliseconds";
  /** Those of the index's settings that no reply shows, in the server's own form. Default: the server's defaults. */
  settings?: {
    rankingRules?: readonly string[];
    stopWords?: readonly string[];
    faceting?: { maxValuesPerFacet?: number; sortFacetValuesBy?: Readonly<Record<string, string>> };
  };
}

type Body = Record<string, unknown>;

export interface Index extends MeilisearchFieldOptions {
  /** Its `/search`. */
  url: string;
  post(url: string, json: Body): Promise<Body>;
}

interface Answer {
  body: Body;
  facets?: Facets;
  warnings: (string | Warning)[];
}

const INDEX_AND_ROUTE = /\/indexes\/([^/?]+)\/search(?=\?|$)/;

/** The parts of a search that decide which documents match. */
const MATCHING = [
  "q",
  "matchingStrategy",
  "attributesToSearchOn",
  "vector",
  "hybrid",
  "locales",
  "rankingScoreThreshold",
];

const dateUnitOf = ({ dateUnit }: Index): number => (dateUnit === "seconds" ? 1000 : 1);

function checkFields(ask: Ask<number>, { dateUnit }: Index): void {
  refuseValues(ask, whyUnfindable);
  const date = fieldsUsed(ask).find(({ type }) => type === "date");
  if (!date || dateUnit) return;
  throw new SearchError("unsupported", `the server has no dates, so it can't compare ${date.name}`, {
    remedy: 'Store it as a number, and set dateUnit to "seconds" or "milliseconds".',
  });
}

function doubtAboutOrder({ orderBy, text }: Ask<number>, { settings }: Index): string | undefined {
  if (!orderBy) return undefined;
  const order = `the order by ${orderBy.field.name}`;
  const rules = settings?.rankingRules;
  if (text !== "" && rules?.[0] !== "sort") {
    return `${order}: the server ranks by the query's words first, unless sort leads its rankingRules and settings says so`;
  }
  return orderBy.field.type === "keyword" ? `${order} exactly: the server ignores case and accents` : undefined;
}

/** The server parses each element of a list by itself, so the caller's own filter can't reach into another. */
function withFilter(search: Body, where: Condition[], index: Index): Body {
  if (where.length === 0) return search;
  const filters = where.map((condition) => writeCondition(condition, dateUnitOf(index)));
  return { ...search, filter: [...filters, search.filter ?? []].flat() };
}

/** What finds the documents that a facet counts: those that match without the choice in its own field. */
function matchingFor({ field }: FacetAsk, search: Body, { where = [] }: Ask<number>, index: Index): Body {
  const matching = Object.entries(search).filter(([name]) => name === "filter" || MATCHING.includes(name));
  const others = where.filter((condition) => !condition.isChoice || condition.field.name !== field.name);
  return withFilter(Object.fromEntries(matching), others, index);
}

function otherRoute({ url }: Index, route: string): string {
  if (INDEX_AND_ROUTE.test(url)) return url.replace(INDEX_AND_ROUTE, route);
  throw new SearchError("unsupported", "these facets need more of the server than the route in url", {
    remedy: "Set url to the index's own address, such as http://localhost:7700/indexes/films.",
  });
}

/** Several searches in one request. */
async function postAll(searches: [Body, ...Body[]], index: Index): Promise<Body[]> {
  if (searches.length === 1) return [await index.post(index.url, searches[0])];
  const indexUid = INDEX_AND_ROUTE.exec(index.url)?.[1];
  const queries = searches.map((search) => ({ ...search, indexUid }));
  const answers = resultList((await index.post(otherRoute(index, "/multi-search"), { queries })).results);
  if (answers.length !== searches.length) throw unrecognised();
  return answers;
}

function mainSearch(search: Body, { where = [], orderBy }: Ask<number>, facets: FacetAsk[], index: Index): Body {
  const main = { ...withFilter(search, where, index) };
  if (facets.length > 0) main.facets = facets.map(({ field }) => field.path);
  if (orderBy) main.sort = [`${orderBy.field.path}:${orderBy.direction}`, search.sort ?? []].flat();
  return main;
}

/** Adds the filters, facets and order to a search, which already holds the caller's `params`, and sends it. */
export async function searchWithFields(search: Body, ask: Ask<number>, index: Index, io: Io): Promise<Answer> {
  checkFields(ask, index);
  const warnings: Answer["warnings"] = cannotHonour("meilisearch", doubtAboutOrder(ask, index), io);
  const { where = [], facets: wanted = [] } = ask;
  const apart = wanted.filter((facet) =>
    where.some(({ field, isChoice }) => isChoice && field.name === facet.field.name),
  );
  const together = wanted.filter((facet) => !apart.includes(facet));
  const counting = apart.map((facet) => ({
    ...matchingFor(facet, search, ask, index),
    limit: 0,
    facets: [facet.field.path],
  }));
  const [body = {}, ...countings] = await postAll([mainSearch(search, ask, together, index), ...counting], index);
  if (!ask.facets) return { body, warnings };

  const faceting: Faceting = index.settings?.faceting ?? {};
  const facets: Facets = {};
  for (const facet of wanted) {
    const { field, prefix } = facet;
    const answer = countings[apart.indexOf(facet)] ?? body;
    let listing = readListing(answer, facet, faceting);
    if (prefix && listing.isFull) {
      const searching = { ...matchingFor(facet, search, ask, index), facetName: field.path, facetQuery: prefix };
      listing = readSearchedListing(await index.post(otherRoute(index, "/indexes/$1/facet-search"), searching));
    }
    const counted = facetOf(listing, answer, facet, dateUnitOf(index));
    facets[field.name] = counted;
    const doubt = doubtAbout(listing, facet);
    if (doubt) warnings.push(doubt);
    if (joinsSpellings(counted, facet, asList(body.hits).map(asRecord))) {
      warnings.push(`the server counts values of ${field.name} that differ only in case as one`);
    }
  }
  return { body, facets, warnings };
}
