import { checkOption } from "../checks.ts";
import type { Filters } from "../engine/page.ts";
import type { SafeSearch, SearchOptions, Sort } from "../options.ts";
import { type DaySpan, daysIn } from "./days.ts";

/** A language with up to two subtags: `de`, `pt-BR`, `zh-Hant-TW`. */
export const LANGUAGE_CODE: RegExp = /^[a-z]{2,3}(-[a-z\d]{2,8}){0,2}$/i;
const REGION_CODE = /^[a-z]{2}$/i;
const SAFE_SEARCH_LEVELS = ["off", "moderate", "strict"];
const SORTS = ["newest", "oldest"];
const TIME_OF_DAY = /T.*/;

/** A language code with the language itself in lower case. Its subtags stay as they are. */
export const languageCode = (text: string): string => text.replace(/^\w+/, (language) => language.toLowerCase());

function readLanguage(language: string | undefined): string | undefined {
  if (!language) return language;
  checkOption(LANGUAGE_CODE.test(language), "language", "a code such as de");
  return languageCode(language);
}

function readRegion(region: string | undefined): string | undefined {
  checkOption(!region || REGION_CODE.test(region), "region", "a code such as CH");
  return region?.toUpperCase();
}

function readSafeSearch(level: SafeSearch | boolean | undefined): SafeSearch | undefined {
  if (typeof level === "boolean") return level ? "strict" : "off";
  checkOption(!level || SAFE_SEARCH_LEVELS.includes(level), "safeSearch", "off, moderate or strict");
  return level;
}

function readPeriod(name: "from" | "to", value: string | Date | undefined): DaySpan | undefined {
  if (value === undefined) return undefined;
  const written = String(value instanceof Date ? value.toJSON() : value);
  const days = daysIn(written.replace(TIME_OF_DAY, ""));
  checkOption(days, name, "a date such as 2024 or 2024-03-15");
  return days;
}

function readSort(sort: Sort | undefined): Sort | undefined {
  checkOption(!sort || SORTS.includes(sort), "sort", "newest or oldest");
  return sort || undefined;
}

/** Checks the order and the filter options, some of which end up in host names, and puts each in one form. */
export function readFilters(options: SearchOptions): Filters & { sort?: Sort } {
  // Cursors and cache keys are bound to this object as JSON, so the order of its fields is fixed.
  const filters = {
    language: readLanguage(options.language),
    region: readRegion(options.region),
    safeSearch: readSafeSearch(options.safeSearch),
    from: readPeriod("from", options.from)?.first,
    to: readPeriod("to", options.to)?.last,
    sort: readSort(options.sort),
  };
  checkOption(hasDays(filters), "from", "no later than to");
  return filters;
}

/** Whether any day is inside the range of dates. */
export const hasDays = ({ from, to }: Filters): boolean => !from || !to || from <= to;
