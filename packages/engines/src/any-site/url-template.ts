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

const PLACEHOLDER = /\{([^{}?&/]+)(\??)\}/g;

const encode = (value: unknown): string => `${new URLSearchParams({ "": `${value}` })}`.slice(1).replaceAll("+", "%20");

export const takes = ({ url, form }: Pick<Template, "url" | "form">, name: string): boolean =>
  [...`${url} ${form}`.matchAll(PLACEHOLDER)].some(([, found]) => found === name);

/** A placeholder in the host would let a query choose the server. */
export const hasFixedHost = (url: string): boolean => /^https?:\/\/[^{}/?#]+([/?]|$)/i.test(url);

/** Fills a template. What `values` lacks comes from the caller's `params`, or is left out if it is optional. */
export function fillTemplate(template: Template, values: Values, params: SearchOptions["params"] = {}): EngineRequest {
  const given = new Map(Object.entries({ ...params, ...values }));
  const fill = (text: string): string =>
    text.replace(PLACEHOLDER, (_, name: string, optional: string) => {
      const value = given.get(name);
      const shown = /^[\w:.-]{1,64}$/.exec(name)?.[0] ?? "?";
      checkOption(optional || value !== undefined, `the template's {${shown}}`, "given a value in params");
      return encode(value ?? "");
    });
  // Many servers refuse `start=`, so a parameter that stays empty is not sent. The core adds those in `params`.
  const fillPairs = (pairs: string): string =>
    pairs
      .split("&")
      .filter((pair) => !Object.hasOwn(params, pair.replace(/=.*/s, "")))
      .flatMap((pair) => (pair.endsWith("?}") && fill(pair).endsWith("=") ? [] : fill(pair)))
      .join("&");

  // The first `?` that is not a placeholder's.
  const [, path = "", query = ""] = /^((?:[^?#]|\?\})*)\??([^#]*)/.exec(template.url) ?? [];
  const address = fill(path);
  if (path.includes("{") && /\/\.\.?(\/|$)/.test(address)) {
    throw new SearchError("invalid-query", "dots alone can't stand in this service's path");
  }
  return {
    url: [address, fillPairs(query)].filter(Boolean).join("?"),
    form: template.form === undefined ? undefined : Object.fromEntries(new URLSearchParams(fillPairs(template.form))),
  };
}
