import { asNumber, asRecord } from "@fossick/engines/kit";
import { clip, oneLine } from "../output.ts";
import type { Settings } from "../settings.ts";

const MOST_NAMES = 5;
const LONGEST_FACT = 200;
/** An address is given whole or not at all. */
const LONGEST_ADDRESS = 500;

function writeList(values: unknown[]): string {
  const shown = values.slice(0, MOST_NAMES).join(", ");
  return values.length > MOST_NAMES ? `${shown} and ${values.length - MOST_NAMES} more` : shown;
}

function writeValue(value: unknown): string {
  if (Array.isArray(value)) return writeList(value);
  if (typeof value === "string" || typeof value === "number") return `${value}`;
  if (value === true) return "yes";
  const { amount, currency } = asRecord(value);
  return asNumber(amount) === undefined ? "" : `${amount} ${currency}`;
}

/** `label: value` for each of the fields that the record has. */
export function factsOf(record: object, labels: Record<string, string>, { clean }: Settings): string[] {
  return Object.entries(labels).flatMap(([field, label]) => {
    const value = oneLine(clean(writeValue(asRecord(record)[field])));
    const isAddress = field.endsWith("Url");
    if (value === "" || (isAddress && value.length > LONGEST_ADDRESS)) return [];
    return `${label}: ${isAddress ? value : clip(value, LONGEST_FACT)}`;
  });
}
