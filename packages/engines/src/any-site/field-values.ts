// What the three index servers share in applying `filterFields`.
import { type Ask, type Field, type FieldOrder, type FieldValue, SearchError } from "@fossick/core";
import { asNumber, asRecord, compareValues } from "../kit/index.ts";

/** Every value at a path in a document. A name with dots is a field's own name, or else a path to a nested one. */
export function valuesAt(document: unknown, path: string): unknown[] {
  const inside = (parent: unknown, name: string): unknown[] => [asRecord(parent)[name] ?? []].flat(Infinity);
  if (path in asRecord(document)) return inside(document, path);
  let values = [document];
  for (const name of path.split(".")) values = values.flatMap((parent) => inside(parent, name));
  return values;
}

/** A server's value in its field's type, with a date in milliseconds; `undefined` if it is not of that type. */
export function typedValue(value: unknown, { type }: Field): FieldValue | undefined {
  if (value === null || value === undefined || typeof value === "object") return undefined;
  const text = String(value);
  if (type === "keyword") return text;
  if (type === "number") return asNumber(value);
  if (type === "date") return asNumber(value) ?? asNumber(Date.parse(text));
  if (text === "true" || text === "1") return true;
  return text === "false" || text === "0" ? false : undefined;
}

/** One value of a facet with its count, or none if either can't be read. */
export function facetValue(value: unknown, count: unknown, field: Field): { value: FieldValue; count: number }[] {
  const typed = typedValue(value, field);
  if (typed === undefined || typeof count !== "number") return [];
  return [{ value: field.type === "date" ? new Date(Number(typed)).toISOString() : typed, count }];
}

/** The value that gives a document its place in an order. */
export function orderValueOf(document: unknown, { field, direction }: FieldOrder): FieldValue | undefined {
  const values = valuesAt(document, field.path).flatMap((value) => typedValue(value, field) ?? []);
  return values.sort(compareValues).at(direction === "asc" ? 0 : -1);
}

/** The fields that a page is filtered, counted or ordered by, each once. */
export function fieldsUsed({ where = [], facets = [], orderBy }: Ask<number>): Field[] {
  const uses = [...where, ...facets, ...(orderBy ? [orderBy] : [])];
  return [...new Map(uses.map(({ field }) => [field.name, field])).values()];
}

/** Refuses a value that the server can't look for. It would find nothing, and under `not` everything. */
export function refuseValues(
  { where = [] }: Ask<number>,
  whyNot: (value: string, path: string) => string | undefined,
): void {
  for (const { field, anyOf } of where) {
    for (const value of anyOf) {
      const kind = typeof value === "string" ? whyNot(value, field.path) : undefined;
      if (kind === undefined) continue;
      throw new SearchError("unsupported", `the server can't filter ${field.name} by ${kind}`, {
        remedy: "Leave that value out.",
        option: "where",
      });
    }
  }
}

/** For a field that the server doesn't have, or holds in a form that can't be compared whole. */
export function unsuitableField(fields: Field[], remedy: string): SearchError {
  const names = fields.map(({ name }) => name).join(" or ");
  return new SearchError("invalid-option", `the index can't filter, count or order by ${names}`, { remedy });
}

/** For a field that the server accepts but has never seen, which may be misspelt or merely unused so far. */
export const noValuesOf = ({ name, path }: Field): string =>
  `no document has a value for ${name}, so check that the server calls it ${path}`;
