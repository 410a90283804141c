import { checkOption, isCount } from "@fossick/core/internal";

/** Throws `invalid-option` unless each of these options is a whole number from 1, or left out. */
export function checkCounts(options: Record<string, number | undefined>): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) checkOption(isCount(value) && value > 0, name, "a whole number from 1");
  }
}
