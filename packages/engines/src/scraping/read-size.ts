/** A number, which may have commas between its thousands and a fraction; then bytes, or a multiple such as K or MiB. */
const SIZE =
  /(?<![\d.,])(?<whole>\d{1,3}(?:,\d{3}){1,4}|\d{1,15})(?:[.,](?<fraction>\d{1,9}))?\s?(?:(?<multiple>[kmgt])(?:i?b|bytes?)?|b|bytes?)\b/i;

const MULTIPLES = ["", "k", "m", "g", "t"];

/** The bytes in a size such as "18.4K" or "2 MB", in which a K is 1,024. A number alone is bytes. */
export function readSize(text = ""): number | undefined {
  const withUnit = /^[\d,]+$/.test(text) ? `${text} bytes` : text;
  const { whole, fraction = "0", multiple = "" } = SIZE.exec(withUnit)?.groups ?? {};
  if (!whole) return undefined;
  const amount = Number(`${whole.replaceAll(",", "")}.${fraction}`);
  return Math.round(amount * 1024 ** MULTIPLES.indexOf(multiple.toLowerCase()));
}
