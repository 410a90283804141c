// Checks a caller's filters, facets and order against an engine's `filterFields`, and puts them in one form.
// An engine brings this code with it, so that a bundle whose engines have no fields has none of it.
import { isCount } from "../checks.ts";
import type { EngineTraits } from "../engine/engine.ts";
import type { SearchOptions } from "../options.ts";
import { addDays, daysIn } from "../query/days.ts";
import { SearchError } from "../search-error.ts";
import type { Condition, FacetAsk, Field, FieldAsk, FieldOrder, Range } from "./conditions.ts";
import type { FieldOptions, FieldValue, FilterFields } from "./field-options.ts";

/** The most values in one list, and of one facet. Solr refuses longer lists. */
export const MOST_VALUES = 1000;
export const DEFAULT_FACET_LIMIT = 10;
const MOST_FILTERS = 50;
const FIELD_TYPES = ["keyword", "number", "boolean", "date"];

/** A time of day with its zone. Without one it would mean another moment on each machine. */
const INSTANT = /^(\d{4}-\d\d-\d\d)T[\d:.]+(?:Z|[+-]\d\d:\d\d)$/;

/** `subject` is an option, perhaps with a field's name after a dot. */
function check(valid: unknown, subject: string, expected: string): asserts valid {
  if (valid) return;
  const [option] = subject.split(".");
  throw new SearchError("invalid-option", `${subject} is not valid`, { remedy: `It must be ${expected}.`, option });
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]";

/** An `undefined` is a control that is not set, as in `{ artist: form.artist }`. */
const setEntries = (record: object): [string, unknown][] =>
  Object.entries(record).filter(([, value]) => value !== undefined);

function fieldNamed(name: string, fields: FilterFields, option: string): Field {
  const declared = Object.hasOwn(fields, name) ? fields[name] : undefined;
  check(declared, `${option}.${name}`, `one of the engine's filterFields (${Object.keys(fields).join(", ")})`);
  if (typeof declared === "string") return { name, type: declared, path: name };
  return { name, type: declared.type, path: declared.field ?? name };
}

/** The milliseconds that a date covers. */
function periodOf(value: unknown): { gte: number; lt: number } | undefined {
  const text = value instanceof Date ? value.toJSON() : value;
  if (typeof text !== "string") return undefined;
  const days = daysIn(text);
  if (days) return { gte: Date.parse(days.first), lt: Date.parse(addDays(days.last, 1)) };
  const time = Date.parse(text);
  const isInstant = daysIn(INSTANT.exec(text)?.[1] ?? "") && !Number.isNaN(time);
  return isInstant ? { gte: time, lt: time + 1 } : undefined;
}

function readValue(value: unknown, { type }: Field, subject: string): FieldValue | { gte: number; lt: number } {
  if (type === "date") {
    const period = periodOf(value);
    check(period, subject, "a date such as 2024, 2024-03-15 or 2024-03-15T09:30Z, as text");
    return period;
  }
  const expected = type === "keyword" ? "string" : type;
  check(typeof value === expected && (type !== "number" || Number.isFinite(value)), subject, `a ${expected}`);
  return value as FieldValue;
}

function readValues(values: unknown, field: Field, subject: string): Condition["anyOf"] {
  const list = Array.isArray(values) ? Array.from(values) : [values];
  check(list.length <= MOST_VALUES, subject, `a list of at most ${MOST_VALUES} values`);
  return list.map((value) => readValue(value, field, subject));
}

function readRange(bounds: [string, unknown][], field: Field, subject: string): Range {
  const range: Range = {};
  for (const [bound, given] of bounds) {
    check(["gt", "gte", "lt", "lte"].includes(bound), `${subject}.${bound}`, "any, all, not, gt, gte, lt or lte");
    check(field.type === "number" || field.type === "date", subject, `without a range, as it is a ${field.type}`);
    const value = readValue(given, field, subject);
    if (typeof value !== "object") range[bound as keyof Range] = value as number;
    // A date is a whole period, so "after 2024" begins with 2025, and "up to 2024" ends there.
    else if (bound.startsWith("g")) range.gte = bound === "gt" ? value.lt : value.gte;
    else range.lt = bound === "lt" ? value.gte : value.lt;
  }
  check(
    new Set(bounds.map(([bound]) => bound[0])).size === bounds.length,
    subject,
    "a range with one bound at each end",
  );
  return range;
}

function readFilter(filter: unknown, field: Field, option: "where" | "within"): Condition[] {
  const subject = `${option}.${field.name}`;
  const operations = isRecord(filter) ? filter : { any: filter };
  // A restriction that is missing must not pass for none.
  const isSet = setEntries(operations).length === Math.max(1, Object.keys(operations).length);
  check(isSet || option === "where", subject, "a value or a filter, with nothing undefined");

  const { any, all = [], not = [], ...others } = operations;
  const condition = (anyOf: Condition["anyOf"], isChoice = false): Condition => ({
    field,
    anyOf,
    negated: false,
    isChoice: isChoice && option === "where",
  });
  const conditions = readValues(all, field, subject).map((value) => condition([value]));
  if (any !== undefined) conditions.push(condition(readValues(any, field, subject), true));
  const bounds = setEntries(others);
  if (bounds.length > 0) conditions.push(condition([readRange(bounds, field, subject)], true));
  const unwanted = readValues(not, field, subject);
  if (unwanted.length > 0) conditions.push({ ...condition(unwanted), negated: true });
  return conditions;
}

function readConditions({ where = {}, within = [] }: FieldOptions, fields: FilterFields): Condition[] {
  function read(filters: unknown, option: "where" | "within"): Condition[] {
    check(isRecord(filters), option, "an object of fields and their values");
    const entries = option === "where" ? setEntries(filters) : Object.entries(filters);
    return entries.flatMap(([name, filter]) => readFilter(filter, fieldNamed(name, fields, option), option));
  }
  check(Array.isArray(within) && within.length <= MOST_FILTERS, "within", `a list of at most ${MOST_FILTERS} filters`);
  return [...within.flatMap((filters) => read(filters, "within")), ...read(where, "where")];
}

/** The `facets` option in its longer form, by the fields' names. */
export function facetEntries(facets: FieldOptions["facets"] = []): [string, unknown][] {
  if (Array.isArray(facets)) return [...new Set(facets)].map((name) => [`${name}`, {}]);
  check(isRecord(facets), "facets", "a list of fields, or an object of fields and their options");
  return setEntries(facets);
}

function readFacet([name, options]: [string, unknown], fields: FilterFields): FacetAsk {
  const field = fieldNamed(name, fields, "facets");
  const subject = `facets.${name}`;
  check(isRecord(options), subject, "an object such as { limit: 20 }");
  const { limit = DEFAULT_FACET_LIMIT, prefix = "", ...others } = options;
  check(setEntries(others).length === 0, subject, "an object with only a limit and a prefix");
  check(isCount(limit) && limit <= MOST_VALUES, `${subject}.limit`, `a whole number up to ${MOST_VALUES}`);
  if (prefix === "") return { field, limit };
  check(typeof prefix === "string" && field.type === "keyword", `${subject}.prefix`, "text, for a keyword");
  return { field, limit, prefix: prefix.toLowerCase() };
}

function readOrder({ orderBy, sort }: SearchOptions, fields: FilterFields): FieldOrder {
  const { field, direction = "asc" } = Object(orderBy);
  check(typeof field === "string" && ["asc", "desc"].includes(direction), "orderBy", "a field, and asc or desc");
  check(!sort, "sort", "left out beside orderBy");
  return { field: fieldNamed(field, fields, "orderBy"), direction };
}

function planFields(options: SearchOptions, fields: FilterFields): FieldAsk {
  const planned: FieldAsk = {};
  const where = readConditions(options, fields);
  if (where.length > 0) planned.where = where;
  if (options.facets) planned.facets = facetEntries(options.facets).map((facet) => readFacet(facet, fields));
  if (options.orderBy) planned.orderBy = readOrder(options, fields);
  return planned;
}

/** An engine's `filterFields`, checked. */
export function declaredFields(filterFields: FilterFields = {}): Field[] {
  check(isRecord(filterFields), "filterFields", 'an object such as { year: "number" }');
  return Object.entries(filterFields).map(([name, declared]) => {
    const { type, field: path = name } = typeof declared === "string" ? { type: declared } : Object(declared);
    check(
      FIELD_TYPES.includes(type) && typeof path === "string",
      `filterFields.${name}`,
      `one of ${FIELD_TYPES.join(", ")}`,
    );
    return { name, type, path };
  });
}

/**
 * The traits that give an engine filters, facets and an order by these fields. It must then apply all of `ask.where`,
 * or throw `unsupported`. Without fields it gives no traits.
 *
 * @example defineEngine({ name: "shop", ...fieldTraits({ brand: "keyword", price: "number" }), request, parse });
 */
export function fieldTraits(filterFields: FilterFields | undefined): Pick<EngineTraits, "filterFields" | "planFields"> {
  if (filterFields === undefined) return {};
  declaredFields(filterFields);
  return { filterFields, planFields };
}
