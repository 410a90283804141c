import { checkOption } from "../checks.ts";
import type { Filters } from "../engine.ts";
import type { SearchOptions } from "../options.ts";
import { daySpan } from "./days.ts";
import { LANGUAGE } from "./parse-query.ts";

export const languageCode = (text: string): string => text.replace(/^\w+/, (code) => code.toLowerCase());

/** Checks the filter options, some of which end up in host names, and puts each in one form. */
export function readFilters(options: SearchOptions): Filters {
  const { language, region, safeSearch } = options;
  const day = (name: "from" | "to", end: 0 | 1): string | undefined => {
    const value = options[name];
    if (value === undefined) return value;
    const text = `${value instanceof Date ? value.toJSON() : value}`.replace(/T.*/, "");
    const span = daySpan(text);
    checkOption(span, name, "a date such as 2024 or 2024-03-15");
    return span?.[end];
  };
  const level = safeSearch === true ? "strict" : safeSearch === false ? "off" : safeSearch;
  checkOption(!language || LANGUAGE.test(language), "language", "a code such as de");
  checkOption(!region || /^[a-z]{2}$/i.test(region), "region", "a code such as CH");
  checkOption(!level || /^(off|moderate|strict)$/.test(level), "safeSearch", "off, moderate or strict");
  const [from, to] = [day("from", 0), day("to", 1)];
  checkOption(!from || !to || from <= to, "from", "no later than to");
  return { language: language && languageCode(language), region: region?.toUpperCase(), safeSearch: level, from, to };
}
