const DAY = 86_400_000;

/** A year, a month or a day, possible or not: `2024`, `2024-13`, `2024/3/15`. */
export const DATE_SHAPE: RegExp = /^(\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?))?)?$/;

/** A run of days, as `YYYY-MM-DD`. Both ends are included. */
export interface DaySpan {
  first: string;
  last: string;
}

const dayOf = (date: Date): string => date.toISOString().slice(0, 10);

/** The days of a year, a month or a day; `undefined` if there is no such date. */
export function daysIn(period: string): DaySpan | undefined {
  const parts = DATE_SHAPE.exec(period);
  if (!parts) return undefined;
  const [, year, month, day] = parts;
  const first = `${year}-${(month ?? "1").padStart(2, "0")}-${(day ?? "1").padStart(2, "0")}`;
  const date = new Date(first);
  // An impossible date is no date at all, or rolls over into the next month.
  if (Number.isNaN(date.getTime()) || dayOf(date) !== first) return undefined;
  if (day) return { first, last: first };

  // A Date counts months from 0, so this is "day 0" of the month after the period: the period's last day.
  date.setUTCMonth(Number(month ?? 12), 0);
  return { first, last: dayOf(date) };
}

/** The day that is a number of days after another, or before it if the number is negative. */
export const addDays = (day: string, days: number): string => dayOf(new Date(Date.parse(day) + days * DAY));
