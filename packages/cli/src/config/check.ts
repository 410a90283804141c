// Holds what a person wrote to a schema, with messages that lead to the mistake. Values are never quoted, unless they
// are to be one of a few names, since they may be secrets.
import { didYouMean } from "../did-you-mean.ts";
import { UsageError } from "../problems.ts";
import type { JsonType, Schema } from "./schema.ts";

/** Where a value is written. */
export interface Spot {
  file: string;
  path: string[];
}

export const inside = ({ file, path }: Spot, key: string): Spot => ({ file, path: [...path, key] });

/** `problem` is the rest of a sentence about the value. */
export function mistake({ file, path }: Spot, problem: string): UsageError {
  return new UsageError(path.length === 0 ? `${file} ${problem}` : `${file}: ${path.join(".")} ${problem}`);
}

const TYPE_NAMES: Record<JsonType, string> = {
  string: "text in quotes",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
};
const MOST_LISTED = 25;

function hasType(value: unknown, { type, enum: names }: Schema): boolean {
  if (names) return names.some((name) => typeof name === typeof value);
  if (type === "integer") return Number.isInteger(value);
  return type === undefined || type === (Array.isArray(value) ? "array" : typeof value);
}

function describe({ title, type, enum: names, anyOf }: Schema): string {
  if (title) return title;
  if (anyOf) return anyOf.map(describe).join(" or ");
  if (names)
    return names.length > MOST_LISTED ? "a known name" : names.map((name) => JSON.stringify(name)).join(" or ");
  return type ? TYPE_NAMES[type] : "a value";
}

function checkObject(given: object, schema: Schema, spot: Spot): object {
  const { properties = {}, additionalProperties = {}, required = [] } = schema;
  const keys = Object.keys(properties);
  // Tools that write JSON put null for what is not set.
  const entries = Object.entries(given).filter(([, value]) => value !== null);
  const checked = entries.map(([key, value]) => {
    const inner = keys.includes(key) ? properties[key] : additionalProperties;
    if (inner) return [key, checkValue(value, inner, inside(spot, key))];
    throw mistake(
      spot,
      `has an unknown key, "${key}".${didYouMean(key, keys) || ` The keys are: ${keys.join(", ")}.`}`,
    );
  });
  const missing = required.find((name) => !entries.some(([key]) => key === name));
  if (missing) throw mistake(spot, `needs "${missing}".`);
  return Object.fromEntries(checked);
}

function checkValue(value: unknown, given: Schema, spot: Spot): unknown {
  const schema = (given.anyOf ?? [given]).find((each) => hasType(value, each));
  if (!schema) throw mistake(spot, `must be ${describe(given)}.`);
  if (schema.enum && !schema.enum.some((name) => name === value)) {
    const hint = didYouMean(`${value}`, schema.enum.map(String));
    throw mistake(spot, `must be ${describe(given)}, and not ${JSON.stringify(value)}.${hint}`);
  }
  if (typeof value === "number" && value < (schema.minimum ?? -Infinity)) {
    throw mistake(spot, `must be at least ${schema.minimum}.`);
  }
  if (typeof value === "string" && schema.pattern && !new RegExp(schema.pattern).test(value)) {
    throw mistake(spot, `must be ${describe(schema)}.`);
  }
  if (Array.isArray(value)) return value.map((item, i) => checkValue(item, schema.items ?? {}, inside(spot, `${i}`)));
  return typeof value === "object" && value !== null ? checkObject(value, schema, spot) : value;
}

/** Gives a copy of an object that fits the schema, without the keys that are null. */
export function check(value: unknown, schema: Schema, spot: Spot): Record<string, unknown> {
  return checkValue(value, schema, spot) as Record<string, unknown>;
}
