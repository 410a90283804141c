// What a visitor has chosen, and its form as URL parameters: `q=lamp&material.any=oak&price.lte=50&order=-price&page=2`.
import type { FieldValue, FilterFields, OrderBy } from "@fossick/core";

/** A visitor's filter on one field, always in this long form, so that a page can read it. */
export interface ChosenFilter {
  readonly any?: readonly FieldValue[];
  readonly all?: readonly FieldValue[];
  readonly not?: readonly FieldValue[];
  readonly gt?: number | string;
  readonly gte?: number | string;
  readonly lt?: number | string;
  readonly lte?: number | string;
}

export type FieldName<Fields extends FilterFields> = OrderBy<Fields>["field"];

export interface Choices<Fields extends FilterFields = FilterFields> {
  /** The text as it was typed, for the input's value. */
  readonly query: string;
  /** The visitor's filters, by field. */
  readonly where: { readonly [Name in FieldName<Fields>]?: ChosenFilter };
  /** The visitor's order, if they chose one. */
  readonly orderBy: OrderBy<Fields> | undefined;
  /** From 1. It is always 1 without `perPage`. */
  readonly page: number;
}

/** A query string, or the object that a framework makes of one. */
export type UrlParams = string | URLSearchParams | Record<string, string | readonly string[] | undefined>;

const LISTS = ["any", "all", "not"];
/** The operator tells a filter from a parameter that is none of the box's business, such as `utm_source`. */
const FILTER = /^(.+)\.(any|all|not|gte?|lte?)$/;

export const isBoxParam = (name: string): boolean => ["q", "order", "page"].includes(name) || FILTER.test(name);

/** Far past any end, but low enough for an offset to be counted exactly. */
const HIGHEST_PAGE = 1e9;

/** Never an object or `null`, which would break a page that shows its filters. */
function readValue(text: string): FieldValue {
  try {
    const value = JSON.parse(text);
    return typeof value === "object" ? text : value;
  } catch {
    return text;
  }
}

/** Text is quoted only if it would be read as something else, as the keyword "1850" would. */
function writeValue(value: unknown): string {
  const isPlainText = value && typeof value === "string" && readValue(value) === value;
  return isPlainText ? value : JSON.stringify(value);
}

/** The entries of an object, with one for each element of a list, and none for `undefined`. */
function pairsOf<Value>(record: object): [string, Value][] {
  return Object.entries(record).flatMap(([name, values]) =>
    ([values ?? []].flat() as Value[]).map((value): [string, Value] => [name, value]),
  );
}

/** It copies and does not assign, since a stranger's link may name the field `__proto__`. */
function addTo(where: Choices["where"], field: string, operator: string, value: unknown): Choices["where"] {
  const added = LISTS.includes(operator) ? [...(where[field]?.[operator as "any"] ?? []), value] : value;
  return { ...where, [field]: { ...where[field], [operator]: added } };
}

/** Replaces one field's filter, which may be in any form that the `where` option takes. */
export function withFilter(where: Choices["where"], field: string, filter: unknown): Choices["where"] {
  let { [field]: _, ...changed } = where;
  const operators = filter?.constructor === Object ? filter : { any: filter };
  for (const [operator, value] of pairsOf(operators)) {
    changed = addTo(changed, field, operator, value instanceof Date ? `${value.toJSON()}` : value);
  }
  return changed;
}

export function writeChoices({ query, where, orderBy, page }: Choices): string {
  const params = new URLSearchParams();
  if (query.trim()) params.set("q", query.trim());
  for (const [field, filter] of pairsOf<ChosenFilter>(where)) {
    for (const [operator, value] of pairsOf(filter)) params.append(`${field}.${operator}`, writeValue(value));
  }
  if (orderBy) params.set("order", (orderBy.direction === "desc" ? "-" : "") + orderBy.field);
  if (page > 1) params.set("page", `${page}`);
  return `${params}`;
}

function readOrder(order: string): OrderBy {
  return order.startsWith("-") ? { field: order.slice(1), direction: "desc" } : { field: order, direction: "asc" };
}

export function readChoices(given: UrlParams): Choices {
  const isRecord = typeof given === "object" && !(given instanceof URLSearchParams);
  const params = new URLSearchParams(isRecord ? pairsOf<string>(given) : given);
  let where: Choices["where"] = {};
  for (const [name, text] of params) {
    const [, field, operator] = FILTER.exec(name) ?? [];
    // An HTML form sends its blank fields too.
    if (field && operator && text) where = addTo(where, field, operator, readValue(text));
  }
  const order = params.get("order");
  return {
    query: params.get("q") ?? "",
    where,
    orderBy: order ? readOrder(order) : undefined,
    page: Math.min(Math.max(1, Number.parseInt(`${params.get("page")}`, 10) || 1), HIGHEST_PAGE),
  };
}
