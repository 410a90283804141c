// What the web APIs have in common.
import type { Ask, Result, SearchType, Warning } from "@fossick/core";
import { asRecord, asText, checkOption, languageName, parseUrl, warning } from "../kit/index.ts";

/** What the services that stand for a whole search engine can find. */
export const SEARCH_TYPES: SearchType[] = ["web", "images", "videos", "news"];

export function checkType(type: SearchType): void {
  checkOption(SEARCH_TYPES.includes(type), "type", '"web", "images", "videos" or "news"');
}

/** An engine's `identity`. A web search has none, since its stored cursors are bound to none. */
export const identityOf = (type: SearchType): SearchType | undefined => (type === "web" ? undefined : type);

/** `pt` of `pt-BR`. */
export const baseLanguage = (code: string): string => code.replace(/-.*/, "");

export const isTraditionalChinese = (code: string): boolean => /^zh-(hant|tw|hk|mo)/i.test(code);

/** Whether a code is a language's, as `ja` is and `jp` is not. */
export const isLanguage = (code: string): boolean => languageName(baseLanguage(code)) !== undefined;

/** For a service without paging: a warning if its one page came full, and the reader wanted more. */
export function onlyPageWarnings(engine: string, ask: Ask<number>, count: number, max: number): Warning[] {
  if (count < ask.pageSize || count >= ask.limit) return [];
  const remedy = count < max ? `; raise pageSize, up to ${max}, for more` : "";
  return [warning(engine, "ceiling", `the service gives one page only, here of ${count} results${remedy}`)];
}

/** The links into a site that are shown under its result. Each has its address in `field`. */
export const relatedLinks = (links: unknown[], field: string): Result["related"] =>
  links.map(asRecord).flatMap((link) => {
    const url = asText(link[field]);
    const title = asText(link.title);
    return url && title && parseUrl(url) ? { url, title } : [];
  });
