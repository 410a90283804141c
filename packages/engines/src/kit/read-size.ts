const SIZE = /(?<![\d.,])(\d{1,3}(?:,\d{3}){1,4}|\d{1,15})(?:[.,](\d{1,9}))?\s?(?:([kmgt])(?:i?b|bytes?)?|b|bytes?)\b/i;

/** The bytes in a size such as "18.4K" or "2 MB", in which a K is 1,024. A number alone is bytes. */
export function readSize(text = ""): number | undefined {
  const [, whole, fraction = "0", unit] = SIZE.exec(/^[\d,]+$/.test(text) ? `${text}b` : text) ?? [];
  const power = unit ? "kmgt".indexOf(unit.toLowerCase()) + 1 : 0;
  return whole ? Math.round(Number(`${whole.replaceAll(",", "")}.${fraction}`) * 1024 ** power) : undefined;
}
