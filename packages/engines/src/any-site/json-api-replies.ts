// Reads a JSON service's reply by the paths that describe it.
import { type Hit, SearchError } from "@fossick/core";
import { asId, asNumber, asRecord, errorName, isoDate, maybeHtml, unixDate } from "../kit/index.ts";
import type { JsonApiFields } from "./json-api-options.ts";

const USUAL_FIELDS: JsonApiFields = { url: "url", title: "title", description: "description" };
const PATH_IN_BRACES = /\{([^{}]+)\}/g;
/** What would change an address's meaning. Slashes stay, since paths and DOIs have them. */
const SPECIAL_IN_A_URL = /[%?#&+\s]/g;
const ADDRESS = /^([a-z][a-z\d+.-]*:\/)?\//i;
/** As seconds it is in the year 5138, and as milliseconds in 1973. */
const LEAST_MILLISECONDS = 1e11;
const MOST_NAMES_SHOWN = 12;

const owns = (parent: unknown, name: string): parent is Record<string, unknown> =>
  typeof parent === "object" && parent !== null && Object.hasOwn(parent, name);

/** A name may itself hold dots. A name after a list, unless it is a number, is looked up in each of its members. */
export function valueAt(parent: unknown, path: string): unknown {
  if (path === "") return parent;
  if (owns(parent, path)) return parent[path];
  const [name = "", ...rest] = path.split(".");
  if (owns(parent, name)) return valueAt(parent[name], rest.join("."));
  if (!Array.isArray(parent)) return undefined;
  const values = parent.flatMap((member) => valueAt(asRecord(member), path) ?? []);
  return values.length > 0 ? values : undefined;
}

/** Says what a value is, but never what it holds, which may be a secret. */
function describe(value: unknown): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "a list";
  if (typeof value !== "object") return `a ${typeof value}`;
  const names = Object.keys(value)
    .slice(0, MOST_NAMES_SHOWN)
    .filter((name) => errorName(name) === name);
  return names.length > 0 ? `an object with ${names.join(", ")}` : "an empty object";
}

/** Names the path, and what is at the furthest point of it that the reply has. */
export function missingList(body: unknown, path: string): SearchError {
  const steps = path.split(".");
  while (valueAt(body, steps.join(".")) === undefined) steps.pop();
  const reached = steps.join(".");
  const found = `${reached || "the reply"} is ${describe(valueAt(body, reached))}`;
  return new SearchError("parse", `there is no list at ${path || "the top of the reply"}: ${found}`, {
    remedy: "Check url and results against the service's reply.",
    option: "results",
  });
}

const firstOf = (value: unknown): unknown => (Array.isArray(value) ? value[0] : value);

/** A template with a value missing gives nothing, rather than half an address. */
function fillTemplate(template: string, entry: unknown, isUrl: boolean): string | undefined {
  const textAt = (path: string): string => asId(firstOf(valueAt(entry, path))) ?? "";
  const paths = Array.from(template.matchAll(PATH_IN_BRACES), ([, path = ""]) => path);
  if (paths.some((path) => textAt(path) === "")) return undefined;
  return template.replace(PATH_IN_BRACES, (_placeholder, path: string, index: number) => {
    // A value at the very start is itself the beginning of the address.
    return isUrl && index > 0 ? textAt(path).replace(SPECIAL_IN_A_URL, encodeURIComponent) : textAt(path);
  });
}

function readDate(text: string | undefined): string | undefined {
  const number = asNumber(text);
  if (number === undefined || number < 10_000) return isoDate(text);
  // Eight digits are a day, such as 20240305, more often than a moment in 1970 to 1973.
  if (text?.length === 8) return isoDate(`${text.slice(0, 4)}-${text.slice(4, 6)}-${text.slice(6)}`);
  return unixDate(number < LEAST_MILLISECONDS ? number : number / 1000);
}

/** Gives the fields that every result may have the types that they promise. */
function readField(name: string, value: unknown): unknown {
  const text = asId(firstOf(value));
  switch (name) {
    case "url":
      return text && ADDRESS.test(text.trim()) ? text : undefined;
    case "title":
    case "description":
      return text && maybeHtml(text);
    case "published":
    case "changed":
    case "indexed":
      return readDate(text);
    case "score":
    case "size":
      return asNumber(text);
    case "urls":
      return [value].flat();
    default:
      return name === "id" || name.endsWith("Url") ? text : value;
  }
}

function toHit(entry: unknown, fields: JsonApiFields): Hit {
  const pairs = Object.entries(fields).map(([name, path = USUAL_FIELDS[name]]) => {
    if (path === undefined) return [name, undefined];
    const isUrl = name === "url" || name.endsWith("Url");
    return [name, readField(name, path.includes("{") ? fillTemplate(path, entry, isUrl) : valueAt(entry, path))];
  });
  return { ...Object.fromEntries(pairs), raw: entry };
}

/** If no entry of the first page gives a result, the description is at fault, and the error says where. */
export function readEntries(entries: unknown[], given: JsonApiFields, isFirstPage: boolean): Hit[] {
  const fields = { ...USUAL_FIELDS, ...given };
  const hits = entries.map((entry) => toHit(entry, fields));
  const lacking = (["url", "title"] as const).find((name) => hits.every((hit) => !hit[name]));
  if (!isFirstPage || hits.length === 0 || !lacking) return hits;
  const reason = `no entry has a ${lacking} at ${fields[lacking] ?? lacking}: the first is ${describe(entries[0])}`;
  throw new SearchError("parse", reason, { remedy: `Check fields.${lacking}.`, option: "fields" });
}
