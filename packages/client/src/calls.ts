// A call of the search endpoint and its answer, as both the client and `remote` write and read them.
import type { Facets, Findings, Query, Result, SearchOptions, Warning } from "@fossick/core";
import { SearchError } from "@fossick/core";
import {
  asText,
  FIELD_PARAMETERS,
  fieldsOf,
  isStrategy,
  NEWER_PARAMETERS,
  pictureOf,
  readError,
} from "@fossick/core/internal";

/** A call's parameters. Those that are `undefined` are not sent. */
export type Form = Record<string, string | number | boolean | string[] | undefined>;

/** What an endpoint sent, before it is checked. */
export type Body = Record<string, unknown>;

/** One answer to a search. A stream holds several. */
export interface Answer extends Findings {
  results: Result[];
  /** For each result, what makes another the same. */
  keys: string[][];
  warnings: Warning[];
  cursor?: string;
  retryCursor?: string;
  /** The number of the engine's page, which an older endpoint leaves out. */
  page?: number;
  /** The order by date, which an endpoint repeats if it knows the parameter. */
  sort?: string;
  /** Another answer follows in the same stream. */
  isPartial: boolean;
}

const newerParametersOf = (form: Form): string[] => NEWER_PARAMETERS.filter((name) => form[name] !== undefined);

/** A strategy has a parameter of its own, so that an endpoint from before strategies can't take it for something else. */
function queryParameter(query: Query): Form {
  if (typeof query === "string") return { q: query };
  return isStrategy(query) ? { boolean: query.text } : query;
}

const writeDate = (date: string | Date | undefined): string | undefined =>
  date instanceof Date ? `${date.toJSON()}` : date;

/** The parameters that every call of a search has. The endpoint checks them. */
export function writeSearch(query: Query, options: SearchOptions): Form {
  const { language, region, safeSearch, from, to, sort, strict, pageSize } = options;
  const form: Form = { language, region, safeSearch, from: writeDate(from), to: writeDate(to), sort, strict };
  if (pageSize !== Infinity) form.pageSize = pageSize;
  if (typeof safeSearch === "boolean") form.safeSearch = safeSearch ? "strict" : "off";
  for (const name of FIELD_PARAMETERS) {
    const text = JSON.stringify(options[name]);
    if (text !== "{}" && text !== "[]") form[name] = text;
  }
  // Even with no field in them, facets make a `limit` of 0 a count.
  if (options.limit === 0) form.facets ??= "[]";
  return { ...form, ...queryParameter(query), pages: 1, keys: true };
}

/** Puts the query where an older endpoint doesn't look, if that would misread the call: it then refuses it unsearched. */
export function failClosed(form: Form): Form {
  if (newerParametersOf(form).length === 0) return form;
  const { q, text, native, boolean, ...rest } = form;
  return { ...rest, query: JSON.stringify({ q, text, native, boolean }) };
}

export const tooOld = (feature: string): SearchError =>
  new SearchError("unsupported", `the search endpoint is too old to ${feature}`, {
    remedy: "Update fossick on the server.",
  });

/** The failure that an endpoint reports. One from before a feature takes a call for it for a search with no query. */
export function readFailure(body: Body, form: Form): SearchError | undefined {
  const failure = readError(body.error);
  if (failure?.reason !== "the request needs one query") return failure;
  if (form.query) return tooOld(`apply ${newerParametersOf(form).join(" and ")}`);
  if (form.suggest !== undefined) return tooOld("give suggestions");
  return form.boolean ? tooOld("read a Boolean strategy") : failure;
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
  const { results, warnings, keys, applied } = body;
  if (!Array.isArray(results) || !results.every(isResult) || !Array.isArray(warnings)) throw notAnEndpoint();
  const ignored = newerParametersOf(form).find((name) => !(Array.isArray(applied) && applied.includes(name)));
  if (ignored) throw tooOld(`apply ${ignored}`);
  return {
    results,
    keys: results.map((result, index) => {
      const given = fieldsOf(keys)[index];
      return Array.isArray(given) ? given : [guessKey(result)];
    }),
    warnings: warnings.flatMap(readWarning),
    cursor: asText(body.cursor),
    retryCursor: asText(body.retryCursor),
    sort: asText(body.sort),
    page: asNumber(body.page),
    isPartial: body.isPartial === true,
    total: asNumber(body.total),
    isTotalExact: body.isTotalExact === true,
    ceiling: asNumber(body.ceiling),
    facets: body.facets as Facets | undefined,
    correction: asText(body.correction),
  };
}

export function readSuggestions({ suggestions }: Body): string[] {
  if (!Array.isArray(suggestions)) throw notAnEndpoint();
  return suggestions.flatMap((each) => asText(each) ?? []);
}
