import type { EngineTraits } from "../engine/engine.ts";
import type { Filters } from "../engine/page.ts";
import { addDays, daysIn } from "./days.ts";
import { type Draft, recheck } from "./draft.ts";
import { type QueryNode, withoutMinus } from "./query-node.ts";
import { languageCode } from "./read-filters.ts";
import { writeTerm } from "./write-query.ts";

/** What follows the language itself in a code such as `pt-BR`. */
const SUBTAGS = /-.*/;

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

/** The service's own spelling of a language or region; `undefined` if the service does not list it. */
function asListed(code: string, listed: EngineTraits["languages"], filters: Filters): string | undefined {
  if (!listed) return code;
  if (typeof listed === "function") return listed(code, filters) ? code : undefined;
  const find = (wanted: string): string | undefined => listed.find((each) => each.toLowerCase() === wanted);
  const lowerCase = code.toLowerCase();
  return find(lowerCase) ?? find(lowerCase.replace(SUBTAGS, ""));
}

/** Sends a language as a parameter or in the text, and says whether either was possible. */
function sendLanguage(language: string, canWrite: boolean, draft: Draft): boolean {
  if (sendAsParameter("language", language, draft)) return true;
  const written = writeTerm({ type: "field", field: "lang", text: language }, draft.dialect);
  if (!canWrite || !written) return false;
  draft.writtenFilters.push(written);
  return true;
}

function planLanguage(filters: Filters, canWrite: boolean, draft: Draft): void {
  const { language } = filters;
  if (!language || language === draft.engine.language) return;
  const listed = asListed(language, draft.engine.languages, filters);
  if (!listed || !sendLanguage(listed, canWrite, draft)) draft.lost.push(`language ${language}`);
}

function planRegion(filters: Filters, draft: Draft): void {
  const { region } = filters;
  if (!region) return;
  const isListed = asListed(region, draft.engine.regions, filters) !== undefined;
  if (!isListed || !sendAsParameter("region", region, draft)) draft.lost.push(`region ${region}`);
}

function planSafeSearch({ safeSearch }: Filters, draft: Draft): void {
  if (!safeSearch || sendAsParameter("safeSearch", safeSearch, draft)) return;
  // A service with no safe search has it off.
  if (safeSearch !== "off") draft.lost.push(`safeSearch ${safeSearch}`);
}

function boundAsCondition(name: "from" | "to", day: string): QueryNode {
  if (name === "from") return { type: "field", field: "after", text: day };
  return { type: "field", field: "before", text: addDays(day, 1) };
}

function planBound(name: "from" | "to", day: string, isWritten: boolean, draft: Draft): void {
  const { softDates, undated } = draft.engine;
  const isSent = isWritten || sendAsParameter(name, day, draft);
  if (isSent) {
    if (softDates) recheck(boundAsCondition(name, day), draft);
  } else if (undated) {
    draft.lost.push(`${name} ${day}`);
  } else {
    draft.local.push(boundAsCondition(name, day));
  }
}

function planDates({ from, to }: Filters, canWrite: boolean, draft: Draft): void {
  if (!from && !to) return;
  const written = canWrite ? draft.dialect.dates?.(from, to) : undefined;
  // Dates come before a language: released recordings hold requests in that order.
  if (written) draft.writtenFilters.unshift(written);
  if (from) planBound("from", from, written !== undefined, draft);
  if (to) planBound("to", to, written !== undefined, draft);
}

/**
 * Makes each filter a parameter, a part of the query's text, a local check or a loss.
 * `canWrite` is false for a native query, which is sent untouched.
 */
export function planFilters(filters: Filters, canWrite: boolean, draft: Draft): void {
  planLanguage(filters, canWrite, draft);
  planRegion(filters, draft);
  planSafeSearch(filters, draft);
  planDates(filters, canWrite, draft);
}
