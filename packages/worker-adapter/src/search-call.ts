import {
  type Engine,
  type FieldOptions,
  type Filters,
  type Query,
  type SafeSearch,
  SearchError,
  type Sort,
  type SuggestOptions,
  type Warning,
} from "@fossick/core";
import { searchTypeOf } from "@fossick/core/combine";
import { cannotHonour, checkOption, parseJson, settleOptions } from "@fossick/core/internal";
import { FIELD_PARAMETERS, fieldsOf } from "@fossick/core/remote";
import { booleanQuery } from "@fossick/research";
import { mergeForCall, type SearchCall } from "@fossick/serving";

/** What the endpoint's owner offers to visitors. */
export interface Offer {
  engines: Map<string, Engine>;
  maxLimit: number;
  mergeDeadline: number;
  native: boolean;
}

/** A visitor's call for suggestions. */
export interface SuggestCall {
  engine: Engine;
  text: string;
  options: Pick<SuggestOptions, "language" | "region" | "limit" | "where" | "within">;
}

const QUERY_PARAMETERS = ["q", "text", "native", "boolean"];
/** Far more than any filter has, and far less than would overflow the stack. */
const DEEPEST_JSON = 20;
const OFF = new Set(["false", "0"]);
const WHOLE_NUMBER = /^(0|[1-9]\d*)$/;

/** A flag is on if it is there at all, as in `&strict`, unless it says otherwise. */
export function isOn(form: URLSearchParams, name: string): boolean {
  const value = form.get(name);
  return value !== null && !OFF.has(value);
}

/** An HTML form sends its blank fields too, so blank means left out. */
const readText = (form: URLSearchParams, name: string): string | undefined => form.get(name) || undefined;

function readCount(form: URLSearchParams, name: string, most: number, least = 1): number | undefined {
  const value = readText(form, name);
  if (value === undefined) return undefined;
  checkOption(WHOLE_NUMBER.test(value) && Number(value) >= least, name, `a whole number from ${least}`);
  return Math.min(Number(value), most);
}

function isShallow(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  return levels > 0 && Object.values(value).every((member) => isShallow(member, levels - 1));
}

function readJson(form: URLSearchParams, name: string): unknown {
  // To read the first alone would drop a filter.
  checkOption(form.getAll(name).length <= 1, name, "given only once");
  const text = readText(form, name);
  if (text === undefined) return undefined;
  const value = parseJson(text);
  checkOption(value !== undefined && isShallow(value, DEEPEST_JSON), name, `JSON, at most ${DEEPEST_JSON} levels deep`);
  return value;
}

/** The core checks them against the engine's `filterFields`. */
function readFieldOptions(form: URLSearchParams): FieldOptions {
  return Object.fromEntries(FIELD_PARAMETERS.map((name) => [name, readJson(form, name)]));
}

/** A client puts the query's parameter inside `query` when it must not be answered by an older endpoint. */
function readQuery(form: URLSearchParams, offer: Offer): Query {
  const given = [...form, ...Object.entries(fieldsOf(readJson(form, "query")))];
  const [name, ...others] = new Set(given.map(([each]) => each).filter((each) => QUERY_PARAMETERS.includes(each)));
  const [, text] = given.find(([each]) => each === name) ?? [];
  if (typeof text !== "string" || others.length > 0) {
    throw new SearchError("invalid-query", "the request needs one query", {
      remedy: "Send q, text, native or boolean.",
    });
  }
  if (name === "text") return { text };
  if (name === "boolean") return booleanQuery(text);
  if (name === "q") return text;
  if (offer.native) return { native: text };
  throw new SearchError("unsupported", "the search endpoint takes no native queries", {
    remedy: "Write it in the portable query language.",
  });
}

function readFilters(form: URLSearchParams): Filters & { sort?: Sort } {
  return {
    language: readText(form, "language"),
    region: readText(form, "region"),
    // The core checks it.
    safeSearch: readText(form, "safeSearch") as SafeSearch | undefined,
    from: readText(form, "from"),
    to: readText(form, "to"),
    sort: readText(form, "sort") as Sort | undefined,
  };
}

const findsMedia = (engine: Engine): boolean => ["images", "videos"].includes(searchTypeOf(engine));

/** Pictures and videos don't belong in a list of pages, so they come unasked only where there is nothing else. */
function defaultNames(engines: Map<string, Engine>): string[] {
  const forPages = [...engines].filter(([, engine]) => !findsMedia(engine)).map(([name]) => name);
  return forPages.length > 0 ? forPages : [...engines.keys()];
}

function readEngineNames(form: URLSearchParams, engines: Map<string, Engine>): string[] {
  const asked = form.getAll("engine").filter(Boolean);
  return [...new Set(asked.length > 0 ? asked : defaultNames(engines))];
}

function chooseEngine(names: string[], { engines, mergeDeadline }: Offer): Engine {
  const chosen = names.flatMap((name) => engines.get(name) ?? []);
  checkOption(chosen.length === names.length, "engine", `one of ${[...engines.keys()].join(", ")}`);
  if (chosen.length === 1) return chosen[0] as Engine;
  const remedy = "Try again, or raise the search endpoint's mergeDeadline.";
  return mergeForCall(chosen, { deadline: mergeDeadline, option: "mergeDeadline", remedy });
}

export function readSearchCall(form: URLSearchParams, offer: Offer): SearchCall {
  const { engines, maxLimit } = offer;
  const names = readEngineNames(form, engines);
  const query = readQuery(form, offer);
  const filters = readFilters(form);
  const fieldOptions = readFieldOptions(form);
  const limit = readCount(form, "limit", maxLimit, fieldOptions.facets ? 0 : 1);
  const offset = readCount(form, "offset", Number.MAX_SAFE_INTEGER, 0);
  const pageSize = readCount(form, "pageSize", maxLimit);
  const defaultPages = limit === undefined ? 1 : Infinity;
  return {
    engine: chooseEngine(names, offer),
    query,
    options: { ...filters, ...fieldOptions, offset, pageSize, strict: isOn(form, "strict") },
    limit: limit ?? maxLimit,
    pages: readCount(form, "pages", maxLimit) ?? defaultPages,
    cursor: readText(form, "cursor"),
    identity: JSON.stringify([names, query, filters]),
  };
}

/** A caller may take these for options that apply, and a filter that does not must never pass in silence. */
const NOT_TAKEN = ["params", "filter", "raw"];

/** A warning for such parameters; under `strict`, an error. */
export function reportNotTaken(form: URLSearchParams, { engine, options }: SearchCall): Warning[] {
  const names = NOT_TAKEN.filter((name) => isOn(form, name)).join(" and ");
  if (!names) return [];
  return cannotHonour(engine.name, `${names}, which a search endpoint does not take`, {
    options: settleOptions(options),
  });
}

export function readSuggestCall(form: URLSearchParams, offer: Offer): SuggestCall {
  const { engines, maxLimit } = offer;
  const { language, region } = readFilters(form);
  const { where, within } = readFieldOptions(form);
  return {
    engine: chooseEngine(readEngineNames(form, engines), offer),
    text: form.get("suggest") ?? "",
    options: { language, region, where, within, limit: readCount(form, "limit", maxLimit) },
  };
}
