// Filters, facets and order, as an engine is asked for them: checked against its `filterFields`, and in one form.
import type { Facet, FieldType, FieldValue } from "./field-options.ts";

/** One of an engine's `filterFields`. */
export interface Field {
  /** What the caller calls it. */
  name: string;
  type: FieldType;
  /** What the documents or the server call it. */
  path: string;
}

/** Bounds on a number, or on a date in milliseconds. It has at most one lower and one upper bound. */
export interface Range {
  gt?: number;
  gte?: number;
  lt?: number;
  lte?: number;
}

/** A document meets it if some one value of the field fits one of the alternatives, or when `negated` if none does. */
export interface Condition {
  field: Field;
  /** Values to equal, or ranges to lie in. A date has only ranges. If there are none, no value fits. */
  anyOf: (FieldValue | Range)[];
  negated: boolean;
  /** The caller's own any-of or range, which is left out when this same field's facet is counted. */
  isChoice: boolean;
}

/** A facet to count. */
export interface FacetAsk {
  field: Field;
  limit: number;
  /** In lower case. Only the values that begin with it, whatever their case, are counted. */
  prefix?: string;
}

/** An order by a field. A list goes by its least value, or under `desc` its greatest. */
export interface FieldOrder {
  field: Field;
  direction: "asc" | "desc";
}

/** What an engine with `filterFields` is asked, besides the query. */
export interface FieldAsk {
  /** What every result must meet. Absent if there is nothing, and for an engine without `filterFields`. */
  where?: Condition[];
  /** The facets to count. With a `limit` of 0, they and the total are all that is wanted. */
  facets?: FacetAsk[];
  /** The order wanted, with missing values last. Give each hit its `orderValue`. */
  orderBy?: FieldOrder;
}

/** Ascending order. Text goes by its UTF-16 code units, so that it is the same in every runtime. */
export function compareValues(one: FieldValue, other: FieldValue): number {
  if (one === other) return 0;
  return one < other ? -1 : 1;
}

/** The facet that lists the `limit` commonest of these counts. */
export function commonest(counts: Facet["values"], limit: number): Facet {
  const sorted = counts.toSorted((one, other) => other.count - one.count || compareValues(one.value, other.value));
  return { values: sorted.slice(0, limit), more: sorted.length > limit };
}
