// Filters, facets and order, as a caller writes them and reads their answers.

/** A `keyword` is text that is matched whole. Any field may hold a list of its type. */
export type FieldType = "keyword" | "number" | "boolean" | "date";

/**
 * The fields that may be filtered, counted and ordered. `field` is the name in the documents or on the server.
 *
 * @example { year: "number", genre: { type: "keyword", field: "genre.keyword" } }
 */
export type FilterFields = Readonly<Record<string, FieldType | { readonly type: FieldType; readonly field?: string }>>;

/** One value of a field. */
export type FieldValue = string | number | boolean;

interface ValueTypes {
  keyword: string;
  number: number;
  boolean: boolean;
  /** `"2024"`, `"2024-03"` and `"2024-03-15"` stand for the whole period, in UTC. */
  date: string | Date;
}

type TypeOf<Declared> = Declared extends { type: infer Type } ? Type & FieldType : Declared & FieldType;
type Listed<Fields> = keyof { [Name in keyof Fields as string extends Name ? never : Name]: true } & keyof Fields;
/** The names that the type lists, or if it lists none, any name. */
type FieldName<Fields> = ([Listed<Fields>] extends [never] ? keyof Fields : Listed<Fields>) & string;
type OneOrMore<Value> = Value | readonly Value[];

interface Bounds<Value> {
  gt?: Value;
  gte?: Value;
  lt?: Value;
  lte?: Value;
}

interface Choices<Value> {
  any?: OneOrMore<Value>;
  all?: OneOrMore<Value>;
  not?: OneOrMore<Value>;
}

type FieldFilter<Type extends FieldType> =
  OneOrMore<ValueTypes[Type]> | (Choices<ValueTypes[Type]> & Bounds<ValueTypes[Type & ("number" | "date")]>);

/**
 * A filter. One value means equal, and a list means any of them. A field that holds a list matches if an element does,
 * `not` keeps the documents that lack the field, and an empty any-of matches nothing.
 *
 * @example { artist: ["Constable", "Blake"], subjects: { all: ["sea"], not: "wreck" }, year: { gte: 1800, lt: 1850 } }
 */
export type Where<Fields extends FilterFields = FilterFields> = {
  readonly [Name in FieldName<Fields>]?: FieldFilter<TypeOf<Fields[Name]>>;
};

/** An order by one field, with missing values last. A list goes by its least value, or under `desc` its greatest. */
export interface OrderBy<Fields extends FilterFields = FilterFields> {
  field: FieldName<Fields>;
  /** Default: `"asc"`. */
  direction?: "asc" | "desc";
}

interface FacetOptions {
  /** How many of the commonest values to give, up to 1,000. Default: 10. */
  limit?: number;
  /** Counts only the values of a keyword that begin with this, whatever their case. */
  prefix?: string;
}

/** The options for an engine with `filterFields`. An engine that can't apply a filter is never asked. */
export interface FieldOptions<Fields extends FilterFields = FilterFields> {
  where?: Where<Fields>;
  /** Further filters. Unlike `where`, they narrow the counts of their own fields' facets too. */
  within?: readonly Where<Fields>[];
  /**
   * The fields whose values to count. A field's counts ignore the any-of or range that `where` has for it, so that
   * other values can still be chosen. With `limit: 0`, a search gets these and the total without any results.
   */
  facets?: readonly FieldName<Fields>[] | { readonly [Name in FieldName<Fields>]?: FacetOptions };
  orderBy?: OrderBy<Fields>;
}

/** The commonest values of one field among the matches. */
export interface Facet {
  /** The commonest first, and those that tie in ascending order. A date is a whole ISO 8601 time in UTC. */
  values: { value: FieldValue; count: number }[];
  /** Whether the field has values besides these. */
  more: boolean;
  /** The least and the greatest value of a number, listed or not. */
  min?: number;
  max?: number;
}

/** Facets by the names of their fields. */
export type Facets = Record<string, Facet>;
