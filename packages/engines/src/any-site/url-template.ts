import { type EngineRequest, SearchError, type SearchOptions } from "@fossick/core";
import { checkOption } from "../kit/index.ts";

/** An OpenSearch URL template, and how the service counts. */
export interface Template {
  url: string;
  /** The template of a form's body, for a service that takes POST. */
  form?: string;
  indexOffset: number;
  pageOffset: number;
}

type Values = Record<string, string | number | undefined>;

/** `{name}`, or `{name?}` if it is optional. */
const PLACEHOLDER = /\{([^{}?&/]+)(\??)\}/g;
/** The query starts at the first `?` that is not a placeholder's. */
const PATH_AND_QUERY = /^(?<path>(?:[^?#]|\?\})*)\??(?<query>[^#]*)/;
const SCHEME_AND_PLAIN_HOST = /^https?:\/\/[^{}/?#]+([/?]|$)/i;
const DOT_SEGMENT = /\/\.\.?(\/|$)/;
/** A name that is safe to quote in a message, though it comes from the site. */
const PLAIN_NAME = /^[\w:.-]{1,64}$/;

const encode = (value: unknown): string => `${new URLSearchParams({ "": `${value}` })}`.slice(1).replaceAll("+", "%20");

export const takes = ({ url, form }: Pick<Template, "url" | "form">, name: string): boolean =>
  [...`${url} ${form}`.matchAll(PLACEHOLDER)].some(([, found]) => found === name);

/** A placeholder in the host would let a query choose the server. */
export const hasFixedHost = (url: string): boolean => SCHEME_AND_PLAIN_HOST.test(url);

/** The text before, between and after the placeholders. */
export const literalParts = (text: string): string[] => text.replace(PLACEHOLDER, "{}").split("{}");

/** The address without its query, and the query's `name=value` pairs as they are written. */
export function splitTemplate(url: string): { path: string; pairs: string[] } {
  const { path = "", query } = PATH_AND_QUERY.exec(url)?.groups ?? {};
  return { path, pairs: query ? query.split("&") : [] };
}

/** Fills a template. What `values` lacks comes from the caller's `params`, or is left out if it is optional. */
export function fillTemplate(template: Template, values: Values, params: SearchOptions["params"] = {}): EngineRequest {
  const given = new Map(Object.entries({ ...params, ...values }));
  const fill = (text: string): string =>
    text.replace(PLACEHOLDER, (_, name: string, optional: string) => {
      const value = given.get(name);
      const shown = PLAIN_NAME.test(name) ? name : "?";
      checkOption(optional || value !== undefined, `the template's {${shown}}`, "given a value in params");
      return encode(value ?? "");
    });
  // The core adds those in `params`.
  const isInParams = (pair: string): boolean => Object.hasOwn(params, pair.split("=")[0] ?? "");
  // Many servers refuse `start=`.
  const staysEmpty = (pair: string): boolean => pair.endsWith("?}") && fill(pair).endsWith("=");
  const fillPairs = (pairs: string[]): string =>
    pairs
      .filter((pair) => !isInParams(pair) && !staysEmpty(pair))
      .map(fill)
      .join("&");

  const { path, pairs } = splitTemplate(template.url);
  const address = fill(path);
  if (path.includes("{") && DOT_SEGMENT.test(address)) {
    throw new SearchError("invalid-query", "dots alone can't stand in this service's path");
  }
  const query = fillPairs(pairs);
  const url = query ? `${address}?${query}` : address;
  if (template.form === undefined) return { url };
  return { url, form: Object.fromEntries(new URLSearchParams(fillPairs(template.form.split("&")))) };
}

/** The values that searches and suggestions alike are asked with. A required language may be `*`, for any. */
export function commonValues({ url, form }: Template, searchTerms: string, language: string | undefined): Values {
  const needsLanguage = `${url}${form}`.includes("{language}");
  const anyLanguage = needsLanguage ? "*" : undefined;
  return { searchTerms, language: language ?? anyLanguage, inputEncoding: "UTF-8", outputEncoding: "UTF-8" };
}
