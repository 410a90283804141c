// What InstantSearch asks for, in Algolia's terms, as the options of a search.
import { type FieldValue, type OrderBy, SearchError, type Where } from "@fossick/core";

/** One request of a batch. */
export interface InstantSearchRequest {
  indexName: string;
  params?: object;
  /** The field whose values to search among, when a wrapper offers the widgets only `search`. */
  facet?: string;
}

/** One entry of `facetFilters`, or one list of alternatives there. Values are still text. */
export interface Choice {
  field: string;
  texts: string[];
  negated: boolean;
}

/** The parameters that are translated. */
export interface Parameters {
  query?: string;
  page?: number;
  hitsPerPage?: number;
  facets?: string | string[];
  maxValuesPerFacet?: number;
  facetFilters?: string | (string | string[])[];
  numericFilters?: string | (string | string[])[];
  facetName?: string;
  facetQuery?: string;
  maxFacetHits?: number;
  highlightPreTag?: string;
  highlightPostTag?: string;
  attributesToRetrieve?: string[];
  attributesToHighlight?: string[];
  attributesToSnippet?: string[];
  snippetEllipsisText?: string;
}

const TRANSLATED = `
  query page hitsPerPage facets maxValuesPerFacet facetFilters numericFilters facetName facetQuery maxFacetHits
  highlightPreTag highlightPostTag attributesToRetrieve attributesToHighlight attributesToSnippet snippetEllipsisText`;
/** They tell Algolia what to log, and have no bearing on the answer. */
const FOR_ANALYTICS = "analytics analyticsTags clickAnalytics userToken";

const ORDER = /:([^:]+):(asc|desc)$/;
/** Algolia's usual name for an index in another order. Where the field's name begins in it is anyone's guess. */
const REPLICA = /(^|[^a-z])(asc|desc)$/i;
const COMPARISON = /^([^<>!=]+)(<=|>=|!=|<|>|=) ?(\S+)$/;
const OPERATIONS: Record<string, string> = { "<": "lt", "<=": "lte", ">": "gt", ">=": "gte", "=": "all", "!=": "not" };

export function untranslatable(what: string, remedy: string): SearchError {
  return new SearchError("unsupported", `InstantSearch asked for ${what}, which can't be translated`, { remedy });
}

export function readParameters({ params = {} }: InstantSearchRequest): Parameters {
  const known = `${TRANSLATED} ${FOR_ANALYTICS}`.split(/\s+/);
  for (const [name, value] of Object.entries(params)) {
    const isUnset = value === undefined || value === "" || (Array.isArray(value) && value.length === 0);
    if (isUnset || known.includes(name)) continue;
    const remedy = name === "filters" ? "Use facetFilters and numericFilters, or scope the engine." : "Leave it out.";
    throw untranslatable(name, remedy);
  }
  const { attributesToRetrieve = [], attributesToHighlight = [], attributesToSnippet = [] }: Parameters = params;
  const excluded = [attributesToRetrieve, attributesToHighlight, attributesToSnippet]
    .flat()
    .find((name) => name.startsWith("-"));
  if (excluded) throw untranslatable(`the attribute ${excluded}`, "List the attributes that you want.");
  return params;
}

/** Reads a name such as `films`, or `films:year:desc`. */
export function readIndexName(indexName: string): { index: string; orderBy?: OrderBy } {
  const [suffix, field, direction] = ORDER.exec(indexName) ?? [];
  if (suffix && field) {
    return { index: indexName.slice(0, -suffix.length), orderBy: { field, direction: direction as "asc" | "desc" } };
  }
  if (!REPLICA.test(indexName)) return { index: indexName };
  throw untranslatable(`the index ${indexName}`, "Name an order as in films:year:desc.");
}

/** The outer entries must all hold, and an inner list holds alternatives. */
function groupsOf(filters: Parameters["facetFilters"]): string[][] {
  const entries = typeof filters === "string" ? [filters] : (filters ?? []);
  return entries.map((entry) => [entry].flat().filter(Boolean)).filter((group) => group.length > 0);
}

function readChoice(filter: string): Choice {
  const colon = filter.indexOf(":");
  if (colon < 1) throw untranslatable("a facet filter without a field", "Write it as field:value.");
  const [field, text] = [filter.slice(0, colon), filter.slice(colon + 1)];
  // A minus excludes. A chosen value that begins with one has a backslash before it.
  if (text.startsWith("-")) return { field, texts: [text.slice(1)], negated: true };
  return { field, texts: [text.startsWith("\\-") ? text.slice(1) : text], negated: false };
}

export function readChoices({ facetFilters }: Parameters): Choice[] {
  return groupsOf(facetFilters).map((group) => {
    const choices = group.map(readChoice);
    const [first] = choices as [Choice];
    if (choices.length === 1) return first;
    if (choices.some(({ field, negated }) => negated || field !== first.field)) {
      throw untranslatable("alternatives across fields, or with an exclusion", "Give each field a filter of its own.");
    }
    return { ...first, texts: choices.flatMap(({ texts }) => texts) };
  });
}

/** One thing that a field must meet, as an operation of `where`. */
export interface Filter {
  field: string;
  operation: string;
  values: FieldValue[];
}

function readComparison(filter: string): Filter {
  const [, field, sign = "", number] = COMPARISON.exec(filter) ?? [];
  const operation = OPERATIONS[sign];
  if (field && operation && Number.isFinite(Number(number)))
    return { field: field.trim(), operation, values: [Number(number)] };
  throw untranslatable("a numeric filter of another form", "Write it as in price>=10.");
}

export function readComparisons({ numericFilters }: Parameters): Filter[] {
  return groupsOf(numericFilters).map((group) => {
    const comparisons = group.map(readComparison);
    const [first] = comparisons as [Filter];
    if (comparisons.length === 1) return first;
    if (comparisons.some(({ field, operation }) => operation !== "all" || field !== first.field)) {
      throw untranslatable("alternative ranges", "Use one range for each field.");
    }
    return { field: first.field, operation: "any", values: comparisons.flatMap(({ values }) => values) };
  });
}

/**
 * InstantSearch expects counts to obey every filter, and asks apart for those that ignore one. In `where`, an any-of or
 * a range would be ignored by its own field's facet, so that goes in `within`, as does a second of its kind.
 */
export function arrangeFilters(filters: Filter[], counted: string[]): { where: Where; within: Where[] } {
  const byField = new Map<string, Record<string, FieldValue | FieldValue[]>>();
  const within: Where[] = [];
  for (const { field, operation, values } of filters) {
    const operations = byField.get(field) ?? {};
    const operand = operation === "any" ? values : (values[0] as FieldValue);
    // `gt` and `gte` are both a lower bound.
    const isSecond = Object.keys(operations).some((other) => other.slice(0, 2) === operation.slice(0, 2));
    if (operation === "all" || operation === "not")
      operations[operation] = [operations[operation] ?? [], values].flat();
    else if (isSecond || counted.includes(field)) within.push({ [field]: { [operation]: operand } });
    else operations[operation] = operand;
    if (Object.keys(operations).length > 0) byField.set(field, operations);
  }
  return { where: Object.fromEntries(byField), within };
}
