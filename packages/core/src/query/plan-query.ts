import { checkOption } from "../checks.ts";
import type { Engine } from "../engine/engine.ts";
import { forwardsQuery } from "../engine/nesting.ts";
import type { Ask, Filters } from "../engine/page.ts";
import type { FieldAsk } from "../fields/conditions.ts";
import type { Query, SearchOptions, Sort } from "../options.ts";
import { SearchError } from "../search-error.ts";
import type { Dialect } from "./dialect.ts";
import { type Draft, startDraft } from "./draft.ts";
import { tidyQuery } from "./parse-query.ts";
import { foldIntoFilters, planFilters } from "./plan-filters.ts";
import { planTerms } from "./plan-terms.ts";
import { group, type QueryNode, requiredTerms } from "./query-node.ts";
import { withoutIgnoredWords } from "./query-words.ts";
import { hasDays, readFilters } from "./read-filters.ts";
import { readQuery } from "./read-query.ts";
import { writeNode, writeRequired } from "./write-query.ts";

/** How one engine will serve one query. */
export interface Plan extends Pick<Draft, "local" | "rechecked" | "lost" | "notes"> {
  sent: Pick<Ask, "text" | "fields" | "filters" | "sort" | "tree" | "query" | "where" | "facets" | "orderBy">;
}

/** The terms to plan. Those that are filters in all but form are moved into `filters`. */
function termsOf(tree: QueryNode, filters: Filters, dialect: Dialect): QueryNode[] {
  const terms: QueryNode[] = [];
  for (const term of requiredTerms(withoutIgnoredWords(tree, dialect))) {
    if (!foldIntoFilters(term, filters)) terms.push(term);
  }
  if (!hasDays(filters)) throw new SearchError("invalid-query", "no day is inside its range of dates");
  return terms;
}

/** The query's text, with the filters that go into it. */
function writeText({ terms, writtenFilters, dialect }: Draft): string {
  // With a filter beside them, even lone alternatives need their brackets.
  const withTerms =
    writtenFilters.length > 0 ? writeRequired(terms, writtenFilters, dialect) : writeNode(group("and", terms), dialect);
  const text = withTerms ?? writtenFilters.join(dialect.and ?? " ");
  return dialect.finish?.(text) ?? text;
}

/** A query of stop words or punctuation is not empty: it would be wrong to answer it with everything. */
function isEmpty(query: Query): boolean {
  const [text] = typeof query === "string" ? [query] : Object.values(query);
  return tidyQuery(`${text}`) === "";
}

function checkHasWords(hasWords: boolean, { dialect, fields }: Draft): void {
  if (hasWords || dialect.allowsEmpty || fields.title || fields.author) return;
  const remedy = dialect.stopWords ? "The service keeps very common words only in a phrase, in quotes." : undefined;
  throw new SearchError("invalid-query", "the query has no words to search for", { remedy });
}

function checkLength(text: string, { maxLength = Infinity, maxWords = Infinity }: Dialect): void {
  if (text.length > maxLength) {
    throw new SearchError("invalid-query", `the query is over the service's ${maxLength} characters`);
  }
  if (text.trim().split(/\s+/).length > maxWords) {
    throw new SearchError("invalid-query", `the query is over the service's ${maxWords} words`);
  }
}

/** The order to ask for. One that the service can't give is a loss. */
function planSort(sort: Sort | undefined, { engine, lost }: Draft): Sort | undefined {
  if (!sort || engine.sorts?.includes(sort)) return sort;
  lost.push(`sort ${sort}`);
  return undefined;
}

/** Whether a filter has no field that is set. Text or a `Map` is a mistake, and must not pass for that. */
const isBlank = (filter: object): boolean =>
  filter?.constructor === Object && Object.values(filter).every((value) => value === undefined);

/** What to ask of an engine by its fields. Facets and an order may be `lost`, and a filter never is. */
export function askByFields(engine: Engine, options: SearchOptions, lost: string[] = []): FieldAsk {
  if (engine.filterFields) {
    checkOption(engine.planFields, "filterFields", "declared with the kit's fieldTraits()");
    return engine.planFields(options, engine.filterFields);
  }
  const { where = {}, within = [], facets, orderBy } = options;
  if (!isBlank(where) || [within].flat().some((filter) => !isBlank(filter) || Object.keys(filter).length > 0)) {
    throw new SearchError("unsupported", "can't apply a filter", {
      remedy: "Use an engine with filterFields.",
      option: "where",
    });
  }
  if (facets && Object.keys(facets).length > 0) lost.push("facets");
  if (orderBy) lost.push("orderBy");
  return {};
}

/** Divides a query between the service and local checks, and notes what neither can do. */
export function planQuery(engine: Engine, query: Query, options: SearchOptions): Plan {
  const { sort, ...filters } = readFilters(options);
  const read = readQuery(query, engine);
  const { tree, native } = read;
  if (forwardsQuery(engine)) {
    const sent = { text: native ?? "", fields: {}, filters: {}, sort, tree, query };
    return { sent, local: [], rechecked: [], lost: [], notes: [] };
  }

  const draft = startDraft(engine, read);
  if (tree) planTerms(termsOf(tree, filters, draft.dialect), draft);
  planFilters(filters, native === undefined, draft);
  const sentSort = planSort(sort, draft);
  const byFields = askByFields(engine, options, draft.lost);
  const isBrowsing = engine.filterFields !== undefined && isEmpty(query);
  checkHasWords(Boolean(native) || draft.terms.length > 0 || isBrowsing, draft);
  const text = native ?? writeText(draft);
  checkLength(text, draft.dialect);

  const { fields, local, rechecked, lost, notes } = draft;
  return {
    sent: { text, fields, filters: draft.filters, sort: sentSort, tree, query, ...byFields },
    local,
    rechecked,
    lost,
    notes,
  };
}
