// A service's reply is unknown until checked. These give `undefined`, or an empty value, for any other type.
import { SearchError } from "@fossick/core";

/** An object's fields, or none if the value is no object. So `asRecord(asRecord(body).meta).total` never throws. */
export function asRecord(value: unknown): Record<string, unknown> {
  const isRecord = typeof value === "object" && value !== null && !Array.isArray(value);
  return isRecord ? (value as Record<string, unknown>) : {};
}

/** An array, or an empty one if the value is none. For the results themselves, use `resultList`. */
export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** A string, as it is. */
export const asText = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

/** The strings in an array. */
export const asTexts = (value: unknown): string[] => asList(value).filter((item) => typeof item === "string");

/** A finite number, also one sent as a string. */
export function asNumber(value: unknown): number | undefined {
  const parsed = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  return typeof parsed === "number" && Number.isFinite(parsed) ? parsed : undefined;
}

/** An identifier, sent as a string or as a number. */
export function asId(value: unknown): string | undefined {
  if (typeof value === "number") return String(value);
  return asText(value) || undefined;
}

/** A `parse` error, for a reply that is neither a list of results nor the service's way of saying that it has none. */
export const unrecognised = (): SearchError =>
  new SearchError("parse", 'the reply holds neither results nor "no results"');

/** The list of results. If it is missing the reply is something else, never "no results", and this throws `parse`. */
export function resultList(value: unknown): Record<string, unknown>[] {
  if (!Array.isArray(value)) throw unrecognised();
  return value.map(asRecord);
}

/** The completions in OpenSearch's JSON, `[query, [completions], …]`. For anything else it throws `parse`. */
export function readSuggestions(body: unknown): string[] {
  const [, completions] = asList(body);
  if (Array.isArray(completions) && asTexts(completions).length === completions.length) return completions;
  throw new SearchError("parse", "the reply is not a list of suggestions");
}
