// Dates as people write them. `Date` is no help: it guesses, and reads them in the local zone.

/** The numbers of a written date, not yet checked against the calendar. */
export interface WrittenDate {
  year: string;
  month: number;
  day?: string;
  /** Such as `10:30:00 pm GMT+0100`; only if the zone is given, since the moment is unknown without it. */
  zonedTime?: string;
}

/**
 * Each month in English, German, French, Spanish, Italian, Portuguese and Dutch, and its usual short forms, except those
 * that are English words, such as "ago" and "out".
 */
const MONTH_NAMES = [
  "jan january januar janvier janv enero gennaio janeiro januari ene",
  "feb february februar février febrero febbraio fevereiro februari févr fev",
  "mar march märz mars marzo março maart mär mrz mrt",
  "apr april avril abril aprile avr abr",
  "may mai mayo maggio maio mei",
  "jun june juni juin junio giugno junho giu",
  "jul july juli juillet julio luglio julho juil",
  "aug august août agosto augustus",
  "sep sept september septembre septiembre settembre setembro",
  "oct october oktober octobre octubre ottobre outubro okt ott",
  "nov november novembre noviembre novembro",
  "dec december dezember décembre diciembre dicembre dezembro dez déc dic",
];

/** Words that may stand beside a date. With any other, as in "Issue 12, March 2024", a number may be no day. */
const HARMLESS_WORD =
  /^((mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|posted|published|updated|on|at|of|the|de)$/;

/** A clock time, then perhaps am or pm, then perhaps a zone whose offset is known. */
const TIME =
  /(?<![\d:])t?(?<clock>\d\d?:\d\d(:\d\d)?)(\.\d{1,9})?(?<half> ?[ap]\.?m\b\.?)?,? ?(?<zone>(gmt|utc)? ?[+-]\d\d:?\d\d\b|(gmt|utc?|z|[ecmp][sd]t)\b(?![+-]))?/;
/** The end of "14:00-16:00", which would pass for a zone. A time that has a zone has seconds too, or a space. */
const END_OF_HOURS = /(?<=(?<![\dt:])\d\d?:\d\d)-\d\d?:\d\d/;
/** The number in "11 pm". */
const WHOLE_HOUR = /(?<![\d:])(\d\d?)(?= ?[ap]\.?m\b)/;
/** A zone's name that is left when the time is taken out: "(Central European Time)", "GMT+1", "CEST" or "JST". */
const ZONE_NAME = /\([a-z ]{1,40}\)$|\b(gmt|utc)([+-]\d\d?)?\b|\b((?!last)[a-z]{1,2}[sd]t|[cew]et)\b/;
/** A weekday in any language, as it leads the dates of mail and feeds. */
const LEADING_WEEKDAY = /^[^\d\s,]{1,12}, /;
/** What follows the start of a span, in the "2024 Mar-Apr" of journals. */
const END_OF_SPAN = /(?<=^\d{4} [a-z]{3}( \d\d?)?)[-/].*/;
const LOOSE_ENDS = /^[ ,]{1,9}|[ ,]{1,9}$/g;
/** A number, a word, or any other character that does not just part them. */
const NUMBER_OR_WORD = /\d+|[a-zà-ÿ]+|[^\s\d,.:·•()/–—-]/g;
const ORDINAL_ENDING = /(?<=\d)(st|nd|rd|th|er)\b/g;

/** What may stand around a date in figures, as in "Posted: 2024-03-05 at". */
const ROUND_FIGURES = /^(posted|published|updated)( on)?:? | at$/g;

const YEAR_FIRST = /^(\d{4}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?)[日일.]?$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$/;

/** A number that ends a run of days, as in "5 to 7 March 2024", or counts something else, as in "No. 12 March 2024". */
const NO_SINGLE_DAY =
  /((?<![\w:.#])\d\d?(st|nd|rd|th|\.)? ?([-–—&]|to|and)|\b(issue|no|nr|vol|volume|part|week|top)\.?|#) ?\d\d?(st|nd|rd|th|\.)? [a-zà-ÿ]{3,10}\.?,? \d{4}/;
const DAY_MONTH_YEAR = /(?<![\w–-])\d\d?(st|nd|rd|th|\.)? [a-zà-ÿ]{3,10}\.?,? \d{4}\b/;
const MONTH_DAY_YEAR = /(?<!\S)[a-z]{3,9}\.? \d\d?(st|nd|rd|th)?,? \d{4}\b/;

const isYear = (part: string): boolean => /^\d{4}$/.test(part);

let monthsByName: Map<string, number> | undefined;

/** From 1; 0 for a word that is no month. */
function monthOf(word: string): number {
  monthsByName ??= new Map(MONTH_NAMES.flatMap((names, index) => names.split(" ").map((name) => [name, index + 1])));
  return monthsByName.get(word) ?? 0;
}

/** "2024/3/5" and "5.3.2024". Not "5/3/2024", which is two different days on the two sides of the Atlantic. */
function inFigures(text: string): WrittenDate | undefined {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) {
    const [, year = "", month, day] = yearFirst;
    return { year, month: Number(month), day };
  }
  const [, first, separator, second, year] = YEAR_LAST.exec(text) ?? [];
  if (!year) return undefined;
  if (separator === "." || Number(first) > 12) return { year, month: Number(second), day: first };
  if (Number(second) > 12 || Number(first) === Number(second)) return { year, month: Number(first), day: second };
  return undefined;
}

/** A month's name, a year and perhaps a day, in any order, and nothing else. */
function inWords(text: string): WrittenDate | undefined {
  const parts = text.replace(END_OF_SPAN, "").replace(ORDINAL_ENDING, "").match(NUMBER_OR_WORD) ?? [];
  const telling = parts.filter((part) => !HARMLESS_WORD.test(part));
  const month = telling.map(monthOf).find((number) => number > 0);
  const year = telling.find(isYear);
  const day = telling.find((part) => /^\d\d?$/.test(part));
  if (!month || !year || telling.length !== (day ? 3 : 2)) return undefined;
  return { year, month, day };
}

/** A whole date in a longer line, such as "by Ann, March 5, 2024", if the line has no other month or year. */
function amongOtherWords(text: string): WrittenDate | undefined {
  const parts = text.match(NUMBER_OR_WORD) ?? [];
  const monthsAndYears = parts.filter((part) => monthOf(part) > 0 || isYear(part));
  if (monthsAndYears.length !== 2 || NO_SINGLE_DAY.test(text)) return undefined;
  const candidates = [DAY_MONTH_YEAR, MONTH_DAY_YEAR].map((pattern) => inWords(pattern.exec(text)?.[0] ?? ""));
  return candidates.find((date) => date?.day);
}

/** Old feeds write "05 Mar 24". Without a time and zone after it, those numbers could be the other way round. */
function withFullYear(text: string): string {
  return text.replace(/(?<=\b\d\d? [a-z]{3} )\d\d$/, (year) => `${Number(year) < 50 ? 20 : 19}${year}`);
}

/** Reads a text that is one date, with or without a time; `undefined` if it is anything else, or ambiguous. */
export function readWrittenDate(written: string): WrittenDate | undefined {
  const lowered = written.toLowerCase().replace(/\s+/g, " ").replace(END_OF_HOURS, "").replace(WHOLE_HOUR, "$1:00");
  const { clock, half = "", zone } = TIME.exec(lowered)?.groups ?? {};
  const withoutTime = lowered.replace(TIME, " ").replace(ZONE_NAME, " ").replace(LOOSE_ENDS, "");
  const text = zone ? withFullYear(withoutTime) : withoutTime;
  const withoutWeekday = text.replace(LEADING_WEEKDAY, "");
  const date =
    inWords(text) ??
    inFigures(withoutWeekday.replace(ROUND_FIGURES, "")) ??
    inWords(withoutWeekday) ??
    amongOtherWords(text);
  if (!date?.day || !zone) return date;
  return { ...date, zonedTime: `${clock} ${half.replaceAll(".", "")} ${zone}` };
}
