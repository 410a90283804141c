// Conditions in Meilisearch's filter language.
import type { Condition, FieldValue, Range } from "@fossick/core";
import { valuesAt } from "./field-values.ts";

/** The server cuts a value that is any longer, and then can't find it. */
const MOST_BYTES = 468;

/** Numbers are quoted too, since `1e+21` is refused bare. */
const quote = (value: FieldValue): string => `"${String(value).replace(/["\\]/g, "\\$&")}"`;

/** The very next number that floating point has, upwards or downwards. */
function neighbour(value: number, direction: 1 | -1): number {
  if (value === 0) return direction * Number.MIN_VALUE;
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  view.setBigInt64(0, view.getBigInt64(0) + BigInt(Math.sign(value) * direction));
  return view.getFloat64(0);
}

/** Two comparisons could be met by two elements of a list. `TO` asks both of one, but includes its ends. */
function writeRange(name: string, { gt, gte, lt, lte }: Range, unit: number): string {
  const least = gt === undefined ? (gte ?? -Number.MAX_VALUE) / unit : neighbour(gt / unit, 1);
  const greatest = lt === undefined ? (lte ?? Number.MAX_VALUE) / unit : neighbour(lt / unit, -1);
  return `${name} ${quote(least)} TO ${quote(greatest)}`;
}

/** `dateUnit` is how many milliseconds the index's dates count in. */
export function writeCondition({ field, anyOf, negated }: Condition, dateUnit: number): string {
  const name = quote(field.path);
  const unit = field.type === "date" ? dateUnit : 1;
  const values = anyOf.filter((value) => typeof value !== "object");
  const alternatives = anyOf.filter((range) => typeof range === "object").map((range) => writeRange(name, range, unit));
  if (values.length > 0 || alternatives.length === 0) alternatives.push(`${name} IN [${values.map(quote).join(", ")}]`);
  const filter = alternatives.join(" OR ");
  return negated ? `NOT (${filter})` : filter;
}

export function whyUnfindable(value: string): string | undefined {
  if (value.trim() === "") return "an empty value";
  const bytes = new TextEncoder().encode(folded(value).normalize("NFKD")).length;
  return bytes > MOST_BYTES ? `a value of over ${MOST_BYTES} bytes` : undefined;
}

/** A keyword as the server compares it. */
export const folded = (value: string): string => value.trim().normalize("NFKC").toLowerCase();

/**
 * The condition that a document meets only because the server ignores case and outer spaces. A field that the index
 * doesn't display can't be checked.
 */
export function metOnlyLoosely(document: unknown, where: Condition[]): Condition | undefined {
  return where.find(({ field, anyOf, negated }) => {
    if (field.type !== "keyword" || negated) return false;
    const values = valuesAt(document, field.path);
    return values.length > 0 && !values.some((value) => anyOf.includes(String(value)));
  });
}
