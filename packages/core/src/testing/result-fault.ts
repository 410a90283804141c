import type { Result } from "../result.ts";
import { collapseSpaces } from "../text/html.ts";

/** A year, a month, a day, or a day with a time and perhaps a zone. */
const ISO_DATE = /^\d{4}(-\d\d(-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?)?)?$/;
/** What a missing or wrong value leaves behind when it is put into a string. */
const STRINGIFIED_MISTAKE = /\b(undefined|NaN)\b|\[object/;
const COMMON_END_TAG = /<\/(b|em|span|strong|p)>/;
const COMMON_ENTITY = /&(amp|quot|#\d+);/;

function isPlainData(value: unknown): boolean {
  if (value === null || typeof value === "string" || typeof value === "boolean") return true;
  if (typeof value !== "object") return Number.isFinite(value);
  const isContainer = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isContainer && Object.values(value).every(isPlainData);
}

const isPlainText = (text: string): boolean =>
  text === collapseSpaces(text) && !COMMON_END_TAG.test(text) && !COMMON_ENTITY.test(text);

/** The first thing that is wrong with a result, as the end of a sentence about it. */
export function resultFault(result: Result): string | undefined {
  if (!isPlainData(result)) return "does not survive JSON.stringify";
  if (STRINGIFIED_MISTAKE.test(result.url)) return `has the URL ${result.url}`;
  const isScoreInRange = result.normalizedScore >= 0 && result.normalizedScore <= 1000;
  if (!isScoreInRange) return "has a normalizedScore outside 0–1000";
  for (const text of [result.title, result.description ?? ""]) {
    if (!isPlainText(text)) return `has markup in "${text}"`;
  }
  for (const date of [result.published, result.changed, result.indexed]) {
    if (date !== undefined && !ISO_DATE.test(date)) return `has the date ${date}, which is not ISO 8601`;
  }
  return undefined;
}
