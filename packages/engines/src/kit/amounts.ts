// Counts and durations, as services write them for people.
import { lazyPattern } from "@fossick/core/text";
import { asNumber, asText } from "./json.ts";

/** Words that multiply the number before them. */
const SCALES = [
  { names: /^([kK]|thousand|тыс)$/, factor: 1e3 },
  { names: /^[万萬만]/, factor: 1e4 },
  { names: /^(M|Mio|mln|[mM]illion(s|en)?|млн)$/, factor: 1e6 },
  { names: /^[亿億억]/, factor: 1e8 },
];

/** Digits in groups of three (or two, in India), or a plain number with an optional fraction; then its unit. */
const NUMBER_AND_UNIT = /* @__PURE__ */ lazyPattern(
  "(?:(?<grouped>[1-9]\\d{0,2}(?:,\\d\\d){0,4}(?:[,.\\s'’٬]\\d{3}){1,4})(?!\\d)|(?<whole>\\d{1,15})(?:[.,٫](?<fraction>\\d{1,9}))?)\\s?(?<unit>\\p{L}{0,12})",
  "gu",
);

/** Seconds and milliseconds, in which a service says how long it took. */
const UNIT_OF_TIME = /^(m?s|m?secs?|sek|с|мс|초)$|^((milli)?se[ckg][ou]nd|сек|毫?秒)/i;

const OTHER_SCRIPTS_DIGIT = /* @__PURE__ */ lazyPattern("(?![0-9])\\p{Nd}", "gu");

/** Each script's digits run from a code point that ends in 0, or in 6 for the scripts of India. */
function asciiDigit(digit: string): string {
  const code = digit.charCodeAt(0);
  const isIndian = code >= 0x966 && code <= 0xdef;
  return String((code % 16) - (isIndian ? 6 : 0));
}

/** Takes out the query, unless what looks like it is part of a longer number, or the line's only one. */
function withoutQuery(line: string, query: string): string {
  const at = line.lastIndexOf(query);
  if (at < 0 || !/\d/.test(query)) return line;
  const before = line.slice(0, at);
  const after = line.slice(at + query.length);
  const isInsideNumber = /\d[,.]?$/.test(before) || /^[,.]?\d/.test(after);
  const isOnlyNumber = !/\d/.test(before + after);
  return isInsideNumber || isOnlyNumber ? line : `${before} | ${after}`;
}

function toCount({ grouped, whole, fraction, unit = "" }: Record<string, string | undefined>): number | undefined {
  if (UNIT_OF_TIME.test(unit)) return undefined;
  const scale = SCALES.find(({ names }) => names.test(unit));
  if (fraction && !scale) return undefined;
  const digits = grouped ? grouped.replace(/\D/g, "") : `${whole}.${fraction ?? 0}`;
  return Math.round(Number(digits) * (scale?.factor ?? 1));
}

/**
 * The count in a line such as "Results 1 to 10 of 5,280 in 0.37s" or "约 69,100 个结果": its largest whole number that is
 * not a time. The query is passed over, since such lines often repeat it.
 */
export function readCount(line: string | undefined, query = ""): number | undefined {
  const text = (line ?? "").slice(0, 1000).replace(OTHER_SCRIPTS_DIGIT(), asciiDigit);
  const numbers = [...withoutQuery(text, query).matchAll(NUMBER_AND_UNIT())];
  const counts = numbers.flatMap(({ groups = {} }) => toCount(groups) ?? []);
  return counts.length > 0 ? Math.max(...counts) : undefined;
}

const CLOCK = /^(?:(?<hours>\d{1,4}):)?(?<minutes>\d{1,4}):(?<seconds>[0-5]\d)$/;
const ISO = /^P(?:(?<days>\d{1,4})D)?(?:T(?:(?<hours>\d{1,4})H)?(?:(?<minutes>\d{1,6})M)?(?:(?<seconds>\d{1,8})S)?)?$/;

function fromText(text: string): number {
  const { days = 0, hours = 0, minutes = 0, seconds = 0 } = (CLOCK.exec(text) ?? ISO.exec(text))?.groups ?? {};
  return Number(days) * 86_400 + Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

/** Seconds, from a number of them, `1:10:42`, `36:44` or `PT36M44S`. Zero, which is sent for "unknown", is `undefined`. */
export function readDuration(value: unknown): number | undefined {
  const seconds = asNumber(value) ?? fromText(asText(value)?.trim() ?? "");
  return seconds > 0 ? seconds : undefined;
}
