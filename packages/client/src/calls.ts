// A call of the search endpoint and its answer, as both the client and `remote` write and read them.
import type { Facets, Findings, Query, Result, SearchOptions, Warning } from "@fossick/core";
import { SearchError } from "@fossick/core";
import { pictureOf } from "@fossick/core/internal";
import { isStrategy } from "@fossick/core/query";
import { asText, FIELD_PARAMETERS, fieldsOf, NEWER_PARAMETERS, readError } from "@fossick/core/remote";

/** A call's parameters. Those that are `undefined` are not sent. */
export type Form = Record<string, string | number | boolean | string[] | undefined>;

/** What an endpoint sent, before it is checked. */
export type Body = Record<string, unknown>;

/** One answer to a search. A stream holds several. */
export interface Answer extends Findings {
  results: Result[];
  warnings: Warning[];
  cursor?: string;
  retryCursor?: string;
  /** The number of the engine's page, which an older endpoint leaves out. */
  page?: number;
}

/** Values that ask for nothing, so that it does no harm if they are ignored. */
const EMPTY = [undefined, null, 0, "{}", "[]"];

/** The first of a call's parameters that an older endpoint would ignore to its harm. */
function newerParameterOf(form: Form): string | undefined {
  if (form.limit === 0) return "facets";
  return NEWER_PARAMETERS.find((name) => !EMPTY.includes(form[name] as string));
}

/** A strategy has a parameter of its own, so that an endpoint from before strategies can't take it for something else. */
function queryParameter(query: Query): Form {
  if (typeof query === "string") return { q: query };
  return isStrategy(query) ? { boolean: query.text } : query;
}

const writeDate = (date: string | Date | undefined): string | undefined =>
  date instanceof Date ? `${date.toJSON()}` : date;

/** What JSON would leave out or empty, such as a Set, would then restrict nothing. As `null`, the endpoint refuses it. */
function writeField(name: string, option: unknown): string | undefined {
  return JSON.stringify(option, (key, value) => {
    // Anywhere else it is a control that is not set.
    if (value === undefined) return name === "within" && key ? null : value;
    const isPlain = Array.isArray(value) || Object.prototype.toString.call(value) === "[object Object]";
    return isPlain || ["string", "number", "boolean"].includes(typeof value) ? value : null;
  });
}

export function writeFields(options: SearchOptions): Form {
  return Object.fromEntries(FIELD_PARAMETERS.map((name) => [name, writeField(name, options[name])]));
}

/** A call for one page, with the parameters in `more`. The endpoint checks them all. */
export function writeSearch(query: Query, options: SearchOptions, more: Form): Form {
  const { language, region, safeSearch, from, to, sort, strict, pageSize } = options;
  const filters = { language, region, safeSearch, from: writeDate(from), to: writeDate(to), sort };
  const form: Form = { ...filters, ...writeFields(options), strict, pages: 1, ...more };
  if (pageSize !== Infinity) form.pageSize = pageSize;
  if (typeof safeSearch === "boolean") form.safeSearch = safeSearch ? "strict" : "off";
  const asked = queryParameter(query);
  // An older endpoint that would misread the call finds no query in it, and so refuses it unsearched.
  return newerParameterOf(form) ? { ...form, query: JSON.stringify(asked) } : { ...form, ...asked };
}

export const tooOld = (option: string): SearchError =>
  new SearchError("unsupported", `the search endpoint is too old for ${option}`, {
    remedy: "Update fossick on the server.",
    option,
  });

function checkApplied({ applied }: Body, form: Form): void {
  const needed = newerParameterOf(form);
  if (needed && !(Array.isArray(applied) && applied.includes(needed))) throw tooOld(needed);
}

/** The failure that an endpoint reports. One from before a feature takes a call for it for a search with no query. */
export function readFailure(body: Body, form: Form): SearchError | undefined {
  const failure = readError(body.error);
  if (failure?.reason !== "the request needs one query") return failure;
  if (form.suggest !== undefined) return tooOld("suggest");
  const needed = form.boolean ? "booleanQuery" : newerParameterOf(form);
  return needed ? tooOld(needed) : failure;
}

function notAnEndpoint(): SearchError {
  return new SearchError("parse", "the reply is not a search endpoint's", {
    remedy: "Check the url, and that createSearchHandler serves it.",
  });
}

function readWarning(value: unknown): Warning[] {
  const { code, engine, message, error } = fieldsOf(value);
  // This search reads on past the server's stall, and has a limit of its own.
  if (typeof code !== "string" || code === "stalled") return [];
  const failure = readError(error);
  const warning = { code: code as Warning["code"], engine: `${asText(engine)}`, message: `${asText(message)}` };
  return [failure ? { ...warning, error: failure } : warning];
}

const isResult = (value: unknown): value is Result => typeof fieldsOf(value).url === "string";

const asNumber = (value: unknown): number | undefined => (typeof value === "number" ? value : undefined);

/** For an endpoint that gives no keys. Ids alone would clash between the engines of a merge. */
export const guessKey = (result: Result): string => pictureOf(result) ?? `${result.url} ${result.id ?? result.title}`;

export function readAnswer(body: Body, form: Form): Answer {
  const { results, warnings } = body;
  if (!Array.isArray(results) || !results.every(isResult) || !Array.isArray(warnings)) throw notAnEndpoint();
  checkApplied(body, form);
  return {
    results,
    warnings: warnings.flatMap(readWarning),
    cursor: asText(body.cursor),
    retryCursor: asText(body.retryCursor),
    page: asNumber(body.page),
    total: asNumber(body.total),
    isTotalExact: body.isTotalExact === true,
    ceiling: asNumber(body.ceiling),
    facets: body.facets as Facets | undefined,
    correction: asText(body.correction),
  };
}

export function readSuggestions(body: Body, form: Form): string[] {
  const { suggestions } = body;
  if (!Array.isArray(suggestions)) throw notAnEndpoint();
  checkApplied(body, form);
  return suggestions.flatMap((each) => asText(each) ?? []);
}
