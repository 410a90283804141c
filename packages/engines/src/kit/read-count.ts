const SCALES: [RegExp, number][] = [
  [/^([kK]|thousand|тыс)$/, 1e3],
  [/^[万萬만]/, 1e4],
  [/^(M|Mio|mln|[mM]illion(s|en)?|млн)$/, 1e6],
  [/^[亿億억]/, 1e8],
];

/** Each script's digits run from a code point that ends in 0, or in 6 for the scripts of India. */
function asciiDigit(digit: string): string {
  const code = digit.charCodeAt(0);
  return `${(code % 16) - (code >= 0x966 && code <= 0xdef ? 6 : 0)}`;
}

/**
 * The count in a line such as "Results 1 to 10 of 5,280 in 0.37s" or "约 69,100 个结果": its largest whole number that is
 * not a time. The query is passed over, since such lines often repeat it.
 */
export function readCount(line: string | undefined, query = ""): number | undefined {
  // Digits in groups of three (or two, in India), or a plain number with an optional fraction; then its unit.
  const number =
    /(?:([1-9]\d{0,2}(?:,\d\d){0,4}(?:[,.\s'’٬]\d{3}){1,4})(?!\d)|(\d{1,15})(?:[.,٫](\d{1,9}))?)\s?([\p{L}]{0,12})/gu;
  const time = /^(m?s|m?secs?|(milli)?se[ckg][ou]nd\p{L}*|sek|с|мс|сек\p{L}*|毫?秒\p{L}*|초)$/iu;
  const counts: number[] = [];
  const text = (line ?? "").slice(0, 1000).replace(/(?![0-9])\p{Nd}/gu, asciiDigit);
  for (const [, grouped, whole, fraction, unit = ""] of withoutQuery(text, query).matchAll(number)) {
    const scale = SCALES.find(([name]) => name.test(unit))?.[1];
    if (time.test(unit) || (fraction && !scale)) continue;
    counts.push(Math.round(Number(grouped?.replace(/\D/g, "") ?? `${whole}.${fraction ?? 0}`) * (scale ?? 1)));
  }
  return counts.length ? Math.max(...counts) : undefined;
}

function withoutQuery(text: string, query: string): string {
  const at = /\d/.test(query) ? text.lastIndexOf(query) : -1;
  const [before, after] = [text.slice(0, at), text.slice(at + query.length)];
  const isInsideNumber = /\d[,.]?$/.test(before) || /^[,.]?\d/.test(after);
  return at < 0 || isInsideNumber || !/\d/.test(before + after) ? text : `${before} | ${after}`;
}
