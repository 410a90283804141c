import { checkOption, isCount } from "./checks.ts";
import type { Io } from "./engine.ts";
import type { SearchOptions } from "./options.ts";

/** Checks the numeric options, and fills in the transport's defaults. */
export function settleOptions(options: SearchOptions): Io["options"] {
  const { timeout = 60_000, retries = 2, maxBytes = 2 ** 24 } = options;
  // V8 is slow to add properties after a spread, so the path of every page uses this or puts the spread last.
  const settled = Object.assign({}, options, { timeout, retries, maxBytes });
  for (const name of ["limit", "retries", "maxWait", "pageSize", "timeout", "maxBytes"] as const) {
    const value = settled[name] ?? Infinity;
    const least = /limit|retries|Wait/.test(name) ? 0 : 1;
    checkOption(value === Infinity || (isCount(value) && value >= least), name, `a whole number from ${least}`);
  }
  return settled;
}
