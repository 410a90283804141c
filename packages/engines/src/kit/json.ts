import { SearchError, stripTags } from "@fossick/core";

// A service's reply is unknown until checked. These give `undefined`, or an empty value, for any other type.

export const asRecord = (value: unknown): Record<string, unknown> =>
  typeof value === "object" && value && !Array.isArray(value) ? (value as Record<string, unknown>) : {};

export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const asText = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

export const asTexts = (value: unknown): string[] => asList(value).filter((item) => typeof item === "string");

/** A string of HTML, as plain text. */
export const asPlainText = (value: unknown): string | undefined =>
  typeof value === "string" ? stripTags(value) : undefined;

/** A number, also one sent as a string. */
export function asNumber(value: unknown): number | undefined {
  const parsed = typeof value === "string" && value.trim() ? Number(value) : value;
  return Number.isFinite(parsed) ? (parsed as number) : undefined;
}

/** An identifier, sent as a string or as a number. */
export const asId = (value: unknown): string | undefined =>
  asText(value) || (typeof value === "number" ? `${value}` : undefined);

/** A service's own name for an error, if it is short and plain enough to quote in a message. */
export const errorName = (value: unknown): string =>
  /^[\w.:/-]{1,64}$/.exec(asId(value) ?? "")?.[0] ?? "an unnamed error";

export const unrecognised = (): SearchError =>
  new SearchError("parse", 'the reply holds neither results nor "no results"');

/** The list of results. If it is missing the reply is something else, never "no results". */
export function resultList(value: unknown): Record<string, unknown>[] {
  if (!Array.isArray(value)) throw unrecognised();
  return value.map(asRecord);
}
