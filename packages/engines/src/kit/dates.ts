import type { Filters } from "@fossick/core";
import { daySpan } from "@fossick/core/internal";

const ISO = /^(\d{4}(?:-\d\d){0,2})(?:[T ](\d\d:\d\d(?::\d\d)?)(\.\d+)? ?(Z|[+-]\d\d:?\d\d)?)?$/;
const MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";

const toSeconds = (date: Date): string | undefined =>
  date
    .toJSON()
    ?.replace(".000Z", "Z")
    .match(/^\d{4}-.*/)?.[0];

/** "Mar 5, 2024", "5 March 2024", "2024 Mar" and the like, which `Date` would read in the local zone. */
function fromWords(text: string): string | undefined {
  const at = MONTHS.indexOf(/[a-z]{3}/i.exec(text)?.[0].toLowerCase() ?? "?");
  const year = /\b\d{4}\b/.exec(text)?.[0];
  const day = /\b\d\d?\b/.exec(text)?.[0];
  if (!year || at % 3) return undefined;
  return daySpan([year, at / 3 + 1, day].filter(Boolean).join("-"))?.[0].slice(0, day ? 10 : 7);
}

/** An ISO, RFC 822 or English date as ISO 8601, no more precise than it came; `undefined` for anything else. */
export function isoDate(value: unknown): string | undefined {
  const text = typeof value === "string" && value.length < 64 ? value.trim() : "";
  const [, day, time, fraction = "", zone = ""] = ISO.exec(text) ?? [];
  if (!day)
    return /\d:\d\d.{0,16}(GMT|UTC?|Z|[ECMP][SD]T|[+-]\d{4})$/.test(text) ? toSeconds(new Date(text)) : fromWords(text);
  if (!daySpan(day)) return undefined;
  return time ? `${day}T${time}${Number(fraction) ? fraction : ""}${zone.replace(/(\d\d)(\d\d)/, "$1:$2")}` : day;
}

/** Seconds since the epoch, as ISO 8601. */
export const unixDate = (seconds: unknown): string | undefined =>
  typeof seconds === "number" ? toSeconds(new Date(seconds * 1000)) : undefined;

/**
 * The filters' range of days, for a service that wants both ends: an open one is put far off. `undefined` without either.
 *
 * @example dayRange({ from: "2024-03-01" }, "..") // "2024-03-01..2999-12-31"
 */
export function dayRange({ from, to }: Filters, separator: string): string | undefined {
  if (!from && !to) return undefined;
  return `${from ?? "1990-01-01"}${separator}${to ?? "2999-12-31"}`;
}
