import type { Filters } from "@fossick/core";
import { addDays, daysIn } from "@fossick/core/query";
import { readWrittenDate, type WrittenDate } from "./written-date.ts";

/** A year, month or day, and perhaps a time and zone. A space may stand for the T. */
const ISO =
  /^(?<day>\d{4}(-\d\d){0,2})([T ](?<time>([01]\d|2[0-4]):[0-5]\d(:[0-6]\d)?)(?<fraction>\.\d+)? ?(?<zone>Z|[+-]\d\d(:?\d\d)?)?)?$/;

/** In UTC, to the second. `undefined` for an invalid date, or a year that has not four digits. */
function toTimestamp(date: Date): string | undefined {
  const text: string | null = date.toJSON();
  return text && /^\d{4}-/.test(text) ? text.replace(".000Z", "Z") : undefined;
}

function fromIso({ day = "", time, fraction, zone = "" }: Record<string, string | undefined>): string | undefined {
  if (!daysIn(day)) return undefined;
  if (!time) return day;
  const partOfSecond = Number(fraction) > 0 ? fraction : "";
  const offset = zone.replace(/^[+-]\d\d$/, "$&:00").replace(/(\d\d)(\d\d)/, "$1:$2");
  return `${day}T${time}${partOfSecond}${offset}`;
}

function fromWritten({ year, month, day, zonedTime }: WrittenDate): string | undefined {
  const firstDay = daysIn(`${year}-${month}-${day ?? 1}`)?.first;
  if (!firstDay) return undefined;
  if (!day) return firstDay.slice(0, "YYYY-MM".length);
  if (!zonedTime) return firstDay;
  // Every runtime reads this form alike.
  return toTimestamp(new Date(`${year}/${month}/${day} ${zonedTime}`)) ?? firstDay;
}

/**
 * A date as ISO 8601, no more precise than it came. It may be in ISO 8601 or RFC 822, or written out, as in
 * "10:30, 5 March 2024" or "30.04.2014"; a written time counts only with its zone. Anything else gives `undefined`:
 * so do "3 days ago", and "5/3/2024", which may be in March or in May.
 */
export function isoDate(value: unknown): string | undefined {
  if (typeof value !== "string" || value.length > 100) return undefined;
  const iso = ISO.exec(value.trim())?.groups;
  if (iso) return fromIso(iso);
  // A feed has a hundred dates, usually in the very form that `Date` writes, and so can be trusted to read.
  const usual = new Date(value);
  if (usual.toUTCString() === value) return toTimestamp(usual);
  const written = readWrittenDate(value);
  return written && fromWritten(written);
}

/** Seconds since the epoch, as ISO 8601. */
export const unixDate = (seconds: unknown): string | undefined =>
  typeof seconds === "number" ? toTimestamp(new Date(seconds * 1000)) : undefined;

/**
 * The filters' range of days, for a service that wants both ends: an open one is put far off. `undefined` without either.
 *
 * @example dayRange({ from: "2024-03-01" }, "..") // "2024-03-01..2999-12-31"
 */
export function dayRange({ from, to }: Filters, separator: string): string | undefined {
  if (!from && !to) return undefined;
  return `${from ?? "1990-01-01"}${separator}${to ?? "2999-12-31"}`;
}

/** The `dates` of a dialect with Google's operators, in which `before:` leaves its own day out. */
export function afterAndBefore(from: string | undefined, to: string | undefined): string {
  const terms: string[] = [];
  if (from) terms.push(`after:${from}`);
  if (to) terms.push(`before:${addDays(to, 1)}`);
  return terms.join(" ");
}
