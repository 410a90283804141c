// The values that the documents have for one of the `filterFields`.
import type { Field, FieldValue } from "@fossick/core";
import { compareValues } from "@fossick/core/fields";

export interface Column {
  /** Each value once, ascending. A date is in milliseconds. */
  values: FieldValue[];
  /** By document, where its entries begin. A last one ends the last document. */
  starts: Uint32Array;
  /** Indexes into `values`, ascending within a document. */
  entries: Uint32Array;
  /** The documents that have a value of another type, which counts as missing. */
  misfits: number[];
}

/** Fields that share this share their column. */
export const columnKey = ({ type, path }: Field): string => `${type} ${path}`;

const ISO_DATE = /^\d{4}(-\d\d){0,2}($|[T ]\d\d:)/;
/** `Date` would read this in the machine's own time zone. */
const TIME_WITHOUT_ZONE = /[T ][\d:.]+$/;

function readDate(value: unknown): number {
  if (value instanceof Date || typeof value === "number") return new Date(value).getTime();
  if (typeof value !== "string" || !ISO_DATE.test(value)) return Number.NaN;
  return Date.parse(TIME_WITHOUT_ZONE.test(value) ? `${value.replace(" ", "T")}Z` : value);
}

function readNumber(value: unknown): number {
  const isNumeral = typeof value === "string" && value.trim() !== "";
  // Adding zero makes 0 of -0.
  return isNumeral || typeof value === "number" || typeof value === "bigint" ? Number(value) + 0 : Number.NaN;
}

/** A value as its type holds it. Text is read as a server would, since a CSV file gives nothing else. */
function readValue(value: unknown, type: Field["type"]): FieldValue | undefined {
  if (type === "keyword") return typeof value === "object" || typeof value === "function" ? undefined : String(value);
  if (type === "boolean") {
    if (value === true || value === "true") return true;
    return value === false || value === "false" ? false : undefined;
  }
  const number = type === "date" ? readDate(value) : readNumber(value);
  return Number.isFinite(number) ? number : undefined;
}

/** A name with dots is a field's own name, or else a path through nested objects and lists of them. */
function valuesAt(parent: unknown, path: string): unknown[] {
  if (Array.isArray(parent)) return parent.flatMap((member) => valuesAt(member, path));
  if (typeof parent !== "object" || parent === null) return [];
  const fields = parent as Record<string, unknown>;
  if (Object.hasOwn(fields, path)) return [fields[path]].flat(2);
  const dot = path.indexOf(".");
  return dot === -1 ? [] : valuesAt(fields[path.slice(0, dot)], path.slice(dot + 1));
}

export function readColumn(documents: object[], { path, type }: Field): Column {
  const isMissing = (value: unknown): boolean =>
    value === undefined || value === null || Number.isNaN(value) || (value === "" && type !== "keyword");
  const misfits: number[] = [];
  const valuesByDocument = documents.map((document, id) => {
    const given = valuesAt(document, path).filter((value) => !isMissing(value));
    const read = given.map((value) => readValue(value, type)).filter((value) => value !== undefined);
    if (read.length < given.length) misfits.push(id);
    return read.length > 1 ? [...new Set(read)].sort(compareValues) : read;
  });

  const all = valuesByDocument.flat();
  const values = [...new Set(all)].sort(compareValues);
  const indexes = new Map(values.map((value, index) => [value, index]));
  const starts = new Uint32Array(documents.length + 1);
  for (const [id, { length }] of valuesByDocument.entries()) starts[id + 1] = (starts[id] ?? 0) + length;
  return { values, starts, entries: Uint32Array.from(all, (value) => indexes.get(value) ?? 0), misfits };
}
