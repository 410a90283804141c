// --where, --facets and --order-by as the library's options. It checks the fields' names and the values.
import type { Engine, FieldValue, OrderBy, SearchOptions, Where } from "@fossick/core";
import { everyEngine } from "@fossick/core/combine";
import type { Flags } from "../flags.ts";
import { UsageError } from "../problems.ts";
import { listed, wholeNumber } from "../read-arguments.ts";

const TEST = /^(?<field>.+?)(?<operator>[!+<>]?=|[<>])(?<value>.*)$/s;
/** These may be repeated for a field, and gather their values. */
const CHOICES = new Map([
  ["=", "any"],
  ["+=", "all"],
  ["!=", "not"],
]);
const BOUNDS = new Map([
  [">", "gt"],
  [">=", "gte"],
  ["<", "lt"],
  ["<=", "lte"],
]);

type Filter = Record<string, FieldValue | FieldValue[]>;

function typeOfField(name: string, engine: Engine): string | undefined {
  const owner = everyEngine([engine]).find(({ filterFields = {} }) => Object.hasOwn(filterFields, name));
  const declared = owner?.filterFields?.[name];
  return typeof declared === "object" ? declared.type : declared;
}

/** A shell has only text, so the field's type says what is meant. */
function readValue(text: string, field: string, engine: Engine): FieldValue {
  const type = typeOfField(field, engine);
  if (type === "number") {
    if (text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
    throw new UsageError(`--where: ${field} is a number, and "${text}" is none. For several, repeat --where.`);
  }
  if (type === "boolean") {
    if (text === "true" || text === "false") return text === "true";
    throw new UsageError(`--where: ${field} is true or false, and not "${text}".`);
  }
  return text;
}

function readTests(tests: string[], engine: Engine): Where {
  const filters = new Map<string, Filter>();
  for (const test of tests) {
    const { field: typed, operator = "", value: text = "" } = TEST.exec(test)?.groups ?? {};
    if (!typed) {
      throw new UsageError(`--where must be a test such as tags=sea or 'year>=1800', in quotes, and not "${test}".`);
    }
    const field = typed.trim();
    // In `tags = sea` the spaces are layout. In `tags= sea` the space is part of the value.
    const value = readValue(typed === field ? text : text.trim(), field, engine);
    const filter = filters.get(field) ?? {};
    filters.set(field, filter);
    const choice = CHOICES.get(operator);
    const bound = BOUNDS.get(operator);
    if (choice) filter[choice] = [filter[choice] ?? [], value].flat();
    if (bound && bound in filter) throw new UsageError(`--where ${field}${operator} is given twice.`);
    if (bound) filter[bound] = value;
  }
  return Object.fromEntries(filters) as Where;
}

function readWhere({ where }: Flags, engine: Engine): Where | undefined {
  const json = where?.find((test) => test.trimStart().startsWith("{"));
  if (!where || json === undefined) return where && readTests(where, engine);
  if (where.length > 1) throw new UsageError("--where as JSON is the whole filter, so give only one.");
  try {
    return JSON.parse(json);
  } catch {
    throw new UsageError(`--where is not valid JSON. Write it as '{"tags":["sea","sky"]}', or as tags=sea.`);
  }
}

function readFacets({ facets }: Flags): SearchOptions["facets"] {
  if (!facets) return undefined;
  const entries = listed(facets).map((facet) => {
    const [, field = facet, limit] = /^(.+):(\d+)$/.exec(facet) ?? [];
    return [field, limit ? { limit: wholeNumber(limit, `--facets ${field}:`, 1) } : {}];
  });
  return Object.fromEntries(entries);
}

function readOrder({ "order-by": order }: Flags): OrderBy | undefined {
  if (order === undefined) return undefined;
  const [, field = order, direction = "asc"] = /^(.+)[: ](asc|desc)$/i.exec(order) ?? [];
  return { field, direction: direction.toLowerCase() === "desc" ? "desc" : "asc" };
}

/** The fields whose values are to be put in order, or held to a bound. */
export function comparedFields(flags: Flags): string[] {
  const tests = (flags.where ?? []).map((test) => TEST.exec(test)?.groups ?? {});
  const bounded = tests.filter(({ operator = "" }) => BOUNDS.has(operator)).map(({ field = "" }) => field.trim());
  return [...new Set([...bounded, readOrder(flags)?.field ?? []].flat())];
}

export function readFieldOptions(flags: Flags, engine: Engine): SearchOptions {
  return { where: readWhere(flags, engine), facets: readFacets(flags), orderBy: readOrder(flags) };
}
