import { checkOption, isCount } from "./checks.ts";
import type { Io } from "./engine.ts";
import type { SearchOptions } from "./options.ts";

export const DEFAULT_LIMIT = 500;

/** The numeric options, with the least value of each. */
const LEAST = { limit: 0, retries: 0, maxWait: 0, pageSize: 1, timeout: 1, maxBytes: 1 };

/** Checks the numeric options, and fills in the defaults of those that requests need. */
export function settleOptions(options: SearchOptions): Io["options"] {
  const { timeout = 60_000, retries = 2, maxBytes = 2 ** 24 } = options;
  // V8 is slow to add properties after a spread, so the path of every page uses this or puts the spread last.
  const settled = Object.assign({}, options, { timeout, retries, maxBytes });
  for (const [name, least] of Object.entries(LEAST)) {
    const value = settled[name as keyof typeof LEAST] ?? Infinity;
    checkOption(value === Infinity || (isCount(value) && value >= least), name, `a whole number from ${least}`);
  }
  return settled;
}
