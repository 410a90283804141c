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

export const isWebAddress = (url: unknown): boolean =>
  typeof url === "string" && /^https?:\/\//i.test(url) && !!parseUrl(url);

export function checkOptions(options: ScrapeOptions): void {
  checkOption(isWebAddress(options?.url), "url", "an http or https address");
  const { url, form = {}, method = "GET", mend, interval = 0, name = "scrape" } = options;
  checkOption(!/^[^/]+\/+[^/?]*\{/.test(url), "url", "an address with {query} and {page} after its host");
  const values = Object.values(form ?? [0]);
  checkOption(
    typeof form === "object" && values.every((value) => typeof value === "string"),
    "form",
    "an object of strings",
  );
  checkOption(
    `${url.split("#")[0]} ${values}`.includes("{query}"),
    "url",
    "an address with {query} in it, or come with a form that has it",
  );
  checkOption(/^(GET|POST)$/.test(method), "method", '"GET" or "POST"');
  checkOption(mend === undefined || typeof mend === "function", "mend", "a function");
  checkOption(isCount(interval), "interval", "a whole number from 0");
  checkOption(name && typeof name === "string", "name", "some text");
  for (const option of SELECTORS) {
    const value = options[option];
    const isOther = option === "noResults" ? value instanceof RegExp : option === "end" && value === false;
    const isAbsent = value === undefined && option !== "result";
    checkOption(isAbsent || isOther || (typeof value === "string" && value.trim()), option, "a CSS selector");
  }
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
