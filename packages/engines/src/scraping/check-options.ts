import type { MarkupNode } from "@fossick/core";
import { checkOption, isCount, parseUrl } from "../kit/index.ts";
import type { ScrapeOptions } from "./scrape-options.ts";

export const SELECTORS = [
  "result",
  "link",
  "title",
  "description",
  "published",
  "size",
  "total",
  "noResults",
  "next",
  "end",
] as const;

const PLACEHOLDER_IN_HOST = /^[^/]+\/+[^/?]*\{/;

export const isWebAddress = (url: unknown): boolean =>
  typeof url === "string" && /^https?:\/\//i.test(url) && parseUrl(url) !== undefined;

function isForm(form: unknown): boolean {
  return typeof form === "object" && form !== null && Object.values(form).every((value) => typeof value === "string");
}

function checkRequest({ url, form = {}, method = "GET" }: ScrapeOptions): void {
  checkOption(!PLACEHOLDER_IN_HOST.test(url), "url", "an address with {query} and {page} after its host");
  checkOption(isForm(form), "form", "an object of strings");
  const [sentPartOfUrl = ""] = url.split("#");
  const hasQuery = [sentPartOfUrl, ...Object.values(form)].some((text) => text.includes("{query}"));
  checkOption(hasQuery, "url", "an address with {query} in it, or come with a form that has it");
  checkOption(method === "GET" || method === "POST", "method", '"GET" or "POST"');
}

function fitsSelectorOption(option: (typeof SELECTORS)[number], value: unknown): boolean {
  if (value === undefined) return option !== "result";
  if (value instanceof RegExp) return option === "noResults";
  if (value === false) return option === "end";
  return typeof value === "string" && value.trim() !== "";
}

export function checkOptions(options: ScrapeOptions): void {
  checkOption(isWebAddress(options?.url), "url", "an http or https address");
  checkRequest(options);
  const { mend, resultsPerPage = 1, interval = 0, name = "scrape" } = options;
  checkOption(mend === undefined || typeof mend === "function", "mend", "a function");
  checkOption(isCount(resultsPerPage) && resultsPerPage > 0, "resultsPerPage", "a whole number from 1");
  checkOption(isCount(interval), "interval", "a whole number from 0");
  checkOption(typeof name === "string" && name !== "", "name", "some text");
  for (const option of SELECTORS) checkOption(fitsSelectorOption(option, options[option]), option, "a CSS selector");
}

/** Only a parser can tell a bad selector, and none is loaded until there is a page. `probe` is any document. */
export function checkSelectors(options: ScrapeOptions, probe: MarkupNode): void {
  for (const option of SELECTORS) {
    const selector = options[option];
    try {
      if (typeof selector === "string") probe.select(selector);
    } catch {
      checkOption(false, option, "a CSS selector");
    }
  }
}
