import { SearchError } from "@fossick/core";
import type { ArgumentsSchema } from "./tool.ts";

/** One argument of a tool. The kinds are those that every model's API and MCP client accepts. */
export type Parameter = { description: string; required?: true } & (
  | { type: "string"; enum?: string[] }
  | { type: "integer"; minimum: number }
);

export type Parameters = Record<string, Parameter>;

const WHOLE_NUMBER = /^\s*\d+\s*$/;
const LONGEST_NAME = 40;

export function toJsonSchema(parameters: Parameters): ArgumentsSchema {
  const entries = Object.entries(parameters);
  return {
    type: "object",
    properties: Object.fromEntries(entries.map(([name, { required: _, ...property }]) => [name, property])),
    required: entries.filter(([, { required }]) => required).map(([name]) => name),
  };
}

function strictProperty({ required, ...property }: Parameter): Record<string, unknown> {
  if (required) return property;
  const values = "enum" in property ? property.enum : undefined;
  return { ...property, type: [property.type, "null"], ...(values && { enum: [...values, null] }) };
}

/** OpenAI's strict form, which other APIs and clients reject. */
export function toStrictSchema(parameters: Parameters): ArgumentsSchema {
  const properties = Object.entries(parameters).map(([name, parameter]) => [name, strictProperty(parameter)]);
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    required: Object.keys(parameters),
    additionalProperties: false,
  };
}

const badArgument = (reason: string, remedy: string): SearchError =>
  new SearchError("invalid-option", reason, { remedy });

/** Models send `""` or `null` for an argument that they don't mean to use. */
const isAbsent = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "string" && value.trim() === "");

/** Models quote numbers, and leave a year or an ISBN unquoted. */
function readValue(name: string, value: unknown, parameter: Parameter): string | number {
  if (parameter.type === "integer") {
    const number = typeof value === "string" && WHOLE_NUMBER.test(value) ? Number(value) : value;
    if (typeof number === "number" && Number.isSafeInteger(number) && number >= parameter.minimum) return number;
    throw badArgument(`${name} is not valid`, `It must be a whole number from ${parameter.minimum}.`);
  }
  const text = typeof value === "string" || typeof value === "number" ? `${value}`.trim() : undefined;
  if (text !== undefined && (parameter.enum?.includes(text) ?? true)) return text;
  const expected = parameter.enum ? `one of ${parameter.enum.join(", ")}` : "a string";
  throw badArgument(`${name} is not valid`, `It must be ${expected}.`);
}

function toRecord(input: unknown): Record<string, unknown> | undefined {
  try {
    const value = typeof input === "string" ? JSON.parse(input) : (input ?? {});
    return typeof value === "object" && value !== null && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The arguments that were really given, checked. It throws an error that names the first bad one. */
export function readArguments(input: unknown, parameters: Parameters): Record<string, string | number> {
  const known = `The arguments are ${Object.keys(parameters).join(", ")}.`;
  const given = toRecord(input);
  if (!given) throw badArgument("the arguments are not a JSON object", known);
  const stranger = Object.keys(given).find((name) => !Object.hasOwn(parameters, name) && !isAbsent(given[name]));
  if (stranger !== undefined) throw badArgument(`there is no argument "${stranger.slice(0, LONGEST_NAME)}"`, known);
  const values: Record<string, string | number> = {};
  for (const [name, parameter] of Object.entries(parameters)) {
    if (!isAbsent(given[name])) values[name] = readValue(name, given[name], parameter);
    else if (parameter.required) throw badArgument(`${name} is missing`, "Give it, and call again.");
  }
  return values;
}
