import type { Filters } from "../engine.ts";
import { addDays, daysIn } from "./days.ts";
import type { Draft } from "./draft.ts";
import { type QueryNode, withoutMinus } from "./query-node.ts";
import { languageCode } from "./read-filters.ts";
import { writeTerm } from "./write-query.ts";

/** A service takes one language, so a second and different one stays a term. */
function foldLanguage(code: string, filters: Filters): boolean {
  filters.language ||= code;
  return filters.language === code;
}

function startNoEarlierThan(day: string, filters: Filters): void {
  if (!filters.from || day > filters.from) filters.from = day;
}

function endNoLaterThan(day: string, filters: Filters): void {
  if (!filters.to || day < filters.to) filters.to = day;
}

/** Moves a `lang:`, `after:` or `before:` term into the filters, and says whether it could stand there. */
export function foldIntoFilters(term: QueryNode, filters: Filters): boolean {
  const isExcluded = term.type === "not";
  const node = withoutMinus(term);
  if (node.type !== "field") return false;
  if (node.field === "lang") return !isExcluded && foldLanguage(languageCode(node.text), filters);
  if (node.field !== "after" && node.field !== "before") return false;

  const day = daysIn(node.text)?.first;
  if (!day) return false;
  // `-before:2024` is `after:2024`, and the reverse.
  const isStart = isExcluded ? node.field === "before" : node.field === "after";
  if (isStart) startNoEarlierThan(day, filters);
  else endNoLaterThan(addDays(day, -1), filters);
  return true;
}

/** Sends a filter as a parameter if the engine takes it so, and says whether it does. */
function sendAsParameter(name: keyof Filters, value: string, draft: Draft): boolean {
  if (!draft.engine.filters?.includes(name)) return false;
  Object.assign(draft.filters, { [name]: value });
  return true;
}

function planLanguage(language: string, canWrite: boolean, draft: Draft): void {
  if (language === draft.engine.language || sendAsParameter("language", language, draft)) return;
  const written = writeTerm({ type: "field", field: "lang", text: language }, draft.dialect);
  if (canWrite && written) draft.writtenFilters.push(written);
  else draft.lost.push(`language ${language}`);
}

function planBound(name: "from" | "to", day: string, draft: Draft): void {
  if (sendAsParameter(name, day, draft)) return;
  if (draft.engine.undated) draft.lost.push(`${name} ${day}`);
  else if (name === "from") draft.local.push({ type: "field", field: "after", text: day });
  else draft.local.push({ type: "field", field: "before", text: addDays(day, 1) });
}

function planDates({ from, to }: Filters, canWrite: boolean, draft: Draft): void {
  if (!from && !to) return;
  if (canWrite && draft.dialect.dates) {
    // They come before a language. A released recording holds the request in that order.
    draft.writtenFilters.unshift(draft.dialect.dates(from, to));
    return;
  }
  if (from) planBound("from", from, draft);
  if (to) planBound("to", to, draft);
}

/** A filter that only a parameter can say. */
function planSetting(name: keyof Filters, value: string, draft: Draft): void {
  const isSent = sendAsParameter(name, value, draft);
  // A service with no safe search has it off.
  if (!isSent && value !== "off") draft.lost.push(`${name} ${value}`);
}

/**
 * Makes each filter a parameter, a part of the query's text, a local check or a loss.
 * `canWrite` is false for a native query, which is sent untouched.
 */
export function planFilters(filters: Filters, canWrite: boolean, draft: Draft): void {
  const { language, region, safeSearch } = filters;
  if (language) planLanguage(language, canWrite, draft);
  if (region) planSetting("region", region, draft);
  if (safeSearch) planSetting("safeSearch", safeSearch, draft);
  planDates(filters, canWrite, draft);
}
